-- The machine that is running. The session fills this in when MAME starts one, and empties it when that stops.

---@class Host what the rest needs of a host. Only what the machine has is present.
---@field name "stock"|"native"
---@field cards Card[]
---@field holds boolean whether cards can hold the CPU
---@field pixels fun(card: Card): string 16 bits each for a video card, and 32 for a viewfinder
---@field loaded_state fun(card: Card): string as cardcage_save gives it, just after a state was loaded
---@field input fun(card: Card, index: integer, value: integer)
---@field scenes fun(card: Card, list: string) shows a file as plugins/common/scene/scenes.h describes
---@field overlay fun(list: string)? likewise, behind the pictures in the window
---@field draw fun(views: View[], places: Place[], terminal: Place?)? in a window
---@field switches fun(byte: integer?): integer? sets the sense switches, or only reads them
---@field interrupt_switch fun(pressed: boolean)?
---@field pass_state fun(ask_mame: fun(), saving: boolean)? where MAME needs help to save or load one

---@class RunningMachine
---@field cpu Cpu?
---@field host Host?
---@field model Machine? nil if it is not one of ours
---@field board Board? its terminal's
---@field line SerialLine? from that board to the terminal
local machine = {}

return machine

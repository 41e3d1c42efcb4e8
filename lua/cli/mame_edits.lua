-- Applies the entries of plugins/native/edits.lua to the text of MAME's files.
local paths = require("cardcage.base.paths")
local system = require("cardcage.base.system")

local mame_edits = {}

---@return Edit[]
function mame_edits.list()
  return dofile(paths.root .. "/plugins/native/edits.lua")
end

---@param edit Edit
---@param missing string
local function stale(edit, missing)
  system.fail("%s in this MAME has no %s; update plugins/native/edits.lua", edit.file, missing)
end

---Adds our cards to a slot's list, and their header after the file's own.
---@param text string
---@param edit Edit
---@return string
function mame_edits.offer_cards(text, edit)
  if not edit.list then
    return text
  end
  local head = "(void " .. edit.list .. "%(device_slot_interface ?& ?([%w_]+)%)%s*{)"
  local lists, includes
  text, lists = text:gsub(head, "%1\n\tcardcage_" .. edit.bus .. "_cards(%2);", 1)
  text, includes = text:gsub('(#include "emu%.h"\n[^\n]*\n\n?)', '%1#include "bus/cardcage.h"\n', 1)
  return lists + includes == 2 and text or stale(edit, edit.list .. "()")
end

---The same, with what only the native host needs.
---@param text string
---@param edit Edit
---@return string
function mame_edits.for_native_host(text, edit)
  if edit.keep then
    local kept = " " .. table.concat(edit.keep, " ") .. " "
    text = text:gsub('\n[^\n]*%.option_add[%w_]*%( *"?([^",]+)[^\n]*', function(option)
      return not kept:find(" " .. option .. " ", 1, true) and "" or nil
    end)
  end
  if edit.swap then
    local first, last = text:find(edit.swap[1], 1, true)
    text = first and text:sub(1, first - 1) .. edit.swap[2] .. text:sub(last + 1) or stale(edit, edit.swap[1])
  end
  return mame_edits.offer_cards(text, edit)
end

return mame_edits

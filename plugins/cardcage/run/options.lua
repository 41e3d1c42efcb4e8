-- How a run is watched and what it leaves behind. Unlike its setup, these stay the same from its start to its end.
local bridge = require("cardcage.base.bridge")
local channel = require("cardcage.base.channel")
local platform = require("cardcage.base.platform")
local report = require("cardcage.base.report")
local system = require("cardcage.base.system")

---@class RunOptions
---@field name string? for the files that the snapshot key saves
---@field folder string? one that lasts for the run
---@field channel string? of the bridge that the command has started
---@field inputs string[]? files that must never be written over
---@field headless boolean?
---@field sound boolean?
---@field beam boolean?
---@field trace boolean?
---@field seconds number?
---@field script string?
---@field arguments string[]? the script's
---@field ends_with_script boolean?
---@field scene string? as the user gave it, for a script that has a use for it
---@field print string?
---@field snapshot string?
---@field record string?
---@field wav string?
---@field dumps {from: integer, to: integer, path: string}[]?
---@field picture_asked boolean? whether the user asked for a snapshot or a film

---Reads what the command has left for us, or else what MAME's own options say.
---@return RunOptions
---@return Setup? setup nil if the plugin runs by itself
return function()
  if report.to_command then
    local file = assert(io.open(platform.environment("CARDCAGE_SESSION") or "", "rb"))
    local options, setup = table.unpack(system.deserialize(file:read("a")))
    file:close()
    channel.connect(options.channel)
    for _, path in ipairs(options.inputs) do
      bridge.protect_file(path)
    end
    return options, setup
  end
  -- We run MAME's autoboot script ourselves, so that it can wait, and so that its errors end the run.
  local entries = manager.options.entries
  local options, path = { sound = entries.sound:value() ~= "none" }, entries.autoboot_script:value()
  local file = path ~= "" and io.open(path, "rb")
  if file and (file:read("a") or ""):find("require%s*%(?%s*[\"']cardcage[\"']") then
    options.script = path
    entries.autoboot_script:value("")
  end
  if file then
    file:close()
  end
  return options
end

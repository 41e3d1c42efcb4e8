-- The channel between Lua and the bridge, from this process to a bridge of its own.
local bridge = require("cardcage.base.bridge")
local channel = require("cardcage.base.channel")
local lu = require("luaunit")
local t = require("support")

local tests = {}

-- The number under which a function of the bridge sends its message.
local function number_of(name)
  local code = t.read(t.root .. "/plugins/cardcage/base/bridge.lua")
  return tonumber(code:match("function bridge%." .. name .. "%([^\n]-ask%((%d+)"))
end

function tests.test_a_message_of_another_version_is_refused()
  lu.assertErrorMsgContains("version", channel.ask, number_of("read_picture") ~ 0x100000, "")
  lu.assertEquals(bridge.scene_image("white", 2, 1).rgb, ("\255"):rep(6))
end

function tests.test_a_message_that_is_short_or_long_is_refused()
  local whole = ("<s4x"):pack("a.ppm")
  t.write("a.ppm", "P6 1 1 255 abc")
  lu.assertStrContains(channel.ask(number_of("read_picture"), whole), "abc")
  for _, damaged in ipairs({ whole:sub(1, -2), whole .. "x", "" }) do
    lu.assertError(channel.ask, number_of("read_picture"), damaged)
  end
end

function tests.test_things_that_are_open_at_once_do_not_disturb_each_other()
  t.write("a.bin", "\1")
  t.write("b.bin", "\2\2")
  local a = bridge.open_software({ path = "a.bin", words = {}, load = 0x100 })
  local b = bridge.open_software({ path = "b.bin", words = {}, load = 0x200 })
  lu.assertNotEquals(a.handle, b.handle)
  bridge.finish(a.handle)
  lu.assertError(bridge.keep_files, a.handle)
  lu.assertError(bridge.add_frame, b.handle) -- it is no film
  bridge.finish(b.handle)
end

return tests

-- libcardcage as an emulator's author meets it: the manual's walk-through, the example, and the releases' promises.
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local TODAY = t.root .. "/include"
local LIBRARY = t.root .. "/build/libcardcage.so"

local function must(...)
  return t.succeeded(t.run(...)).out
end

-- Builds a program with some headers and today's shared library, and gives its name.
local function compile(headers, source, ...)
  t.only_on("stock")
  must("cc -std=c11 -Wall -Werror -o program -I. -I", { headers, source, LIBRARY }, ...)
  return { "LD_LIBRARY_PATH=" .. t.root .. "/build", "./program" }
end

local function text_of(headers)
  local text = ""
  for _, name in ipairs(system.list(headers .. "/cardcage", "%.h$")) do
    text = text .. t.read(headers .. "/cardcage/" .. name)
  end
  return (text:gsub("/%*.-%*/", ""))
end

function tests.test_the_manuals_twenty_lines_run_a_dazzler_and_a_joystick()
  local lines = t.read(t.root .. "/docs/library.md"):match("```c\n(.-)```")
  lu.assertTrue(select(2, lines:gsub("[^\n]+", "")) <= 20)
  t.write("emulator.c", [[
#include <stdint.h>
#include <stdio.h>
static uint8_t ram[0x10000] = {[0x4000] = 0xC9};
static int64_t now;
]] .. lines .. [[
int main(void) {
    static uint32_t rgb[128 * 128];
    cardcage_error error;
    long microseconds = 0;
    if (!plug_in(&error))
        return 1;
    port_out(0x0E, 0xA0);
    port_out(0x0F, 0x10);
    for (; now < CARDCAGE_SECOND; now += 1000, microseconds++)
        after_instruction();
    draw(rgb);
    move_stick(-2, 3, 1);
    printf("%06X %06X %02X %02X %02X %ld", rgb[0], rgb[4], port_in(0x18), port_in(0x19), port_in(0x1A), microseconds);
}]])
  local seen, microseconds = must(compile(TODAY, "emulator.c")):match("^(.*) (%d+)$")
  lu.assertEquals(seen, "FF0000 0000FF FE FE 03")
  lu.assertAlmostEquals(microseconds / 1e6, 0.903, 0.015) -- what a picture of 512 bytes leaves the CPU
end

function tests.test_the_example_gives_the_same_picture_as_mame()
  local example = compile(TODAY, t.root .. "/examples/z80_machine.c", "-lz80ex")
  t.write("example.ppm", must(example, t.rom("demos/cyclops"), "chart 1"))
  local picture = t.picture("example.ppm")
  lu.assertNotEquals(picture:pixel(40, 8), picture:pixel(0, 127))
  local cards = "--card dazzler --card cyclops --scene chart"
  t.script('cc.wait(1) cc.expect_picture("example.ppm")', t.rom("demos/cyclops"), cards)
  lu.assertStrContains(t.run(example, t.rom("demos/cyclops"), "chrat 1").err, "unknown pattern 'chrat'")
end

for version, functions in pairs({ ["1.0.0"] = 30, ["1.1.0"] = 70 }) do
  local folder, of = t.root .. "/tests/release/" .. version, "_of_release_" .. version:gsub("%.", "_")
  local RELEASE = folder .. "/include"

  tests["test_a_program_runs" .. of] = function()
    t.write("cage.state", system.must({ "gzip", "-dc", t.root .. "/tests/states/cage-1.state.gz" }))
    lu.assertEquals(must(compile(RELEASE, folder .. "/user.c"), "cage.state"), "all is as it was\n")
    lu.assertStrContains(must("objdump -p program"), " libcardcage.so.1\n")
  end

  tests["test_the_functions_are_exported_with_the_same_types" .. of] = function()
    local exported, user = must("nm -D --defined-only", { LIBRARY }), must("sh -c", { 'cat "$0"/tests/release/*/user.c', t.root })
    local again = { "#include <cardcage/cardcage.h>\n#include <cardcage/layout.h>", "int main(void) {}" }
    for declaration in text_of(RELEASE):gmatch("\nCARDCAGE_API [^;]+;") do
      local name = declaration:match("([%w_]+)%(")
      lu.assertStrContains(exported, " T " .. name .. "\n")
      lu.assertStrContains(user, name .. "(")
      again[#again + 1] = declaration
    end
    lu.assertEquals(#again - 2, functions)
    t.write("again.c", table.concat(again, "\n"))
    compile(TODAY, "again.c") -- C refuses a second declaration that differs
  end

  tests["test_the_structs_and_constants_are_as_they_were" .. of] = function()
    local headers, lines = text_of(RELEASE), {}
    for struct, body in headers:gmatch("typedef struct cardcage_(%w+) (%b{})") do
      for field in body:gsub("%(%*([%w_]+)%)%b()", "%1"):gsub("%b[]", ""):gmatch("([%w_]+)[,;]") do
        lines[#lines + 1] = ("FIELD(%s, %s);"):format(struct, field)
      end
    end
    for name in headers:gmatch("#define (CARDCAGE_[%u_]+) [(%dI]") do
      lines[#lines + 1] = ("VALUE(%s);"):format(name)
    end
    for names in headers:gmatch("enum [%w_]+ (%b{})") do
      lines[#lines + 1] = names:sub(2, -2):gsub("([%w_]+),?", "VALUE(%1);")
    end
    t.write("layout.inc", table.concat(lines, "\n"))
    local layout = t.root .. "/tests/release/layout.c"
    local released = must(compile(RELEASE, layout))
    for _, sample in ipairs({ "\nhost of %d+: notice ", "\nerror of 1024: text ", "\nCARDCAGE_NEVER ", "\nCARDCAGE_RS232 2" }) do
      lu.assertNotNil(("\n" .. released):find(sample), sample)
    end
    lu.assertEquals(must(compile(TODAY, layout)), released)
  end
end

return tests

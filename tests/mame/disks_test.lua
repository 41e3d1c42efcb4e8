-- Disks, folders and our CP/M, through the command. The tests make their own images.
local images = require("disk_images")
local lfs = require("lfs")
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

local TAIL = "ld hl, 80h; ld e, (hl); ld d, 0; add hl, de; inc hl; ld (hl), '$'; ld de, 81h; ld c, 9; call 5; jp 0"

-- Prints the first letter of each record of the file that its argument names.
local FIRSTS = [[ld de, 5ch; ld c, 15; call 5; inc a; ret z
  more: ld de, 5ch; ld c, 20; call 5; or a; ret nz; ld a, (80h); ld e, a; ld c, 2; call 5; jp more]]

-- Makes the file that its argument names, of one record of Ws.
local WRITE = [[ld hl, 80h; fill: ld (hl), 'W'; inc l; jp nz, fill
  ld de, 5ch; ld c, 22; call 5; ld de, 5ch; ld c, 21; call 5; ld de, 5ch; ld c, 16; jp 5]]

-- Fills the Dazzler's picture with red.
local RED = "ld hl, 2000h; fill: ld (hl), 99h; inc hl; ld a, h; cp 22h; jp nz, fill; ld a, 90h; out (0eh), a; ld a, 10h"
  .. "; out (0fh), a"

-- 260 records, so three extents, that are each filled with a letter.
local LETTERS = ("ABCDEFGHIJKLMNOPQRSTUVWXYZ"):rep(10)
local DATA = LETTERS:gsub(".", function(letter)
  return letter:rep(128)
end)

local function com(source)
  return t.read(t.assemble("made.com", "org 100h; " .. source)[1])
end

local function usual_files()
  return {
    { "DATA.DAT", DATA },
    { "TAIL.COM", com(TAIL) },
    { "FIRSTS.COM", com(FIRSTS) },
    { "WRITE.COM", com(WRITE) },
    { "NOTE.TXT", "a note\r\n" },
  }
end

local function usual_disk()
  t.write("a.dsk", images.ibm(usual_files()))
  return "a.dsk"
end

local function run(...)
  return t.ok("--seconds 1 --print -", ...)
end

local function replies(result)
  local said = {}
  for part in (result.out:gsub("\r", ""):match("A>(.*)") or ""):gmatch("(.-)A>") do
    said[#said + 1] = part:match("^[^\n]*\n(.-)\n*$")
  end
  return said, result
end

-- What the prompt answers to each of some lines, which are all typed ahead.
local function answers(disk, lines, ...)
  return replies(run(disk, { "--keys", table.concat(lines, "\\r") .. "\\r" }, ...))
end

-- The same where each line is typed at its prompt, so that nothing is known of it when the machine is chosen.
local function answers_in_turn(disk, lines, ...)
  local script = 'cc.wait_text("A>")'
  for _, line in ipairs(lines) do
    script = script .. (' cc.type("%s\\r") cc.wait_text("A>")'):format(line)
  end
  return replies(t.script(script .. " cc.wait(0.1)", disk, "--print -", ...))
end

local function disk_command(...)
  return t.run({ t.root .. "/cardcage", "disk" }, ...)
end

function tests.test_every_format_gives_a_program_its_files()
  local files = usual_files()
  t.write("ibm.dsk", images.ibm(files))
  t.write("altair.dsk", images.altair(files))
  t.write("cdos.dsk", images.cromemco(files, "cdos"))
  t.write("cpm.dsk", images.cromemco(files, "cpm"))
  system.must(t.words("zip -q ibm.zip ibm.dsk"))
  t.succeeded(disk_command("ibm.dsk --extract folder"))
  for _, disk in ipairs({ "ibm.dsk", "altair.dsk", "cdos.dsk", "cpm.dsk", "ibm.zip", "folder" }) do
    lu.assertEquals(run(disk, "firsts data.dat").out, LETTERS, disk)
  end
end

function tests.test_the_order_of_sectors_is_said_and_can_be_given()
  t.write("a.dsk", images.cromemco(usual_files(), "cdos"))
  lu.assertStrContains(disk_command("a.dsk --extract found").err, "CDOS's order")
  lu.assertEquals(t.succeeded(disk_command("a.dsk --extract wrong --sector-order cpm")).err, "")
  lu.assertTrue(t.read("found/DATA.DAT") == DATA and t.read("wrong/DATA.DAT") ~= DATA)
end

function tests.test_a_program_is_named_in_any_way_or_refused_with_the_names()
  lu.assertEquals(run(usual_disk(), "Tail.Com one b:two").out, " ONE B:TWO")
  t.refused("no program note; it has TAIL, FIRSTS, WRITE", "a.dsk note")
  t.write("odd.dsk", ("\xE5"):rep(92160))
  t.refused("256,256 (IBM 3740), 337,568 (Altair 8 inch), 1,256,704", "odd.dsk")
end

function tests.test_a_loose_program_gets_its_words_and_the_files_beside_it()
  system.make_folder("here")
  t.write("here/tail.com", com(TAIL))
  t.write("here/firsts.com", com(FIRSTS))
  t.write("here/data.dat", DATA)
  lu.assertEquals(run("here/tail.com pic").out, " PIC")
  lu.assertEquals(run("here/firsts.com data.dat").out, LETTERS)
  t.write("idle.com", com("jp $"))
  run("idle.com a.b c:d*.e --dump 0x5c-0x77=blocks")
  lu.assertEquals(t.read("blocks"), "\0A       B  \0\0\0\0\3D???????E  ")
end

function tests.test_the_console_has_tabs_and_an_io_byte()
  t.write("tab.com", com("ld de, text; ld c, 9; call 5; ret; text: db 'A', 9, 'B$'"))
  lu.assertEquals(run("tab.com").out, "A       B")
  t.write("iobyte.com", com("ld e, 41h; ld c, 8; call 5; ld c, 7; call 5; ld e, a; ld c, 2; call 5; jp 0"))
  lu.assertEquals(run("iobyte.com").out, "A")
end

function tests.test_a_loose_program_keeps_the_first_releases_calls()
  local source = [[ld c, 12; call 5; ld (200h), hl; ld c, 1; call 5; ld (202h), a
    poll: ld c, 11; call 5; or a; jp z, poll; ld c, 6; ld e, 0ffh; call 5; ld (203h), a
    ld a, 9; ld (204h), a; ld de, 204h; ld c, 10; call 5
    ld hl, (1); ld l, 0ch; ld c, '!'; call through; ld hl, (6); ld (208h), hl; ld c, 0; call 5; through: jp (hl)]]
  t.write("old.com", com(source))
  for _, terminal in ipairs({ "sio", "2sio", "tuart", "imsai" }) do
    local result = run("old.com --keys abcd\\r --dump 0x200-0x209=results --terminal", terminal)
    lu.assertStrMatches(result.out, "acd[\r\n]+!")
    lu.assertEquals(t.read("results"), "\x22\0ab\9\2cd\x06\xF9", terminal)
  end
end

function tests.test_a_call_that_we_lack_stops_the_run()
  t.write("late.com", com("ld c, 105; call 5; jp $"))
  local result = t.run(t.cardcage("run", "--headless late.com"))
  lu.assertEquals(result.status, 1)
  lu.assertStrContains(result.err, "BDOS call 105 (CP/M 3: get date and time)")
end

function tests.test_the_prompt_has_its_commands_and_changes_no_image()
  local before = t.read(usual_disk())
  local said, result = answers("a.dsk", {
    "dir *.txt",
    "ren new.txt=note.txt",
    "type new.txt",
    "tail one",
    "save 1 copy.com",
    "era tail.com",
    "copy two",
    "tail",
    "write out",
    "firsts out",
  })
  local missing = "TAIL? DIR *.COM lists the programs"
  lu.assertEquals(said, { "NOTE     TXT", "", "a note", " ONE", "", "", " TWO", missing, "", "W" })
  lu.assertStrContains(result.err, "dropped (OUT, NEW.TXT, COPY.COM); --keep DIR keeps it")
  lu.assertTrue(t.read("a.dsk") == before)
end

-- The first leaves code at 4000H on an 8080. The second needs a Z80, and calls it.
function tests.test_the_machine_is_fitted_from_the_prompt_and_memory_survives()
  local leave = "ld hl, code; ld de, 4000h; move: ld a, (hl); ld (de), a; inc hl; inc e; jp nz, move; ret"
    .. "; code: ld e, '*'; ld c, 2; jp 5"
  local files = usual_files()
  table.insert(files, { "LEAVE.COM", com(leave) })
  table.insert(files, { "USE.COM", com("ld b, 3; again: push bc; call 4000h; pop bc; djnz again;" .. RED .. "; ret") })
  t.write("a.dsk", images.ibm(files))
  local said, result = answers_in_turn("a.dsk", { "leave", "write out", "use", "firsts out" }, "--snapshot a.png")
  lu.assertEquals(said, { "", "", "***", "W" })
  lu.assertStrContains(result.err, "USE.COM runs with --machine z2")
  lu.assertEquals(t.picture("a.png"):pixel(0, 0), 0xFF0000)
end

function tests.test_a_program_from_the_prompt_may_begin_with_zeros()
  t.write("a.dsk", images.ibm({ { "LATE.COM", com("ds 100h;" .. RED .. "; again: in a, (19h); jp again") } }))
  local result = t.script('cc.wait_text("A>") cc.type("late\\r") cc.wait(0.3)', "a.dsk")
  lu.assertStrMatches(result.err, "cardcage: LATE.COM runs with [^\n]*d7a\n")
end

-- A system of several commands may switch the picture on in one, and draw in another that needs more of the machine.
function tests.test_the_picture_stays_on_when_the_machine_is_fitted_anew()
  local green = "ld hl, 2000h; ld de, 2001h; ld bc, 511; ld (hl), 0aah; ldir; ret"
  t.write("a.dsk", images.ibm({ { "ON.COM", com(RED .. "; ret") }, { "GREEN.COM", com(green) } }))
  local _, result = answers_in_turn("a.dsk", { "on", "green" }, "--snapshot a.png")
  lu.assertStrContains(result.err, "GREEN.COM runs with --machine z2")
  lu.assertEquals(t.picture("a.png"):pixel(0, 0), 0x00FF00)
end

function tests.test_a_cdos_disk_has_cdos_rules()
  local files = { { "KEEPS.COM", com("ld h, 'K'; ld c, 25; call 5; ld e, h; ld c, 2; jp 5") }, label = "TEST" }
  t.write("a.dsk", images.cromemco(files, "cdos"))
  lu.assertEquals(answers("a.dsk", { "keeps" }), { "K" })
  lu.assertEquals(run("a.dsk keeps --system cpm").out, "\0")
end

function tests.test_what_is_written_is_kept_where_the_user_says()
  lu.assertStrContains(run(usual_disk(), "write note.txt --keep kept").err, "kept/NOTE.TXT")
  lu.assertEquals(t.read("kept/NOTE.TXT"), ("W"):rep(128))
  lu.assertEquals(run("a.dsk firsts note.txt --keep kept").out, "W")
  lu.assertEquals(run("a.dsk firsts note.txt").out, "a")
  t.refused("a.dsk is not a folder", "a.dsk write out --keep a.dsk")
end

-- Release 1.1.0 kept these files, each of one record. NOTE-2.TXT was the second that was called NOTE.TXT.
function tests.test_a_folder_that_release_1_1_0_kept_opens()
  system.must({ "cp", "-R", t.root .. "/tests/states/keep-1", "kept" })
  local commands = { "firsts note.txt", "firsts note-2.txt", "firsts plain" }
  lu.assertEquals(answers(usual_disk(), commands, "--keep kept"), { "W", "X", "X" })
end

function tests.test_a_run_changes_no_file_of_a_folder()
  t.succeeded(disk_command(usual_disk(), "--extract folder"))
  local note = t.read("folder/NOTE.TXT")
  answers("folder", { "era data.dat", "write note.txt" }, "--keep folder")
  lu.assertTrue(t.read("folder/DATA.DAT") == DATA)
  lu.assertEquals({ t.read("folder/NOTE.TXT"), t.read("folder/NOTE-2.TXT") }, { note, ("W"):rep(128) })
end

function tests.test_what_is_written_is_kept_when_the_run_fails()
  t.write("fails.com", com("call write; ld c, 105; jp 5; write: " .. WRITE))
  lu.assertEquals(t.run(t.cardcage("run", "--headless fails.com out --keep kept")).status, 1)
  lu.assertEquals(t.read("kept/OUT"), ("W"):rep(128))
end

function tests.test_a_damaged_sector_stops_only_its_file()
  t.write("a.dsk", images.altair(usual_files(), { 7, 5 }))
  local damage = "DATA.DAT cannot be read: track 7, sector 5 is damaged"
  lu.assertEquals(run("a.dsk firsts note.txt").out, "a")
  local result = t.run(t.cardcage("run", "--headless a.dsk firsts data.dat"))
  lu.assertEquals(result.status, 1)
  lu.assertStrContains(result.err, damage)
  lu.assertEquals(answers("a.dsk", { "type data.dat", "tail on" }), { "a.dsk: " .. damage, " ON" })
  lu.assertStrMatches(t.succeeded(disk_command("a.dsk")).out, "DATA.DAT +33280  track 7, sector 5 is damaged\n.*")
  t.one_line(disk_command("a.dsk --extract out"), damage)
  lu.assertEquals(system.list("out", "%a"), { "FIRSTS.COM", "NOTE.TXT", "TAIL.COM", "WRITE.COM" })
end

function tests.test_the_listing_has_sizes_users_and_the_label()
  t.write("a.dsk", images.ibm({ { "A.COM", "a" }, { "A.COM", DATA, user = 3 }, label = "GAMES" }))
  local listing = t.succeeded(disk_command("a.dsk")).out:gsub(" +", " ")
  lu.assertEquals(listing, 'A.COM 128\nA.COM 33280 user 3\n2 files; IBM 3740, labelled "GAMES"\n')
end

function tests.test_extracting_stays_in_the_folder_and_replaces_nothing_unasked()
  t.write("a.dsk", images.ibm({ { "../UP.TXT", "up" }, { "OLD.TXT", "new" }, { "LINK.TXT", "new" } }))
  system.make_folder("in/out")
  t.write("in/out/OLD.TXT", "old")
  t.write("target", "old")
  assert(lfs.link("../../target", "in/out/LINK.TXT", true))
  local result = disk_command("a.dsk --extract in/out")
  lu.assertEquals({ result.status, t.read("in/out/OLD.TXT") }, { 1, "old" })
  lu.assertStrContains(result.err, "OLD.TXT is there already; --overwrite replaces it")
  disk_command("a.dsk --extract in/out --overwrite")
  lu.assertEquals({ t.read("in/out/OLD.TXT"):sub(1, 3), t.read("target") }, { "new", "old" })
  lu.assertEquals(t.read("in/out/%2E%2E%2FUP.TXT"):sub(1, 2), "up")
  lu.assertEquals(system.list("in", "%a"), { "out" })
end

function tests.test_a_state_saved_while_a_file_is_read_goes_on_in_another_run()
  t.script('cc.wait_text("XYZABC") cc.save_state("mid.sta")', usual_disk(), "firsts data.dat")
  local script = 'cc.load_state("mid.sta") local from = #cc.text() cc.wait(1) io.write(cc.text():sub(from + 1))'
  local rest = t.script(script, "a.dsk firsts data.dat").out
  lu.assertTrue(#rest > 200 and #rest <= #LETTERS - 29, rest)
  lu.assertEquals(rest, LETTERS:sub(-#rest))
end

function tests.test_a_script_loads_a_disk()
  usual_disk()
  t.script([[cc.load("a.dsk", { words = { "tail", "one" } }) cc.wait_text(" ONE")
    cc.load("a.dsk") cc.wait_text("A>") cc.type("firsts data.dat\r") cc.wait_text("XYZ\r\nA>")]])
end

function tests.test_quickload_gives_the_prompt()
  t.only_on("native")
  local mame = t.bare_mame("altair", nil, "-quickload", usual_disk())
  t.autoboot([[cc.wait_text("A>") cc.type("firsts data.dat\r") cc.wait_text("XYZ\r\nA>")]], mame)
end

return tests

-- The commands and their options. --help, the man page and the shells' completions all come from this parser.
local argparse = require("argparse")

local parser = argparse("cardcage", "Early imaging boards as cards for MAME.")
parser:command_target("command"):require_command(false):help_max_width(100):help_description_margin(30)
parser:flag("--version", "Print our version, and that of the MAME that would run.")

---@param command table
---@param form string the option's name, then what its value is called if it takes one
---@param help string which says "Repeatable." if it is
---@param choices string[]?
local function option(command, form, help, choices)
  local name, value = form:match("^(%S+) ?(.*)$")
  local added = value ~= "" and command:option(name, help):argname(value) or command:flag(name, help)
  added:count(help:find("Repeatable.", 1, true) and "*" or "0-1")
  return choices and added:choices(choices)
end

---@param command table
---@return table command
local function with_host(command)
  option(command, "--host HOST", "stock: an installed MAME (default); native: our build.", { "stock", "native" })
  option(command, "--mame PATH", "The MAME program to run.")
  return command
end

---@param command table
local function add_sector_order(command)
  option(command, "--sector-order ORDER", "Of a Cromemco double-density disk. Default: as it looks.", { "cdos", "cpm" })
end

---@param run table a command that runs MAME for the user
local function add_run_options(run)
  with_host(run):epilog("Arguments after -- go to MAME. Numbers are decimal, 0x1F or 1Fh, 0o37 or 37q.")
  option(run, "--machine NAME", "altair, z2, sbc8020, apple2 or pc. Default: what the program and the cards need.")
  option(run, "--card CARD", "NAME[,key=value...], or none. Repeatable. Default: those that the program uses.")
  option(run, "--terminal BOARD", "The serial board: sio0, sio, 2sio, tuart or imsai. Default: the program's.")
  option(run, "--load ADDR", "Where the program's lowest byte goes.")
  option(run, "--start ADDR", "Where it starts.")
  option(run, "--switches BYTE", "The sense switches, port FFH.")
  option(run, "--keys TEXT", [[Typed at the terminal; \r, \n and \xNN are escapes.]])
  option(run, "--keep DIR", "Keep the files that a CP/M program writes.")
  option(run, "--system NAME", "Whose rules the system calls follow. Default: as the disk looks.", { "cdos", "cpm" })
  add_sector_order(run)
  option(run, "--scene SOURCE", "What the cameras see: a picture, a video, webcam, or a pattern.")
  option(run, "--scene-for CARD[:N]=SOURCE", "The scene of one card, or of its camera N. Repeatable.")
  option(run, "--overlay SOURCE", "A scene behind the picture, wherever the card's key output is low.")
  option(run, "--beam", "On the stock host, read picture memory as the beam passes. Slower.")
  option(run, "--headless", "No window and no throttle.")
  option(run, "--seconds S", "Stop after S emulated seconds.")
  option(run, "--print FILE", "Save what the program prints; - is standard output.")
  option(run, "--snapshot FILE.png", "Save the last whole picture.")
  option(run, "--record FILE", "Film the run: a GIF, or with ffmpeg a video with sound.")
  option(run, "--wav FILE", "Save the speakers' sound.")
  option(run, "--dump FROM-TO=FILE", "Save memory at the end. Repeatable.")
  option(run, "--trace", "Print the cards' port traffic in words.")
  option(run, "--script FILE.lua", "Run a script.")
  option(run, "--arg TEXT", "An argument for the script. Repeatable.")
  option(run, "--verbose", "Show MAME's command and all of its output.")
end

local command = parser:command("run", "Run a program, a disk, a script, or a script with either.")
command:argument("program", "A program file, a disk image, a zip of either, or a folder."):args("?")
command:argument("word", "A program on the disk, and a CP/M program's arguments."):args("*")
add_run_options(command)

command = parser:command("demo", "Run a bundled demo.")
command:argument("name", "The demo."):args("?")
option(command, "--list", "List the demos.")
add_run_options(command)

command = parser:command("show", "Show a dump of picture memory.")
command:argument("picture", "Its bytes, raw or in any form of a program file.")
option(command, "--format NAME", "As cardcage cards lists them. Default: by its size.")
add_run_options(command)

command = parser:command("disk", "List a disk's files, or write them out.")
command:argument("image", "A disk image, or a zip of one.")
option(command, "--extract DIR", "Write the files into this folder.")
option(command, "--overwrite", "Replace files that are there.")
add_sector_order(command)

parser:command("cards", "List the cards, their options, and the scene patterns.")

command = with_host(parser:command("verify", "Compare the boards with their documents."))
command:argument("board", "Only these boards."):args("*")
option(command, "--report DIR", "Write DIR/index.html, which shows each comparison.")

command = parser:command("plugin", "Write the whole MAME plugin as DIR/cardcage.")
command:argument("dir", "Such as MAME's plugins folder.")

parser:command("pluginspath", "Print the -pluginspath with which MAME finds the plugin.")

command = with_host(parser:command("test", "Run the tests."))
command:argument("suite", "Only these suites, by the names that a full run prints."):args("*")

command = with_host(parser:command("bench", "Measure speed, as ratios within one run."))
command:argument("measure", "Only these: whole, cards, beam, realtime or growth."):args("*")

command = with_host(parser:command("build", "Build a host."))
option(command, "--source DIR", "A MAME source tree, or 'debian' to download one. Default: as last time.")

command = with_host(parser:command("gallery", "Make a page with a picture of every demo."))
command:argument("folder", "Where to put gallery.md and its pictures.")

command = parser:command("package", "Build the .deb, the Linux archive and the Windows zip.")
command:argument("dir", "Where to put them.")
option(command, "--only KIND", "Just one of them.", { "deb", "linux", "windows" })

command = parser:command("patch", "Write the native cards as a patch against MAME's source.")
command:argument("file", "The patch.")
option(command, "--source DIR", "A MAME source tree. Default: that of the native host.")

return parser

-- Bad input gets one line that names the cause, and nothing is left behind.
local lu = require("luaunit")
local system = require("cardcage.base.system")
local t = require("support")

local tests = {}

function tests.test_bad_options()
  t.write("p.bin", "\0")
  t.write("bad.hex", "title\n:01020000FFFF\n")
  t.write("huge.hex", (" "):rep(16 * 1024 * 1024 + 1))
  for options, cause in pairs({
    ["p.bin --card dazler"] = "unknown card 'dazler'",
    ["p.bin --card dazzler,colour=3"] = "no option 'colour'",
    ["p.bin --card dazzler --card dazzler"] = "clash at port 0EH",
    ["p.bin --card cyclops --terminal 2sio"] = "cyclops and the 2sio terminal clash at port 10H",
    ["p.bin --card dazzler,port=0xfe"] = "sense switches clash at port FFH",
    ["p.bin --card reticon --card dazzler"] = "does not fit the sbc8020",
    ["p.bin" .. (" --card d7a"):rep(17)] = "the limit is 16",
    ["p.bin --machine pdp8"] = "unknown machine 'pdp8'",
    ["p.bin --terminal vt52"] = "unknown terminal 'vt52'",
    ["p.bin --switches 256"] = "--switches: '256'",
    ["p.bin --load 10000h"] = "--load: '10000h'",
    ["p.bin --seconds soon"] = "--seconds: 'soon'",
    ["p.bin --keys \\q"] = "--keys: \\q",
    ["p.bin --dump 5-4=f"] = "5 comes after 4",
    ["p.bin --dump 0-4=p.bin"] = "this run reads it",
    ["p.bin --snapshot nowhere/p.png"] = "cannot write nowhere/p.png: No such file",
    ["p.bin --snapshot p.png --card none"] = "--snapshot needs a card",
    ["p.bin --scene chart"] = "needs a camera",
    ["p.bin --script absent.lua"] = "absent.lua: No such file",
    ["p.bin --colour"] = "unknown option '--colour'",
    ["p.bin -- -nonsense"] = "-nonsense",
    ["absent.hex"] = "absent.hex: No such file",
    ["bad.hex"] = "bad.hex:2: bad checksum",
    ["huge.hex"] = "limit of 16 MiB",
    ["p.bin --snapshot a --print a"] = "two options name it",
    ["p.bin --wav a.wav --card dazzler"] = "--wav needs a card with speakers",
    ["p.bin --overlay chart"] = "--overlay needs a card with a key output",
    ["p.bin -- -noplugins"] = "-noplugins would stop the plugin",
    [""] = "name a program",
  }) do
    t.refused(cause, options)
  end
  lu.assertEquals(t.read("p.bin"), "\0")
  lu.assertEquals(system.list("tmp", ""), {})
end

function tests.test_no_result_replaces_an_input_or_harms_a_neighbour()
  t.write("p.bin", "\x76")
  t.write("scene.pgm", "P2 1 1 1 1\n")
  assert(require("lfs").link("scene.pgm", "link.png", true))
  for _, output in ipairs({ "--snapshot scene.pgm", "--print ./scene.pgm", "--record link.png", "--dump 0-1=link.png" }) do
    t.refused("this run reads it", "p.bin --card cyclops --scene-for cyclops=scene.pgm", output)
  end
  t.write("out", "old")
  t.write("out.part", "mine")
  system.must(t.words("chmod 640 out"))
  t.refused("-nonsense", "p.bin --print out -- -nonsense")
  lu.assertEquals(t.read("out"), "old")
  t.ok("p.bin --seconds 0 --dump 0-0=out")
  lu.assertEquals({ t.read("out"), t.read("out.part"), t.read("scene.pgm") }, { "\x76", "mine", "P2 1 1 1 1\n" })
  lu.assertEquals(require("lfs").attributes("out", "permissions"), "rw-r-----")
end

function tests.test_a_failed_recording_leaves_nothing()
  system.make_folder("films")
  t.refused("cannot record films/a.nonsense", t.write_script("cc.record('films/a.nonsense', 0.2)"))
  lu.assertEquals(system.must(t.words("ls -A films")), "")
end

function tests.test_a_headless_run_that_makes_no_progress_is_ended()
  for _, text in ipairs({ "while true do end", "emu.pause() cc.wait(1)" }) do
    t.one_line(t.run("CARDCAGE_PATIENCE=6", t.cardcage("run", "--headless", t.write_script(text))), "in 6 s")
  end
  lu.assertEquals(system.list("tmp", ""), {})
end

function tests.test_a_run_needs_no_shell_no_tools_and_no_absolute_temporary_folder()
  local words = t.cardcage("demo", "life --headless --seconds 0.2 --snapshot a.png --record a.gif")
  words[1] = t.root .. "/build/cardcage"
  t.succeeded(t.run("strace -f -qq -o calls -e trace=execve -E PATH= -E TMPDIR=tmp", words))
  local programs = {}
  for name in t.read("calls"):gmatch('execve%("[^"]-([^/"]+)"') do
    programs[#programs + 1] = name
  end
  lu.assertEquals(programs, { "cardcage", "cardcage-bridge", t.mame:match("[^/]*$") })
  lu.assertEquals({ t.picture("a.png").width, system.list("tmp", "") }, { 128, {} })
end

function tests.test_mames_own_plugins_run_beside_ours()
  t.script("cc.expect(package.loaded.autofire ~= nil) cc.wait(0.1)", "-- -plugin autofire")
end

function tests.test_a_missing_mame()
  t.one_line(t.run({ t.root .. "/cardcage" }, "demo life --mame ./absent"), "MAME is not at ./absent")
  t.one_line(t.run({ t.root .. "/cardcage" }, "demo life --mame true"), "without running the plugin")
  t.one_line(t.run({ "XDG_CACHE_HOME=" .. t.folder, t.root .. "/cardcage" }, "demo life --host native"), "not built yet")
end

function tests.test_bad_demos()
  t.one_line(t.run(t.cardcage("demo", "lief")), "unknown demo 'lief'; the demos are alarm,")
  t.one_line(t.run(t.cardcage("demo", "life --scene chart")), "needs a camera")
  t.one_line(t.run(t.cardcage("demo", "sdi-picture --scene absent.jpg")), "cardcage: absent.jpg: No such file")
end

function tests.test_elsewhere_missing_packages_are_named()
  system.make_folder("bin")
  for _, name in ipairs({ "sort", "tr" }) do
    assert(require("lfs").link(system.which(name), "bin/" .. name, true))
  end
  t.one_line(t.run({ "PATH=" .. t.folder .. "/bin", t.root .. "/tools/need", "run" }), "please install these")
  lu.assertStrContains(t.read(".err"), " cmake ")
end

local function alive(pid)
  local ok, state = system.run({ "ps", "-o", "stat=", "-p", pid })
  return ok and not state:find("Z")
end

-- Starts an endless run, kills one of its own processes, and returns what the user sees.
local function kill(victim, signal)
  local script = t.write_script('os.execute("echo $PPID >.mame; mv .mame mame") cc.wait(1e6)')
  os.execute("(" .. t.sheltered(t.cardcage("demo", "life --headless", script)) .. " 2>.err; echo $? >.status) 2>/dev/null &")
  local pids = { mame = t.await(function() return t.read("mame") end, "MAME"):match("%d+") }
  pids.command = system.must({ "ps", "-o", "ppid=", "-p", pids.mame }):match("%d+")
  pids.bridge = select(2, system.run({ "pgrep", "-P", pids.command, "cardcage-bridge" })):match("%d+")
  system.must({ "kill", signal, pids[victim] })
  local status = t.await(function() return tonumber(t.read(".status") or "") end, "the command to end")
  for name, pid in pairs(pids) do
    t.await(function() return not alive(pid) end, name .. " to end")
  end
  return { status = status, err = t.read(".err") }
end

function tests.test_a_killed_bridge()
  t.only_on("stock")
  t.one_line(kill("bridge", "-KILL"), "the bridge process has died")
  lu.assertEquals(system.list("tmp", ""), {})
end

function tests.test_a_killed_mame()
  t.one_line(kill("mame", "-KILL"), "MAME was stopped by signal 9")
end

function tests.test_ctrl_c_ends_it_quietly()
  local endless = t.cardcage("demo", "life --headless --seconds 9999")
  lu.assertEquals(t.run("timeout --foreground --preserve-status -s INT 3", endless), { status = 130, out = "", err = "" })
  lu.assertEquals(system.list("tmp", ""), {})
end

function tests.test_a_killed_command_leaves_nothing_running()
  lu.assertEquals(kill("command", "-KILL").status, 128 + 9)
end

return tests

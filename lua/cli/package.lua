-- cardcage package: builds the .deb, the Linux archive and the Windows zip. tools/packaging/ says what goes in them.
local paths = require("cardcage.base.paths")
local process = require("cli.process")
local report = require("cardcage.base.report")
local rom_sets = require("cli.rom_sets")
local system = require("cardcage.base.system")

local packages = {}

local BUILDS = paths.root .. "/build/packages"
local TOOLCHAIN = paths.root .. "/tools/cmake/mingw.cmake"

---Runs one step of a build, and keeps what it says only if it fails.
---@param ... string
local function step(...)
  local lines, cause = {}, nil
  local status = process.follow({ ... }, function(line)
    lines[#lines + 1] = line
    cause = cause or line:match("^cardcage: (cannot .*)") or line:match("^.*[Ee]rror[: ].*$")
  end)
  if status ~= 0 then
    system.write(BUILDS .. "/failed.log", table.concat(lines, "\n") .. "\n")
    system.fail("the package's build stopped (%s); see %s/failed.log", cause or lines[#lines] or status, BUILDS)
  end
end

---@param source string
---@param folder string
---@param ... string settings for CMake
local function build(source, folder, ...)
  step("cmake", "-S", source, "-B", folder, "-DCMAKE_BUILD_TYPE=Release", ...)
  step("cmake", "--build", folder, "--parallel", "3")
end

---@param ... string source packages of this Debian release
---@return string folder in the user's cache, where they are unpacked
local function sources(...)
  local folder = paths.cache() .. "/sources"
  local release = (system.read("/etc/os-release") or ""):match("VERSION_CODENAME=(%w+)") or "stable"
  process.need("source")
  step(paths.root .. "/tools/debian-source", release, folder, ...)
  return folder
end

---@return string prefix in the user's cache, with other people's libraries built for Windows
local function windows_libraries()
  local prefix, project = paths.cache() .. "/windows", paths.root .. "/tools/packaging/windows"
  local recipe = system.read(project .. "/CMakeLists.txt") .. system.read(TOOLCHAIN)
  process.need("windows")
  if system.read(prefix .. "/recipe") ~= recipe then
    report.line("building other people's libraries for Windows, in " .. prefix)
    local from = "-DSOURCES=" .. sources("giflib", "libexif", "libjpeg-turbo", "libpng1.6", "lua5.4", "zlib")
    system.remove_tree(prefix)
    build(project, prefix .. "/build", "--toolchain", TOOLCHAIN, from, "-DCMAKE_INSTALL_PREFIX=" .. prefix)
    step("cmake", "--install", prefix .. "/build")
    system.remove_tree(prefix .. "/build")
    system.write(prefix .. "/recipe", recipe)
  end
  return prefix
end

---@param kind "deb"|"linux"|"windows"
---@return string folder to build in. The two for Linux share one, as they differ only in how they are linked
---@return string ... settings for CMake
local function settings(kind)
  if kind == "deb" then
    return BUILDS .. "/linux", "-DCMAKE_INSTALL_PREFIX=/usr", "-DCARDCAGE_PORTABLE=OFF"
  end
  local shipped = "-DCARDCAGE_SOURCES=" .. sources("libexif")
  if kind == "linux" then
    return BUILDS .. "/linux", "-DCMAKE_INSTALL_PREFIX=/usr", "-DCARDCAGE_PORTABLE=ON", shipped
  end
  return BUILDS .. "/windows", "--toolchain", TOOLCHAIN, "-DCMAKE_PREFIX_PATH=" .. windows_libraries(), shipped
end

---@param args table
function packages.main(args)
  if not system.kind(paths.root .. "/CMakeLists.txt") then
    system.fail("packages are built from cardcage's source, not from an installed copy")
  end
  system.make_folder(args.dir)
  system.make_folder(BUILDS)
  process.need("package")
  system.remove_tree(BUILDS .. "/roms")
  rom_sets.write(BUILDS, "stock")
  for _, kind in ipairs(args.only and { args.only } or { "deb", "linux", "windows" }) do
    local each = system.append({ settings(kind) }, "-DCARDCAGE_ROM_SETS=" .. BUILDS .. "/roms")
    local out = each[1] .. "/packed"
    build(paths.root, table.unpack(system.append(each, "-DCARDCAGE_TESTS=OFF")))
    system.remove_tree(out)
    step("cpack", "--config", each[1] .. "/CPackConfig.cmake", "-B", out)
    local name = system.list(out, "^cardcage")[1]
    system.write(args.dir .. "/" .. name, assert(system.read(out .. "/" .. name)))
    io.stdout:write(args.dir, "/", name, "\n"):flush()
  end
end

return packages

-- Makes the private copy of MAME's source that the native host is built in.
local system = require("cardcage.system")

local mame_source = {}

---Unpacks Debian testing's source package. Apt works from lists of its own here, so the system's stay as they are.
---@param folder string for the download
---@param tree string
local function unpack_debian(folder, tree)
  local _, targets = system.run({ "apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian" })
  local mirror = targets:match("^(%a[%w+]*:/%S+)")
    or system.fail("apt knows no Debian mirror to get MAME's source from; name a source tree with --source")
  system.make_folder(folder .. "/lists/partial")
  system.make_folder(folder .. "/cache")
  system.write(
    folder .. "/sources.list",
    ("deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] %s testing main\n"):format(mirror)
  )
  local script = [[
    cd "$1" || exit
    apt() {
      apt-get -o Dir::Etc::sourcelist="$PWD/sources.list" -o Dir::Etc::sourceparts=- \
        -o Dir::State::lists="$PWD/lists" -o Dir::Cache="$PWD/cache" -o APT::Sandbox::User="$(id -un)" "$@"
    }
    apt update && apt source --download-only mame && set -- "$2" mame_*.dsc && dpkg-source -x "$2" "$1"]]
  local ok, output = system.run({ "sh", "-c", script, "sh", folder, tree })
  if not ok then
    local cause = output:match("\nE: ([^\n]+)") or output:match("([^\n]+)\n*$")
    system.fail("cannot get MAME's source (%s); name a source tree with --source", cause)
  end
  system.remove_tree(folder)
end

---@param source string a tree that the user names
function mame_source.check(source)
  if not (system.kind(source .. "/makefile") and system.kind(source .. "/src/mame/mame.cpp")) then
    system.fail("%s is not a MAME source tree: it lacks makefile or src/mame/mame.cpp", source)
  end
end

---Fills folder/mame, which appears only once it is whole.
---@param folder string
---@param source string? the user's tree, which is only read; nil for Debian's
function mame_source.fetch(folder, source)
  local draft = folder .. "/mame.part"
  system.remove_tree(draft)
  if source then
    io.stderr:write("cardcage: copying ", source, "\n")
    system.make_folder(draft)
    for _, name in ipairs(system.list(source, "")) do
      if name ~= "build" then
        system.must({ "cp", "-RpH", "--", source .. "/" .. name, draft })
      end
    end
  else
    io.stderr:write("cardcage: downloading MAME's source\n")
    unpack_debian(folder .. "/download", draft)
  end
  assert(os.rename(draft, folder .. "/mame"))
end

return mame_source

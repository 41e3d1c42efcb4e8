-- Lets several parts of the plugin answer or watch the CPU's ports, through as few of MAME's taps as will do.
local ports = {}

---@alias PortHandler fun(data: integer, port: integer): integer? what it returns replaces the data

---@param list PortHandler[]
---@param reading boolean a read passes through each in turn, and a write reaches all as it was
---@return PortHandler?
local function chain(list, reading)
  if #list <= 1 then
    return list[1]
  end
  return function(data, port)
    local result
    for i = 1, #list do
      result = list[i](reading and result or data, port) or result
    end
    return result
  end
end

---@param begun Cpu
function ports.add_to(begun)
  local self = begun ---@class Cpu
  local lists, handlers, tapped, floating = { read = {}, write = {} }, { read = {}, write = {} }, {}, nil
  local reads, writes = handlers.read, handlers.write
  local dispatch = {
    read = function(address, data)
      if not self.direct then
        local handler = reads[address & 0xFF]
        return handler and handler(floating or data, address & 0xFF) or floating
      end
    end,
    write = function(address, data)
      local handler = writes[address & 0xFF]
      if handler and not self.direct then
        return handler(data, address & 0xFF)
      end
    end,
  }

  ---@param kind "read"|"write"
  ---@param port integer? nil for all, as is needed anyway where the CPU puts something in the address's high byte
  local function tap(kind, port)
    port = self.io.address_mask == 0xFF and port or nil
    if not (tapped[kind] or tapped[kind .. (port or "")]) then
      tapped[kind .. (port or "")] = self.tap(self.io, kind, port or 0, port or self.io.address_mask, dispatch[kind])
    end
  end

  ---Hides all the machine's own ports: from now on each reads FFH, unless a handler answers. Call it first.
  function self.float_ports()
    floating = 0xFF
    tap("read")
  end

  ---@param kind "read"|"write"
  ---@param numbers integer[]
  ---@param handler PortHandler which comes after those that the ports have
  ---@return fun() remove
  function self.on_ports(kind, numbers, handler)
    local function change(added)
      for _, port in ipairs(numbers) do
        local list = {}
        for _, each in ipairs(lists[kind][port] or {}) do
          list[#list + 1] = each ~= handler and each or nil
        end
        list[#list + 1] = added
        lists[kind][port], handlers[kind][port] = list, chain(list, kind == "read")
        tap(kind, port)
      end
    end
    change(handler)
    return function()
      change(nil)
    end
  end
end

return ports

-- Stand-ins for the parts of Lua that would otherwise differ from one run to the next.

local sort, move, format, tointeger = table.sort, table.move, string.format, math.tointeger
local metatable_of = debug.getmetatable
local steady = {}

local numbers, numbered = setmetatable({}, { __mode = "k" }), 0

-- Takes the place of an address.
function steady.identity(object)
  if not numbers[object] then
    numbered = numbered + 1
    numbers[object] = numbered
  end
  return numbers[object]
end

local function metamethod(value, name)
  return rawget(metatable_of(value) or {}, name)
end

local HAS_ADDRESS = { table = true, ["function"] = true, thread = true }

function steady.tostring(value)
  if HAS_ADDRESS[type(value)] and not metamethod(value, "__tostring") then
    return format("%s: 0x%08x", type(value), steady.identity(value))
  end
  return tostring(value)
end

-- Numbers first, then strings, then the rest.
local function sorted_keys(t)
  local groups, others = { number = {}, string = {} }, {}
  for key in next, t do
    local group = groups[type(key)] or others
    group[#group + 1] = key
  end
  local keys = groups.number
  sort(keys)
  sort(groups.string)
  sort(others, function(a, b) return steady.identity(a) < steady.identity(b) end)
  move(groups.string, 1, #groups.string, #keys + 1, keys)
  return move(others, 1, #others, #keys + 1, keys)
end

-- For each table that is being gone through: its keys, and the place of each among them.
local walks = setmetatable({}, { __mode = "k" })

function steady.next(t, key)
  if type(t) ~= "table" then error("I need a table to go through, not a " .. type(t), 2) end
  local walk = walks[t]
  if key == nil or not walk or not walk.places[key] then
    walk = { keys = sorted_keys(t), places = {} }
    for place, each in ipairs(walk.keys) do walk.places[each] = place end
    walks[t] = walk
  end
  local before = key == nil and 0 or walk.places[key] or error("invalid key to 'next'", 2)
  for place = before + 1, #walk.keys do
    local value = rawget(t, walk.keys[place])
    if value ~= nil then return walk.keys[place], value end
  end
  return nil
end

function steady.pairs(t)
  if type(t) ~= "table" then error("pairs needs a table, not a " .. type(t) .. " value", 2) end
  if metamethod(t, "__pairs") then return pairs(t) end
  local keys, place = sorted_keys(t), 0
  return function()
    while place < #keys do
      place = place + 1
      local value = rawget(t, keys[place])
      if value ~= nil then return keys[place], value end
    end
  end, t, nil
end

local state = 1

function steady.randomseed(seed)
  state = tointeger(seed // 1) or 1
end

-- A linear congruential generator with Knuth's MMIX constants. Its high bits are the good ones.
function steady.random(low, high)
  state = state * 6364136223846793005 + 1442695040888963407
  local fraction = (state >> 11) / 2 ^ 53
  if low == nil then return fraction end
  if high == nil then low, high = 1, low end
  if low > high then error("bad argument to 'random' (interval is empty)", 2) end
  return tointeger(low + fraction * (high - low + 1) // 1)
end

return steady

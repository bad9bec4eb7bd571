-- The IR's tables. A Lua table has no order, so a list also keeps an array of its keys.

function newList()
  return {keys = {}, values = {}}
end

function putItem(list, key, value)
  if list.values[key] == nil then list.keys[#list.keys + 1] = key end
  list.values[key] = value
end

function appendItem(list, value)
  putItem(list, #list.keys, value)
  tick()
end

function listOf(values)
  local list = newList()
  for _, value in ipairs(values) do appendItem(list, value) end
  return list
end

function listOfRange(first, last, stride, line)
  if (last - first) / stride >= ITEMS_LIMIT then fail(line, TOO_MANY_ITEMS) end
  local list = newList()
  for number in counting(first, last, stride) do appendItem(list, number) end
  return list
end

function joinLists(parts, line)
  local list = newList()
  for _, part in ipairs(parts) do
    if #list.keys + #part.keys > ITEMS_LIMIT then fail(line, TOO_MANY_ITEMS) end
    for _, key in ipairs(part.keys) do appendItem(list, part.values[key]) end
  end
  return list
end

function withKeys(plain, keys, line)
  if #keys ~= #plain.keys then fail(line, KEY_COUNT, #keys, #plain.keys) end
  local list = newList()
  for index, key in ipairs(keys) do putItem(list, key, plain.values[plain.keys[index]]) end
  return list
end

function asKey(key, line)
  if type(key) == "table" then fail(line, WRONG_TYPE, "a number or a string", "a list") end
  return type(key) == "boolean" and tostring(key) or key
end

function getItem(list, key, line)
  key = asKey(key, line)
  local value = list.values[key]
  if value == nil then
    local shown = type(key) == "string" and "\"" .. shortened(key) .. "\"" or digitsOf(key)
    fail(line, MISSING_KEY, shown)
  end
  return value
end

function setItem(list, key, value, line)
  putItem(list, asKey(key, line), value)
  if #list.keys > ITEMS_LIMIT then fail(line, TOO_MANY_ITEMS) end
end

function sizeOf(list)
  return #list.keys
end

-- Goes through the values as they are now. With names for keys, it gives entries instead.
function itemsOf(list)
  local keys, values, hasNames, index = list.keys, {}, false, 0
  for place, key in ipairs(keys) do
    values[place] = list.values[key]
    hasNames = hasNames or type(key) == "string"
  end
  return function()
    index = index + 1
    if not hasNames or values[index] == nil then return values[index] end
    return {keys = {"key", "value"}, values = {key = keys[index], value = values[index]}}
  end
end

-- `parts` is a key, a first, a last and a step for each range. The last changes fastest.
function combinations(parts)
  local wheels, isOver = {}, false
  for at = 1, #parts, 4 do
    local function restart() return counting(parts[at + 1], parts[at + 2], parts[at + 3]) end
    local wheel = {key = parts[at], restart = restart, nextValue = restart()}
    wheels[#wheels + 1] = wheel
    isOver = not hasMore(wheel) or isOver
  end
  return function()
    if isOver then return nil end
    local list, at = newList(), #wheels
    for _, wheel in ipairs(wheels) do putItem(list, wheel.key, wheel.value) end
    while at > 0 and not hasMore(wheels[at]) do
      wheels[at].nextValue = wheels[at].restart()
      hasMore(wheels[at])
      at = at - 1
    end
    isOver = at == 0
    return list
  end
end

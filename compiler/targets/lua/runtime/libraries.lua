-- Users' Lua libraries. Lists are copied in, and copied back after the call.

loadedLibraries = {}

-- Numbers first, then strings, then the rest.
function sortedKeys(plain)
  local keys, ranks = {}, {number = 1, string = 2}
  for key in next, plain do keys[#keys + 1] = key end
  table.sort(keys, function(a, b)
    local first, second = ranks[type(a)] or 3, ranks[type(b)] or 3
    return first < second or first == second and first < 3 and a < b
  end)
  return keys
end

-- The `pairs` that libraries get. Lua's own order can differ from run to run.
function orderedPairs(plain)
  if type(plain) ~= "table" then
    error("pairs needs a table, not a " .. type(plain) .. " value", 2)
  end
  local metatable = getmetatable(plain)
  if type(metatable) == "table" and metatable.__pairs then return pairs(plain) end
  local keys, place = sortedKeys(plain), 0
  return function()
    while place < #keys do
      place = place + 1
      local value = rawget(plain, keys[place])
      if value ~= nil then return keys[place], value end
    end
  end, plain, nil
end

-- Copies tables inside tables, however deep or circular. `copyInto` copies one level.
-- `copies` gathers the copy of each table. Those that it starts with are brought up to date.
function deepCopy(root, copies, newCopy, copyInto)
  local waiting = {}
  for original in pairs(copies) do waiting[#waiting + 1] = original end
  local function copyOf(value)
    if type(value) ~= "table" then return value end
    if not copies[value] then copies[value], waiting[#waiting + 1] = newCopy(), value end
    return copies[value]
  end
  local result = copyOf(root)
  while #waiting > 0 do
    local original = table.remove(waiting)
    copyInto(copies[original], original, copyOf)
    tick()
  end
  return result
end

-- Notes in `lists` which list each plain table stands for.
function toLibrary(list, lists)
  return deepCopy(list, {}, function() return {} end, function(plain, original, copyOf)
    lists[plain] = original
    -- Lua 5.2 has a -0 as well.
    for key, value in pairs(original.values) do
      plain[key == 0 and 0 or key] = value == 0 and 0 or copyOf(value)
    end
  end)
end

function fromLibrary(result, lists, library, line)
  local function refuse(what) fail(line, LIBRARY_BAD_VALUE, library, what) end
  local function held(value)
    if type(value) == "number" then
      if value % 1 ~= 0 then refuse("a number that is not whole") end
      if math.abs(value + 0.0) > SAFE_INTEGER_LIMIT then refuse("a number that is too big") end
      return math.floor(value)
    end
    if value ~= nil and not KINDS[type(value)] then refuse("a function or a coroutine") end
    return value
  end
  return deepCopy(held(result), lists, newList, function(list, plain, copyOf)
    local values = {}
    for key, value in next, plain do
      if type(key) == "table" then refuse("a table with a table as a key") end
      values[asKey(held(key))] = held(value)
    end
    local kept = {}
    for _, key in ipairs(list.keys) do
      if values[key] == nil then list.values[key] = nil else kept[#kept + 1] = key end
    end
    list.keys = kept
    for _, key in ipairs(sortedKeys(values)) do putItem(list, key, copyOf(values[key])) end
  end)
end

-- Calls a library's code. Its errors name the line of the library where they can.
function runLibraryCode(library, line, code, arguments, size)
  local function explain(problem)
    if type(problem) ~= "string" and type(problem) ~= "number" then
      problem = "an error was raised with a " .. type(problem) .. " value"
    end
    if tostring(problem):find("^[^:]*%.lua:%d+:") then return problem end
    for level = 2, debug and debug.getinfo and 20 or 0 do
      local frame = debug.getinfo(level, "Sl")
      if frame and frame.source == "=" .. library .. ".lua" then
        return library .. ".lua:" .. frame.currentline .. ": " .. problem
      end
    end
    return problem
  end
  local ok, result = xpcall(code, explain, table.unpack(arguments, 0, size - 1))
  if not ok then fail(line, LIBRARY_FAILED, library, tostring(result):sub(1, 300)) end
  return result
end

-- Each library has globals of its own, and cannot see the program's.
function openLibrary(library, line)
  local shared = setmetatable({pairs = orderedPairs}, getmetatable(_ENV))
  local globals = setmetatable({}, {__index = shared})
  globals._G = globals
  local chunk, problem = load(LIBRARY_CODE[library], "=" .. library .. ".lua", "t", globals)
  if not chunk then fail(line, LIBRARY_FAILED, library, problem) end
  local returned = runLibraryCode(library, line, chunk, {}, 0)
  return {globals = globals, returned = type(returned) == "table" and returned or {}}
end

function callLibrary(library, name, arguments, line)
  local loaded = loadedLibraries[library] or openLibrary(library, line)
  loadedLibraries[library] = loaded
  local found = loaded.returned[name] or rawget(loaded.globals, name)
  if type(found) ~= "function" then fail(line, LIBRARY_LACKS_FUNCTION, library, name) end
  local lists = {}
  local plain = toLibrary(listOf(arguments), lists)
  return fromLibrary(runLibraryCode(library, line, found, plain, #arguments), lists, library, line)
end

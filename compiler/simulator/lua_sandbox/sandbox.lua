-- Loads libraries, gives them only what is harmless, and calls their functions.

-- `send` is a Python object, so it must never come within a library's reach.
local send, steady = ...

-- Libraries share these tables and may change them, so keep the originals.
local concat, pack, unpack = table.concat, table.pack, table.unpack
local create, resume, status, wrap =
  coroutine.create, coroutine.resume, coroutine.status, coroutine.wrap
local find, sub = string.find, string.sub

local INSTRUCTIONS_PER_REPORT = 10000
local STEPS_PER_REPORT = 1000

local files = {}
local reported_place

-- The innermost line of a library that this thread is in.
local function place_in(thread)
  for level = 0, 20 do
    local frame = debug.getinfo(thread, level, "Sl")
    if frame and files[frame.source] then
      return sub(frame.source, 2) .. ":" .. frame.currentline
    end
  end
end

local function report(steps, place)
  reported_place = place or reported_place
  send("steps", steps, reported_place)
end

local running = coroutine.running
local function hook() report(STEPS_PER_REPORT, place_in((running()))) end

-- Each thread needs a hook of its own.
local function metered(thread)
  debug.sethook(thread, hook, "", INSTRUCTIONS_PER_REPORT)
  return thread
end

function coroutine.create(body) return metered(create(body)) end

function coroutine.wrap(body)
  return wrap(function(...)
    metered((running()))
    return body(...)
  end)
end

math.random, math.randomseed, string.dump = steady.random, steady.randomseed, nil
getmetatable("").__metatable = false

local shared = { next = steady.next, pairs = steady.pairs, tostring = steady.tostring }
for name in ([[_VERSION assert bit32 coroutine error getmetatable ipairs math pcall rawequal rawget
    rawlen rawset select string table tonumber type utf8 xpcall]]):gmatch("%S+") do
  shared[name] = _G[name]
end

local function refusal(name)
  return function()
    error(name .. " is not allowed: a library has no files, clock or other programs", 2)
  end
end
for _, name in ipairs { "dofile", "loadfile", "require" } do shared[name] = refusal(name) end
for _, name in ipairs { "io", "os" } do
  shared[name] = {}
  for key in pairs(_G[name]) do shared[name][key] = refusal(name .. "." .. key) end
end

function shared.print(...)
  local words = pack(...)
  for index = 1, words.n do words[index] = steady.tostring(words[index]) end
  send("print", concat(words, "\t"))
end

function shared.collectgarbage() return 0 end

-- Finalizers run at no fixed time and without hooks. A table that has none now never gets one.
function shared.setmetatable(t, metatable)
  if type(metatable) ~= "table" then return setmetatable(t, metatable) end
  local finalizer = rawget(metatable, "__gc")
  rawset(metatable, "__gc", nil)
  setmetatable(t, metatable)
  rawset(metatable, "__gc", finalizer)
  return t
end

local function new_globals()
  local globals = {}
  for name, value in pairs(shared) do globals[name] = value end
  globals._G = globals
  function globals.load(text, name, _, own) return load(text, name, "t", own or globals) end
  return globals
end

-- The last call's thread. After an error it still shows where that happened.
local thread

local function run(body, ...)
  thread = metered(create(body))
  local ok, result = resume(thread, ...)
  if ok and status(thread) ~= "dead" then return false, "attempt to yield outside a coroutine" end
  return ok, result
end

local libraries = {}

local function open(name, text)
  local file, globals = "=" .. name .. ".lua", new_globals()
  files[file] = true
  report(0, name .. ".lua:1")
  local chunk, problem = load(text, file, "t", globals)
  if not chunk then return false, problem end
  local ok, result = run(chunk)
  libraries[name] = { globals = globals, returned = type(result) == "table" and result or {} }
  return ok, result
end

local function look_up(library, name)
  local global = rawget(library.globals, name)
  return library.returned[name] or global ~= shared[name] and global
end

-- `text` comes with the first call of each library.
local function call(library, text, name, arguments, count)
  thread = nil
  if text then
    local ok, problem = open(library, text)
    if not ok then return "failed", problem end
  end
  local ok, found = run(look_up, libraries[library], name)
  if not ok then return "failed", found end
  if type(found) ~= "function" then return "missing", nil end
  local definition = debug.getinfo(found, "S")
  local place = sub(definition.source, 2) .. ":" .. definition.linedefined
  if files[definition.source] and place ~= reported_place then report(0, place) end
  local succeeded, result = run(found, unpack(arguments, 0, count - 1))
  if not succeeded then return "failed", result end
  return "returned", { result }
end

-- The message to send about an error, which always names a line.
local function explain(problem)
  local place = thread and place_in(thread) or reported_place
  if problem == "not enough memory" then return "out of memory", place end
  if type(problem) ~= "string" and type(problem) ~= "number" then
    problem = "an error was raised with a " .. type(problem) .. " value"
  end
  return "failed", find(problem, "^[^:]*%.lua:%d+:") and problem or place .. ": " .. problem
end

return call, explain

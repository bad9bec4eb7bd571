-- Watches. Each body runs as a coroutine. To leave it from any depth, we never resume it.
-- One loop resumes them all, since Lua allows only 200 pcalls or resumes inside each other.

function newTag()
  return {}
end

watches = {open = {}, running = {}}

-- The watch that has just ended, with any break or return that its body asked for.
lastWatch = nil

function resumeWatches()
  local running, answer = watches.running, {}
  while #running > 0 do
    local top = running[#running]
    local said = table.pack(coroutine.resume(top.thread, table.unpack(answer, 1, answer.n or 0)))
    answer = {}
    if not said[1] then
      error(said[2], 0)
    elseif coroutine.status(top.thread) == "dead" then
      top.wish, top.value = said[2], said[3]
      table.remove(running)
    elseif said[2] ~= watches then
      -- The body is waiting for the game.
      answer = table.pack(coroutine.yield(table.unpack(said, 2, said.n)))
    end
  end
end

function watch(rules, body)
  local this, open = {rules = rules, thread = coroutine.create(body)}, watches.open
  local place = #open + 1
  open[place] = this
  table.insert(watches.running, this)
  if #watches.running == 1 then resumeWatches() else coroutine.yield(watches) end
  for inner = #open, place, -1 do open[inner] = nil end
  watches.open, lastWatch = open, this
end

function isDue(rule, changed, afterCall)
  for _, tag in ipairs(rule.tags) do
    for _, other in ipairs(changed) do
      if tag == other then return true end
    end
  end
  return afterCall and rule.afterCalls
end

-- Tests the rules that depend on what has changed. A rule that returns true ends its watch.
function notify(changed, afterCall, depth, line)
  local open = watches.open
  watches.open = {}
  for _, this in ipairs(open) do
    for _, rule in ipairs(this.rules) do
      if isDue(rule, changed, afterCall) and rule.test(deeper(depth, line)) then
        repeat until table.remove(watches.running) == this
        coroutine.yield(watches)
      end
    end
    tick()
  end
  watches.open = open
end

-- Starting a program, reporting its errors, and pausing so that the game does not stop it.

function fail(line, message, ...)
  error({faultLine = line, fault = message:format(...)}, 0)
end

-- Calls the function and says whether all went well.
function run(program)
  local ok, problem = pcall(program)
  if ok then return true end
  if type(problem) == "table" and problem.fault then
    local where = problem.faultLine and " on line " .. problem.faultLine or ""
    print("Error" .. where .. ": " .. problem.fault)
  elseif type(problem) == "string" and problem:find("stack overflow") then
    print("Error: " .. TOO_DEEP)
  else
    error(problem, 0)
  end
  return false
end

ticks = 0

-- The game stops a program that computes for long without a break.
function tick(line)
  ticks = (ticks + 1) % 1000
  if ticks == 0 then pause(line) end
end

-- The depth of a call made from this one. In the program's first call, `depth` is nil.
function deeper(depth, line)
  depth = (depth or 0) + 1
  if depth > CALL_DEPTH_LIMIT then fail(line, TOO_DEEP) end
  return depth
end

function valueOf(value)
  return value
end

-- Moves a loop on to its next value, if there is one.
function hasMore(rounds)
  rounds.value = rounds.nextValue()
  return rounds.value ~= nil
end

-- Each row is a box: the number of its block, its offset and its size.
function fillBoxes(blocks, rows, line)
  for row in rows:gmatch("%S[^\n]*") do
    local n = {}
    for number in row:gmatch("%S+") do n[#n + 1] = tonumber(number) end
    fill(blocks[n[1]], n[2], n[3], n[4], n[5], n[6], n[7], line)
    tick(line)
  end
end

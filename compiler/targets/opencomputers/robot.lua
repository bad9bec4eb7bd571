-- The robot's primitives, on top of the libraries of OpenOS.

robot = require("robot")

component = require("component")

computer = require("computer")

sides = require("sides")

lastPause = computer.uptime()

function pause()
  if computer.uptime() - lastPause > 1 then
    os.sleep(0)
    lastPause = computer.uptime()
  end
end

-- A message for the robot's owner. It is kept separate from the program's output.
function tellOwner(text)
  io.stderr:write(text .. "\n")
end

-- Calls `attempt` once a second until it succeeds, and returns its result.
function waitFor(what, attempt)
  local found = attempt()
  if not found then tellOwner("Waiting for " .. what .. ".") end
  while not found do
    os.sleep(1)
    found = attempt()
  end
  return found
end

-- Waits until there is enough energy, then does the action and returns its result.
function withEnergy(action, argument)
  local result, reason
  waitFor("energy: please charge me", function()
    result, reason = action(argument)
    return reason ~= "not enough energy"
  end)
  return result, reason
end

function hasTool()
  local _, reason = robot.durability()
  return reason ~= "no tool equipped"
end

-- `needs` pairs each piece of equipment with whether the robot has it.
function isEquipped(needs)
  local ready = true
  for _, need in ipairs(needs) do
    if not need[2] then
      tellOwner("This program needs " .. need[1] .. ".")
      ready = false
    end
  end
  return ready
end

-- The robot cannot ask where it is, so it keeps count. It starts out facing towards -z.
whereabouts = {x = 0, y = 0, z = 0, heading = 0}

QUARTER_TURNS = {forward = 0, right = 1, back = 2, left = 3}

function turnRightBy(quarters)
  quarters = quarters % 4
  if quarters == 3 then
    withEnergy(robot.turnLeft)
  else
    for _ = 1, quarters do withEnergy(robot.turnRight) end
  end
  whereabouts.heading = (whereabouts.heading + quarters) % 4
end

function checkDirection(direction, line)
  if not QUARTER_TURNS[direction] and direction ~= "up" and direction ~= "down" then
    fail(line, BAD_DIRECTION, shortened(direction), "right, left, up, down, forward or back")
  end
end

-- The robot reaches only ahead, up and down. This turns it for an action, and back again.
-- The action is given the ending of the calls to use: "", "Up" or "Down".
function towards(direction, action)
  local quarters = QUARTER_TURNS[direction] or 0
  turnRightBy(quarters)
  local result = action(({up = "Up", down = "Down"})[direction] or "")
  turnRightBy(-quarters)
  return result
end

function moveOnce(way)
  local moved, reason
  waitFor("a creature to get out of my way", function()
    moved, reason = withEnergy(robot[way])
    return reason ~= "entity" and reason ~= "already moving"
  end)
  if not moved then return false end
  local sign = (way == "forward" or way == "up") and 1 or -1
  local heading = whereabouts.heading
  if way == "up" or way == "down" then
    whereabouts.y = whereabouts.y + sign
  elseif heading % 2 == 1 then
    whereabouts.x = whereabouts.x + (heading == 1 and sign or -sign)
  else
    whereabouts.z = whereabouts.z + (heading == 2 and sign or -sign)
  end
  return true
end

function travel(distance, onward, backward)
  for _ = 1, math.abs(distance) do
    if not moveOnce(distance > 0 and onward or backward) then return false end
  end
  return true
end

function robotForward(distance)
  return travel(distance, "forward", "back")
end

function robotMove(direction, distance, keepHeading, line)
  checkDirection(direction, line)
  if direction == "up" then return travel(distance, "up", "down") end
  if direction == "down" then return travel(distance, "down", "up") end
  if direction == "back" and keepHeading then return robotForward(-distance) end
  turnRightBy(QUARTER_TURNS[direction])
  local arrived = robotForward(distance)
  if keepHeading then turnRightBy(-QUARTER_TURNS[direction]) end
  return arrived
end

function robotTurn(way, line)
  local quarters = ({left = 3, right = 1, around = 2})[way]
  if not quarters then fail(line, BAD_DIRECTION, shortened(way), "left, right or around") end
  turnRightBy(quarters)
  return true
end

function robotPosition()
  return withKeys(listOf({whereabouts.x, whereabouts.y, whereabouts.z}), {"x", "y", "z"})
end

-- A creature would be detected as a block, so this waits until it has gone.
function isSolid(ending)
  local solid, what
  waitFor("a creature to get out of my way", function()
    solid, what = robot["detect" .. ending]()
    return what ~= "entity"
  end)
  return solid
end

function robotDetect(direction, line)
  checkDirection(direction, line)
  return towards(direction, isSolid)
end

-- The neighbour's modern id. Blocks of other mods keep their own names.
function analyzeBlock(ending, line)
  local side = ending == "" and sides.front or sides[ending:lower()]
  local block, reason = withEnergy(component.geolyzer.analyze, side)
  if not block then fail(line, "The geolyzer does not work here: %s.", tostring(reason)) end
  local name = block.name:gsub("^minecraft:", "")
  return MODERN_IDS[name .. ":" .. digitsOf(block.metadata)] or MODERN_IDS[name] or name
end

function robotInspect(direction, line)
  checkDirection(direction, line)
  return towards(direction, function(ending) return analyzeBlock(ending, line) end)
end

dugUp = {total = 0, byId = {}}

-- What to count a block as when it is dug up.
function countedAs(ending, line)
  return analyzeBlock(ending, line)
end

function robotSwing(direction, line)
  checkDirection(direction, line)
  return towards(direction, function(ending)
    if not isSolid(ending) then return false end
    waitFor("a pickaxe in my tool slot", hasTool)
    local id = countedAs(ending, line)
    local hit, what = robot["swing" .. ending]()
    if not hit or what ~= "block" then return false end
    dugUp.total, dugUp.byId[id] = dugUp.total + 1, (dugUp.byId[id] or 0) + 1
    return true
  end)
end

-- The id for a name as typed: case, underscores and states in brackets make no difference.
function blockNamed(text, line)
  local name = text:gsub("%s*%[.*", "")
  local spelling = name:lower():gsub("^minecraft:", ""):gsub("_", "")
  if OTHER_NAMES[spelling] then return OTHER_NAMES[spelling] end
  if BLOCK_ITEMS[name] ~= nil then return name end
  for id in pairs(BLOCK_ITEMS) do
    if id:gsub("_", "") == spelling then return id end
  end
  fail(line, UNKNOWN_BLOCK, shortened(text))
end

function robotCount(name, line)
  return name == nil and dugUp.total or dugUp.byId[blockNamed(name, line)] or 0
end

-- Looks in the selected slot first, as the last block placed is likely to be wanted again.
function slotHolding(item)
  local slots, selected = robot.inventorySize(), robot.select()
  for offset = 0, slots - 1 do
    local slot = (selected - 1 + offset) % slots + 1
    local stack = robot.count(slot) > 0
      and component.inventory_controller.getStackInInternalSlot(slot)
    if stack and stack.name .. ":" .. digitsOf(stack.damage) == item then return slot end
  end
end

linesWithStates = {}

-- A library can make a name with states, which the compiler had no chance to warn of.
function warnOfStates(name, line)
  if name:find("=") and not linesWithStates[line] then
    linesWithStates[line] = true
    tellOwner("Line " .. line .. ": I can't give states, so I place plain blocks.")
  end
end

function robotPlace(direction, name, line)
  checkDirection(direction, line)
  local id = blockNamed(name, line)
  warnOfStates(name, line)
  if id == "air" or id:find("_air$") then return false end
  local item = BLOCK_ITEMS[id] == true and id or BLOCK_ITEMS[id]
  if not item then fail(line, NO_ITEM, id) end
  item = "minecraft:" .. item .. (item:find(":") and "" or ":0")
  return towards(direction, function(ending)
    if isSolid(ending) then return false end
    robot.select(waitFor(id:gsub("wall_", "") .. " in my inventory", function() return slotHolding(item) end))
    return robot["place" .. ending]() == true
  end)
end

-- Supplies: the 16 slots and the tank. Whatever is missing is asked for and waited for.
Supplies = {}
do
  local SLOTS = 16
  -- Planks, doors and tools also burn, but the player does not mean them as fuel.
  local FUELS = {
    "coal", "charcoal", "coal_block", "lava_bucket", "blaze_rod", "dried_kelp_block", "stick",
  }
  -- By item name: how many are still to be placed. A name that is here is never burnt.
  local needed = {}
  -- The names of items that came from digging.
  local rubble = {}
  local movesLeft = 0

  local function itemOf(block)
    return "minecraft:" .. (ITEMS[block] or block)
  end

  local function nameIn(slot)
    local item = turtle.getItemDetail(slot)
    return item and item.name
  end

  local function find(isWanted)
    for slot = 1, SLOTS do
      if isWanted(nameIn(slot)) then return slot end
    end
  end

  local function isEmpty(name)
    return name == nil
  end

  local function makeRoom()
    if find(isEmpty) then return end
    local slot = find(function(name) return rubble[name] and (needed[name] or 0) == 0 end)
    if slot and turtle.dropUp then
      turtle.select(slot)
      if turtle.dropUp() then return end
    end
    Screen.say("My slots are full. Take something out.")
  end

  local function waitFor(isThere, format, ...)
    if isThere() then return end
    Screen.say(format, ...)
    makeRoom()
    repeat Screen.wait(1) until isThere()
  end

  local function hasFuel()
    if turtle.getFuelLevel() ~= 0 then return true end
    for _, fuel in ipairs(FUELS) do
      local item = "minecraft:" .. fuel
      local slot = not needed[item] and find(function(name) return name == item end)
      if slot then
        turtle.select(slot)
        if turtle.refuel(1) then return true end
      end
    end
    return false
  end

  function Supplies.expect(blocks, moves)
    for block, count in pairs(blocks) do needed[itemOf(block)] = count end
    movesLeft = moves
  end

  function Supplies.count(block)
    local count = 0
    for slot = 1, SLOTS do
      if nameIn(slot) == itemOf(block) then count = count + turtle.getItemCount(slot) end
    end
    return count
  end

  -- Burns one item at a time, and only when the tank is empty, so that no fuel is wasted.
  function Supplies.refuel()
    waitFor(hasFuel, "I need fuel for %d more moves. Put coal in any slot.", math.max(movesLeft, 1))
  end

  function Supplies.tickOffMove()
    movesLeft = movesLeft - 1
  end

  function Supplies.select(block)
    local item = itemOf(block)
    local function selectIt()
      if nameIn(turtle.getSelectedSlot()) == item then return true end
      local slot = find(function(name) return name == item end)
      if slot then turtle.select(slot) end
      return slot ~= nil
    end
    local name = ITEMS[block] or block
    waitFor(selectIt, "I need %d more %s. Put some in any slot.", needed[item], name)
  end

  function Supplies.tickOff(block)
    needed[itemOf(block)] = needed[itemOf(block)] - 1
  end

  -- Digs, and remembers the items that it gets. Only those may be dropped to make room.
  function Supplies.collect(dig)
    local before = {}
    for slot = 1, SLOTS do before[nameIn(slot) or "nothing"] = true end
    local dug, reason = dig()
    for slot = 1, SLOTS do
      local name = nameIn(slot)
      if name and not before[name] then rubble[name] = true end
    end
    return dug, reason
  end
end

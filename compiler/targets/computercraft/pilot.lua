-- Pilot: carries out the route with the real turtle, in a world that may be in the way.
Pilot = { dugThrough = 0, leftOut = {} }
do
  -- No pile of gravel is higher than this. After so many digs, something is making new blocks.
  local MOST_DIGS = 400
  -- Seconds to keep trying to place a block: long for the first of its kind, then short.
  local PATIENCE, LESS_PATIENCE = 30, 2
  local SIDES = {
    front = { go = "forward", suffix = "", where = "in front of me" },
    up = { go = "up", suffix = "Up", where = "above me" },
    down = { go = "down", suffix = "Down", where = "below me" },
  }
  local lastComplaint

  local function act(action, side)
    return turtle[action .. SIDES[side].suffix]
  end

  local function blockAt(side)
    local found, block = act("inspect", side)()
    return found and (block.name:gsub("^minecraft:", "")) or "air"
  end

  local function complainAndWait(format, ...)
    local complaint = format:format(...)
    if complaint ~= lastComplaint then Screen.say("%s", complaint) end
    lastComplaint = complaint
    Screen.wait(1)
  end

  -- Digs until the cell stays empty. Returns whether there was anything to dig.
  function Pilot.clear(side)
    local digs = 0
    while act("detect", side)() do
      local block = blockAt(side)
      local dug, reason = false, "It keeps coming back"
      if digs < MOST_DIGS then dug, reason = Supplies.collect(act("dig", side)) end
      if dug then
        digs = digs + 1
        -- What lay on top takes a moment to land.
        if side ~= "down" and Plan.falls(block) then Screen.wait(0.5) end
      elseif reason ~= "Nothing to dig here" then
        complainAndWait("%s: please remove the %s %s.", tostring(reason), block, SIDES[side].where)
      end
    end
    return digs > 0
  end

  -- Gravel that rests on the turtle would follow it down into the build.
  function Pilot.shakeOff()
    if Plan.falls(blockAt("up")) and Pilot.clear("up") and not Plan.block(0, 1, 0) then
      Pilot.dugThrough = Pilot.dugThrough + 1
    end
  end

  -- Returns whether it had to dig.
  local function force(side)
    local dug, tries = false, 0
    while true do
      Supplies.refuel()
      local moved, reason = turtle[SIDES[side].go]()
      if moved then break end
      tries = tries + 1
      if reason ~= "Movement obstructed" then
        complainAndWait("I can't go on: %s. I'll keep trying.", tostring(reason))
      elseif tries < MOST_DIGS and Pilot.clear(side) then
        dug = true
      else
        complainAndWait("Something is %s. I'll wait for it to move.", SIDES[side].where)
      end
    end
    Supplies.tickOffMove()
    lastComplaint = nil
    return dug
  end

  -- Digging over cells that are already hollow may have let gravel drop into them.
  local function sweep(depth)
    local sunk = 0
    for level = 1, depth do
      if turtle.detectDown() and not Plan.falls(blockAt("down")) then break end
      Pilot.clear("down")
      if level < depth then
        force("down")
        sunk = sunk + 1
      end
    end
    for _ = 1, sunk do force("up") end
  end

  -- `at` is the cell to move into. `hollow` is how far below it dug-out cells reach.
  function Pilot.fly(side, at, hollow)
    if not force(side) then return end
    if not Plan.block(at.x, at.y, at.z) then Pilot.dugThrough = Pilot.dugThrough + 1 end
    sweep(hollow)
  end

  function Pilot.rotate(rightTurns)
    if rightTurns == 3 then return turtle.turnLeft() end
    for _ = 1, rightTurns do turtle.turnRight() end
  end

  function Pilot.hasLanded()
    return blockAt("down") ~= "air"
  end

  function Pilot.leaveOut(block)
    Pilot.leftOut[block] = (Pilot.leftOut[block] or 0) + 1
    Supplies.tickOff(block)
  end

  -- The game does not say whether an animal is in the cell or the block lacks support.
  function Pilot.place(side, block)
    if blockAt(side) == block and act("detect", side)() then return Supplies.tickOff(block) end
    for _ = 1, Pilot.leftOut[block] and LESS_PATIENCE or PATIENCE do
      Pilot.clear(side)
      Supplies.select(block)
      if act("place", side)() then
        lastComplaint = nil
        return Supplies.tickOff(block)
      end
      complainAndWait("The %s won't go %s. Is something in the way, or has it nothing to stand on?",
        block, SIDES[side].where)
    end
    Pilot.leaveOut(block)
  end
end

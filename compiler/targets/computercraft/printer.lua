-- Printer: says what the finished plan takes, builds it, and says how that went.
Printer = {}
do
  local function sortedNames(counts)
    local names = {}
    for name in pairs(counts) do names[#names + 1] = name end
    table.sort(names)
    return names
  end

  local function countMoves()
    local moves = 0
    local function nothing() end
    Route.follow({
      fly = function() moves = moves + 1 end,
      rotate = nothing, clear = nothing, place = nothing, leaveOut = nothing,
      hasLanded = nothing,
    })
    return moves
  end

  local function shoppingList(totals, moves)
    local lines = { "Materials:" }
    for _, block in ipairs(sortedNames(totals.blocks)) do
      local count = totals.blocks[block]
      local missing = count - Supplies.count(block)
      local remark = missing > 0 and (" (%d missing)"):format(missing) or ""
      Screen.wrap(lines, ("%d %s%s"):format(count, ITEMS[block] or block, remark))
    end
    if #lines == 1 then lines[1] = "Materials: none, I only dig." end
    local fuel = turtle.getFuelLevel()
    if fuel == "unlimited" then
      Screen.wrap(lines, ("Fuel: unlimited (%d moves)"):format(moves))
    else
      local coal = math.ceil((moves - fuel) / 80)
      local remark = coal > 0 and (", so %d coal"):format(coal) or ""
      Screen.wrap(lines, ("Fuel: %d (I have %d%s)"):format(moves, fuel, remark))
    end
    for _, block in ipairs(sortedNames(totals.floating)) do
      local fate = Plan.isDoor(block) and "can't be hung" or "will fall"
      Screen.wrap(lines, ("With no floor, %d %s %s."):format(totals.floating[block], block, fate))
    end
    if totals.halfDoors > 0 then
      local note = "A door is two cells tall, so I leave out %d half door(s)."
      Screen.wrap(lines, note:format(totals.halfDoors))
    end
    return lines
  end

  local function report(at)
    local lines = {}
    for _, block in ipairs(sortedNames(Pilot.leftOut)) do
      Screen.wrap(lines, ("I had to leave out %d %s."):format(Pilot.leftOut[block], block))
    end
    if Pilot.dugThrough > 0 then
      Screen.wrap(lines, ("I dug through %d block(s) outside the plan."):format(Pilot.dugThrough))
    end
    return Screen.wrap(lines, ("Done. I am parked at %d, %d, %d."):format(at.x, at.y, at.z))
  end

  function Printer.build()
    if Plan.size == 0 then return Screen.say("There is nothing to build.") end
    local totals = Plan.finish()
    local moves = countMoves()
    Supplies.expect(totals.blocks, moves)
    Screen.show(shoppingList(totals, moves))
    Pilot.shakeOff()
    Screen.show(report(Route.follow(Pilot)))
  end
end

-- Route: the order of the work. It is followed twice, by a `pilot` that only counts moves and
-- then by one that drives the turtle.
--
-- Every column is built from the bottom up and the turtle stays above what it has placed,
-- so it can never wall itself in and never has to dig through its own work.
Route = {}
do
  local pilot, at, isExcavated
  -- For each column: the height of its last block, and how many of its blocks are done.
  local built, done

  local function isBuilt(x, y, z)
    local top = built[Plan.column(x, z) or false]
    return top ~= nil and top >= y
  end

  local function climbTo(y)
    while at.y ~= y do
      local side = y > at.y and "up" or "down"
      at.y = at.y + (side == "up" and 1 or -1)
      pilot.fly(side, at, 0)
      Screen.breathe(5)
    end
  end

  -- The cost of one step. Climbing costs most, then leaving the plan, then turning.
  local function cost(heading)
    if not heading then return math.huge end
    local x, z = at.x + Plan.HEADINGS[heading].x, at.z + Plan.HEADINGS[heading].z
    return (isBuilt(x, at.y, z) and 4 or 0)
      + (Plan.block(x, at.y, z) and 0 or 2)
      + (heading == at.heading and 0 or 1)
  end

  local function face(heading)
    pilot.rotate((heading - at.heading) % 4)
    at.heading = heading
  end

  -- How far it is down to the lowest dug-out cell that no placed block covers.
  local function hollowBelow()
    local column = isExcavated and Plan.column(at.x, at.z)
    for _, y in ipairs(column and column.air or {}) do
      if not isBuilt(at.x, y, at.z) then return at.y - y end
    end
    return 0
  end

  local function flyTo(x, y, z)
    climbTo(math.max(y, at.y))
    while at.x ~= x or at.z ~= z do
      local across = (x > at.x and 1) or (x < at.x and 3)
      local along = (z > at.z and 2) or (z < at.z and 0)
      local heading = cost(across) < cost(along) and across or along
      local nextX, nextZ = at.x + Plan.HEADINGS[heading].x, at.z + Plan.HEADINGS[heading].z
      while isBuilt(nextX, at.y, nextZ) do climbTo(at.y + 1) end
      face(heading)
      at.x, at.z = nextX, nextZ
      pilot.fly("front", at, hollowBelow())
      Screen.breathe(10)
    end
    climbTo(y)
  end

  -- Air goes first and from the top down, so that gravel only falls on what is still to be dug.
  -- Each stop clears three cells: the turtle's own, the one above and the one below.
  local function excavate()
    local stops, heights = {}, {}
    for _, column in ipairs(Plan.columns) do
      local clearFrom = math.huge
      for i = #column.air, 1, -1 do
        local y = column.air[i]
        if y < clearFrom then
          if column.blocks[y - 1] == "air" then y = y - 1 end
          if not stops[y] then stops[y], heights[#heights + 1] = {}, y end
          table.insert(stops[y], column)
          clearFrom = y - 1
        end
      end
      Screen.breathe(1 + #column.air)
    end
    table.sort(heights)
    for i = #heights, 1, -1 do
      local y = heights[i]
      Tour.each(stops[y], at, function(column)
        flyTo(column.x, y, column.z)
        if column.blocks[y + 1] == "air" then pilot.clear("up") end
        if column.blocks[y - 1] == "air" then pilot.clear("down") end
      end)
    end
    isExcavated = true
  end

  -- A door fills two cells, so it goes in from the side, before the wall around it.
  local function hang(column, y)
    local wanted = column.facing and column.facing[y] or 0
    flyTo(column.x, y + 1, column.z)
    pilot.clear("down")
    for turns = 0, 3 do
      local heading = (wanted + turns) % 4
      local x, z = column.x - Plan.HEADINGS[heading].x, column.z - Plan.HEADINGS[heading].z
      if not isBuilt(x, y, z) then
        flyTo(x, y, z)
        face(heading)
        pilot.place("front", column.blocks[y])
        built[column] = y + 1
        return
      end
    end
    pilot.leaveOut(column.blocks[y])
  end

  local function printLayer(columns, y)
    local doors, solids, liquids = {}, {}, {}
    for _, column in ipairs(columns) do
      if column.solid[done[column] + 1] == y then
        local block = column.blocks[y]
        local isLiquid = block == "water" or block == "lava"
        table.insert(Plan.isDoor(block) and doors or isLiquid and liquids or solids, column)
        done[column] = done[column] + 1
      end
    end
    -- When doors stand next to each other, this order leaves a free side for each one.
    table.sort(doors, function(a, b) return a.x < b.x or (a.x == b.x and a.z < b.z) end)
    for _, column in ipairs(doors) do hang(column, y) end
    local function place(column)
      flyTo(column.x, y + 1, column.z)
      pilot.place("down", column.blocks[y])
      built[column] = y
    end
    Tour.each(solids, at, place)
    -- Liquids come last, after the walls that hold them.
    Tour.each(liquids, at, place)
  end

  -- The columns that still lack blocks, and the lowest and highest of those blocks.
  local function unfinished(columns)
    local left, lowest, highest = {}, math.huge, -math.huge
    for _, column in ipairs(columns) do
      local y = column.solid[done[column] + 1]
      if y then
        left[#left + 1] = column
        lowest, highest = math.min(lowest, y), math.max(highest, column.solid[#column.solid])
      end
    end
    Screen.breathe(3 * #columns)
    return left, lowest, highest
  end

  local function printBlocks()
    local stack = { Plan.columns }
    while #stack > 0 do
      local columns, lowest, highest = unfinished(table.remove(stack))
      if #columns > 0 then
        local parts = Tour.parts(columns, highest - lowest + 1, at)
        if #parts == 1 then printLayer(columns, lowest) end
        for _, part in ipairs(parts) do stack[#stack + 1] = part end
      end
    end
  end

  -- Leaves by the nearest side, then goes down to where a player can reach it.
  local function park()
    local low, high = Plan.box.low, Plan.box.high
    climbTo(math.max(at.y, 0))
    if high.y < 0 then return end
    local best, least = at, math.huge
    for _, exit in ipairs({
      { x = at.x, z = math.max(at.z, high.z + 1) }, { x = math.min(at.x, low.x - 1), z = at.z },
      { x = math.max(at.x, high.x + 1), z = at.z }, { x = at.x, z = math.min(at.z, low.z - 1) },
    }) do
      local distance = math.abs(exit.x - at.x) + math.abs(exit.z - at.z)
      if distance < least then best, least = exit, distance end
    end
    flyTo(best.x, at.y, best.z)
    while at.y > 0 and not pilot.hasLanded() do climbTo(at.y - 1) end
    face(0)
  end

  -- Gives the place where the turtle ends.
  function Route.follow(chosenPilot)
    pilot, built, done, isExcavated = chosenPilot, {}, {}, false
    at = { x = 0, y = 0, z = 0, heading = 0 }
    for _, column in ipairs(Plan.columns) do done[column] = 0 end
    excavate()
    printBlocks()
    park()
    return at
  end
end

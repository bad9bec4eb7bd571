-- Tour: short ways to visit a set of columns.
Tour = {}
do
  -- Parts this far apart and this tall are quicker to finish one after the other.
  local GAP, TALL = 4, 3

  local function waitingAt(waiting, x, z)
    local column = Plan.column(x, z)
    return column and waiting[column] and column
  end

  -- The neighbour with the fewest unvisited neighbours, as it is the hardest to come back to.
  local function bestNeighbour(waiting, from)
    local best, fewest = nil, math.huge
    for turns = 0, 3 do
      local side = Plan.HEADINGS[(from.heading + turns) % 4]
      local column = waitingAt(waiting, from.x + side.x, from.z + side.z)
      if column then
        local ways = 0
        for _, on in pairs(Plan.HEADINGS) do
          if waitingAt(waiting, column.x + on.x, column.z + on.z) then ways = ways + 1 end
        end
        if ways < fewest then best, fewest = column, ways end
      end
    end
    return best
  end

  -- Looks in growing rings for as long as that is less work than trying every column.
  local function nearest(columns, waiting, from)
    local radius = 2
    while 2 * radius * radius < #columns do
      Screen.breathe(4 * radius)
      for dx = -radius, radius do
        local x, dz = from.x + dx, radius - math.abs(dx)
        local column = waitingAt(waiting, x, from.z - dz) or waitingAt(waiting, x, from.z + dz)
        if column then return column end
      end
      radius = radius + 1
    end
    local best, least = nil, math.huge
    for _, column in ipairs(columns) do
      local distance = math.abs(column.x - from.x) + math.abs(column.z - from.z)
      if waiting[column] and distance < least then best, least = column, distance end
    end
    Screen.breathe(#columns)
    return best
  end

  -- Calls `visit` for each column, always one near `from`, which `visit` keeps up to date.
  function Tour.each(columns, from, visit)
    local waiting = {}
    for _, column in ipairs(columns) do waiting[column] = true end
    for _ = 1, #columns do
      local column = waitingAt(waiting, from.x, from.z)
        or bestNeighbour(waiting, from)
        or nearest(columns, waiting, from)
      waiting[column] = nil
      visit(column)
      Screen.breathe(20)
    end
  end

  -- Cuts at every wide gap along one axis. The part at the end nearer to `from` comes last.
  local function cut(columns, axis, from)
    local partAt, places, parts = {}, {}, {}
    for _, column in ipairs(columns) do
      if not partAt[column[axis]] then
        partAt[column[axis]], places[#places + 1] = true, column[axis]
      end
    end
    table.sort(places)
    local first, last, way = 1, #places, 1
    if 2 * from[axis] < places[first] + places[last] then first, last, way = last, first, -1 end
    for i = first, last, way do
      if i == first or math.abs(places[i] - places[i - way]) >= GAP then parts[#parts + 1] = {} end
      partAt[places[i]] = parts[#parts]
    end
    for _, column in ipairs(columns) do table.insert(partAt[column[axis]], column) end
    Screen.breathe(3 * #columns)
    return parts
  end

  -- Splits columns into parts that stand apart, such as two towers, if that saves flying.
  function Tour.parts(columns, height, from)
    if height < TALL then return { columns } end
    local parts = cut(columns, "x", from)
    return #parts > 1 and parts or cut(columns, "z", from)
  end
end

-- What the program's statements call. They move an imaginary builder and fill in the plan.

builder = { x = 0, y = 0, z = 0, heading = 0 }

-- Cells to the right, up and forward.
OFFSETS = {
  right = { 1, 0, 0 }, left = { -1, 0, 0 }, up = { 0, 1, 0 }, down = { 0, -1, 0 },
  forward = { 0, 0, 1 }, back = { 0, 0, -1 },
}

pauses = 0

-- Called after every thousand loop rounds and calls.
function pause(line)
  pauses = pauses + 1
  if pauses * 1000 > STEPS_LIMIT then fail(line, TOO_MANY_STEPS, withCommas(STEPS_LIMIT)) end
  Screen.breathe(2000)
end

function cellAt(right, up, forward, line)
  if builder.heading % 2 == 1 then right, forward = forward, -right end
  if builder.heading >= 2 then right, forward = -right, -forward end
  local x, y, z = builder.x + right, builder.y + up, builder.z - forward
  if math.max(x, y, z, -x, -y, -z) > COORDINATE_LIMIT then fail(line, EDGE_OF_WORLD) end
  Screen.breathe(2)
  return x, y, z
end

function cellToward(direction, count, line)
  local offset = OFFSETS[direction]
  return cellAt(offset[1] * count, offset[2] * count, offset[3] * count, line)
end

function move(direction, distance, line)
  builder.x, builder.y, builder.z = cellToward(direction, distance, line)
end

function step(count, direction, line)
  move(direction, count, line)
end

function here()
  return { builder.x, builder.y, builder.z }
end

function goTo(place)
  builder.x, builder.y, builder.z = place[1], place[2], place[3]
end

function headingToward(direction, line)
  local rightTurns = ({ forward = 0, right = 1, back = 2, left = 3 })[direction]
  if not rightTurns then fail(line, NOT_LEVEL, direction) end
  return (builder.heading + rightTurns) % 4
end

earlierHeadings = {}

function turn(direction, line)
  table.insert(earlierHeadings, builder.heading)
  builder.heading = headingToward(direction, line)
end

function turnBack(result)
  builder.heading = table.remove(earlierHeadings)
  return result
end

-- The 16 x 16 x 16 cubes that the plan touches, and how often a cell has been set.
usage = { cubes = {}, cubeCount = 0, cellsSet = 0 }

-- Checks the limits before a box is set. As in the simulator, the world's size counts whole cubes.
function claim(x1, y1, z1, x2, y2, z2, line)
  local volume = (x2 - x1 + 1.0) * (y2 - y1 + 1) * (z2 - z1 + 1)
  if volume > WORLD_CELLS_LIMIT then fail(line, WORLD_IS_FULL) end
  for i = math.floor(x1 / 16), math.floor(x2 / 16) do
    for j = math.floor(y1 / 16), math.floor(y2 / 16) do
      for k = math.floor(z1 / 16), math.floor(z2 / 16) do
        local cube = ("%d %d %d"):format(i, j, k)
        if not usage.cubes[cube] then
          usage.cubes[cube], usage.cubeCount = true, usage.cubeCount + 1
          if usage.cubeCount * 16 ^ 3 > WORLD_CELLS_LIMIT then fail(line, WORLD_IS_FULL) end
        end
      end
    end
  end
  usage.cellsSet = usage.cellsSet + volume
  if usage.cellsSet > WORLD_CELLS_LIMIT then
    fail(line, "I stopped the program: it has set cells more than %s times.",
      withCommas(WORLD_CELLS_LIMIT))
  end
end

function fillBetween(block, line, x1, y1, z1, x2, y2, z2)
  if x1 > x2 then x1, x2 = x2, x1 end
  if y1 > y2 then y1, y2 = y2, y1 end
  if z1 > z2 then z1, z2 = z2, z1 end
  claim(x1, y1, z1, x2, y2, z2, line)
  -- One item places both torch and wall_torch, and the game chooses between them.
  block = block:gsub("wall_", "")
  for x = x1, x2 do
    for z = z1, z2 do
      for y = y1, y2 do Plan.set(x, y, z, block) end
      if Plan.size > MOST_CELLS then
        fail(line, "This build is too big for a turtle: the limit is %s cells.",
          withCommas(MOST_CELLS))
      end
      Screen.breathe(y2 - y1 + 3)
    end
  end
end

function fill(block, right, up, forward, width, height, depth, line)
  if width <= 0 or height <= 0 or depth <= 0 then return end
  local x, y, z = cellAt(right, up, forward, line)
  fillBetween(block, line, x, y, z,
    cellAt(right + width - 1, up + height - 1, forward + depth - 1, line))
end

-- A door stands on top of the neighbouring cell.
function planDoor(door, direction, line)
  local heading, offset = headingToward(direction, line), OFFSETS[direction]
  local x, y, z = cellAt(offset[1], 1, offset[3], line)
  fillBetween(door, line, x, y, z, cellAt(offset[1], 2, offset[3], line))
  local column = Plan.column(x, z)
  column.facing = column.facing or {}
  column.facing[y] = heading
end

-- Sets a cell and moves on, `count` times. A negative count moves and then clears.
function placeRow(count, block, direction, line)
  local x, y, z = cellToward(direction, math.abs(count), line)
  if count > 0 then
    fillBetween(block, line, builder.x, builder.y, builder.z,
      cellToward(direction, count - 1, line))
  elseif count < 0 then
    fillBetween("air", line, x, y, z, cellToward(direction, 1, line))
  end
  builder.x, builder.y, builder.z = x, y, z
end

function placeDoorOrRow(count, block, direction, line)
  if count > 0 and Plan.isDoor(block) then return planDoor(block, direction, line) end
  placeRow(count, block, direction, line)
end

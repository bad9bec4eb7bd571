-- The shapes, each as boxes around the builder.

function buildWalls(block, width, height, depth, line)
  if width <= 0 or depth <= 0 then return end
  fill(block, 0, 0, 0, width, height, 1, line)
  fill(block, 0, 0, 1, 1, height, depth - 2, line)
  fill(block, width - 1, 0, 1, 1, height, depth - 2, line)
  fill(block, 0, 0, depth - 1, width, height, 1, line)
end

function buildPrism(block, width, height, depth, line)
  if depth <= 0 then return end
  for up = 0, math.min(height, math.ceil(width / 2)) - 1 do
    fill(block, up, up, 0, width - 2 * up, 1, depth, line)
  end
end

function buildPyramid(block, side, line)
  for up = 0, math.ceil(side / 2) - 1 do
    fill(block, up, up, up, side - 2 * up, 1, side - 2 * up, line)
  end
end

function buildSphere(block, radius, line)
  if 4 * radius ^ 3 > WORLD_CELLS_LIMIT then fail(line, WORLD_IS_FULL) end
  for up = -radius, radius do
    buildDisc(block, radius ^ 2 - up ^ 2, up, 1, line)
  end
end

function buildCylinder(block, radius, height, line)
  if radius >= 0 and height > 0 then buildDisc(block, radius ^ 2, 0, height, line) end
end

function buildDisc(block, radiusSquared, up, height, line)
  local radius = math.floor(math.sqrt(radiusSquared))
  for right = -radius, radius do
    local reach = math.floor(math.sqrt(math.max(radiusSquared - right ^ 2, 0)))
    fill(block, right, up, -reach, 1, height, 2 * reach + 1, line)
  end
end

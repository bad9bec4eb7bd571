-- Plan: what the program wants in each cell, kept as upright columns.
-- x is to the right of the start, y above it and z behind it.
Plan = { columns = {}, size = 0 }
do
  local grid = {}

  -- The four ways to face, counted in right turns from the start.
  Plan.HEADINGS = {
    [0] = { x = 0, z = -1 }, { x = 1, z = 0 }, { x = 0, z = 1 }, { x = -1, z = 0 },
  }

  function Plan.column(x, z)
    return grid[x] and grid[x][z]
  end

  -- Gives nil for a cell that the program left alone.
  function Plan.block(x, y, z)
    local column = Plan.column(x, z)
    return column and column.blocks[y]
  end

  function Plan.set(x, y, z, block)
    local column = Plan.column(x, z)
    if not column then
      column = { x = x, z = z, blocks = {} }
      grid[x] = grid[x] or {}
      grid[x][z] = column
      Plan.columns[#Plan.columns + 1] = column
    end
    if not column.blocks[y] then Plan.size = Plan.size + 1 end
    column.blocks[y] = block
  end

  function Plan.isDoor(block)
    return block:sub(-5) == "_door"
  end

  function Plan.falls(block)
    return block == "sand" or block == "gravel" or block == "red_sand" or block == "dragon_egg"
      or block:find("^suspicious_") or block:find("_concrete_powder$") or block:find("anvil$")
  end

  local function stretch(box, axis, value)
    box.low[axis] = math.min(box.low[axis] or value, value)
    box.high[axis] = math.max(box.high[axis] or value, value)
  end

  -- Sorts one column into `solid` (heights to place at, rising) and `air` (heights to dig out).
  local function survey(column, totals)
    local blocks, heights = column.blocks, {}
    for y in pairs(blocks) do heights[#heights + 1] = y end
    table.sort(heights)
    column.solid, column.air = {}, {}
    local upperHalf
    for _, y in ipairs(heights) do
      if y ~= upperHalf and Plan.isDoor(blocks[y]) then
        if blocks[y + 1] == blocks[y] then
          upperHalf = y + 1
        else
          blocks[y], totals.halfDoors = "air", totals.halfDoors + 1
        end
      end
      local block = blocks[y]
      if block == "air" then
        column.air[#column.air + 1] = y
      elseif y ~= upperHalf then
        column.solid[#column.solid + 1] = y
        totals.blocks[block] = (totals.blocks[block] or 0) + 1
        local needsFloor = Plan.isDoor(block) or Plan.falls(block)
        -- Below the start, a cell that the program left alone is most likely ground.
        if needsFloor and (blocks[y - 1] == "air" or (y > 0 and not blocks[y - 1])) then
          totals.floating[block] = (totals.floating[block] or 0) + 1
        end
      end
      stretch(Plan.box, "y", y)
    end
    stretch(Plan.box, "x", column.x)
    stretch(Plan.box, "z", column.z)
    Screen.breathe(5 * #heights)
  end

  -- Call once, when the program has run. Counts what the build takes.
  function Plan.finish()
    local totals = { blocks = {}, floating = {}, halfDoors = 0 }
    Plan.box = { low = {}, high = {} }
    for _, column in ipairs(Plan.columns) do survey(column, totals) end
    return totals
  end
end

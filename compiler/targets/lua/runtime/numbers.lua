-- Whole numbers. Lua 5.2 holds them as floats and Lua 5.3 as 64-bit integers.

-- Plain `tostring` would give 1e+15 or -0.
function digitsOf(number)
  return number == 0 and "0" or ("%.0f"):format(number)
end

function withCommas(number)
  local text, found = digitsOf(number), 1
  while found > 0 do text, found = text:gsub("^(%-?%d+)(%d%d%d)", "%1,%2") end
  return text
end

function checked(number, line, least, most)
  most = most or SAFE_INTEGER_LIMIT
  if number < (least or -most) or number > most then fail(line, OVERFLOW, withCommas(most)) end
  return number
end

-- Tried with floats first, as integers would wrap around.
function multiply(a, b, line, least, most)
  checked((a + 0.0) * b, line, least, most)
  return a * b
end

function floorDivide(a, b, line)
  if b == 0 then fail(line, DIVISION_BY_ZERO) end
  return math.floor(a / b)
end

-- Lua 5.2's own % is not exact for big numbers.
function floorModulo(a, b, line)
  if b == 0 then fail(line, DIVISION_BY_ZERO) end
  local rest = math.fmod(a, b)
  if rest ~= 0 and (rest < 0) ~= (b < 0) then return rest + b end
  return rest
end

function rangeStep(stride, line)
  if stride == 0 then fail(line, ZERO_STEP) end
  return stride
end

function counting(first, last, stride)
  local upcoming = first
  return function()
    local number = upcoming
    if stride > 0 and number > last or stride < 0 and number < last then return nil end
    upcoming = number + stride
    return number
  end
end

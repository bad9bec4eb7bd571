function total(list)
  local sum = 0
  for _, value in pairs(list) do sum = sum + value end
  return sum
end

function halves(n)
  return { low = math.floor(n / 2), high = math.ceil(n / 2) }
end

function complain()
  error("no luck")
end

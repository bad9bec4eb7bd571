-- The library of rainbow.komet. Komet has only whole numbers, so square roots are done here.

function distance(x, z)
  return math.floor(math.sqrt(x * x + z * z) + 0.5)
end

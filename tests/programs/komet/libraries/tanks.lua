function burn(tank)
  tank.fuel, tank.spare, tank.burnt = tank.fuel - 1, nil, true
  table.insert(tank.log, tank.fuel)
  return tank
end

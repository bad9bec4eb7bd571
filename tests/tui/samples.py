"""Small programs that the tests of several features open."""

SLAB = """\
function main()
  block s = STONE
  block & = STONE
  block g = GLASS
  build(front)
    s s s s
    s g g s
    & s s s
  end build
end function
"""
TOWER = """\
function main()
  tower(2)
end function
function tower(height)
  block b = STONE
  repeat(height)
    build b
    up(1)
  end repeat
end function
"""

"""A CC:Tweaked turtle and its world, for real Lua to drive. It knows nothing of the compiler.

It refuses what the game refuses. The turtle starts at (0, 0, 0) facing north, which is -z.
"""

from collections import Counter
from importlib import import_module

COMPASS = [(0, 0, -1), (1, 0, 0), (0, 0, 1), (-1, 0, 0)]
UP, DOWN = (0, 1, 0), (0, -1, 0)
LIQUIDS = {"water", "lava"}
FALLING = {"sand", "gravel"}
FUELS = {"coal": 80, "charcoal": 80, "oak_planks": 15, "oak_log": 15, "lava_bucket": 1000}
PLACES = {
    "water_bucket": "water",
    "lava_bucket": "lava",
    "redstone": "redstone_wire",
    "cocoa_beans": "cocoa",
}
NOT_BLOCKS = {"coal", "charcoal", "bucket", "stick", *PLACES.values()}
DROPS = {"stone": "cobblestone", "grass_block": "dirt", "glass": None}
# Stands for the game's 7 seconds, in thousands of Lua instructions.
TIME_SLICE = 20_000
BOTTOM = -64

_BOOT = """
local text, api, yielding, slice, arguments = ...
local sethook, spent = debug.sethook, 0
local env = { turtle = {}, os = {} }
for name in ("assert error getmetatable ipairs math next pairs pcall rawequal rawget rawset select "
  .. "setmetatable string table tonumber tostring type xpcall"):gmatch("%S+") do
  env[name] = _G[name]
end
for name, action in pairs(api) do
  local home = (name == "print" or name == "sleep") and env or env.turtle
  home[name] = function(...)
    if yielding[name] then spent = 0 end
    return action(...)
  end
end
local program = assert(load(text, "=prog", "t", env))
sethook(function()
  spent = spent + 100
  if spent > slice then error("Too long without yielding", 0) end
end, "", 100000)
local ok, problem = pcall(program, table.unpack(arguments))
sethook()
return ok, problem
"""


class Abandoned(Exception):
    """The turtle kept waiting and nobody came."""


def plus(cell, step):
    return tuple(a + b for a, b in zip(cell, step, strict=True))


class Turtle:
    def __init__(self, items=(), fuel="unlimited", ground=None, player=None, gravity=True):
        """`ground(cell)` names the block that is there at first. `player(self)` acts in pauses."""
        self.slots = [None] * 16
        self.fuel, self.tank = fuel, 20_000
        self.ground = ground or (lambda cell: "air")
        self.player = player
        self.gravity = gravity
        self.cells, self.mobs, self.door_facings = {}, set(), {}
        self.position, self.heading, self.selected = (0, 0, 0), 0, 0
        self.moves, self.idle = 0, 0
        self.burnt, self.placed, self.screen = Counter(), [], []
        self.error = None
        for name, count in dict(items).items():
            assert self.give(name, count) == 0, "these items do not fit in 16 slots"

    def run(self, text, *arguments, lua="lua52"):
        self.lua = import_module(f"lupa.{lua}").LuaRuntime(unpack_returned_tuples=True)
        instant = {
            "getItemDetail": self._detail,
            "getItemCount": lambda n=None: (self.slots[self._slot(n)] or (None, 0))[1],
            "getSelectedSlot": lambda: self.selected + 1,
            "getFuelLevel": lambda: self.fuel,
            "getFuelLimit": lambda: self.fuel if self.fuel == "unlimited" else self.tank,
            "print": lambda line="": self.screen.append(line),
        }
        yielding = {
            "forward": lambda: self._move(COMPASS[self.heading]),
            "back": lambda: self._move(COMPASS[self.heading - 2]),
            "up": lambda: self._move(UP),
            "down": lambda: self._move(DOWN),
            "turnLeft": lambda: self._turn(-1),
            "turnRight": lambda: self._turn(1),
            "select": self._select,
            "refuel": self._refuel,
            "dropUp": self._drop,
            "sleep": self._sleep,
        }
        for name in ("dig", "place", "detect", "inspect"):
            for suffix, step in (("", None), ("Up", UP), ("Down", DOWN)):
                yielding[name + suffix] = self._aimed(getattr(self, f"_{name}"), step)
        table = self.lua.table_from
        api = table(instant | yielding)
        ok, problem = self.lua.execute(
            _BOOT, text, api, table(yielding), TIME_SLICE, table(arguments)
        )
        if isinstance(problem, Exception):
            raise problem
        self.error = None if ok else problem
        return self

    @property
    def said(self):
        return " ".join(self.screen)

    @property
    def changes(self):
        return {cell: block for cell, block in self.cells.items() if block != self.ground(cell)}

    def block(self, cell):
        return self.cells.get(cell) or ("air" if cell == (0, 0, 0) else self.ground(cell))

    def give(self, name, count):
        """Gives back how many did not fit."""
        size = 1 if name.endswith("_bucket") else 64
        for n in [*range(self.selected, 16), *range(self.selected)]:
            held, amount = self.slots[n] or (name, 0)
            if held == name and (added := min(count, size - amount)):
                self.slots[n], count = (name, amount + added), count - added
        return count

    def _take(self, count):
        name, amount = self.slots[self.selected]
        self.slots[self.selected] = (name, amount - count) if amount > count else None

    def _aimed(self, action, step):
        return lambda: action(plus(self.position, step or COMPASS[self.heading]))

    def _is_solid(self, cell):
        return self.block(cell) not in ("air", *LIQUIDS)

    def _settle(self, cell):
        """Let the sand and gravel in and above this cell fall."""
        while self.gravity and self.block(cell) in FALLING:
            end = cell
            while (below := plus(end, DOWN)) != self.position and not self._is_solid(below):
                if below[1] < BOTTOM:
                    break
                end = below
            if end == cell:
                return
            self.cells[end], self.cells[cell] = self.block(cell), "air"
            cell = plus(cell, UP)

    def _move(self, step):
        target = plus(self.position, step)
        if self._is_solid(target) or target in self.mobs:
            return False, "Movement obstructed"
        if self.fuel == 0:
            return False, "Out of fuel"
        if self.fuel != "unlimited":
            self.fuel -= 1
        left, self.position = self.position, target
        self.moves, self.idle = self.moves + 1, 0
        if self.block(target) in LIQUIDS:
            self.cells[target] = "air"
        self._settle(plus(left, UP))
        return True

    def _turn(self, right_turns):
        self.heading = (self.heading + right_turns) % 4
        return True

    def _detect(self, cell):
        return self._is_solid(cell)

    def _inspect(self, cell):
        if self.block(cell) == "air":
            return False, "No block to inspect"
        return True, self.lua.table(name=f"minecraft:{self.block(cell)}")

    def _dig(self, cell):
        block = self.block(cell)
        if not self._is_solid(cell):
            return False, "Nothing to dig here"
        if block == "bedrock":
            return False, "Cannot break unbreakable block"
        self.cells[cell] = "air"
        # A door breaks as a whole, and also when its floor goes.
        for lower in (plus(cell, DOWN), cell, plus(cell, UP)):
            if self.door_facings.pop(lower, None) is not None:
                self.cells[lower] = self.cells[plus(lower, UP)] = "air"
        if drop := DROPS.get(block, block):
            self.give(drop, 1)
        self._settle(plus(cell, UP))
        return True

    def _place(self, cell):
        if not self.slots[self.selected]:
            return False, "No items to place"
        item = self.slots[self.selected][0]
        if item in NOT_BLOCKS:
            return False, "Cannot place item here"
        is_door = item.endswith("_door")
        cells = [cell, plus(cell, UP)] if is_door else [cell]
        taken = any(self._is_solid(c) or c in self.mobs or c == self.position for c in cells)
        if taken or (is_door and not self._is_solid(plus(cell, DOWN))):
            return False, "Cannot place block here"
        self._take(1)
        if item.endswith("_bucket"):
            self.give("bucket", 1)
        if is_door:
            self.door_facings[cell] = self.heading
        self.cells |= dict.fromkeys(cells, PLACES.get(item, item))
        self.placed.append(cell)
        self._settle(cell)
        return True

    def _drop(self):
        self.slots[self.selected] = None
        return True

    def _slot(self, number):
        if number is not None and not 1 <= number <= 16:
            raise ValueError(f"Slot number {number} out of range")
        return self.selected if number is None else int(number) - 1

    def _select(self, number):
        self.selected = self._slot(number)
        return True

    def _detail(self, number=None):
        held = self.slots[self._slot(number)]
        return held and self.lua.table(name=f"minecraft:{held[0]}", count=held[1])

    def _refuel(self, count=64):
        if not self.slots[self.selected]:
            return False, "No items to combust"
        name, amount = self.slots[self.selected]
        if name not in FUELS:
            return False, "Items not combustible"
        if self.fuel != "unlimited" and (count := min(count, amount)):
            self._take(count)
            self.burnt[name] += count
            self.fuel = min(self.tank, self.fuel + count * FUELS[name])
        return True

    def _sleep(self, seconds):
        self.idle += seconds
        if self.idle > 600:
            raise Abandoned(" ".join(self.screen[-4:]))
        if seconds >= 1 and self.player:
            self.player(self)

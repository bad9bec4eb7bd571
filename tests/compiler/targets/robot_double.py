"""An OpenComputers robot in Minecraft 1.12, as a Lua program sees it. Not the simulator's code.

It refuses what the game refuses. Its owner comes by whenever it sleeps, with whatever it last
asked for.
"""

import re
from importlib import import_module

DYES = "white orange magenta light_blue yellow lime pink gray light_gray cyan purple blue brown"
SAME_NAME = """air stone dirt bedrock cobblestone gravel sand glass water lava coal_ore iron_ore
    gold_ore lapis_ore redstone_ore emerald_ore diamond_ore gold_block torch oak_stairs"""
OLD_NAMES = {
    **{id: (id, 0) for id in SAME_NAME.split()},
    **{f"{dye}_wool": ("wool", n) for n, dye in enumerate(f"{DYES} green red black".split())},
    "grass_block": ("grass", 0),
    "granite": ("stone", 1),
    "red_sand": ("sand", 1),
    "oak_planks": ("planks", 0),
    "birch_planks": ("planks", 2),
    "oak_log": ("log", 0),
    "stone_bricks": ("stonebrick", 0),
    "bricks": ("brick_block", 0),
    "snow_block": ("snow", 0),
}
DROPS = {"stone": "cobblestone", "grass_block": "dirt"}
LOOSE = ("gravel", "sand", "red_sand")
UP, DOWN = (0, 1, 0), (0, -1, 0)
FACES = (UP, DOWN, (1, 0, 0), (-1, 0, 0), (0, 0, 1), (0, 0, -1))
EQUIPMENT = frozenset({"inventory", "inventory_controller", "geolyzer", "pickaxe"})
FULL_CHARGE = 20_000

# Calls that take time yield to the game. A million instructions count as a second.
OPEN_OS = """
local call, source = ...
local clock, lastYield, create = 0, 0, coroutine.create
local function watchdog()
  clock = clock + 0.1
  if clock - lastYield > 5 then error("too long without yielding") end
end
local function watched(body)
  local thread = create(body)
  debug.sethook(thread, watchdog, "", 100000)
  return thread
end
local function bound(name) return function(...) return coroutine.yield(name, ...) end end
local function direct(name) return function(...) return call(name, ...) end end
local function record(name)
  return function(...)
    local found, number = coroutine.yield(name, ...)
    if not found then return nil, number end
    return {name = "minecraft:" .. found, metadata = number + 0.0, damage = number + 0.0}
  end
end

local robot = {}
for name in ("forward back up down turnLeft turnRight select"):gmatch("%S+") do
  robot[name] = bound(name)
end
for name in ("count inventorySize durability"):gmatch("%S+") do robot[name] = direct(name) end
for _, name in ipairs({"detect", "swing", "place"}) do
  for _, ending in ipairs({"", "Up", "Down"}) do
    robot[name .. ending] = function() return coroutine.yield(name, ending) end
  end
end
local component = {isAvailable = direct("has")}
if call("has", "geolyzer") then component.geolyzer = {analyze = record("analyze")} end
if call("has", "inventory_controller") then
  component.inventory_controller = {getStackInInternalSlot = record("stack")}
end
local modules = {
  robot = robot, component = component, sides = {down = 0, up = 1, front = 3},
  computer = {uptime = function() return clock end},
}
function require(name) return assert(modules[name], "module not found") end
function print(...)
  local words = table.pack(...)
  for index = 1, words.n do words[index] = tostring(words[index]) end
  call("print", table.concat(words, "\\t"))
end
os, io = {sleep = bound("sleep")}, {stderr = {write = function(_, text) call("say", text) end}}
coroutine.create, python = watched, nil
setmetatable(_G, {__newindex = function(_, name) error("the global " .. name .. " leaked") end})

local program = watched(assert(load(source, "=program")))
local function continue(ok, name, ...)
  if not ok then error(name, 0) end
  if coroutine.status(program) == "dead" then return end
  lastYield = clock
  return continue(coroutine.resume(program, call(name, ...)))
end
continue(coroutine.resume(program))
"""


def shifted(cell, by):
    return tuple(a + b for a, b in zip(cell, by, strict=True))


class Robot:
    def __init__(self, terrain, equipment=EQUIPMENT, energy=FULL_CHARGE):
        """`terrain` gives the modern id of the block that a cell starts with."""
        self.terrain, self.equipment, self.energy = terrain, set(equipment), energy
        self.cells, self.position, self.facing = {}, (0, 0, 0), (0, 0, -1)
        self.slots = [[None, 0] for _ in range(16 if "inventory" in equipment else 0)]
        self.selected, self.screen, self.said, self.refusals = 1, [], [], set()
        self.swings_left = 1561
        self.creatures = set()
        self._waited = 0

    def run(self, source, version="lua53"):
        lua = import_module(f"lupa.{version}").LuaRuntime(unpack_returned_tuples=True)
        lua.execute(OPEN_OS, lambda name, *given: getattr(self, f"do_{name}")(*given), source)
        return self

    @property
    def printed(self):
        return "".join(self.screen)

    def changes(self):
        return {cell: id for cell, id in self.cells.items() if id != self.terrain(cell)}

    def block(self, cell):
        return self.cells.get(cell) or self.terrain(cell)

    def solid(self, cell):
        return self.block(cell) not in ("air", "water", "lava")

    def beside(self, ending):
        return shifted(self.position, {"": self.facing, "Up": UP, "Down": DOWN}[ending])

    def supported(self, cell):
        return any(self.solid(shifted(cell, face)) for face in FACES)

    def refuse(self, reason):
        self.refusals.add(reason)
        return None, reason

    def pay(self, energy):
        if self.energy < energy:
            return False
        self.energy -= energy
        return True

    def settle(self, cell):
        """Loose blocks sink a cell at a time, and each lets the one above it follow."""
        while self.block(cell) in LOOSE:
            at = cell
            while (below := shifted(at, DOWN)) != self.position and not self.solid(below):
                self.cells[below], self.cells[at] = self.block(at), "air"
                at = below
                if at[1] < -64:
                    self.cells[at] = "air"
                    break
            if at == cell:
                return
            cell = shifted(cell, UP)

    def take_in(self, id, count):
        same = [slot for slot in self.slots if slot[0] == id and slot[1] + count <= 64]
        for slot in (same or [slot for slot in self.slots if not slot[1]])[:1]:
            slot[:] = id, slot[1] + count

    def move(self, by):
        start, target = self.position, shifted(self.position, by)
        ground = any(self.block(shifted(start, (0, -n, 0))) != "air" for n in range(1, 9))
        if target in self.creatures:
            return self.refuse("entity")
        if self.solid(target):
            return self.refuse("solid")
        if not (by == DOWN or ground or self.supported(start) or self.supported(target)):
            return self.refuse("impossible move")
        if not self.pay(15):
            return self.refuse("not enough energy")
        self.position, self.cells[target] = target, "air"
        self.settle(shifted(start, UP))
        return True

    def turn(self, sign):
        if not self.pay(2.5):
            return self.refuse("not enough energy")
        self.facing = (-sign * self.facing[2], 0, sign * self.facing[0])
        return True

    def slot(self, number):
        assert 1 <= number <= len(self.slots), "invalid slot"
        return self.slots[number - 1]

    def do_forward(self, _=None):
        return self.move(self.facing)

    def do_back(self, _=None):
        return self.move(tuple(-part for part in self.facing))

    def do_up(self, _=None):
        return self.move(UP)

    def do_down(self, _=None):
        return self.move(DOWN)

    def do_turnRight(self, _=None):
        return self.turn(1)

    def do_turnLeft(self, _=None):
        return self.turn(-1)

    def do_detect(self, ending):
        cell = self.beside(ending)
        if cell in self.creatures:
            return True, "entity"
        if self.solid(cell):
            return True, "solid"
        return False, "air" if self.block(cell) == "air" else "liquid"

    def do_swing(self, ending):
        cell = self.beside(ending)
        if not self.solid(cell):
            return False, "air"
        if self.block(cell) == "bedrock" or "pickaxe" not in self.equipment:
            return False, "block"
        self.take_in(DROPS.get(self.block(cell), self.block(cell)), 1)
        self.cells[cell] = "air"
        self.settle(shifted(cell, UP))
        self.swings_left -= 1
        if not self.swings_left:
            self.equipment.remove("pickaxe")
        return True, "block"

    def do_place(self, ending):
        cell, slot = self.beside(ending), self.slot(self.selected)
        if not slot[1]:
            return self.refuse("nothing selected")
        if self.solid(cell) or not self.supported(cell):
            self.refusals.add("cannot place")
            return False
        slot[1] -= 1
        self.cells[cell] = slot[0]
        self.settle(cell)
        return True

    def do_select(self, number=None):
        if number is not None:
            self.slot(number)
            self.selected = number
        return self.selected

    def do_count(self, number):
        return self.slot(number)[1]

    def do_stack(self, number):
        id, count = self.slot(number)
        return OLD_NAMES[id] if count else None

    def do_analyze(self, side):
        if not self.pay(10):
            return self.refuse("not enough energy")
        return OLD_NAMES[self.block(self.beside({0: "Down", 1: "Up", 3: ""}[side]))]

    def do_inventorySize(self):
        return len(self.slots)

    def do_durability(self):
        return 1.0 if "pickaxe" in self.equipment else (None, "no tool equipped")

    def do_has(self, name):
        return name in self.equipment

    def do_print(self, text):
        self.screen.append(f"{text}\n")

    def do_say(self, text):
        self.said.append(text.strip())
        self._waited = 0

    def do_sleep(self, seconds):
        self._waited += seconds
        assert self._waited < 10, f"still waiting after {self.said[-1:]}"
        if self._waited != 2:
            return
        if wanted := re.fullmatch(r"Waiting for (\w+) in my inventory.", self.said[-1]):
            self.slots[len(self.said) % 16][:] = wanted[1], 20
        elif "energy" in self.said[-1]:
            self.energy = FULL_CHARGE
        elif "pickaxe" in self.said[-1]:
            self.equipment.add("pickaxe")
        else:
            self.creatures.clear()

"""Random Komet programs that are valid and finish soon. Some end in a run-time error."""

from random import Random

NAMES = [
    *("nil", "local", "then", "until", "goto", "string", "table", "math", "os", "robot", "main"),
    *("depth", "each", "more", "tick", "fail", "watch", "størrelse", "stoerrelse", "n", "n_2"),
]
DIRECTIONS = ["forward", "back", "left", "right", "up", "down"]
BLOCKS = ["stone", "gravel", "SAND", "red_wool", "wood", "Glass", "air", "grass", "coal_ore"]
BLOCKS += ["oak_stairs[facing=left, half=top]", "Oak_Log[axis=x]"]
TEXTS = ["", "a\\n", "]]", "%s %d", "æøå", "--[[", "\\", "IRON_ore", "ÆBLE"]
BIG = [2**53 - 1, 2**53 - 2, 10**15, 2**32, 94906267]
HEAD = """prop Thing := {iron_ore, stone, æble};
ff ["robot"] #turn, swing, detect, inspect#(direction);
ff ["robot"] move(direction, n, keep);
ff ["robot"] place(direction, block);
ff ["robot"] #forward, count#(n);
ff ["robot"] position();
func any(value) do return value; end
define items := [3, 1..3];
define total := 0;"""


def program(seed):
    lines = _Block(Random(seed), ["total"], [], 0).statements(12)
    return "\n".join([HEAD, *lines, "print(total, items, position(), count());", ""])


class _Block:
    """Every variable holds a number, and a function calls only those before it."""

    def __init__(self, random, variables, functions, depth, exits=()):
        self.random, self.depth, self.exits = random, depth, exits
        self.variables, self.functions = list(variables), list(functions)
        self.taken = set()

    def statements(self, count):
        simple = [self.define, self.assign, self.assign, self.show, self.store, self.drive]
        nested = [self.branch, self.loop, self.function, self.case] if self.depth < 3 else []
        return [line for _ in range(count) for line in self.random.choice(simple + nested)()]

    def inner(self, name=None, exits=None):
        exits = self.exits if exits is None else exits
        block = _Block(self.random, self.variables, self.functions, self.depth + 1, exits)
        if name:
            block.claim(name).variables.append(name)
        return [f"  {line}" for line in block.statements(self.random.randint(1, 4))]

    def claim(self, name):
        self.taken.add(name)
        self.variables = [each for each in self.variables if each != name]
        self.functions = [each for each in self.functions if each != name]
        return self

    def new_name(self):
        return self.random.choice([name for name in NAMES if name not in self.taken])

    def number(self, depth=0):
        choose, roll = self.random.choice, self.random.random()
        if depth > 2 or roll < 0.4:
            small = self.random.randint(-4, 9)
            return str(choose(BIG) if roll < 0.01 else choose([small, *self.variables[-3:]]))
        if roll < 0.55 and self.functions:
            return f"{choose(self.functions)}({self.number(depth + 1)})"
        if roll < 0.65:
            return choose(["size(items)", "items[1]", f'count("{choose(BLOCKS)}")', "-total"])
        if roll < 0.652:
            return choose(['any("text")', "items[99]", "any(items)"])
        if roll < 0.75:
            divisor = choose([-7, -2, 3, 5, 1000003, f"any({self.random.randint(0, 30)})"])
            return f"({self.number(depth + 1)} {choose(['/', 'mod'])} {divisor})"
        return f"({self.number(depth + 1)} {choose('++--*')} {self.number(depth + 1)})"

    def condition(self):
        choose = self.random.choice
        compared = f"{self.number(1)} {choose(['<', '<=', '>', '>=', '=', '!='])} {self.number(1)}"
        other = choose([f"detect({self.direction()})", f'any("{choose(TEXTS)}") = total'])
        return choose(
            [compared, f"not ({compared})", f"{compared} {choose(['and', 'or'])} {other}"]
        )

    def direction(self):
        return f'"{self.random.choice(DIRECTIONS)}"'

    def define(self):
        name = self.new_name()
        value = self.claim(name).number()
        self.variables.append(name)
        return [f"define {name} := {value};"]

    def assign(self):
        return [f"{self.random.choice(self.variables)} := {self.number()};"]

    def store(self):
        return [f"items[{self.random.choice(['0', '-2', '5', '2 * 0'])}] := {self.number()};"]

    def show(self):
        text = f'"{self.random.choice(TEXTS)}"'
        choices = [text, self.number(), self.condition(), f"(a, end_)[{text}, [{self.number()}]]"]
        seen = self.random.choice([text, f"inspect({self.direction()})"])
        name = self.random.choice(["seen", "text"]) + str(self.random.randrange(10**9))
        return [
            f"define {name} := {seen};",
            f"print({name} is Thing, {self.random.choice(choices)});",
        ]

    def drive(self):
        choose, way, far = self.random.choice, self.direction(), self.random.randint(-3, 11)
        actions = [
            f"move({way}, {far}, {choose(['true', 'false'])})",
            f"forward({far})",
            f'turn("{choose(["left", "right", "around"])}")',
            f"swing({way}), move({way})",
            'swing("down"), move("down")',
            f'place({way}, any("{choose(BLOCKS)}")), inspect({way})',
        ]
        return [f"print({choose(actions)});" for _ in range(3)]

    def branch(self):
        leave = [f"  {self.random.choice(self.exits)}"] if self.exits else []
        return [f"if {self.condition()} do", *self.inner(), *leave, "else", *self.inner(), "end"]

    def loop(self):
        name, exits = self.new_name(), (*self.exits, "break;")
        if self.random.random() < 0.2:
            head = ["for pair in (x, z)[1..2, 3..0, -2] do", "  print(pair);"]
            return [*head, *self.inner(None, exits), "end"]
        items = self.random.choice(["1..3", "4..-1, -2", "2..1", "[5, 0..1]", "items"])
        return [f"for {name} in {items} do", *self.inner(name, exits), "end"]

    def function(self):
        name, parameter = self.new_name(), self.random.choice(NAMES)
        body = self.claim(name).inner(parameter, ("return total;",))
        self.functions.append(name)
        return [
            f"func {name}({parameter}) do",
            *body,
            "  total := total + 1;",
            "  return 2;",
            "end",
        ]

    def case(self):
        rules = []
        for _ in range(self.random.randint(1, 2)):
            returns = tuple(each for each in self.exits if each != "break;")
            ending = self.random.choice(["continue;", "continue;", "break;"])
            rules += [f"  (total > 1 or {self.condition()})", *self.inner(None, returns), ending]
        return ["case do", *rules, "anywherein", *self.inner(), *self.assign(), "end"]

"""Random ML8 programs that are valid, start at `main`, finish soon and build something compact.

About one in six ends in a run-time error. Doors are hung last of all, on a floor of their own,
so that nothing can take half a door or its floor away.
"""

from random import Random

FUNCTION_NAMES = [
    *("end", "local", "nil", "until", "repeat", "goto", "turtle", "math", "print", "error"),
    *("pairs", "string", "sleep", "tower", "træ", "wall", "x"),
]
VARIABLE_NAMES = [
    *("end", "and", "or", "not", "for", "while", "in", "break", "nil", "local", "until", "arg"),
    *("table", "type", "math", "self", "size", "size_2", "højde", "高さ", "i", "n", "tower"),
]
MATERIALS = ["stone", "wood", "window", "bricks", "red_wool", "cobblestone", "oak_planks", "air"]
MATERIALS += ["oak_stairs[facing=left, half=top]", "oak_log[axis=x]", "oak_log[axis=y]"]
DOORS = ["door", "birch_door", "iron_door", "door[hinge=right]"]
LEVEL = ["forward", "back", "left", "right"]
DIRECTIONS = [*LEVEL, "up", "down"]
TYPES = ["int", "block", "bool", "go"]
FAILURES = [
    "int zero. step 1 / zero up.",
    "go sky = up. call clamp(1) sky.",
    'go ground = down. place "door" ground.',
    "int huge = 2. do 9 times huge = huge * huge. enddo step call clamp(huge) up.",
]
# Keeps counts between -2 and 3, and with them the size of the build.
CLAMP = "function int clamp(int n)\n  return n - n / 6 * 6 - 2.\nendfunction\n"


def program(seed):
    random = Random(seed)
    signatures, texts = {}, [CLAMP]
    for name in [*random.sample(FUNCTION_NAMES, random.randint(1, 3)), "build"]:
        function = _Function(random, name, dict(signatures))
        texts.append(function.text())
        signatures[name] = function.result, function.parameters
    texts.append(_main(random))
    random.shuffle(texts)
    return "\n".join(texts)


def _main(random):
    lines = ['place "stone".']
    for turn in random.sample(["", *LEVEL], 3):
        lines += [
            f"call build {turn}".strip() + ".",
            "origin.",
            f"step {random.choice(DIRECTIONS)}.",
        ]
    if random.random() < 0.4:
        # The doorway sets its own floor and clears its own space, whatever was there before.
        way, door = random.choice(LEVEL), random.choice(DOORS)
        lines += [f'call doorway("{door}"; {random.randint(1, 3)}) {way}.', "origin."]
    if random.random() < 1 / 6:
        lines += [random.choice(FAILURES), 'place 2 "bricks" up.']
    return "\n".join(["function main", *_indented(lines), "endfunction", "", *_DOORWAY, ""])


_DOORWAY = [
    "function doorway(block kind; int count)",
    '  place 3 "air" up. origin. step forward.',
    '  place "stone" up. place 2 "air" up. origin.',
    "  place count kind forward.",
    "endfunction",
]


def _indented(lines):
    return [f"  {line}" for line in lines]


class _Function:
    """Calls only earlier functions, and itself while its parameter `fuel` lasts."""

    def __init__(self, random, name, others):
        self.random, self.name, self.others = random, name, others
        self.result, self.parameters = "void", {}
        if name != "build":
            self.result = random.choice(["void", "void", *TYPES])
            names = random.sample(VARIABLE_NAMES, random.randint(0, 3))
            self.parameters = {each: random.choice(TYPES) for each in names}
            if random.random() < 0.3:
                self.parameters["fuel"] = "int"
        self.scopes = [{each: type for each, type in self.parameters.items() if each != "fuel"}]
        self.calls_left = 3

    def text(self):
        lines = self.statements(2, self.random.randint(4, 8))
        if "fuel" in self.parameters:
            lines += ["if fuel > 0 then", f"  {self.call(self.name, fuel='fuel - 1')}.", "endif"]
        if self.result != "void":
            lines.append(self.return_())
        written = "; ".join(f"{type} {name}" for name, type in self.parameters.items())
        brackets = f"({written})" if written else self.random.choice(["", "()"])
        result = self.result + " "
        if self.result == "void":
            result = self.random.choice(["", result])
        heading = f"function {result}{self.name}{brackets}"
        return "\n".join([heading, *_indented(lines), "endfunction", ""])

    def visible(self, type=None):
        everything = {name: each for scope in self.scopes for name, each in scope.items()}
        return [name for name, each in everything.items() if type in (each, None)]

    def statements(self, depth, count):
        return [line for _ in range(count) for line in self.statement(depth)]

    def block(self, depth, may_return=False):
        self.scopes.append({})
        lines = self.statements(depth - 1, self.random.randint(1, 3))
        if may_return and self.random.random() < 0.15:
            lines.append(self.return_())
        self.scopes.pop()
        return _indented(lines)

    def statement(self, depth):
        random = self.random
        kinds = ["place"] * 4 + ["step", "step", "declare", "declare", "assign", "call", "origin"]
        match random.choice(kinds + ["do", "do", "if", "if"] * (depth > 0)):
            case "step":
                return [f"step {self.maybe(self.count)}{self.value('go', 1)}."]
            case "declare":
                return self.declaration()
            case "assign" if names := self.visible(type := random.choice(TYPES)):
                return [f"{random.choice(names)} = {self.stored(type)}."]
            case "call" if self.others and self.calls_left > 0:
                return [f"{self.call(random.choice(list(self.others)))}."]
            case "origin":
                return [random.choice(["origin.", "origin. // home", "/* home */ origin."])]
            case "do":
                return self.loop(depth)
            case "if":
                return self.choice(depth)
        count, material = self.maybe(self.count), self.value("block", 1)
        return [f"place {count}{material} {self.maybe(lambda: self.value('go', 1))}".strip() + "."]

    def maybe(self, make):
        return f"{make()} " if self.random.random() < 0.75 else ""

    def declaration(self):
        """Now and then the name is an outer variable's, which makes this an assignment."""
        name = self.random.choice([each for each in VARIABLE_NAMES if each not in self.scopes[-1]])
        outer = [scope[name] for scope in self.scopes if name in scope]
        type = outer[0] if outer else self.random.choice(TYPES)
        value = f" = {self.stored(type)}" if self.random.random() < 0.8 else ""
        self.scopes[-1][name] = type
        return [f"{type} {name}{value}."]

    def loop(self, depth):
        count = self.count()
        free = [name for name in VARIABLE_NAMES if name not in self.visible()]
        counter = self.random.choice([None, *free[:1], *self.visible("int")[:1]])
        self.scopes.append({counter: "int"} if counter else {})
        body = self.block(depth)
        self.scopes.pop()
        return [f"do {count} times" + (f" using {counter}" if counter else ""), *body, "enddo"]

    def choice(self, depth):
        lines = []
        for word in ["if", *["elseif"] * self.random.randint(0, 2)]:
            lines += [f"{word} {self.value('bool', 2)} then", *self.block(depth, may_return=True)]
        if self.random.random() < 0.5:
            lines += ["else", *self.block(depth)]
        return [*lines, "endif"]

    def return_(self):
        return "return." if self.result == "void" else f"return {self.stored(self.result)}."

    def call(self, name, fuel="1"):
        self.calls_left -= 1
        parameters = self.parameters if name == self.name else self.others[name][1]
        values = [
            fuel if each == "fuel" else self.stored(type, 0) for each, type in parameters.items()
        ]
        turn = f" {self.random.choice(LEVEL)}" if self.random.random() < 0.5 else ""
        return f"call {name}({'; '.join(values)}){turn}"

    def count(self):
        if self.random.random() < 0.6:
            return str(self.random.choice([-2, -1, 0, 1, 2, 2, 3, 3, 4, 4]))
        return f"call clamp({self.value('int', 2)})"

    def stored(self, type, depth=2):
        """A value that may be kept: a number that is stored again and again must not grow."""
        value = self.value(type, depth)
        return f"call clamp({value})" if type == "int" and "*" in value else value

    def value(self, type, depth):
        random = self.random
        givers = [name for name, (result, _) in self.others.items() if result == type]
        if depth and givers and self.calls_left > 0 and random.random() < 0.3:
            return f"({self.call(random.choice(givers))})"
        if depth and type in ("int", "bool") and random.random() < 0.7:
            return self.sum(depth - 1) if type == "int" else self.condition(depth - 1)
        if (names := self.visible(type)) and random.random() < 0.6:
            return random.choice(names)
        literals = {
            "int": range(10),
            "bool": ["true", "false"],
            "go": DIRECTIONS,
            "block": [f'"{material}"' for material in MATERIALS],
        }
        return str(random.choice(literals[type]))

    def sum(self, depth):
        left, operator = self.value("int", depth), self.random.choice("+-*/")
        right = self.random.choice([2, 3, -2]) if operator == "/" else self.value("int", depth)
        return self.random.choice(["{} {} {}", "({} {} {})", "-({} {} {})"]).format(
            left, operator, right
        )

    def condition(self, depth):
        type, operators = self.random.choice(
            [
                ("int", ["<", "<=", ">", ">=", "==", "!="]),
                ("bool", ["&", "|"]),
                (self.random.choice(TYPES), ["==", "!="]),
            ]
        )
        left, right = self.value(type, depth), self.value(type, depth)
        return f"({left} {self.random.choice(operators)} {right})"

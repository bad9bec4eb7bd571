"""Random VMP programs that are valid, start at `main`, finish soon and never fail."""

from random import Random

FUNCTION_NAMES = [
    *("new", "class", "delete", "this", "eval", "undefined", "Math", "Drone", "require"),
    *("box", "my_box", "fwd", "toString", "x", "floorDiv", "drone", "tower", "træ", "wall"),
]
NUMBER_NAMES = [
    *("var", "for", "null", "arguments", "undefined", "Math", "Drone", "drone", "floorMod"),
    *("start", "size", "size_2", "højde", "hoejde", "tower", "choice", "lambda", "None", "高さ"),
]
BLOCK_VARIABLES = "abijxæ"
MARKS = "!?&"
BLOCKS = ["STONE", "GLASS", "AIR", "WOOD", "RED_WOOL", "LEAVES", "TORCH", "OAKSTAIRS", "SNOW"]
BLOCKS += ["OAK_STAIRS[facing=left, half=top]", "OAK_LOG[axis=x]", "OAK_SLAB[type=top]"]
OPPOSITES = [("right", "left"), ("up", "down"), ("forward", "back")]
DIRECTIONS = [direction for pair in OPPOSITES for direction in pair]
SHAPE_SIZES = {"box": 3, "walls": 3, "prism": 3, "pyramid": 1, "sphere": 1, "cylinder": 2}
RELATIONS = ["<", "<=", ">", ">=", "=", "==", "/="]


def program(seed):
    random = Random(seed)
    callable_so_far, texts = {}, []
    names = [*random.sample(FUNCTION_NAMES, random.randint(1, 3)), "main"]
    shapes = [shape for shape in SHAPE_SIZES if shape not in names]
    for name in names:
        function = _Function(random, name, dict(callable_so_far), shapes)
        texts.append(function.text())
        callable_so_far[name] = function.parameters
    random.shuffle(texts)
    return "\n".join(texts)


def _indented(lines):
    return [f"  {line}" for line in lines]


class _Function:
    """Calls only earlier functions, and itself while its parameter `fuel` lasts."""

    def __init__(self, random, name, others, shapes):
        self.random, self.name, self.others, self.shapes = random, name, others, shapes
        self.numbers, self.blocks, self.parameters = [], [], []
        if name != "main":
            self.numbers = random.sample(NUMBER_NAMES, random.randint(0, 2))
            self.blocks = random.sample(BLOCK_VARIABLES + MARKS, random.randint(0, 2))
            self.parameters = self.numbers + self.blocks + ["fuel"] * (random.random() < 0.3)
            random.shuffle(self.parameters)

    def text(self):
        lines = self.declarations() + self.body(2, self.random.randint(3, 6))
        if "fuel" in self.parameters:
            lines += ["if (fuel > 0)", "  " + self.call(self.name, self.parameters), "end if"]
        if self.name == "main":
            lines += [self.call(*other) for other in self.others.items()]
        heading = f"function {self.name}({', '.join(self.parameters)})"
        return "\n".join([heading, *_indented(lines), "end function", ""])

    def declarations(self):
        lines = []
        for name in self.random.sample(NUMBER_NAMES, 2):
            if name not in self.numbers:
                lines.append(f"int {name} = {self.small()}")
                self.numbers.append(name)
        for name in [*self.random.sample(BLOCK_VARIABLES, 2), *MARKS]:
            if name not in self.blocks:
                lines.append(f"block {name} = {self.block()}")
                self.blocks.append(name)
        return lines

    def body(self, depth, length=None):
        kinds = [self.move, self.move, self.build, self.assignment, self.drawing, self.row]
        kinds.append(self.shape)
        if self.others and depth:
            kinds.append(lambda: [self.call(*self.random.choice(list(self.others.items())))])
        if depth:
            kinds += [lambda: self.repeat(depth - 1), lambda: self.choice(depth - 1)]
        count = self.random.randint(0, 3) if length is None else length
        return [line for _ in range(count) for line in self.random.choice(kinds)()]

    def move(self):
        distance = self.random.randint(-3, 3) if self.random.random() < 0.6 else self.expression(2)
        return [f"{self.random.choice(DIRECTIONS)}({distance})"]

    def build(self):
        form = self.random.choice(["build {}", "build({})"])
        return [form.format(self.random.choice(self.blocks))]

    def assignment(self):
        if self.random.random() < 0.3:
            return [f"{self.random.choice(self.blocks)} = {self.block()}"]
        return [f"{self.random.choice(self.numbers)} = {self.small()}"]

    def drawing(self):
        random = self.random
        inks = [name for name in self.blocks if name not in MARKS][:3]
        weights = [random.randint(1, 9) for _ in inks] + [1, 1]
        rows = [
            random.choices([*inks, "-", "_"], weights, k=random.randint(2, 5))
            for _ in range(random.randint(1, 4))
        ]
        marks = random.choice(["&", "!?"])
        cells = [(row, column) for row in rows for column in range(len(row))]
        for mark, (row, column) in zip(marks, random.sample(cells, len(marks)), strict=True):
            row[column] = mark
        lines = [" ".join(row) for row in rows]
        if random.random() < 0.2:
            lines.insert(random.randint(0, len(lines)), random.choice(["", "// a remark"]))
        orientation = random.choice(["front", "top", "side"])
        scale = random.choice(["", "", "", "", "1x ", "2x ", "3x "])
        return [f"{scale}build({orientation})", *_indented(lines), "end build"]

    def shape(self):
        name = self.random.choice(self.shapes)
        sizes = [self.small() for _ in range(SHAPE_SIZES[name])]
        if name == "sphere":
            # A turtle has to place every cell.
            sizes = [f"({sizes[0]}) / 2"]
        return [f"{name}({self.block()}, {', '.join(sizes)})"]

    def row(self):
        """A line, floor or cube made of plain loops, or something that is nearly one."""
        random = self.random
        lines = self.build()
        if "box" in self.shapes and random.random() < 0.2:
            sides = ", ".join(random.choices("0112", k=3))
            lines = [f"box({self.block()}, {sides})"]
        for pair in random.sample(OPPOSITES, random.randint(1, 3)):
            onward, backward = random.sample(pair, 2)
            count, stride = self.count(), random.choice([1, 1, 1, 1, -1, 2])
            step = [f"{onward}({stride})"]
            inside = lines + step if random.random() < 0.8 else step + lines
            lines = [f"repeat({count})", *_indented(inside), "end repeat"]
            if random.random() < 0.8:
                lines.append(f"{backward}({count} * {stride})")
        return lines

    def repeat(self, depth):
        return [f"repeat({self.count()})", *_indented(self.body(depth)), "end repeat"]

    def choice(self, depth):
        lines = []
        for keyword in ["if", *["else-if"] * self.random.randint(0, 2)]:
            lines += [f"{keyword} ({self.condition(2)})", *_indented(self.body(depth)), "end if"]
        if self.random.random() < 0.5:
            lines += ["else", *_indented(self.body(depth)), "end else"]
        return lines

    def call(self, name, parameters):
        def argument(parameter):
            if parameter == "fuel":
                return "fuel - 1" if name == self.name else str(self.random.randint(0, 2))
            return self.block() if len(parameter) == 1 else self.small()

        return f"{name}({', '.join(map(argument, parameters))})"

    def block(self):
        return self.random.choice(BLOCKS + self.blocks)

    def count(self):
        if self.random.random() < 0.6:
            return str(self.random.choice([-1, 0, 1, 2, 2, 3, 3, 4]))
        return self.random.choice(self.numbers)

    def small(self):
        """From -1 to 4. Every variable stays that small, which bounds loops and products."""
        if self.random.random() < 0.5:
            return str(self.random.randint(-1, 4))
        return f"({self.expression(3)}) % 6 - 1"

    def expression(self, depth):
        random = self.random
        if depth == 0 or random.random() < 0.2:
            return random.choice([str(random.randint(0, 9)), *self.numbers[:2], "-7"])
        left, right = self.expression(depth - 1), self.expression(depth - 1)
        operator = random.choice("+-*/%")
        if operator in "/%":
            # An odd number is never zero.
            right = random.choice(["2", "3", "-2", "-3", f"(({right}) * 2 + 1)"])
        form = random.choice(["{} {} {}", "({}) {} ({})", "-({} {} {})", "- -({}) {} ({})"])
        return form.format(left, operator, right)

    def condition(self, depth):
        random = self.random
        if depth == 0 or random.random() < 0.4:
            return f"{self.expression(1)} {random.choice(RELATIONS)} {self.expression(1)}"
        if self.numbers and random.random() < 0.2:
            name = random.choice(self.numbers)
            return f"({name} /= 0 AND 7 / {name} > 1)"
        form = random.choice(["{} {} {}", "({}) {} ({})"])
        connective = random.choice(["AND", "OR"])
        return form.format(self.condition(depth - 1), connective, self.condition(depth - 1))

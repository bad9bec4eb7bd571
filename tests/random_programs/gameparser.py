"""Random Gameparser programs that are valid, come to an end and read no input."""

from random import Random

NUMBERS = ["a", "b", "$n", "$hero.coins"]
TEXTS = ["s", "$t"]
LISTS = ["items", "$bag"]
START = 'a = 3  b = -7  s = "2 ab"  items = [1, 2]'


def program(seed):
    return _Writer(Random(seed)).program()


class _Writer:
    def __init__(self, random):
        self.random = random
        # Only what is already written can be called, so nothing recurses.
        self.functions = []
        self.events = []

    def program(self):
        parts = ["prop Hero { init(n) { coins = n * 2 } }"]
        for number in range(self.random.randint(1, 2)):
            parts.append(f"def f{number}(p) {{ {START}\na = p\n{self.block(1)}\n{self.last()} }}")
            self.functions.append(f"f{number}")
            run = self.block(1)
            parts.append(f"event e{number} {{\ninit {{ {START} }}\nrun {{\n{run}\n}} }}")
            self.events.append(f"e{number}")
        parts.append(f'{START}\n$n = 5  $t = "x"  $bag = [4]  $hero = Hero.new(2)')
        parts += [self.block(2), self.block(2), f"write([{', '.join(NUMBERS + TEXTS + LISTS)}])"]
        return "\n".join(parts) + "\n"

    def pick(self, *makers):
        chosen = self.random.choice(makers)
        return chosen() if callable(chosen) else chosen

    def block(self, depth, in_loop=False):
        return "\n".join(self.statement(depth, in_loop) for _ in range(self.random.randint(1, 4)))

    def last(self):
        return self.pick(
            lambda: f"b = {self.number()}",
            lambda: f"if {self.truth()} {{ {self.number()} }} else {{ $n = {self.number(0)} }}",
        )

    def statement(self, depth, in_loop):
        def inner(looping=in_loop):
            return f"{{\n{self.block(depth - 1, looping)}\n}}"

        simple = [
            lambda: f"{self.pick(*NUMBERS)} = ({self.number()}) % 1000",
            lambda: f"{self.pick(*TEXTS)} = str({self.number()}) + 'z'",
            lambda: f"{self.pick(*LISTS)} << {self.number(1)}",
            lambda: f"{self.pick(*LISTS)}[-1] = {self.number(1)}",
            lambda: f"write({self.pick(*LISTS)}.insert(0, {self.number(0)}).remove())",
            lambda: f"write({self.pick(self.number, self.text, self.truth)})",
            lambda: f"write(str([{self.number(1)} and {self.text()}, items - [1]]))",
            *(f"load({event})" for event in self.events),
            *([lambda: f"if {self.truth()} {{ break }}"] if in_loop else []),
        ]
        if depth == 0 or self.random.random() < 0.5:
            return self.pick(*simple)
        rounds = f"round{depth}"
        return self.pick(
            lambda: f"if {self.truth()} {inner()} else if {self.truth()} {inner()} else {inner()}",
            lambda: f"switch({self.text()}) case(2) {inner()} case('x') {inner()}",
            lambda: f"switch(({self.number()}) % 2) case(0) {inner()} case(1) {inner()}",
            lambda: f"for a in ({self.pick(0, 3)}{self.pick('..', '...')}2) {inner(True)}",
            lambda: f"for b in [{self.number(1)}, 4] {inner(True)}",
            lambda: f"{rounds} = 0 while {rounds} < 2 {{ {rounds} = {rounds} + 1 {inner(True)[1:]}",
        )

    def number(self, depth=2):
        if depth == 0:
            return self.pick(*NUMBERS, "0", "1", "12", "4000000000", "items.len", "$bag[0]")

        def operand():
            return self.number(depth - 1)

        return self.pick(
            operand,
            lambda: f"{operand()} {self.pick('+', '-', '*')} {operand()}",
            lambda: f"({operand()}) {self.pick('/', '%')} {self.pick(3, -4)}",
            lambda: f"-({operand()})",
            lambda: f"{self.pick(*self.functions)}({operand()})" if self.functions else "2",
        )

    def text(self):
        return self.pick(*TEXTS, '"b" * 2', lambda: f"s + str({self.number(1)})")

    def truth(self, depth=1):
        simple = [
            "true",
            "false",
            lambda: f"{self.number(1)} {self.pick('<', '<=', '==', '!=')} {self.number(1)}",
            lambda: f"{self.text()} {self.pick('>', '>=', '==')} {self.text()}",
        ]
        joined = [
            lambda: f"({self.truth(0)} {self.pick('and', 'or')} {self.truth(0)})",
            lambda: f"(not {self.pick(lambda: self.truth(0), self.number)})",
        ]
        return self.pick(*simple, *(joined if depth else []))

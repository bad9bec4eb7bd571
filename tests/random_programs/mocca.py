"""Seeded MOCCA programs that are valid and end. Some end in a run-time error.

Loops count with a variable that nothing else assigns. Every function first spends one unit of
the shared `fuel`, and returns at once when that is gone, so any function may call any other.
"""

import random
from typing import NamedTuple

_NAMES = (
    "a b x X total from to by than or equal class int Main main static void object Program "
    "Console System args value var new this null true ref out checked Print blåbær"
)
NAMES = _NAMES.split()
ARITHMETIC = ["add", "subtract", "subtract", "multiply", "times", "divide", "modulo"]
TEXTS = ["", "hi", "7", "the weekend", 'say "\\n" {0}', "comment + = endcomment", "æ ☃", "a\n  b"]
COMPARISONS = ["greater than", "less than", "greater or equal", "less or equal"]
EQUALITIES = ["is", "is not", "differs from"]


class Meaning(NamedTuple):
    # "number", "anything", "counter" or "function".
    kind: str
    parameters: int = 0


def program(seed):
    return _Writer(seed).program()


class _Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        # How often to write something that may fail.
        self.risk = self.random.choice([0, 0, 0.02, 0.06])
        self.counters = 0

    def chance(self, probability):
        return self.random.random() < probability

    def keyword(self, words):
        gap = self.random.choice([" "] * 8 + ["  ", "\t", "\n"])
        return words.replace(" ", gap) + (" comment end + endcomment" * self.chance(0.03))

    def pick(self, scope, *kinds):
        names = [name for name, meaning in scope.items() if meaning.kind in kinds]
        return self.random.choice(names) if names else None

    def program(self):
        declarations, commands = self.let({}, 3, size=7)
        body = self.block(["fuel assignment 60", *commands])
        return f"let {' and '.join(['fuel', *declarations])}\nin {body}\n"

    def let(self, outer, depth, size=3):
        """The declarations of a let, and its commands."""
        names = self.random.sample(NAMES, self.random.randint(size // 2, size))
        kinds = ["number", "number", "anything"] + ["function"] * min(depth, 2)
        own = {name: Meaning(self.random.choice(kinds), self.random.randrange(4)) for name in names}
        scope = outer | own
        declarations, setup, results = [], [], []
        for name, meaning in own.items():
            if meaning.kind == "function":
                declarations.append(self.function(name, scope, depth - 1))
                continue
            declarations.append(name)
            results.append(f"print {name}")
            if not self.chance(self.risk):
                setup.append(f"{name} assignment {self.random.randrange(20)}")
        return declarations, [*setup, *self.commands(scope, depth, size), *results]

    def function(self, name, outer, depth):
        parameters = self.random.sample(NAMES, outer[name].parameters)
        scope = outer | dict.fromkeys(parameters, Meaning("number"))
        commands = [
            f"if fuel less than 1 begin return {self.random.randrange(9)} end",
            "fuel assignment fuel subtract 1",
        ]
        # A caller in the middle of an expression may have read this variable already.
        if changed := self.pick(scope, "number"):
            commands.append(f"{changed} assignment {changed} add 1")
        commands += self.commands(scope, depth, 2)
        if self.chance(0.8):
            commands.append(f"return {self.number(scope)}")
        return f"\nfunction {name} {' and '.join(parameters)} {self.block(commands)}"

    def block(self, commands):
        return "begin\n  " + self.sequence(commands).replace("\n", "\n  ") + "\nend"

    def sequence(self, commands):
        text = commands[0]
        for command in commands[1:]:
            joined = not text.endswith("\nend") or self.chance(0.5)
            text += f" {self.keyword('followed by')}" * joined + f"\n{command}"
        return text

    def commands(self, scope, depth, most):
        return [self.command(scope, depth) for _ in range(self.random.randint(1, most))]

    def command(self, scope, depth):
        forms = ["print", "print", "number", "anything", "call"]
        forms += ["if", "while", "let", "open let", "block"] * (depth > 0)
        match form := self.random.choice(forms):
            case "number" | "anything" if name := self.pick(scope, form):
                value = self.number(scope) if form == "number" else self.anything(scope)
                return f"{name} assignment {value}"
            case "call" if call := self.call(scope):
                return call
            case "if":
                body = self.commands(scope, depth - 1, 3)
                body += [f"return {self.number(scope)}"] * self.chance(0.15)
                return f"if {self.condition(scope)} {self.block(body)}"
            case "while":
                return self.loop(scope, depth - 1)
            case "block":
                return self.block(self.commands(scope, depth - 1, 3))
            case "let" | "open let":
                declarations, commands = self.let(scope, depth - 1)
                head = f"let {' and '.join(declarations)} in"
                if form == "let":
                    return f"{head} {self.block(commands)}"
                return self.block([f"{head} {self.sequence(['print 0', *commands])}"])
        return f"print {self.anything(scope)}"

    def loop(self, scope, depth):
        self.counters += 1
        counter = f"i{self.counters}"
        body = self.commands(scope | {counter: Meaning("counter")}, depth, 3)
        body.append(f"{counter} assignment {counter} add 1")
        loop = f"while {counter} less than {self.random.randrange(4)} {self.block(body)}"
        return f"let {counter} in {self.block([f'{counter} assignment 0', loop])}"

    def condition(self, scope):
        if self.chance(0.4):
            left, operators = self.anything(scope), EQUALITIES
            right = self.pick(scope, "anything") if self.chance(0.5) else None
            right = right or self.string()
        else:
            left, operators = self.number(scope), COMPARISONS + EQUALITIES
            right = self.primary(scope)
        return f"{left} {self.keyword(self.random.choice(operators))} {right}"

    def anything(self, scope):
        if self.chance(0.25):
            return self.string()
        return (self.chance(0.3) and self.pick(scope, "anything")) or self.number(scope)

    def string(self):
        return f"{self.keyword('string')} begin {self.random.choice(TEXTS)} end"

    def number(self, scope):
        text = self.primary(scope)
        steps = self.random.randrange(4)
        for _ in range(steps):
            operator = self.random.choice(ARITHMETIC)
            is_tame = operator not in ("add", "subtract") and not self.chance(4 * self.risk)
            right = self.random.randint(1, 9) if is_tame else self.primary(scope)
            text += f" {self.keyword(operator)} {right}"
        return text + " modulo 1000" * (steps > 1)

    def primary(self, scope):
        return (self.chance(0.3) and self.call(scope)) or self.atom(scope)

    def call(self, scope):
        if name := self.pick(scope, "function"):
            arguments = [self.atom(scope) for _ in range(scope[name].parameters)]
            return f"call {name} {' and '.join(arguments)}".strip()
        return None

    def atom(self, scope):
        if self.chance(self.risk):
            return self.pick(scope, "anything") or "2147483647"
        name = self.pick(scope, "number", "counter") if self.chance(0.7) else None
        return name or self.random.choice(["0", "1", "2", "5", "12", "007"])

"""The parser's steps: each shift and reduce, with the stack and the tree so far."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from compiler.parsing.concrete import Branch, TreeGrower
from compiler.parsing.grammar import Reduction
from compiler.parsing.parser import Rejected, parser_input, shift_and_reduce
from compiler.parsing.recovery.trial import Trial
from compiler.parsing.tokens import END_OF_TEXT, Token
from compiler.pipeline import Compilation
from compiler.teaching.phases import DEEPEST_INDENT, list_parse_tree
from compiler.teaching.steps.model import Lazy, Options, Panel, Step, Steps, chained, row
from compiler.teaching.steps.notation import Notation
from compiler.text.listing import Line
from compiler.text.source import Span
from compiler.text.wording import listing, shorten

_STACK_WIDTH = 64
_MOST_PRINTED = 12
_MOST_NAMED = 14


class _Move(NamedTuple):
    """One shift or reduce, and the entry that it left on top of the stack.

    `below` is the entry under it. So the stacks of all the steps are linked lists that share their
    lower parts, and no stack has to be copied.
    """

    token: Token
    reduction: Reduction | None
    state: int
    below: "_Move | None"
    # The entry's part of the tree: its first branch, and how many there are at all depths.
    first: Branch | None
    size: int
    span: Span

    @property
    def symbol(self) -> str:
        return self.reduction.symbol if self.reduction else self.token.kind


class _Recorder:
    """Is told of each move that the real parser makes."""

    def __init__(self) -> None:
        self.moves: list[_Move] = []
        self.tree = TreeGrower()
        self._stack: list[_Move] = []

    def watch(self, token: Token, reduction: Reduction | None, states: Sequence[int]) -> None:
        self.tree.watch(token, reduction, states)
        # The parser's own stack also holds the start state, and the entry just made.
        kept = len(states) - 2
        taken = [move for move in self._stack[kept:] if move.first]
        branches = self.tree.stack[-1]
        first = branches[0] if branches else None
        is_new_branch = first is not None and (not taken or first is not taken[0].first)
        size = sum(move.size for move in taken) + is_new_branch
        span = first.span.join(branches[-1].span) if first else Span(*[token.span.start] * 2)
        below = self._stack[kept - 1] if kept else None
        self.moves.append(_Move(token, reduction, states[-1], below, first, size, span))
        self._stack[kept:] = self.moves[-1:]


def parse_steps(compilation: Compilation, options: Options) -> Steps:
    return _ParseHistory(compilation).steps()


class _ParseHistory:
    """Parses the program again, and makes a step of each move."""

    def __init__(self, compilation: Compilation) -> None:
        self._compilation = compilation
        self._grammar = compilation.language.grammar
        self._notation = Notation(self._grammar)
        self._tokens = parser_input(compilation.tokens)
        recorder = _Recorder()
        with suppress(Rejected):
            shift_and_reduce(self._tokens, self._grammar, recorder.watch)
        self._moves = recorder.moves
        # The subtree of any stack entry, at any step, is a range of rows in the final tree.
        self._branches = list(recorder.tree.walk())
        self._rows = {id(branch): index for index, (branch, _) in enumerate(self._branches)}

    def steps(self) -> Steps:
        moves = len(self._moves)
        ending = list(self._error_steps()) if self._compilation.parse.diagnostics else []
        return Steps(
            [*(move.span for move in self._moves), *(step.span for step in ending)],
            lambda index: (
                self._step(self._moves[index]) if index < moves else ending[index - moves]
            ),
            first_error=moves if ending else None,
        )

    def _step(self, move: _Move) -> Step:
        name, stack = self._notation.symbol(move.symbol), _stack_after(move)
        facts = {"Stack": self._stack_text(stack), "Lookahead": _quoted(move.token)}
        panels = self._panels(stack)
        if move.reduction is None:
            sentence = f"{_quoted(move.token)} can come next, so it goes on top of the stack."
            return Step(f"Shift {_quoted(move.token)}", sentence, move.span, panels, facts)
        facts["Rule"] = self._notation.rule(move.reduction.rule)
        title, size = f"Reduce to {name}", move.reduction.size
        if move.state == self._grammar.table.accept:
            title, sentence = "Accept", "All the tokens have become one tree: the program parses."
        elif size == 0:
            sentence = f"This rule needs no parts, so an empty {name} goes on the stack."
        elif size == 1:
            sentence = f"The top of the stack fits the rule, and now counts as {name}."
        else:
            sentence = f"The top {size} entries fit the rule, and become one {name}."
        return Step(title, sentence, move.span, panels, facts, related=move.token.span)

    def _stack_text(self, stack: list[_Move]) -> str:
        text = ""
        for move in reversed(stack):
            longer = f"{self._notation.symbol(move.symbol)} {text}".strip()
            if text and len(longer) > _STACK_WIDTH:
                return f"… {text}"
            text = longer
        return text or "(empty)"

    def _panels(self, stack: list[_Move]) -> list[Panel]:
        def entry(index: int) -> Line:
            move = stack[index]
            state = f"state {self._notation.state_numbers[move.state]}"
            return Line(self._notation.symbol(move.symbol), move.span, 0, state)

        tree = chained([self._subtree(move) for move in stack])
        newest = range(len(tree) - (stack[-1].size if stack else 0), len(tree))
        top, entries = range(len(stack))[-1:], Lazy(len(stack), entry)
        # The text shows a subtree only in the step that makes its root, and not in later steps.
        move = stack[-1] if stack else None
        is_made = move and move.reduction and move.first and move.first.label == move.symbol
        return [
            Panel("Tree so far", tree, newest, "tree", newest[: _MOST_PRINTED if is_made else 0]),
            Panel("Stack", entries, top, "tree", range(len(stack))[-_MOST_PRINTED:], is_extra=True),
        ]

    def _subtree(self, move: _Move) -> Sequence[Line]:
        start = self._rows[id(move.first)] if move.first else 0

        def line(index: int) -> Line:
            branch, depth = self._branches[start + index]
            depth -= self._branches[start][1]
            return Line(branch.label, branch.span, min(depth, DEEPEST_INDENT))

        return Lazy(move.size, line)

    def _error_steps(self) -> Iterator[Step]:
        shifted = sum(move.reduction is None for move in self._moves)
        found, stack = self._tokens[shifted], _stack_after(self._moves[-1] if self._moves else None)
        expected = self._expected_after(shifted)
        choices = Panel("Could have come next", [Line(each, None) for each in expected])
        if len(expected) > _MOST_NAMED:
            choices = choices._replace(excerpt=range(len(expected)))
        named = listing(expected) if len(expected) <= _MOST_NAMED else "any of the tokens listed"
        yield Step(
            "Syntax error",
            f"The parser has no move for {_quoted(found)} here. "
            f"It could have gone on with {named}.",
            found.span,
            [choices, self._panels(stack)[0]._replace(is_extra=True, excerpt=range(0))],
            {"Stack": self._stack_text(stack), "Lookahead": _quoted(found)},
            is_error=True,
        )
        yield from self._repair_steps()

    def _expected_after(self, shifted: int) -> list[str]:
        # An LALR table may reduce on a token and reject it later. So the table's row is not
        # enough to tell which tokens can come next: each one has to be tried.
        trial = Trial(self._grammar)
        stack = trial.imagine(trial.empty, (token.kind for token in self._tokens[:shifted]))
        assert stack
        return sorted({self._grammar.describe(kind) for kind in trial.expected(stack)})

    def _repair_steps(self) -> Iterator[Step]:
        parse, source = self._compilation.parse, self._compilation.source
        typed = set(self._tokens)
        added = [token for token in parse.tokens if token not in typed]
        tree = list_parse_tree(self._compilation)
        leaves = {(line.text, line.span): index for index, line in enumerate(tree)}

        def nearest_to_error(number: int, tokens: Sequence[Token]) -> list[Token]:
            starts = [each.span.start for each in parse.diagnostics]
            return [
                token
                for token in tokens
                if starts[number] == min(starts, key=lambda start: abs(start - token.span.start))
            ]

        for number, problem in enumerate(parse.diagnostics):
            put_in, left_out = (
                nearest_to_error(number, added),
                nearest_to_error(number, parse.dropped),
            )
            facts = {
                "Left out": shorten(" ".join(map(_quoted, left_out))),
                "Put in": shorten(" ".join(self._notation.symbol(each.kind) for each in put_in)),
            }
            places = [(f"'{token.text}'", token.span) for token in put_in]
            marked = next((row(leaves[place]) for place in places if place in leaves), range(0))
            yield Step(
                f"Mend line {source.line_of(problem.span.start)}",
                f"{problem.message} The parser edits the tokens, so that it can go on.",
                problem.span,
                [Panel("Mended tree", tree, marked, "tree", range(0))],
                {name: text for name, text in facts.items() if text},
                is_error=True,
            )


def _stack_after(top: _Move | None) -> list[_Move]:
    """The parser's stack after a move, from the bottom up."""
    stack = []
    while top:
        stack.append(top)
        top = top.below
    return stack[::-1]


def _quoted(token: Token) -> str:
    return "the end of the program" if token.kind == END_OF_TEXT else f"'{shorten(token.text)}'"

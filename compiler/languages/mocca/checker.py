"""Checks that a MOCCA program makes sense: its declarations, scopes and commands."""

from collections.abc import Sequence

from compiler import limits
from compiler.checking.checker import Analysis
from compiler.checking.symbols import Symbol
from compiler.languages.mocca import tree
from compiler.languages.mocca.expression_checker import ExpressionChecker, declared
from compiler.languages.mocca.syntax import GRAMMAR
from compiler.parsing.lexer import tokenize
from compiler.parsing.tokens import COMMENT, Token
from compiler.text.diagnostics import error
from compiler.text.source import Source, Span
from compiler.text.tidying import Tidied


def check(program: tree.Program, source: Source) -> Analysis:
    return _MoccaChecker(source).check(program)


class _MoccaChecker(ExpressionChecker):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        # The parser limits nesting by counting begins, which these lets do not have.
        self._open_lets = 0
        self._saw_everything = True

    def check(self, program: tree.Program) -> Analysis:
        self._declarations(program.declarations)
        self._command(program.body)
        if self._saw_everything:
            self.warn_of_unused()
        return Analysis(self.symbols.root, self.bindings, self.diagnostics)

    def _declarations(self, declarations: Sequence[tree.Declaration]) -> None:
        # The names first and the bodies after, as all the names of one let see each other.
        for each in declarations:
            if isinstance(each, tree.Function):
                self.functions[self._declare(each.name, "function")] = each
            else:
                self._declare(each.name, "variable")
        for each in declarations:
            if isinstance(each, tree.Function):
                with self.symbols.scope(f"function {each.name.text}", each.span):
                    for parameter in each.parameters:
                        self._declare(parameter, "parameter")
                    self._command(each.body)

    def _declare(self, name: Token, kind: str) -> Symbol:
        if "_" in name.text:
            first, *others = name.text.split("_")
            hint = f"Call it {first}{''.join(map(str.capitalize, others))} everywhere."
            self.report(error("bad-name", "A name has only letters and digits.", name.span, hint))
        return self.declare(name, kind)

    def _command(self, command: tree.Command) -> None:
        match command:
            case tree.Block([]) if self._is_written_empty(command):
                message, hint = "A block needs at least one command.", "For example: print 1"
                self.report(error("empty-block", message, command.span, hint))
            case tree.Block(commands):
                for inner in commands:
                    self._command(inner)
            case tree.OpenLet():
                self._open_let(command)
            case tree.Let():
                self._let(command)
            case tree.Assignment():
                self._assignment(command)
            case tree.CallCommand(call):
                self.call(call)
            case tree.Return(value) | tree.Print(value):
                self.value(value)
            case tree.If(condition, body) | tree.While(condition, body):
                self.condition(condition)
                self._command(body)

    def _is_written_empty(self, block: tree.Command) -> bool:
        """Repairing a syntax error can empty a block too, and that has been reported."""
        tokens = tokenize(Tidied(self.source[block.span]).text, GRAMMAR)
        return [token.kind for token in tokens if token.kind != COMMENT] == ["BEGIN", "END"]

    def _let(self, let: tree.Let) -> None:
        with self.symbols.scope("let", let.span):
            self._declarations(let.declarations)
            for command in let.commands:
                self._command(command)

    def _open_let(self, let: tree.OpenLet) -> None:
        if self._open_lets == limits.NESTING:
            message = f"This is nested too deeply: the limit is {limits.NESTING} levels."
            hint = "A let without begin holds all that follows. Declare several names in one let."
            word = Span(let.span.start, let.span.start + len("let"))
            self.report(error("nesting-limit", message, word, hint))
            self._saw_everything = False
            return
        self._open_lets += 1
        self._let(let)
        self._open_lets -= 1

    def _assignment(self, assignment: tree.Assignment) -> None:
        name = assignment.name
        if not (symbol := self.find(name, reads=False)):
            self.report_unknown_variable(name)
        elif symbol in self.functions:
            message = f"{name.text} is a function, so it cannot be given a value."
            hint = "Assign to a variable instead. A function gives its result with return."
            self.report(error("not-a-variable", message, name.span, hint, note=declared(symbol)))
        if assignment.word.kind == "EQUALS_SIGN":
            self.report_sign(assignment.word, "assignment")
        self.value(assignment.value)

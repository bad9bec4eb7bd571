"""Checks that an ML8 program makes sense: its scopes, its statements and its returns."""

from itertools import pairwise

from compiler.checking.symbols import Scope, Symbol
from compiler.languages.ml8 import tree
from compiler.languages.ml8.analysis import Ml8Analysis
from compiler.languages.ml8.expression_checker import FUNCTIONS, ExpressionChecker, result_type
from compiler.languages.ml8.operands import check_operands
from compiler.languages.ml8.values import NOUNS, Type
from compiler.parsing.tokens import Token
from compiler.text.diagnostics import Fix, Note, error, warning
from compiler.text.source import Source, Span


def check(program: tree.Program, source: Source) -> Ml8Analysis:
    return _Ml8Checker(source).check(program)


def _always_returns(statement: tree.Statement) -> bool:
    """A loop does not count, as it may go round no times."""
    if isinstance(statement, tree.If):
        bodies = [*(branch.body for branch in statement.branches), statement.otherwise or []]
        return all(any(map(_always_returns, body)) for body in bodies)
    return isinstance(statement, tree.Return)


class _Ml8Checker(ExpressionChecker):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        # Declarations that only assign to an outer variable. A scope may hold one for each name.
        self._redeclared: dict[tuple[Scope, str], Span] = {}

    def check(self, program: tree.Program) -> Ml8Analysis:
        # All functions first, so that one may call another that comes later.
        for function in program.functions:
            types = "; ".join(each.type.text for each in function.parameters)
            signature = f"{result_type(function)} ({types})"
            self.functions[self.declare(function.name, "function", signature, FUNCTIONS)] = function
        for function in program.functions:
            self._function(function)
        self.warn_of_unused()
        return self.analysis

    def _function(self, function: tree.Function) -> None:
        name, result = function.name, result_type(function)
        with self.symbols.scope(f"function {name.text}", function.span):
            for parameter in function.parameters:
                self._refuse_void(parameter.type)
                self.declare(parameter.name, "parameter", parameter.type.text)
            self._body(function.body, function)
        if result is not Type.VOID and not any(map(_always_returns, function.body)):
            message = f"{name.text} has to return {NOUNS[result]}, but it can end without a return."
            hint = "Add a return just before endfunction."
            self.report(error("missing-return", message, name.span, hint))

    def _body(self, body: list[tree.Statement], function: tree.Function) -> None:
        for statement in body:
            self._statement(statement, function)
        for statement, following in pairwise(body):
            if _always_returns(statement):
                message = "This never runs, as the function has already returned."
                hint = "Remove it, or move it above the return."
                self.report(warning("unreachable-code", message, following.span, hint))
                break

    def _block(self, title: str, body: list[tree.Statement], function: tree.Function) -> None:
        if body:
            with self.symbols.scope(title, body[0].span.join(body[-1].span)):
                self._body(body, function)

    def _statement(self, statement: tree.Statement, function: tree.Function) -> None:
        match statement:
            case tree.Declaration():
                self._declaration(statement)
            case tree.Assignment(name, value):
                self._assignment(name, value)
            case tree.CallStatement(call):
                self.call(call)
            case tree.Place() | tree.Step():
                check_operands(self, statement)
            case tree.Do(count, None, body):
                self.expect(Type.INT, count)
                self._block("do", body, function)
            case tree.Do(count, Token() as counter, body):
                self.expect(Type.INT, count)
                with self.symbols.scope(f"using {counter.text}", statement.span):
                    self._counter(counter)
                    self._block("do", body, function)
            case tree.If(branches, otherwise):
                with self.guarded():
                    for number, branch in enumerate(branches):
                        self.expect(Type.BOOL, branch.condition)
                        self._block("elseif" if number else "if", branch.body, function)
                    self._block("else", otherwise or [], function)
            case tree.Return():
                self._return(statement, function)

    def _declaration(self, declaration: tree.Declaration) -> None:
        name, declared = declaration.name, Type(declaration.type.text)
        self._refuse_void(declaration.type)
        if declaration.value:
            self.expect(None if declared is Type.VOID else declared, declaration.value)
        outer = self.symbols.find(name.text)
        if outer and outer not in self.symbols.current.symbols.values():
            self._redeclaration(declaration, outer)
        else:
            # One error about a void variable is enough.
            self.declare(name, "variable", declared).is_read = declared is Type.VOID

    def _redeclaration(self, declaration: tree.Declaration, outer: Symbol) -> None:
        name, line = declaration.name, self.source.line_of(outer.span.start)
        note = Note("The first one is here.", outer.span)
        earlier = self._redeclared.setdefault((self.symbols.current, name.text), name.span)
        if outer.type != declaration.type.text:
            message = f"{name.text} is already declared as {outer.type}, on line {line}."
            hint = "Give one of them another name."
            self.report(error("declared-twice", message, name.span, hint, note=note))
            # From here on the name has the type that the writer believes it has.
            self.declare(name, "variable", declaration.type.text).is_read = outer.is_read = True
        elif earlier != name.span:
            message = f"{name.text} is declared twice in this part of the program."
            hint = f"To give it a new value, leave out the word {outer.type}."
            note = Note("The first one is here.", earlier)
            self.report(error("declared-twice", message, name.span, hint, note=note))
        else:
            self.find(name, reads=False)
            message = f"This makes no new variable: it changes the {name.text} from line {line}."
            hint = f"Leave out the word {outer.type} if you mean that, or choose another name."
            type_word = Span(declaration.type.span.start, name.span.start)
            fix = Fix(f"Remove {outer.type}", type_word, "") if declaration.value else None
            self.report(warning("redeclared", message, name.span, hint, fix, note))

    def _refuse_void(self, type: Token) -> None:
        if type.text == Type.VOID:
            message = "Only a function can be void: a variable has to hold something."
            self.report(error("wrong-type", message, type.span, "Use int, block, bool or go."))

    def _assignment(self, name: Token, value: tree.Expression) -> None:
        if symbol := self.find(name, reads=False):
            why = f"{name.text} is declared as {symbol.type}."
            self.expect(self.type_held_by(symbol), value, why)
        else:
            found = self.type_of(value)
            self.report_unknown_variable(name, None if found is Type.VOID else found)
            self.expect(None, value)

    def _counter(self, name: Token) -> None:
        symbol = self.find(name)
        if symbol and symbol.type == Type.INT:
            return
        if symbol:
            message = f"A loop counts with an int, but {name.text} is declared as {symbol.type}."
            self.report(error("wrong-type", message, name.span, "Count with another name."))
        self.declare(name, "loop variable", Type.INT)

    def _return(self, statement: tree.Return, function: tree.Function) -> None:
        name, result, value = function.name.text, result_type(function), statement.value
        if function.name.is_placeholder:  # The heading is broken, so its type may be wrong too.
            if value:
                self.expect(None, value)
        elif value is None:
            if result is not Type.VOID:
                message = f"{name} has to return {NOUNS[result]}, but this return gives nothing."
                hint = "Put the value between return and the full stop."
                self.report(error("wrong-return", message, statement.span, hint))
        elif result is not Type.VOID:
            self.expect(result, value, f"{name} is declared to return {result}.")
        elif not self.runs_on_into(value):
            self.expect(None, value)
            found = self.type_of(value)
            hint = "Write just: return."
            if found and found is not Type.VOID:
                hint = f"To give back {NOUNS[found]}, start it with: function {found} {name}"
            message = f"{name} is a void function, so it cannot return a value."
            self.report(error("wrong-return", message, value.span, hint))

"""Functions and their statements as C#.

An outermost function is a method. One inside it is a lambda, which shares the variables around
it. (C# 7 has local functions for this, but mcs does not.)
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import dropwhile

from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive
from compiler.targets.codegen.unsupported import unsupported
from compiler.targets.codegen.writer import Writer
from compiler.targets.csharp.dead_code import can_reach_end
from compiler.targets.csharp.expressions import Expressions
from compiler.targets.csharp.syntax import Identifiers
from compiler.text.listing import Line


class Functions:
    def __init__(self, expressions: Expressions) -> None:
        self._expressions = expressions
        self._analysis = expressions.analysis
        self._class_scope = expressions.scope
        self._writer = Writer()
        self._gives_a_value = True
        # The type of a lambda, for each number of parameters.
        self._delegates: dict[int, str] = {}

    def method(self, function: ir.Function) -> list[Line]:
        self._writer, self._gives_a_value = Writer(), True
        name = self._class_scope[function.name]
        with self._function_scope(function) as names:
            heading = f"static object {name}({self._parameter_list(names)}) {{"
            with self._writer.block(heading, "}", function.span):
                self._function_body(function)
        return self._writer.lines

    def main_block(self, main: ir.Function, name: str) -> list[Line]:
        """Only its statements: its variables and functions are members of the class."""
        self._writer, self._gives_a_value = Writer(), False
        with self._writer.block(f"static void {name}() {{", "}", main.span):
            self._body(_without_initial_nulls(main))
        return self._writer.lines

    def delegate_types(self) -> list[Line]:
        """The types of the lambdas. C#'s own `Func` cannot have more than 16 parameters."""
        lines = []
        for count, name in sorted(self._delegates.items()):
            names = [f"value{n + 1}" for n in range(count)]
            if self._analysis.counts_depth:
                names.append("depth")
            lines.append(Line(f"delegate object {name}({self._parameter_list(names)});", None))
        return lines

    def _parameter_list(self, parameters: list[str]) -> str:
        types = ["object"] * len(parameters)
        if self._analysis.counts_depth:
            types[-1] = "int"
        return ", ".join(f"{type_} {name}" for type_, name in zip(types, parameters, strict=True))

    @contextmanager
    def _function_scope(self, function: ir.Function) -> Iterator[list[str]]:
        """Open the function's scope, and give the names of its parameters."""
        outer = self._expressions
        scope = Identifiers(outer=outer.scope)
        inner_functions = [each.name for each in function.functions]
        scope.declare([*function.parameters, *function.variables, *inner_functions])
        names = [scope[name] for name in function.parameters]
        self._expressions = replace(outer, scope=scope)
        if self._analysis.counts_depth:
            names.append(scope.fresh("depth"))
            self._expressions = replace(self._expressions, depth=names[-1])
        yield names
        self._expressions = outer

    def _function_body(self, function: ir.Function) -> None:
        for variable in function.variables:
            self._declare("object", variable)
        # All are declared before any is defined, so that they can call each other.
        for inner in function.functions:
            self._declare(self._delegate_type(len(inner.parameters)), inner.name)
        for inner in function.functions:
            self._lambda(inner)
        self._body(_without_initial_nulls(function))
        if can_reach_end(function.body):
            self._writer.line("return null;", function.span)

    def _declare(self, type_: str, name: ir.Name) -> None:
        lines = [f"{type_} {self._expressions.scope[name]} = null;"]
        if name not in self._analysis.used:
            lines = ["#pragma warning disable 219 // Never used.", *lines]
            lines.append("#pragma warning restore 219")
        for line in lines:
            self._writer.line(line, name.span)

    def _delegate_type(self, parameters: int) -> str:
        if parameters not in self._delegates:
            # This cannot clash with a name in the program: those get only suffixes such as `_2`.
            self._delegates[parameters] = self._class_scope.fresh(f"Function_of{parameters}")
        return self._delegates[parameters]

    def _lambda(self, function: ir.Function) -> None:
        name = self._expressions.scope[function.name]
        with (
            self._function_scope(function) as names,
            self._writer.block(f"{name} = ({', '.join(names)}) => {{", "};", function.span),
        ):
            self._function_body(function)

    def _body(self, body: ir.Body) -> None:
        for statement in body:
            self._statement(statement)

    def _statement(self, statement: ir.Statement) -> None:
        expressions, line = self._expressions, self._writer.line
        match statement:
            case ir.Assign(span, _, ir.Builtin(_, Primitive.PRINT_VALUES) as printing):
                # `ir/shallow.py` splits a long expression, and stores each part in a variable.
                # But `Print` returns `void`, so there is nothing to store.
                line(f"{expressions.text(printing)};", span)
            case ir.Assign(span, variable, value):
                line(f"{expressions.scope[variable]} = {expressions.text(value)};", span)
            case ir.Evaluate(span, expression):
                for effect in expressions.effects(expression):
                    line(f"{effect};", span)
            case ir.If():
                self._if(statement)
            case ir.While(span, condition, body):
                with self._writer.block(
                    f"while ({expressions.condition(condition)}) {{", "}", span
                ):
                    self._body(body)
            case ir.Break(span):
                line("break;", span)
            case ir.Return(span, value) if self._gives_a_value:
                line(f"return {expressions.text(value)};", span)
            case ir.Return(span, value):
                self._statement(ir.Evaluate(span, value))
                line("return;", span)
            case _:
                raise unsupported(statement, "C#")

    def _if(self, statement: ir.If) -> None:
        arms = [
            (f"if ({self._expressions.condition(branch.condition)}) {{", branch.body, branch.span)
            for branch in statement.branches
        ]
        if statement.otherwise:
            arms.append(("{", statement.otherwise, statement.span))
        for index, (heading, body, span) in enumerate(arms):
            self._writer.line(f"}} else {heading}" if index else heading, span)
            with self._writer.indented():
                self._body(body)
        self._writer.line("}", statement.span)


def _without_initial_nulls(function: ir.Function) -> ir.Body:
    """The body without any `x = null` at its start: the declarations have done that already."""
    own = set(function.variables)

    def is_reset(statement: ir.Statement) -> bool:
        match statement:
            case ir.Assign(_, variable, ir.Constant(_, None)):
                return variable in own
        return False

    return tuple(dropwhile(is_reset, function.body))

"""One function of the program as a Lua function, with its inner functions inside it."""

from dataclasses import replace

from compiler.ir import nodes as ir
from compiler.targets.lua.expressions import Expressions
from compiler.targets.lua.statements import Statements
from compiler.targets.lua.storage import Storage
from compiler.targets.writer import Writer
from compiler.text.listing import Line


def write_function(function: ir.Function, outside: Expressions) -> list[Line]:
    storage = outside.storage.inner()
    expressions = replace(outside, storage=storage, shares_locals=bool(function.functions))
    storage.scope.declare([*function.parameters, *_inner_names(function)])
    parameters = _parameters(function, expressions)
    _store(function, storage, expressions)
    inner_functions = [write_function(inner, expressions) for inner in function.functions]
    return _definition(function, parameters, inner_functions, expressions)


def write_main(main: ir.Function, expressions: Expressions) -> list[list[Line]]:
    """The top level runs only once, so all that it declares can be global."""
    expressions.storage.scope.declare(_inner_names(main))
    _store(main, expressions.storage, expressions)
    functions = [write_function(inner, expressions) for inner in main.functions]
    parameters = _parameters(main, expressions)
    return [*functions, _definition(main, parameters, [], expressions)]


def _inner_names(function: ir.Function) -> list[ir.Name]:
    return [*function.variables, *(inner.name for inner in function.functions)]


def _store(function: ir.Function, storage: Storage, expressions: Expressions) -> None:
    in_loops = expressions.survey.loop_variables
    storage.add(name for name in _inner_names(function) if name not in in_loops)


def _parameters(function: ir.Function, expressions: Expressions) -> list[str]:
    storage, survey = expressions.storage, expressions.survey
    if function.name in survey.takes_a_table:
        written = [storage.scope.fresh("given")]
        for number, name in enumerate(function.parameters, 1):
            storage.put(name, f"{written[0]}[{number}]")
    else:
        storage.add_parameters(function.parameters)
        written = [storage[name] for name in function.parameters]
    return [*written, "depth"] if survey.is_recursive else written


def _definition(
    function: ir.Function,
    parameters: list[str],
    inner_functions: list[list[Line]],
    expressions: Expressions,
) -> list[Line]:
    storage, helpers, survey = expressions.storage, expressions.helpers, expressions.survey
    # The body first: its loops may need more variables.
    body = Statements(expressions).write(function.body)
    writer, span = Writer(), function.name.span
    heading = f"function {storage[function.name]}({', '.join(parameters)})"
    with writer.block(heading, "end", function.span):
        if survey.callees[function.name]:
            writer.line(helpers.call("tick", expressions.line(function)), span)
        if storage.locals:
            writer.line(f"local {', '.join(storage.locals)}", span)
        if storage.overflow_table:
            writer.line(f"local {storage.overflow_table} = {{}}", span)
        for lines in [*inner_functions, body]:
            writer.extend(lines)
    return writer.lines

"""One function of the program as a Lua function, with its inner functions inside it."""

from dataclasses import replace

from compiler.ir import nodes as ir
from compiler.targets.codegen.writer import Writer
from compiler.targets.lua.expressions import Expressions
from compiler.targets.lua.statements import Statements
from compiler.targets.lua.storage import Storage
from compiler.text.listing import Line


def write_function(function: ir.Function, outside: Expressions) -> list[Line]:
    """`outside` translates the expressions of the code around this function."""
    storage = outside.storage.inner()
    expressions = replace(outside, storage=storage, shares_locals=bool(function.functions))
    storage.scope.declare([*function.parameters, *_inner_names(function)])
    parameters = _parameters(function, expressions)
    _allocate(function, storage, expressions)
    inner_functions = [write_function(inner, expressions) for inner in function.functions]
    return _definition(function, parameters, inner_functions, expressions)


def write_main(main: ir.Function, expressions: Expressions) -> list[list[Line]]:
    """The top level runs only once, so all that it declares can be global."""
    expressions.storage.scope.declare(_inner_names(main))
    _allocate(main, expressions.storage, expressions)
    functions = [write_function(inner, expressions) for inner in main.functions]
    parameters = _parameters(main, expressions)
    return [*functions, _definition(main, parameters, [], expressions)]


def _inner_names(function: ir.Function) -> list[ir.Name]:
    return [*function.variables, *(inner.name for inner in function.functions)]


def _allocate(function: ir.Function, storage: Storage, expressions: Expressions) -> None:
    in_loops = expressions.analysis.loop_variables
    storage.add(name for name in _inner_names(function) if name not in in_loops)


def _parameters(function: ir.Function, expressions: Expressions) -> list[str]:
    storage, analysis = expressions.storage, expressions.analysis
    if function.name in analysis.takes_a_table:
        written = [storage.scope.fresh("given")]
        for number, name in enumerate(function.parameters, 1):
            storage.put(name, f"{written[0]}[{number}]")
    else:
        storage.add_parameters(function.parameters)
        written = [storage[name] for name in function.parameters]
    return [*written, "depth"] if analysis.is_recursive else written


def _definition(
    function: ir.Function,
    parameters: list[str],
    inner_functions: list[list[Line]],
    expressions: Expressions,
) -> list[Line]:
    storage, runtime, analysis = expressions.storage, expressions.runtime, expressions.analysis
    # The body is translated before the `local` line is written, as its loops may add variables.
    body = Statements(expressions).write(function.body)
    writer, span = Writer(), function.name.span
    heading = f"function {storage[function.name]}({', '.join(parameters)})"
    with writer.block(heading, "end", function.span):
        if analysis.callees[function.name]:
            writer.line(runtime.call("tick", expressions.line(function)), span)
        if storage.locals:
            writer.line(f"local {', '.join(storage.locals)}", span)
        if storage.overflow_table:
            writer.line(f"local {storage.overflow_table} = {{}}", span)
        for lines in [*inner_functions, body]:
            writer.extend(lines)
    return writer.lines

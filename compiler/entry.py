"""Chooses the call that starts a program, and reads calls such as `stair(10)`."""

import re
from dataclasses import replace

from compiler.blocks.written_states import StateError
from compiler.checking.checker import wrong_argument_count
from compiler.checking.directives import find_call
from compiler.ir import nodes as ir
from compiler.ir.walking import descendants
from compiler.language import Language
from compiler.parsing.tokens import Token
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.pasting import as_plain_text
from compiler.text.source import NOWHERE, Span
from compiler.text.wording import listing, nearest, shorten

_CALL = re.compile(r"\s*(?:call\s+)?(?P<name>\w+)\s*(?:\((?P<arguments>.*)\))?\s*[.;]?\s*")
# A comma in square brackets belongs to a block: `OAK_STAIRS[facing=east, half=top]`.
_ARGUMENT = re.compile(r"[,;]((?:\[[^\[\]]*\]|[^,;])*)")


def choose_entry(
    program: ir.Program, language: Language, comments: list[Token], call: str | None
) -> ir.Entry | Diagnostic:
    """`call` if given, else a `call:` comment, else `main`, else the likeliest function."""
    call = call and as_plain_text(call)
    if program.main and call:
        message = f"A {language.title} program runs from the top, so it takes no call."
        return error("bad-call", message, NOWHERE)
    if program.main:
        return ir.Entry(program.main, (), "")
    if call:
        return _read_call(call, NOWHERE, program, language)
    if comment := find_call([each._replace(text=as_plain_text(each.text)) for each in comments]):
        return _read_call(comment.value, comment.span, program, language)
    if function := _likeliest(program):
        return ir.Entry(function.name, (), example_call(function, language))
    if not program.functions:
        hint = f"Start like this: {' '.join(language.template.split())}"
        return error("nothing-to-run", "There is no function to run yet.", NOWHERE, hint)
    calls = [example_call(function, language) for function in program.functions]
    hint = f"Choose a call: {listing(calls)}. A comment can name it: // call: {calls[0]}"
    span = program.functions[0].name.span
    return error("nothing-to-run", "I don't know which call to start with.", span, hint)


def example_call(function: ir.Function, language: Language) -> str:
    examples = (language.argument_types[name.type].example for name in function.parameters)
    return f"{function.name.text}({', '.join(examples)})"


def _likeliest(program: ir.Program) -> ir.Function | None:
    plain = [function for function in program.functions if not function.parameters]
    if main := next((function for function in plain if function.name.text == "main"), None):
        return main
    called_by_others = {
        node.function
        for caller in program.functions
        for node in descendants(caller)
        if isinstance(node, ir.Call) and node.function is not caller.name
    }
    return next((function for function in plain if function.name not in called_by_others), None)


def _read_call(
    text: str, span: Span, program: ir.Program, language: Language
) -> ir.Entry | Diagnostic:
    functions = {function.name.text: function for function in program.functions}
    call = _CALL.fullmatch(text)
    if not call or call["name"] not in functions:
        guess = nearest(call["name"] if call else text, functions)
        calls = [
            example_call(functions[name], language) for name in ([guess] if guess else functions)
        ]
        hint = f"Try {listing(calls)}." if calls else None
        if call:
            message = f"I don't know a function called {shorten(call['name'])}."
            return error("unknown-function", message, span, hint)
        return error("bad-call", f"I can't read '{shorten(text)}' as a call.", span, hint)

    function = functions[call["name"]]
    written = (call["arguments"] or "").strip()
    words = [word.strip() for word in _ARGUMENT.findall(f",{written}")] if written else []
    hint = f"For example: {example_call(function, language)}"
    if len(words) != len(function.parameters):
        names = [name.text for name in function.parameters]
        return replace(wrong_argument_count(call["name"], names, len(words), span), hint=hint)
    values = []
    for word, parameter in zip(words, function.parameters, strict=True):
        wanted = language.argument_types[parameter.type]
        try:
            value = wanted.read(word)
        except StateError as problem:
            return problem.about(span)
        if value is None:
            message = f"{parameter.text} has to be {wanted.description}, not '{shorten(word)}'."
            return error("bad-call", message, span, hint)
        values.append(value)
    return ir.Entry(function.name, tuple(values), f"{call['name']}({', '.join(words)})")

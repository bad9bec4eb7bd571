"""Komet's grammar: which node each rule makes, and how to repair and describe its tokens."""

from pathlib import Path
from typing import Any

from compiler.languages.komet import tree
from compiler.languages.komet.keys import free_keys
from compiler.parsing.builder import tree_builder
from compiler.parsing.grammar import Grammar
from compiler.parsing.mistakes import (
    DECIMAL,
    QUOTING,
    Mistake,
    foreign_comment,
    shorthand_assignments,
)


def _parts(*written: tree.Expression) -> list[tree.Expression]:
    """In a list, a plain number right after a range is its step: `[1..9, 2]`."""
    parts: list[tree.Expression] = []
    for part in written:
        before = parts[-1] if parts else None
        if isinstance(before, tree.Range) and before.step is None and _is_plain_number(part):
            before.step, before.span = part, before.span.join(part.span)
        else:
            parts.append(part)
    return parts


def _is_plain_number(part: tree.Expression) -> bool:
    digits = part.operand if isinstance(part, tree.Prefixed) else part
    return isinstance(digits, tree.Number) and not (part.is_bracketed or digits.is_bracketed)


def _bracketed(expression: tree.Expression) -> tree.Expression:
    expression.is_bracketed = True
    return expression


def _keyed_list(*keys_then_parts: Any) -> tree.List:
    *keys, parts = keys_then_parts
    return tree.List(keys, parts)


GRAMMAR = Grammar(
    path=Path(__file__).with_name("grammar.lark"),
    builder=tree_builder(
        program=tree.Program,
        definition=tree.Definition,
        assignment=tree.Assignment,
        call_statement=tree.CallStatement,
        if_=tree.If,
        for_=tree.For,
        forever=tree.Forever,
        function=tree.Function,
        return_=tree.Return,
        break_=tree.Break,
        continue_=tree.Continue,
        case=tree.Case,
        rule=tree.Rule,
        foreign=tree.Foreign,
        prop=tree.Prop,
        range=tree.Range,
        binary=tree.Binary,
        membership=tree.Membership,
        prefixed=tree.Prefixed,
        number=tree.Number,
        string=tree.String,
        boolean=tree.Boolean,
        bracketed=_bracketed,
        plain_list=lambda parts: tree.List([], parts),
        keyed_list=_keyed_list,
        parts=_parts,
        variable=tree.Variable,
        element=tree.Element,
        call=tree.Call,
    ),
    pairs={
        "RPAR": ["LPAR"],
        "RSQB": ["LSQB"],
        "RBRACE": ["LBRACE"],
        "END": ["IF", "FOR", "FOREVER", "FUNC", "CASE"],
    },
    fillers=[
        "SEMICOLON",
        "DO",
        "ANYWHEREIN",
        "IN",
        "NUMBER",
        "NAME",
        "STRING",
        "_ASSIGN",
        "LPAR",
        "LSQB",
    ],
    separators=["SEMICOLON", "COMMA", "DO"],
    descriptions={"STRING": "a string"},
    habits={
        "=": ":=",
        "==": "=",
        ":=": "=",
        "~=": "!=",
        "<>": "!=",
        "&&": "and",
        "||": "or",
        "!": "not",
        "%": "mod",
        "then": "do",
        "function": "func",
        "def": "func",
        "local": "define",
        "var": "define",
        "let": "define",
        "anywhere in": "anywherein",
    },
    mistakes=[
        *QUOTING,
        DECIMAL,
        *shorthand_assignments(":="),
        foreign_comment("--", "//"),
        Mistake(
            r"#[^#]*$",
            "This # is never closed.",
            "Two of them repeat a line, as in #a, b#. A comment starts with //.",
        ),
        Mistake(r"\bfor +(\w+) *:?=", "A for loop takes the word in.", r"Write for \1 in 1..10 do"),
        Mistake(r"\bend *;", "No semicolon follows end.", "Take it away.", better="end"),
        Mistake(
            r"\bff *\[ *(\w+) *\]",
            "A library's name stands in quotes.",
            r'Write ff ["\1"]',
            better=r'ff ["\1"]',
        ),
        Mistake(
            r"\b([A-Za-z]\w*)\.([A-Za-z]\w*)\b(?! *\()",
            "A list is read with square brackets.",
            r'Write \1["\2"]',
            better=r'\1["\2"]',
        ),
        Mistake(
            r'\bprop +\w+ *:= *\{[^}]*"',
            "The members of a prop are plain names, with no quotes.",
            "For example: prop Ore := {coal_ore, iron_ore};",
        ),
        Mistake(
            r"(?<=:=) *\{([^{}]*)\}",
            "A list stands in square brackets.",
            r"Write [\1]",
            better=r" [\1]",
            only_before="LSQB",
        ),
        Mistake(
            r'" *\.\.|\.\. *"', "Strings cannot be joined.", "print takes several, with commas."
        ),
        Mistake(
            r"(?<=\w\()(-?\w+ *\.\. *-?\w+)(?=\))",
            "A range cannot be an argument.",
            r"Make a list of it: [\1]",
            better=r"[\1]",
        ),
        Mistake(
            r"(?<=\bin )\(([^()]*\.\.[^()]*)\)(?! *\[)",
            "A range takes no round brackets.",
            r"Write \1",
            better=r"\1",
        ),
        Mistake(
            r"\b\w+\([^()]*\)(?=\[)",
            "Only a variable can be read with square brackets.",
            "Keep the result of the call in a variable first, with define.",
        ),
        Mistake(
            r"\bdefine +(\w+) *;",
            "A variable gets its first value where it is defined.",
            r"Write define \1 := 0;",
            better=r"define \1 := 0;",
        ),
        Mistake(r"\belse +do\b", "No do follows else.", "Take it away.", better="else"),
        Mistake(r'\bis +"', "The name of a prop follows is.", "To compare with a string, use =."),
        Mistake(
            r"(\w+) +is +not +(\w+)",
            "The not goes before the whole test.",
            r"Write not \1 is \2",
            better=r"not \1 is \2",
        ),
        Mistake(
            r"^\s*while\b.*",
            "Komet has no while loop.",
            "Use forever do ... end, and leave it with break.",
        ),
        Mistake(
            r"^\s*(elseif|elif)\b.*",
            r"Komet has no word for else-if.",
            "Put an if inside the else. Each needs its own end.",
        ),
    ],
    soft_keywords={"CHANGES": ["NAME"], "PROP": ["NAME"]},
    retag=free_keys,
)

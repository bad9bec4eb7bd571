"""Gameparser's grammar: which node each rule makes, and how to repair and describe its tokens."""

from pathlib import Path

from compiler.languages.gameparser import tree
from compiler.languages.gameparser.keywords import FOREIGN_ELSE_IFS, free_names
from compiler.parsing.builder import tree_builder
from compiler.parsing.grammar import Grammar
from compiler.parsing.mistakes import (
    DECIMAL,
    QUOTING,
    Mistake,
    foreign_comment,
    shorthand_assignments,
)

_CURLY_QUOTES, _, _UNCLOSED_STRING = QUOTING


def _bracketed(expression: tree.Expression) -> tree.Expression:
    expression.is_bracketed = True
    return expression


def _one_more(branches: list[tree.Branch], branch: tree.Branch) -> list[tree.Branch]:
    branches.append(branch)
    return branches


GRAMMAR = Grammar(
    path=Path(__file__).with_name("grammar.lark"),
    builder=tree_builder(
        program=tree.Program,
        function=tree.Function,
        prop=tree.Prop,
        event=tree.Event,
        init=lambda parameters, body: tree.Init(parameters or [], body),
        if_=tree.If,
        branch=tree.Branch,
        one_more=_one_more,
        switch=tree.Switch,
        case=tree.Case,
        while_=tree.While,
        for_=tree.For,
        break_=tree.Break,
        assignment=tree.Assignment,
        binary=tree.Binary,
        signed=tree.Signed,
        not_=tree.Not,
        method_call=tree.MethodCall,
        variable=tree.Variable,
        element=tree.Element,
        field=tree.Field,
        number=tree.Number,
        string=tree.String,
        boolean=tree.Boolean,
        call=tree.Call,
        list=tree.List,
        bracketed=_bracketed,
        range=tree.Range,
    ),
    pairs={"RPAR": ["LPAR"], "RSQB": ["LSQB"], "RBRACE": ["LBRACE"]},
    fillers=["LBRACE", "RUN", "INIT", "IN", "CASE", "NUMBER", "NAME", "LPAR", "ELSE", "IF"],
    separators=["COMMA"],
    starters=["IF", "DEF", "EVENT", "PROP", "FOR", "CASE", "SWITCH", "ELSE"],
    definers={"DEF": "RBRACE", "EVENT": "RBRACE", "PROP": "RBRACE"},
    descriptions={"STRING": "a string", "GLOBAL": "a global"},
    habits={
        "=": "==",
        "===": "==",
        ":=": "=",
        "<>": "!=",
        "&&": "and",
        "||": "or",
        "!": "not",
        "function": "def",
        "func": "def",
        "class": "prop",
        "when": "case",
    },
    mistakes=[
        _CURLY_QUOTES,
        Mistake(
            r'(?<!\\)"(?:[^"\\]|\\.)*\\"(?=(?:[^"\\]|\\.)*$)',
            r'This string is never closed: \" is an escape, which puts a " into the string.',
            r"To end on a backslash, use single quotes, as in '/\\'. Or add a closing quote.",
        ),
        _UNCLOSED_STRING,
        Mistake(
            r"(?<!\w)'(?=[^'\"]*$)", "This string is never closed.", "Add a ' where it should end."
        ),
        DECIMAL,
        *shorthand_assignments("="),
        foreign_comment("//", "#"),
        Mistake(
            rf"\b({'|'.join(FOREIGN_ELSE_IFS)})\b",
            "Else-if is two words in this language.",
            "Write else if",
            better="else if",
        ),
        Mistake(
            r"(?<=\bin )(-?[$\w]+ *\.\.\.? *-?[$\w.]+)",
            "A range stands in round brackets.",
            r"Write (\1)",
            better=r"(\1)",
        ),
        Mistake(
            r";",
            "Nothing separates statements in this language.",
            "Take it away.",
            better="",
            only_before="IF",
        ),
        Mistake(
            r"\bdef +(\w+)(?= *\{)",
            "A function needs round brackets, even with nothing in them.",
            r"Write def \1()",
            better=r"def \1()",
        ),
        Mistake(
            r"""\bcase +(-?[0-9]+|"[^"]*"|'[^']*')""",
            "The value of a case stands in round brackets.",
            r"Write case(\1)",
            better=r"case(\1)",
        ),
        Mistake(
            r"\bswitch\b.*\) *\{",
            "The cases of a switch have no braces around them.",
            "Write switch(answer) case(1) { ... } case(2) { ... }",
            only_before="CASE",
        ),
        Mistake(
            r"\b(default|else)\b",
            "A switch has no default.",
            "Use if and else when something has to happen for every other value.",
            only_before="CASE",
        ),
    ],
    retag=free_names,
)

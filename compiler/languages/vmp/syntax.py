"""VMP's grammar: which node each rule makes, and how to mend and describe its tokens."""

from pathlib import Path

from compiler.languages.vmp import tree
from compiler.languages.vmp.drawings import lex_drawing
from compiler.parsing.builder import tree_builder
from compiler.parsing.grammar import Grammar

DIRECTIONS = ("forward", "back", "up", "down", "left", "right")

GRAMMAR = Grammar(
    path=Path(__file__).with_name("grammar.lark"),
    builder=tree_builder(
        program=lambda *functions: tree.Program(list(functions)),
        function=tree.Function,
        parameter=tree.Parameter,
        declaration=tree.Declaration,
        assignment=tree.Assignment,
        call=tree.Call,
        move=tree.Move,
        repeat=tree.Repeat,
        if_=tree.If,
        branch=tree.Branch,
        build=tree.Build,
        drawing=tree.Drawing,
        row=tree.Row,
        binary=tree.Binary,
        negation=tree.Negation,
        number=tree.Number,
        variable=tree.Variable,
    ),
    pairs={
        "RPAR": ["LPAR"],
        "_END_BUILD": ["ORIENTATION"],
        "_END_REPEAT": ["REPEAT"],
        "_END_IF": ["IF", "_ELSE_IF"],
        "_END_ELSE": ["ELSE"],
        "_END_FUNCTION": ["FUNCTION"],
    },
    outermost=["FUNCTION"],
    fillers=["NUMBER", "NAME", "EQUAL", "LPAR"],
    separators=["COMMA", "FUNCTION"],
    spellings={
        "_END_FUNCTION": "end function",
        "_END_REPEAT": "end repeat",
        "_END_IF": "end if",
        "_END_ELSE": "end else",
        "_END_BUILD": "end build",
        "_ELSE_IF": "else-if",
    },
    descriptions={"ORIENTATION": "an orientation", "ROW": "a drawing row"},
    habits={
        "!=": "/=",
        "<>": "/=",
        "&&": "AND",
        "||": "OR",
        "elif": "else-if",
        "else if": "else-if",
        "def": "function",
        "var": "int",
        "mod": "%",
    },
    modes={"RPAR": lex_drawing},
    soft_keywords={direction.upper(): ["LPAR"] for direction in DIRECTIONS},
)

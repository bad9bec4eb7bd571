"""ML8's grammar: which node each rule makes, and how to mend and describe its tokens."""

from pathlib import Path

from compiler.languages.ml8 import tree
from compiler.parsing.builder import tree_builder
from compiler.parsing.grammar import Grammar
from compiler.parsing.mistakes import (
    DECIMAL,
    QUOTING,
    Mistake,
    foreign_comment,
    shorthand_assignments,
)

GRAMMAR = Grammar(
    path=Path(__file__).with_name("grammar.lark"),
    builder=tree_builder(
        program=lambda *functions: tree.Program(list(functions)),
        function=lambda type, name, given, body: tree.Function(type, name, given or [], body),
        parameter=tree.Parameter,
        declaration=tree.Declaration,
        assignment=tree.Assignment,
        call_statement=tree.CallStatement,
        place=tree.Place,
        step=tree.Step,
        do=tree.Do,
        if_=tree.If,
        branch=tree.Branch,
        return_=tree.Return,
        origin=tree.Origin,
        binary=tree.Binary,
        negation=tree.Negation,
        number=tree.Number,
        material=tree.Material,
        boolean=tree.Boolean,
        direction=tree.Direction,
        variable=tree.Variable,
        bracketed=tree.Bracketed,
        call=tree.Call,
        plain_call=lambda name, turn: tree.Call(name, [], turn),
    ),
    pairs={"RPAR": ["LPAR"], "ENDDO": ["DO"], "ENDIF": ["IF"], "ENDFUNCTION": ["FUNCTION"]},
    outermost=["FUNCTION"],
    fillers=["DOT", "THEN", "TIMES", "NUMBER", "NAME", "EQUAL", "INT", "LPAR"],
    separators=["DOT", "SEMICOLON", "THEN", "TIMES"],
    starters=["CALL", "IF", "DO", "FUNCTION"],
    descriptions={"STRING": "a material", "OPEN_COMMENT": "an unclosed comment"},
    habits={
        "=": "==",
        "==": "=",
        ":=": "=",
        "<>": "!=",
        "~=": "!=",
        "&&": "&",
        "||": "|",
        "and": "&",
        "or": "|",
        "elif": "elseif",
        "else if": "elseif",
        "end if": "endif",
        "end do": "enddo",
        "end function": "endfunction",
        "def": "function",
        "var": "int",
        "boolean": "bool",
        "repeat": "do",
        "move": "step",
    },
    mistakes=[
        Mistake(r"/\*(?!.*\*/)", "This comment is never closed.", "Add */ where it should end."),
        *QUOTING,
        DECIMAL,
        *shorthand_assignments("="),
        foreign_comment("#", "//"),
        Mistake(
            r"%",
            "ML8 has no sign for the remainder.",
            "What is left of a after dividing by b is a - a / b * b.",
        ),
        Mistake(r"!(?!=)|\bnot\b", "ML8 has no word for not.", "Compare instead: done == false"),
        Mistake(
            r"^\s*(while|for)\b.*",
            r"ML8 has only one kind of loop.",
            "Write: do 5 times using i ... enddo",
        ),
        Mistake(
            r"^\s*(?!function\b|end)\w+",
            "This has to be inside a function.",
            "Put function main on a line above it, and endfunction below.",
            only_before="$END",
        ),
    ],
)

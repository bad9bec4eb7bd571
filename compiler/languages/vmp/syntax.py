"""VMP's grammar: which node each rule makes, and how to repair and describe its tokens."""

from pathlib import Path

from compiler.languages.vmp import tree
from compiler.languages.vmp.drawings import lex_drawing
from compiler.parsing.builder import tree_builder
from compiler.parsing.grammar import Grammar
from compiler.parsing.mistakes import DECIMAL, Mistake, foreign_comment, shorthand_assignments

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
        block_with_states=tree.BlockWithStates,
    ),
    pairs={
        "RPAR": ["LPAR"],
        "_END_BUILD": ["_DRAW"],
        "_END_REPEAT": ["REPEAT"],
        "_END_IF": ["IF", "_ELSE_IF"],
        "_END_ELSE": ["ELSE"],
        "_END_FUNCTION": ["FUNCTION"],
    },
    outermost=["FUNCTION"],
    fillers=["NUMBER", "NAME", "EQUAL", "LPAR", "ORIENTATION"],
    separators=["COMMA"],
    starters=["FUNCTION", "REPEAT", "IF", "_DRAW", "BUILD"],
    spellings={
        "_END_FUNCTION": "end function",
        "_END_REPEAT": "end repeat",
        "_END_IF": "end if",
        "_END_ELSE": "end else",
        "_END_BUILD": "end build",
        "_ELSE_IF": "else-if",
        "_DRAW": "build",
    },
    descriptions={
        "ORIENTATION": "an orientation",
        "ROW": "a drawing row",
        "SCALE": "a scale",
        "STATES": "a list of states",
    },
    habits={
        "!=": "/=",
        "<>": "/=",
        "&&": "AND",
        "||": "OR",
        "elif": "else-if",
        "else if": "else-if",
        "end else-if": "end if",
        "end else if": "end if",
        "def": "function",
        "var": "int",
        "mod": "%",
    },
    mistakes=[
        Mistake(
            r"(?:-\d+x|\b\d+[.,]\d+x|\bx\d+|\b[^\W\d]\w+ +x)(?= +build *\( *(?:front|top|side))",
            "A scale is a whole number above 0, and then an x.",
            "Write it like this: 2x build(front).",
        ),
        DECIMAL,
        *shorthand_assignments("="),
        foreign_comment("#", "//"),
        Mistake(r"/\*.*", "A comment starts with // in VMP.", "Put // before each of its lines."),
        Mistake(
            r"\b(?!AND\b|OR\b)([A-Z][A-Z_]+) *[({] *(\w+ *= *\w+(?: *, *\w+ *= *\w+)*) *[)}]",
            "The states of a block go in square brackets.",
            r"Write \1[\2].",
            r"\1[\2]",
        ),
        Mistake(
            r"[{}]",
            "VMP has no curly brackets.",
            "A part ends with words instead: end repeat, end if, end function.",
        ),
        Mistake(
            r"\belse\b(?!-| if)",
            "The 'if' has to be closed before its 'else' begins.",
            "Each part has its own end: if (...) ... end if else ... end else",
            only_before="_END_IF",
        ),
        Mistake(
            r"\breturn\b.*",
            "VMP has no return: a function gives nothing back, and runs to its end.",
            "To skip the rest of a function, put that rest inside an if.",
        ),
        Mistake(
            r"(?<=[(,])( *)(?:int|block) +(?=[\w!?&]+ *[,)])",
            "A parameter is written without a type.",
            "Its name tells: one letter holds a block, and a longer name holds a number.",
            "",
        ),
        Mistake(
            r"""["'“”‘’](\w+)["'“”‘’]""", "VMP has no quotes.", r"Write \1 without them.", r"\1"
        ),
        Mistake(
            r"\bbuild\s+(front|top|side)\b",
            "The side from which a drawing is seen goes in brackets.",
            r"Write build(\1).",
            r"build(\1)",
        ),
        Mistake(
            r"\b(\d+)(?: +[xX]|X| *[*\u00d7]) *(build *\( *(?:front|top|side))",
            "A scale is a number with a small x right after it.",
            r"Write \1x before build.",
            r"\1x \2",
        ),
        Mistake(
            r"\b\d+x +(build(?: +[\w!?&]+| *\( *[\w!?&] *\)))",
            "Only a drawing can be scaled.",
            "For a bigger block, use a shape such as box(b, 2, 2, 2).",
            r"\1",
        ),
        Mistake(
            rf"\b({'|'.join(DIRECTIONS)}|repeat) +(-?\w+)(?: +times)? *(?=$|//)",
            "The number after this word goes in brackets.",
            r"Write \1(\2).",
            r"\1(\2)",
        ),
        Mistake(
            rf"\b({'|'.join(DIRECTIONS)}|repeat|if) *\[([^\[\]]*)\]",
            "Square brackets are only for the states of a block.",
            r"Write \1(\2).",
            r"\1(\2)",
        ),
        Mistake(
            r"(?<!end )\bif +([^()/]*[^()/ ]) *(?=$|//)",
            "A condition goes in brackets.",
            r"Write if (\1).",
            r"if (\1)",
        ),
        Mistake(r"(?<=\)) *then\b", "VMP has no word then.", "Leave it out.", ""),
        Mistake(
            r"^\s*(end +)?(while|for)\b(?! *=).*",
            "VMP has only one kind of loop.",
            "Write: repeat(5) ... end repeat",
        ),
        Mistake(
            r"\bbuild *\( *\w? *\)",
            "A drawing has to say from which side it is seen.",
            "Write build(front), build(top) or build(side).",
            only_before="ORIENTATION",
        ),
        Mistake(
            r"\b(?!AND |OR )([A-Z]{2,}) (?!AND\b|OR\b)([A-Z]{2,})\b",
            "The name of a block has no spaces.",
            r"Write \1_\2.",
            r"\1_\2",
        ),
        Mistake(
            r"^\s*(?!function\b|end\b)\w+",
            "This has to be inside a function.",
            "Put function main() on a line above it, and end function below.",
            only_before="$END",
        ),
    ],
    modes=dict.fromkeys(["RPAR", "NAME", "BUILD", "LPAR", "COMMA", "STRAY"], lex_drawing),
    soft_keywords={direction.upper(): ["LPAR"] for direction in DIRECTIONS},
)

"""MOCCA's grammar: which node each rule makes, and how to repair and describe its tokens."""

from pathlib import Path

from compiler.languages.mocca import tree
from compiler.parsing.builder import tree_builder
from compiler.parsing.grammar import Grammar
from compiler.parsing.mistakes import DECIMAL, Mistake

_NO_SHORTHAND = "MOCCA has no short way to change a variable."

_MISTAKES = [
    Mistake(
        r"\b(comment\b(?!.*\bendcomment\b).*?)\s*(\bend\s+comment\b|$)",
        "This comment is never closed: 'endcomment' is missing.",
        "Put endcomment, as one word, where it should end.",
        better=r"\1 endcomment",
    ),
    Mistake(r"\bendcomment\b", "This 'endcomment' has nothing to close.", "Start with: comment"),
    Mistake(
        r"\b(string\s+begin\b(?!.*\bend\b).*?)(\s+followed\s+by)?\s*$",
        "This string has no 'end' of its own, so it runs on to the next one.",
        "Add end after its last word.",
        better=r"\1 end\2",
        only_before="END",
    ),
    Mistake(
        r"\bstring\s+begin\b.*?\bend\b(?!\s*(followed|end|begin|is|differs|comment)\b).*\bend\b",
        "A string stops at the first word 'end'.",
        "Inside a string, write End or choose another word.",
    ),
    Mistake(
        r"\bstring\s+(?!begin\b)(.*?)\s*\bend\b",
        "A string starts with 'string begin'.",
        r"Write string begin \1 end",
        better=r"string begin \1 end",
    ),
    Mistake(
        r"[\"“„]([^\"“”]*)[\"”“]|['‘]([^'‘’]*)['’]",
        "MOCCA has words in the place of quotation marks.",
        r"Write string begin \1\2 end",
        better=r"string begin \1\2 end",
    ),
    Mistake(
        r"(?://|#)\s*(.*)|/\*\s*(.*?)\s*\*/",
        "A comment stands between the words 'comment' and 'endcomment'.",
        r"Write comment \1\2 endcomment",
        better=r"comment \1\2 endcomment",
    ),
    *(
        Mistake(pattern, _NO_SHORTHAND, f"Write {longhand}", better=longhand)
        for sign, word in ((r"\+", "add"), ("-", "subtract"))
        for pattern, longhand in (
            (rf"(\w+) *{sign}{sign}", rf"\1 assignment \1 {word} 1"),
            (rf"(\w+) *{sign}=", rf"\1 assignment \1 {word}"),
        )
    ),
    Mistake(
        r"\b(\w+) +-([0-9]+)\b",
        "MOCCA has no minus sign.",
        r"To get -\2, work out 0 subtract \2.",
    ),
    Mistake(
        r"\b(?:is\s+)?(greater|less)\s+than\s+or\s+equal(?:\s+to\b)?",
        "MOCCA has a shorter way to say this.",
        r"Write \1 or equal",
        better=r"\1 or equal",
    ),
    Mistake(
        r"(?<!\w)followed\s+by(?=\s*(end\b|comment\b|$))",
        "A command has to come after 'followed by'.",
        "Leave it out after the last command of a block.",
        better="",
        only_before="END",
    ),
    Mistake(
        r"\bassignment\b|=",
        "A let only lists names.",
        "Give the variable its value after the word in.",
        only_before="IN",
    ),
    Mistake(
        r"\s*\{\s*([^{}]*?)\s*\}",
        "A block stands between the words 'begin' and 'end'.",
        r"Write begin \1 end",
        better=r" begin \1 end",
    ),
    Mistake(
        r"\bcall\s+\w+(\s+\w+\s+and)*\s+string\s+begin\b",
        "An argument has to be a name or a number.",
        "Assign the string to a variable first, and hand that over.",
        only_before="NUMBER",
    ),
    DECIMAL,
    Mistake(
        r"\w*\s*[(\[].*|[)\]]",
        "MOCCA has no brackets: it works from left to right.",
        "Keep a part of a sum in a variable. A call is written: call Name 1 and 2",
    ),
    Mistake(
        r"(\bend\s+)?\belse\b",
        "MOCCA has no 'else'.",
        "Write a second if, with the opposite comparison.",
    ),
    Mistake(
        r"\b(and|or)\b(?!\s+equal)(?=.*\b(is|than|equal|from)\b)",
        "A condition holds just one comparison.",
        "For 'and', put one if inside another. For 'or', write two ifs.",
        only_before="ADD",
    ),
]

# A string may well say End, so that only counts where a command could stop.
_DELIMITERS = r"""(?aisx)
    \b(comment)\b .*? (?: \b(endcomment)\b | \Z )
  | \b(string) \s+ (begin)\b .*?
    (?: \b( (?-i:end)\b | end (?= [ \t]* (?:\n|followed\b|begin\b) | \s+end\s*\Z ) ) | \Z )
"""

GRAMMAR = Grammar(
    path=Path(__file__).with_name("grammar.lark"),
    builder=tree_builder(
        program=tree.Program,
        variable_declaration=tree.VariableDeclaration,
        function=tree.Function,
        block=lambda commands: tree.Block(commands or []),
        let=lambda declarations, block: tree.Let(declarations, [block]),
        open_let=tree.OpenLet,
        assignment=tree.Assignment,
        call_command=tree.CallCommand,
        return_=tree.Return,
        print_=tree.Print,
        if_=tree.If,
        while_=tree.While,
        binary=tree.Binary,
        string=tree.String,
        variable=tree.Variable,
        number=tree.Number,
        call=tree.Call,
    ),
    pairs={"END": ["BEGIN"]},
    free_levels=1,
    fillers=["NUMBER", "IN", "ASSIGNMENT", "PRINT", "BEGIN", "NAME", "LET"],
    separators=["_FOLLOWED_BY", "AND"],
    starters=["CALL", "PRINT", "IF", "FUNCTION", "LET"],
    spellings={
        "_FOLLOWED_BY": "followed by",
        "GREATER_THAN": "greater than",
        "LESS_THAN": "less than",
        "GREATER_OR_EQUAL": "greater or equal",
        "LESS_OR_EQUAL": "less or equal",
        "IS_NOT": "is not",
        "DIFFERS_FROM": "differs from",
    },
    descriptions={
        "STRING": "a string",
        "OPEN_COMMENT": "an unclosed comment",
        "SIGN": "a symbol",
        "EQUALS_SIGN": "a symbol",
    },
    tolerated=["SIGN", "EQUALS_SIGN"],
    habits={
        ";": "followed by",
        ",": "and",
        "{": "begin",
        "}": "end",
        "then": "begin",
        "do": "begin",
        "then begin": "begin",
        "do begin": "begin",
        "plus": "add",
        "minus": "subtract",
        "multiply by": "multiply",
        "multiplied by": "multiply",
        "divide by": "divide",
        "divided by": "divide",
        "equals": "is",
        "is equal to": "is",
        "is greater than": "greater than",
        "is less than": "less than",
        "greater or equal to": "greater or equal",
        "less or equal to": "less or equal",
        "is": "assignment",
        "assignment to": "assignment",
        "def": "function",
        "var": "let",
        "say": "print",
    },
    mistakes=_MISTAKES,
    delimiters=_DELIMITERS,
)

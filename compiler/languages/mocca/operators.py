"""What each of MOCCA's operators means, by its kind of token."""

from compiler.ir.nodes import Operator, Relation

ARITHMETIC = {
    "ADD": Operator.ADD,
    "SUBTRACT": Operator.SUBTRACT,
    "MULTIPLY": Operator.MULTIPLY,
    "TIMES": Operator.MULTIPLY,
    "DIVIDE": Operator.TRUNCATE_DIVIDE,
    "MODULO": Operator.TRUNCATE_MODULO,
}
COMPARISONS = {
    "GREATER_THAN": Relation.GREATER,
    "LESS_THAN": Relation.LESS,
    "GREATER_OR_EQUAL": Relation.AT_LEAST,
    "LESS_OR_EQUAL": Relation.AT_MOST,
    "IS": Relation.EQUAL,
    "IS_NOT": Relation.NOT_EQUAL,
    "DIFFERS_FROM": Relation.NOT_EQUAL,
}
# The only operators that take strings.
EQUALITIES = ("IS", "IS_NOT", "DIFFERS_FROM")

# The operator that each sign stands for.
SIGNS = {
    "+": "ADD", "-": "SUBTRACT", "−": "SUBTRACT", "–": "SUBTRACT", "—": "SUBTRACT",
    "*": "MULTIPLY", "×": "MULTIPLY",
    "/": "DIVIDE", "÷": "DIVIDE", "%": "MODULO",
    ">": "GREATER_THAN", ">=": "GREATER_OR_EQUAL", "≥": "GREATER_OR_EQUAL",
    "<": "LESS_THAN", "<=": "LESS_OR_EQUAL", "≤": "LESS_OR_EQUAL",
    "=": "IS", "==": "IS", ":=": "IS", "!=": "IS_NOT", "<>": "IS_NOT", "≠": "IS_NOT",
}  # fmt: skip

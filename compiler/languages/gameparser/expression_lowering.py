"""Turns Gameparser's expressions into the IR's."""

from compiler.checking.symbols import Symbol
from compiler.ir import nodes as ir
from compiler.ir.building import builtin, known_number
from compiler.ir.faults import Fault
from compiler.ir.nodes import Kind
from compiler.ir.primitives import Primitive
from compiler.languages.gameparser import tree
from compiler.languages.gameparser.analysis import BUILT_IN_FUNCTION, GameAnalysis
from compiler.parsing.tokens import Token
from compiler.parsing.tree import Node
from compiler.text.source import Span

_OPERATORS = {
    "+": Primitive.ADD_ANY,
    "-": Primitive.SUBTRACT_ANY,
    "*": Primitive.MULTIPLY_ANY,
    "<": Primitive.LESS_ANY,
    "<=": Primitive.AT_MOST_ANY,
    ">": Primitive.GREATER_ANY,
    ">=": Primitive.AT_LEAST_ANY,
    "==": Primitive.SAME,
    "<<": Primitive.LIST_APPEND,
}
_GIVE_BOOLEANS = {Primitive.SAME, *(_OPERATORS[sign] for sign in ("<", "<=", ">", ">="))}
_DIVISIONS = {"/": ir.Operator.FLOOR_DIVIDE, "%": ir.Operator.FLOOR_MODULO}
_METHODS = {
    "append": Primitive.LIST_APPEND,
    "insert": Primitive.LIST_INSERT,
    "remove": Primitive.LIST_REMOVE,
}


class ExpressionLowering:
    def __init__(self, analysis: GameAnalysis) -> None:
        self.analysis = analysis
        self.names: dict[Symbol, ir.Name] = {}

    def name(self, token: Token) -> ir.Name:
        return self.names[self.analysis.bindings[token]]

    def value(self, expression: tree.Expression) -> ir.Expression:
        span = expression.span
        if expression in self.analysis.doomed:
            return self._doomed(expression)
        match expression:
            case tree.Number(digits):
                return ir.Constant(span, int(digits.text.lstrip("0") or "0"))
            case tree.String():
                return ir.Constant(span, expression.text)
            case tree.Boolean(word):
                return ir.Constant(span, word.text == "true")
            case tree.Variable(name):
                return ir.Load(span, self.name(name))
            case tree.Element(of, index):
                return self._builtin(span, Primitive.LIST_GET, of, index)
            case tree.Field(of, name) if name.text == "len":
                return self._builtin(span, Primitive.LENGTH, of)
            case tree.Field(of, name):
                field = ir.Constant(name.span, name.text)
                return builtin(span, Primitive.FIELD_GET, self.value(of), field)
            case tree.List(elements):
                return self._builtin(span, Primitive.LIST, *elements)
            case tree.Range():
                return builtin(span, Primitive.LIST_OF_RANGE, *self.bounds(expression))
            case tree.Signed(sign, operand):
                number = self.expect(Kind.INTEGER, operand)
                return number if sign.text == "+" else _negated(span, number)
            case tree.Not(operand):
                return ir.Not(span, _truth_of(self.value(operand)))
            case tree.Binary():
                return self._binary(expression)
            case tree.Call():
                return self._call(expression)
        assert isinstance(expression, tree.MethodCall)
        return self._method_call(expression)

    def expect(self, kind: Kind, expression: tree.Expression) -> ir.Expression:
        value = self.value(expression)
        return value if _kind_of(value) is kind else ir.Expect(expression.span, kind, value)

    def bounds(self, numbers: tree.Range) -> list[ir.Expression]:
        ends = [self.expect(Kind.INTEGER, end) for end in (numbers.first, numbers.last)]
        return [*ends, ir.Constant(numbers.dots.span, numbers.dots.text == "..")]

    def failure(self, node: Node) -> ir.Fail:
        """The checker's warning, now as an error."""
        problem = self.analysis.doomed[node]
        return ir.Fail(problem.span, Fault(problem.code, "%s", problem.hint), (problem.message,))

    def _doomed(self, expression: tree.Expression) -> ir.Expression:
        """A call's arguments are still worked out first, as they may print or read."""
        first: list[tree.Expression] = []
        match expression:
            case tree.Call(name, arguments):
                first = arguments[1:] if self._built_in(name) == "load" else arguments
            case tree.MethodCall(tree.Variable() as of, name, arguments) if (
                name.text == "new" or self._names_a_prop(of)
            ):
                first = arguments
            case tree.MethodCall(of, _, arguments):
                first = [of, *arguments]
        if not first:
            return self.failure(expression)
        return builtin(
            expression.span, Primitive.LIST, *self._each(first), self.failure(expression)
        )

    def _names_a_prop(self, word: tree.Variable) -> bool:
        """As `key` does in `key.New()`: the checker neither bound it nor complained of it."""
        return word.name not in self.analysis.bindings and word not in self.analysis.doomed

    def _binary(self, binary: tree.Binary) -> ir.Expression:
        span, left, sign, right = binary.span, binary.left, binary.operator.text, binary.right
        if sign in tree.CONNECTIVES:
            operands = self.value(left), self.value(right)
            any_values = not all(_kind_of(each) is Kind.BOOLEAN for each in operands)
            return ir.Logic(span, ir.Connective(sign), *operands, any_values)
        if sign in _DIVISIONS:
            operands = self.expect(Kind.INTEGER, left), self.expect(Kind.INTEGER, right)
            return ir.Arithmetic(span, _DIVISIONS[sign], *operands, None)
        if sign == "!=":
            return ir.Not(span, self._builtin(span, Primitive.SAME, left, right))
        return self._builtin(span, _OPERATORS[sign], left, right)

    def _call(self, call: tree.Call) -> ir.Expression:
        span, arguments = call.span, call.arguments
        match self._built_in(call.name), arguments:
            case "write", []:
                return builtin(span, Primitive.WRITE, ir.Constant(span, ""))
            case "write", [value]:
                return self._builtin(span, Primitive.WRITE, value)
            case "read", []:
                return builtin(span, Primitive.READ)
            case "read", [prompt]:
                prompting = self._builtin(span, Primitive.WRITE, prompt)
                return _after(prompting, builtin(span, Primitive.READ))
            case "str", [value]:
                return self._builtin(span, Primitive.TEXT_OF, value)
            case "wait", [seconds]:
                return builtin(span, Primitive.WAIT, self.expect(Kind.INTEGER, seconds))
            case "cls", []:
                return builtin(span, Primitive.CLEAR_SCREEN)
            case "load", [tree.Variable(event), *picture]:
                return self._load(ir.Call(span, self.name(event), ()), *picture)
        return ir.Call(span, self.name(call.name), self._each(arguments))

    def _load(self, event: ir.Call, picture: tree.Expression | None = None) -> ir.Expression:
        if picture is None or picture in self.analysis.missing_pictures:
            return event
        folder = ir.Constant(picture.span, self.analysis.picture_folder)
        name = self.expect(Kind.STRING, picture)
        return _after(builtin(picture.span, Primitive.SHOW_PICTURE, folder, name), event)

    def _method_call(self, call: tree.MethodCall) -> ir.Expression:
        span, method = call.span, call.name.text
        if method == "new" and isinstance(call.of, tree.Variable):
            return ir.Call(span, self.name(call.of.name), self._each(call.arguments))
        items = self.value(call.of)
        # Only `remove` can be without arguments, and then it takes the last element.
        arguments = self._each(call.arguments) or (ir.Constant(span, -1),)
        return builtin(span, _METHODS[method], items, *arguments)

    def _built_in(self, name: Token) -> str | None:
        symbol = self.analysis.bindings.get(name)
        return name.text if symbol and symbol.kind == BUILT_IN_FUNCTION else None

    def _builtin(self, span: Span, primitive: Primitive, *operands: tree.Expression) -> ir.Builtin:
        return ir.Builtin(span, primitive, self._each(list(operands)))

    def _each(self, expressions: list[tree.Expression]) -> tuple[ir.Expression, ...]:
        return tuple([self.value(expression) for expression in expressions])


def _after(effect: ir.Expression, value: ir.Expression) -> ir.Expression:
    """`effect` gives no value, so `or` always goes on to the other."""
    return ir.Logic(value.span, ir.Connective.OR, effect, value, any_values=True)


def _negated(span: Span, number: ir.Expression) -> ir.Expression:
    known = known_number(number)
    return ir.Negate(span, number) if known is None else ir.Constant(span, -known)


def _truth_of(value: ir.Expression) -> ir.Expression:
    is_boolean = _kind_of(value) is Kind.BOOLEAN
    return value if is_boolean else builtin(value.span, Primitive.IS_TRUE, value)


def _kind_of(value: ir.Expression) -> Kind:
    """`Kind.ANY` where only running the program can tell."""
    match value:
        case ir.Constant(_, bool()) | ir.Not() | ir.Logic(any_values=False):
            return Kind.BOOLEAN
        case ir.Builtin(_, primitive) if primitive in _GIVE_BOOLEANS:
            return Kind.BOOLEAN
        case ir.Constant(_, int()) | ir.Negate() | ir.Arithmetic():
            return Kind.INTEGER
        case ir.Constant(_, str()):
            return Kind.STRING
        case ir.Expect(_, kind):
            return kind
    return Kind.ANY

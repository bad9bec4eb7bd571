"""Tells which operand of a `place` or `step` is the count, the material and the direction."""

from compiler.languages.ml8 import tree
from compiler.languages.ml8.analysis import Roles
from compiler.languages.ml8.expression_checker import ExpressionChecker, unbracketed
from compiler.languages.ml8.values import NOUNS, Type, is_door
from compiler.text.diagnostics import change_to, error

Form = tuple[Type, ...]

_PLACE_FORMS: list[Form] = [
    (Type.BLOCK,),
    (Type.INT, Type.BLOCK),
    (Type.BLOCK, Type.GO),
    (Type.INT, Type.BLOCK, Type.GO),
]
_STEP_FORMS: list[Form] = [(Type.GO,), (Type.INT, Type.GO)]


def check_operands(checker: ExpressionChecker, statement: tree.Place | tree.Step) -> None:
    word, forms, example = (
        ("place", _PLACE_FORMS, 'Write it like this: place 3 "stone" forward.')
        if isinstance(statement, tree.Place)
        else ("step", _STEP_FORMS, "Write it like this: step 3 forward.")
    )
    operands = _separate(checker, statement.operands)
    types = [checker.type_of(operand) for operand in operands]
    if exact := next((form for form in forms if [*form] == types), None):
        _assign_roles(checker, statement, dict(zip(exact, operands, strict=True)), example)
        return

    span = operands[0].span.join(operands[-1].span)
    [essential] = forms[0]
    same_length = [form for form in forms if len(form) == len(operands)]
    reordered = next((form for form in same_length if set(form) == set(types)), None)

    if not same_length:
        problem = error("wrong-operands", f"This is more than {word} can take.", span, example)
    elif essential not in types and all(each in forms[-1] for each in types):
        message = f"This {word} needs {NOUNS[essential]}."
        problem = error("wrong-operands", message, span, example)
    elif reordered and list(reordered) != types:
        texts = (checker.source[operands[types.index(role)].span] for role in reordered)
        order = ", then ".join(NOUNS[role] for role in reordered)
        fix = change_to(" ".join(texts), span)
        problem = error("wrong-operands", f"{word} takes {order}.", span, example, fix)
    else:
        form = max(same_length, key=lambda form: _fit(form, types))
        _assign_roles(checker, statement, dict(zip(form, operands, strict=True)), example)
        return
    checker.report(problem)
    for operand in operands:
        checker.expect(None, operand)


def _assign_roles(
    checker: ExpressionChecker, statement: tree.Statement, roles: Roles, example: str
) -> None:
    checker.analysis.roles[statement] = roles
    for role, operand in roles.items():
        checker.expect(role, operand, example)
    _check_door(checker, roles)


def _fit(form: Form, types: list[Type | None]) -> int:
    return sum(role is found for role, found in zip(form, types, strict=True))


def _separate(checker: ExpressionChecker, written: list[tree.Expression]) -> list[tree.Expression]:
    """The operands, after taking from each call a last word that is not its own.

    In `step call size up.` the parser gives `up` to the call, but the step needs it more.
    """
    operands: list[tree.Expression] = []
    waiting = written[::-1]
    while waiting:
        operand = waiting.pop()
        if operands and not waiting and _is_next_sentence(checker, operands[-1], operand):
            break
        operands.append(operand)
        call = _last_part(operand)
        if isinstance(call, tree.Call) and call.turn:
            is_last_word = not waiting and checker.type_of(call) is not Type.GO
            if is_last_word or checker.type_of(call.turn) is not Type.GO:
                checker.analysis.unturned.add(call)
                waiting.append(call.turn)
    return operands


def _is_next_sentence(
    checker: ExpressionChecker, previous: tree.Expression, operand: tree.Expression
) -> bool:
    if not isinstance(operand, tree.Call):
        return False
    could_follow = {Type.BLOCK: [Type.GO], Type.GO: []}.get(
        checker.type_of(previous) or Type.INT, [Type.BLOCK, Type.GO]
    )
    return checker.runs_on_into(operand, *could_follow)


def _last_part(expression: tree.Expression) -> tree.Expression:
    match expression:
        case tree.Binary(_, _, last) | tree.Negation(last):
            return _last_part(last)
    return expression


def _check_door(checker: ExpressionChecker, roles: Roles) -> None:
    if Type.BLOCK not in roles or Type.GO not in roles:
        return
    material = checker.analysis.materials.get(unbracketed(roles[Type.BLOCK]), "")
    count = unbracketed(roles[Type.INT]) if Type.INT in roles else None
    hangs_nothing = count and (
        isinstance(count, tree.Negation) or checker.analysis.numbers.get(count) == 0
    )
    if is_door(material) and not hangs_nothing:
        checker.expect_level(roles[Type.GO], "A door cannot be hung")

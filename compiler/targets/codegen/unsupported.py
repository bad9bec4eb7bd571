"""The error for a language whose IR has an operation that one of its targets lacks."""

from compiler.ir import nodes as ir


def unsupported(node: ir.Node, target_language: str) -> NotImplementedError:
    """Each generator handles only what its languages need, so a new language may meet this."""
    match node:
        case ir.Builtin(_, primitive):
            what = f"the primitive {primitive.name}"
        case ir.Arithmetic(_, operator, _, _, None):
            what = f"{operator.name} on integers without a range"
        case ir.Arithmetic(_, operator):
            what = f"the operator {operator.name}"
        case _:
            what = f"ir.{type(node).__name__}"
    return NotImplementedError(
        f"The generator of {target_language} cannot write {what}. "
        "Add it to the generator, or remove the target from the language's `targets`."
    )

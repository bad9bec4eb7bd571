"""What can go wrong while a program runs. Generated code reports it in the same words."""

from typing import NamedTuple

from compiler import limits


class Fault(NamedTuple):
    code: str
    # Each `%s` takes a detail.
    message: str
    hint: str | None = None


DIVISION_BY_ZERO = Fault(
    "division-by-zero",
    "This divides by zero.",
    "The number after the division sign was 0 this time. Check it with an if first.",
)
OVERFLOW = Fault("overflow", "This number has grown too big: the limit is %s.")
TOO_DEEP = Fault(
    "depth-limit",
    f"Too many calls are waiting to finish: the call depth limit is {limits.CALL_DEPTH:,}.",
    "A function that calls itself needs an if that makes it stop.",
)
TOO_MANY_STEPS = Fault(
    "step-limit",
    "I stopped the program: it went past the limit of %s steps.",
    "Is there a loop that never ends? If it just needs longer, raise --max-steps.",
)
TOO_SLOW = Fault(
    "step-limit",
    "I stopped the program: its steps went past the limit of %s seconds of computing.",
    TOO_MANY_STEPS.hint,
)
ENDLESS_LOOP = Fault(
    "step-limit",
    "I stopped the program: this loop cannot end within the limit of %s steps.",
    "Give the loop a way to end, or fewer rounds.",
)
TOO_LONG_TO_RECORD = Fault(
    "recording-limit",
    f"The recording stops here: the debugger's limit is {limits.RECORDED_STEPS:,} steps.",
    "Everything up to here can be stepped through. A smaller call would fit whole.",
)
TOO_MANY_ITEMS = Fault(
    "size-limit", f"This has grown too long: the limit is {limits.ITEMS:,} items."
)
TOO_MUCH_OUTPUT = Fault(
    "output-limit",
    f"The program has printed too much: the limit is {limits.OUTPUT_SIZE >> 20} MB.",
    "Is it printing in a loop that never ends?",
)
TOO_MUCH_MEMORY = Fault(
    "memory-limit", "The program holds too much at once: the memory limit is %s MB."
)
OUT_OF_MEMORY = Fault(
    "memory-limit", "The program holds too much at once: it met this computer's memory limit."
)
WORLD_IS_FULL = Fault(
    "world-limit",
    f"This build is too big: the world's limit is {limits.WORLD_CELLS:,} cells.",
    "Space is handed out in cubes of 16x16x16, so long thin builds use it up quickly.",
)
EDGE_OF_WORLD = Fault(
    "edge-of-world",
    f"This goes past the edge of the world: the limit is {limits.COORDINATE:,} blocks "
    "from the start.",
)

WRONG_TYPE = Fault("wrong-type", "I need %s here, but this is %s.")
NO_VALUE = Fault(
    "no-value", "This call gave back no value.", "The function has to return something."
)
UNASSIGNED = Fault("unassigned-variable", "%s has not been given a value yet.")

MISSING_KEY = Fault("missing-key", "This list has nothing under the key %s.")
KEY_COUNT = Fault(
    "key-count",
    "The keys and values of this list differ in number: %s and %s.",
    "Each value needs one key.",
)
ZERO_STEP = Fault("zero-step", "A range cannot count in steps of 0.")
ENDLESS_LIST = Fault("endless-list", "This list holds itself, so printing it would never end.")

NOT_LEVEL = Fault(
    "bad-direction", "This only works sideways, not %s.", "Use forward, back, left or right."
)
BAD_DIRECTION = Fault("bad-direction", 'I don\'t know the direction "%s" here. Use %s.')
UNKNOWN_BLOCK = Fault("unknown-block", "I don't know a block called %s.")

# The first detail is the library's name.
LIBRARY_FAILED = Fault("library-error", "The library %s failed: %s")
LIBRARY_LACKS_FUNCTION = Fault(
    "library-error",
    "The library %s has no function called %s.",
    "It has to be a global function, or be in the table that the file returns.",
)
LIBRARY_BAD_VALUE = Fault(
    "library-error",
    "The library %s gave back %s, which a program cannot hold.",
    "It can give whole numbers, strings, true, false, and tables of those.",
)
LIBRARY_STOPPED = Fault("library-error", "I stopped the library %s near %s: it went past %s.")

TOO_MANY_DIGITS = Fault(
    "size-limit", f"This number has grown too long: the limit is {limits.DIGITS:,} digits."
)
NESTED_TOO_DEEPLY = Fault(
    "depth-limit", f"These lists are nested too deeply: the limit is {limits.CALL_DEPTH:,} levels."
)
WRONG_OPERANDS = Fault("wrong-type", "I can't use %s on %s and %s.")
TEXT_AND_NUMBER = Fault(
    "wrong-type",
    "I can't use + on %s and %s.",
    "Turn the other value into a string first, with str().",
)
BAD_INDEX = Fault(
    "bad-index", "There is nothing at index %s: the length is %s.", "The first index is 0."
)
NOTHING_TO_REMOVE = Fault(
    "bad-index", "There is nothing to remove: the list is empty.", "Check its length first."
)
LENGTH_IN_CAPITALS = Fault(
    "missing-field", "Capital letters matter: '%s' has to be written 'len'.", "Did you mean len?"
)
ONLY_A_LENGTH = WRONG_TYPE._replace(hint="A list or a string has no fields, only its length: .len")
MISSING_FIELD = Fault("missing-field", "This %s has no field called %s.")
END_OF_INPUT = Fault("end-of-input", "The program asks for a line, but the input has ended.")
MISSING_PICTURE = Fault(
    "missing-picture",
    "I can't find the picture %s.",
    "It has to be a .png or .jpg file in the folder images, beside the program.",
)

"""The built-in operations of the IR, and what each one does.

The simulator implements all of them, and each code generator those that its languages need.
Arguments are evaluated left to right, and lowering has made sure of their types.
"""

from enum import StrEnum, auto


class Primitive(StrEnum):
    # The builder. A direction is one of the strings in `Direction`.

    # (count, direction): moves.
    STEP = auto()
    # (count, block, direction): sets a cell and moves on, `count` times. A negative count moves
    # and then clears. Every kind of block is treated alike.
    PLACE_ROW = auto()
    # (count, block, direction): if the block is a door and the count is above 0, hangs one door,
    # two cells tall, on top of the neighbouring cell, and does not move. If not, `PLACE_ROW`.
    # The door faces that direction unless its state has a `facing`. A given `half` is not used.
    PLACE_DOOR_OR_ROW = auto()
    # (): gives the builder's place, for GO_TO.
    HERE = auto()
    # (place): goes there.
    GO_TO = auto()

    # Shapes. The builder stays. A size of zero or less sets nothing, but radius 0 is one cell.

    # (block, width, height, depth): the four upright sides of a `Fill` of that size.
    WALLS = auto()
    # (block, width, height, depth): at most `height` layers, each one narrower left and right.
    PRISM = auto()
    # (block, side): square layers, each one smaller all round.
    PYRAMID = auto()
    # (block, radius): the cells no further than that from the builder.
    SPHERE = auto()
    # (block, radius, height): discs around the builder, from its own layer upward.
    CYLINDER = auto()

    # Tables: ordered, and equal only to themselves. A key is a number or a string, and the
    # keys true and false stand for "true" and "false".

    # (values...): a new table, keyed from 0.
    TABLE = auto()
    # (first, last, step): a new table of those numbers, both ends included.
    TABLE_OF_RANGE = auto()
    # (tables...): a new table of all their values.
    TABLE_JOIN = auto()
    # (table, keys...): a new table of its values under these keys.
    TABLE_WITH_KEYS = auto()
    # (table, key)
    TABLE_GET = auto()
    # (table, key, value)
    TABLE_SET = auto()
    # (table)
    TABLE_SIZE = auto()
    # (table), for `ForEach`: its values as they are now. If any key is a string, a table keyed
    # "key" and "value" for each instead.
    TABLE_ITEMS = auto()
    # (key, first, last, step, key, ...), for `ForEach`: a table for each combination of the
    # ranges, the last varying fastest.
    COMBINATIONS = auto()

    # (step): gives it back, unless it is 0.
    RANGE_STEP = auto()
    # (a, b): equality of any two values. Across types it is false.
    SAME = auto()
    # (value, names...): whether the value is a string that, in lower case and without
    # underscores, is one of the names.
    IS_AMONG = auto()
    # (values...): each on a line of its own; a table as a line for each element.
    PRINT_VALUES = auto()
    # (): a value that equals no other, for `Watch` and `Notify`.
    NEW_TAG = auto()

    # The robot, which blocks can stop. Blocks are named as users type them.

    # (count): whether it got all the way. A negative count backs up.
    ROBOT_FORWARD = auto()
    # (direction, count, keep_heading): the same, after turning that way.
    ROBOT_MOVE = auto()
    # ("left", "right" or "around"): gives true.
    ROBOT_TURN = auto()
    # (direction): whether it dug.
    ROBOT_SWING = auto()
    # (direction): whether the neighbour is solid.
    ROBOT_DETECT = auto()
    # (direction): the neighbour's block id.
    ROBOT_INSPECT = auto()
    # (direction, block): whether it placed. The block may have states, as a program writes them.
    # `facing=forward` and the like follow the robot's heading, and compass words do not.
    ROBOT_PLACE = auto()
    # (block, or no value for all): how many it has dug up.
    ROBOT_COUNT = auto()
    # (): a table keyed x, y and z.
    ROBOT_POSITION = auto()

    # Operators that take more than numbers, and check the types of their operands themselves.

    # (a, b): numbers of up to `limits.DIGITS` digits, two strings or two lists.
    ADD_ANY = auto()
    # (a, b): numbers, or a list without the elements of another.
    SUBTRACT_ANY = auto()
    # (a, b): numbers, or a string or list repeated.
    MULTIPLY_ANY = auto()
    # (a, b): these four take two numbers or two strings.
    LESS_ANY = auto()
    AT_MOST_ANY = auto()
    GREATER_ANY = auto()
    AT_LEAST_ANY = auto()
    # (value): false only for false and no value.
    IS_TRUE = auto()
    # (subject, case): `SAME`, but for a number a string counts as its leading number, or 0.
    MATCHES_CASE = auto()

    # Lists: indexed from 0, or from the end by a negative index, and equal by content.
    # These check all their arguments too, except the bounds of a range.

    # (values...)
    LIST = auto()
    # (first, last, includes_last), for `ForEach`: the numbers between, upward or downward.
    NUMBERS_BETWEEN = auto()
    # (first, last, includes_last): the same as a list.
    LIST_OF_RANGE = auto()
    # (list), for `ForEach`.
    LIST_ITEMS = auto()
    # (list or string, index)
    LIST_GET = auto()
    # (list, index, value): gives the value.
    LIST_SET = auto()
    # (list, value): gives the list.
    LIST_APPEND = auto()
    # (list, index, value): gives the list, with the value now at that index.
    LIST_INSERT = auto()
    # (list, index): gives the element.
    LIST_REMOVE = auto()
    # (list or string; or a record, for its field `len`)
    LENGTH = auto()

    # Records: objects with named fields, equal only to themselves.

    # (name of its type)
    RECORD = auto()
    # (record, field)
    FIELD_GET = auto()
    # (record, field, value): gives the value.
    FIELD_SET = auto()

    # The console.

    # (value): as text; a list in brackets; no value as the empty string.
    TEXT_OF = auto()
    # (value): prints it and a line break, unless it ends in one. A list goes a line an element.
    WRITE = auto()
    # (): the next line of input. The steps are counted afresh from here.
    READ = auto()
    # (seconds)
    WAIT = auto()
    # ()
    CLEAR_SCREEN = auto()
    # (folder, name): shows a picture from that folder. A missing one only warns.
    SHOW_PICTURE = auto()

    # (key): true the first time for each key.
    FIRST_TIME = auto()

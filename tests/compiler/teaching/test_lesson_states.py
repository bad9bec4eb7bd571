"""A lesson checks the states that its solution gives."""

import pytest

from tests.compiler.teaching.test_lessons import grade, lesson_text, written


def ml8(body):
    return f"function main {body} endfunction"


STAIRS = 'place "oak_stairs[facing=east, half=bottom]".'
SNOW = 'step down. place "grass_block[snowy=true]".'
DOOR_FROM_THE_SIDE = 'step forward. step right. place "door" left.'
WRONG = "wrong: the block at"


@pytest.mark.parametrize(
    ("solution", "attempt", "note"),
    [
        (STAIRS, 'place "oak_stairs[facing=right]".', ""),
        (STAIRS, 'place "oak_stairs[facing=east, shape=inner_left]".', ""),
        (STAIRS, 'place "oak_stairs".', f"1 {WRONG} (0, 0, 0) needs facing=east, not facing=north"),
        (STAIRS, 'place 2 "stone".', "1 wrong, 1 extra"),
        (SNOW, SNOW, ""),
        (SNOW, "step up.", f"1 {WRONG} (0, -1, 0) needs snowy=true, not snowy=false"),
        ('place "door" forward.', DOOR_FROM_THE_SIDE, ""),
        (
            'place "door[facing=north]" forward.',
            DOOR_FROM_THE_SIDE,
            f"2 {WRONG} (0, 1, -1) needs facing=north, not facing=west",
        ),
    ],
)
def test_what_a_pupil_is_told(solution, attempt, note, tmp_path):
    grader = written(tmp_path, lesson_text("ml8", ml8(solution), 'world = "flat"'))
    assert grade(grader, ml8(attempt)).note == note

"""Translates the IR to Lua that works the same in 5.2 and 5.3. The turtle and the robot use it.

Read `script.py` first, then `functions.py`, `statements.py` and `expressions.py`.

A target uses it like this:

    script = Script(job, [Path(__file__).with_name("turtle.lua")], reserved={"turtle"})
    start = script.runtime.call("run", script.entry_function(job.entry))
    lines = script.lines(header=["What this is.", "How to run it."], start=[Line(start, None)])

The file then holds the header, the program's functions, the helpers in use and the start-up
code. `script.identifier(name)` gives a top-level function, which the start-up code calls with
its arguments alone. `run(function)` calls one, prints any fault with its source line and gives
whether all went well; `fail(line, message, details...)` raises such a fault.

The helpers are written in Lua, in `runtime/` and in the target's own files. Each paragraph there
has one definition: `function name(...)` or `NAME = value`. It needs no `local`, because the script
has its own environment. A helper is written to the output only if it is used: by other Lua code,
or from Python through `script.runtime.use` or `call`. Helpers can use each fault's message by its
name (`NOT_LEVEL`), and each limit by its name and a suffix (`COORDINATE_LIMIT`).

Each target defines `pause(line)`, which is called now and then so that it can yield to the game,
and whichever of these its languages need. Blocks are id strings, directions are the strings of
`ir.Direction`, and `line` is the source line, for `fail`.

    move(direction, distance, line)                                 Move
    fill(block, right, up, forward, width, height, depth, line)     Fill, and each box of a Draw
    turnBack(f(arguments..., turn(direction, line)))                Call.turn; pass f's value on
    step(count, direction, line)                                    STEP
    placeRow(count, block, direction, line)                         PLACE_ROW
    placeDoorOrRow(count, block, direction, line)                   PLACE_DOOR_OR_ROW
    buildWalls(block, sizes..., line), buildPrism and so on         the shapes
    here()   goTo(place)                                            HERE, GO_TO
    robotForward(count, line) and so on                             see `expressions.PRIMITIVES`
"""

from compiler.targets.lua.script import Script
from compiler.targets.lua.syntax import literal

__all__ = ["Script", "literal"]

"""The IR as Lua that runs alike on 5.2 and 5.3. The turtle and the robot both build on it.

A target plugs in like this:

    script = Script(job, [Path(__file__).with_name("turtle.lua")], reserved={"turtle"})
    start = script.helpers.call("run", script.starter(job.entry))
    lines = script.lines(header=["What this is.", "How to run it."], start=[Line(start, None)])

The file then holds the header, the program's functions, the helpers in use and the start-up
code. `script.identifier(name)` gives a top-level function, which the start-up code calls with
its arguments alone. `run(function)` calls one, prints any fault with its source line and gives
whether all went well; `fail(line, message, details...)` raises such a fault.

A helper file has one definition to a paragraph: `function name(...)` or `NAME = value`, without
`local`, as the script has an environment of its own. A helper is emitted only if something in
use names it; `script.helpers.use`, `call` and `define` do that from Python. Every fault's message
is there under its own name (`NOT_LEVEL`), and every limit with a suffix (`COORDINATE_LIMIT`).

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

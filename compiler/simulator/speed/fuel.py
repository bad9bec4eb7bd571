"""The steps that running code may take before it asks the meter for more.

It is a chain of ready-made objects, because CPython follows a link faster than it subtracts one.
"""

BATCH = 256


class Fuel:
    __slots__ = ("less", "steps")

    def __init__(self, steps: int, less: "Fuel | None") -> None:
        self.steps = steps
        # What is left after one more step. None if there is no step left to take.
        self.less = less


# By the number of steps.
FUEL = [Fuel(0, None)]
while len(FUEL) <= BATCH:
    FUEL.append(Fuel(len(FUEL), FUEL[-1]))

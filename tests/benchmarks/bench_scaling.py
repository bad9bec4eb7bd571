"""Ten times the source may cost twelve times the time, in each language."""

import gc
import time

from tests.benchmarks.measuring import Figure
from tests.extremes import LONG, language_in
from tests.support import compile_text, run_of

PIECES = 100
ROUNDS = 5


def processor_seconds(text, language):
    """Check, optimize, run and generate. Unlike the clock, this leaves out other processes."""
    gc.collect()
    start = time.process_time()
    compilation = compile_text(text, language)
    assert run_of(compilation).failure is None
    for target in compilation.language.targets:
        assert compilation.generate(target, compilation.entry()).lines
    return time.process_time() - start


def figures():
    for shape, program in LONG.items():
        texts = program(PIECES), program(10 * PIECES)
        pairs = [[processor_seconds(t, language_in(shape)) for t in texts] for _ in range(ROUNDS)]
        short, long = map(min, zip(*pairs, strict=True))
        details = (
            f"{long * 1000:,.0f} ms for {len(texts[1]) // 1000} kB against {short * 1000:,.0f} ms"
        )
        yield Figure(f"Ten times the source: {shape}", long / short, "x", 12, details)

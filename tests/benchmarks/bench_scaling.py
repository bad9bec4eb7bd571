"""Ten times the source may cost twelve times the time, in each language."""

import gc
import time
from statistics import mean

from tests.benchmarks.measuring import Figure
from tests.support import compile_text, run_of
from tests.support.extremes import LONG, language_in

PIECES = 100
ROUNDS = 7


def processor_seconds(text, language):
    """Check, optimize, run and generate. Unlike the clock, this leaves out other processes."""
    gc.collect()
    start = time.process_time()
    compilation = compile_text(text, language)
    assert run_of(compilation).failure is None
    for target in compilation.language.targets:
        assert compilation.generate(target, compilation.entry()).lines
    return time.process_time() - start


def one_round(short_text, long_text, language):
    """Ten short runs around one long: a lone short run can dodge a busy host's slow spells."""
    before = [processor_seconds(short_text, language) for _ in range(5)]
    long = processor_seconds(long_text, language)
    after = [processor_seconds(short_text, language) for _ in range(5)]
    return mean(before + after), long


def figures():
    for shape, program in LONG.items():
        texts = program(PIECES), program(10 * PIECES)
        rounds = [one_round(*texts, language_in(shape)) for _ in range(ROUNDS)]
        short, long = sorted(rounds, key=lambda times: times[1] / times[0])[ROUNDS // 2]
        details = (
            f"{long * 1000:,.0f} ms for {len(texts[1]) // 1000} kB against {short * 1000:,.0f} ms"
        )
        yield Figure(f"Ten times the source: {shape}", long / short, "x", 12, details)

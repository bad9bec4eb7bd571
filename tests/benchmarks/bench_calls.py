"""How fast the simulator runs calls and arithmetic, with every limit switched on."""

from tests.benchmarks.measuring import ratio
from tests.support import compile_text, run_of

FIBONACCI = {
    "gameparser": """
def fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }
write(fib(30))""",
    "mocca": """
let function Fib n begin
  let a and b in
  if n less than 2 begin return n end
  a assignment n subtract 1 followed by
  b assignment n subtract 2 followed by
  return call Fib a add call Fib b
end in begin print call Fib 30 end""",
    "komet": """
func fib(n) do
  if n < 2 do return n; end
  return fib(n - 1) + fib(n - 2);
end
print(fib(30));""",
}


def fib(n):
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)


def simulate(language):
    assert run_of(compile_text(FIBONACCI[language], language)).output == "832040\n"


def figures():
    for language in FIBONACCI:
        title = compile_text("", language).language.title
        yield ratio(
            f"Fibonacci of 30 in {title}, against plain Python",
            lambda language=language: simulate(language),
            lambda: fib(30),
            at_most=2,
        )

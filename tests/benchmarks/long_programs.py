"""A correct program of any length in each language."""

from typing import NamedTuple


class Pattern(NamedTuple):
    ending: str
    # What a user types at the end: first the program stays correct, then it is unfinished.
    typed: str
    head: str
    # Ten lines that are repeated, each time with a new number for `@`.
    part: str
    # The line that calls a part, and what stands around those lines.
    call: str
    before_calls: str = ""
    tail: str = ""
    # In a language that builds: a loop that places a block a round. Its count ends the first line.
    row: str = ""

    def text(self, lines):
        numbers = list(map(str, range((lines - 8) // 11)))
        parts, calls = (
            "".join(template.replace("@", number) for number in numbers)
            for template in (self.part, self.call)
        )
        text = self.head + self.row + parts + self.before_calls + calls + self.tail
        return text + "\n" * (lines - text.count("\n"))


PATTERNS = {
    "VMP": Pattern(
        ".vmp",
        "// a tall one\rfunction z() up(1)",
        "// A long program.\n",
        """\
function part@(size, b)
  int half = size / 2
  repeat(half * 2)
    if (half > 3 AND size /= @ + 11)
      build b
    end if
    right(1)
  end repeat
  left(size) up(1)
end function
""",
        "  part@(10, STONE)\n",
        "function main()\n  row()\n",
        "end function\n",
        "function row() repeat(1\n) build GLASS forward(1) end repeat end function\n",
    ),
    "ML8": Pattern(
        ".ml8",
        "// a tall one\rfunction z() step",
        "// A long program.\n",
        """\
function part@(int size; block stuff)
  do size times using level
    if level < size + @ then
      place stuff.
    endif
    step right.
  enddo
  step size left.
  step up.
endfunction
""",
        '  call part@(10; "stone").\n',
        "function main()\n  call row().\n",
        "endfunction\n",
        'function row() do 1\ntimes place "glass". step forward. enddo endfunction\n',
    ),
    "Komet": Pattern(
        ".komet",
        '// a tall one\rpart1(3, "dirt");',
        'ff ["robot"] move(direction, n, keep);\nff ["robot"] place(direction, block);\n',
        """\
func part@(size, stuff) do
  for step in 1..size do
    if step < size + @ + 1 do
      place("down", stuff);
    end
    move("forward");
  end
  move("back", size);
  move("up");
end
""",
        'part@(10, "stone");\n',
        'move("up");\nrow();\n',
        "",
        'func row() do for n in 1..1\ndo place("down", "glass"); move("up"); end end\n',
    ),
    "MOCCA": Pattern(
        ".mocca",
        "comment a big one endcomment",
        "let\n",
        """\
  function Part@ n begin
    if n less than 2 begin
      return n
    end
    let last and other in
    last assignment n subtract 1 followed by
    other assignment n add @ followed by
    print other followed by
    return last add other
  end and
""",
        "  print call Part@ size followed by\n",
        "  size\nin begin\n  size assignment 10 followed by\n",
        "  print size\nend\n",
    ),
    "Gameparser": Pattern(
        ".game",
        "# a tall one\rwrite(str(6 * 7))",
        "# A long program.\n",
        """\
prop Part@ {
  init(size) {
    total = 0
    for each in [1, 2, size] {
      if each > @ {
        total = total + each
      }
    }
  }
}
""",
        "write(str(Part@.new(10).total))\n",
    ),
}

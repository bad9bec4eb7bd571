"""Programs of any size, in each language. Each shape is a function of that size.

Those in `NESTED`, `CHAINED` and `RECURSIVE` all show the answer 7: by printing it, or by
setting one block that high.
"""


def vmp(body, functions=""):
    return (
        f"{functions}function main()\nint nn = 1\nblock b = STONE\n{body}\n"
        "up(nn) build b\nend function\n"
    )


def ml8(body, functions=""):
    return (
        f'{functions}function main\nint nn = 1.\n{body}\nstep nn up.\nplace "stone".\nendfunction\n'
    )


def komet(body, functions=""):
    return f"{functions}define nn := 1;\n{body}\nprint(nn);\n"


def mocca(body, functions=""):
    return (
        f"let {functions} nn in begin\nnn assignment 1 followed by\n"
        f"{body} followed by\nprint nn end\n"
    )


def gameparser(body, functions=""):
    return f"{functions}nn = 1\n{body}\nwrite(nn)\n"


def nest(opener, middle, closer, depth):
    return "".join(opener.replace("@", str(n)) for n in range(depth)) + middle + closer * depth


def copies(text, count):
    return nest(text, "", "", count)


def _nested(frame, opener, middle, closer, before="", after="", functions=""):
    return lambda depth: frame(before + nest(opener, middle, closer, depth) + after, functions)


NESTED = {
    "vmp/repeat": _nested(vmp, "repeat(nn) ", "nn = 7", " end repeat"),
    "vmp/if": _nested(vmp, "if (nn = 1) ", "nn = 7", " end if"),
    "vmp/else": _nested(vmp, "if (nn = 0) end if else ", "nn = 7", " end else"),
    "vmp/brackets": _nested(vmp, "(nn * ", "7", ")", "nn = "),
    "ml8/do": _nested(ml8, "do nn times using i@ ", "nn = 7.", " enddo"),
    "ml8/if": _nested(ml8, "if nn == 1 then ", "nn = 7.", " endif"),
    "ml8/brackets": _nested(ml8, "(nn * ", "7", ")", "nn = ", "."),
    "ml8/calls": _nested(
        ml8, "call f(", "7", ")", "nn = ", ".", "function int f(int a) return a. endfunction\n"
    ),
    "komet/for": _nested(komet, "for i@ in 1..1 do ", "nn := 7;", " end"),
    "komet/forever": _nested(komet, "forever do ", "nn := 7;", " break; end"),
    "komet/if": _nested(komet, "if nn = 1 do ", "nn := 7;", " end"),
    "komet/case": _nested(komet, "case do (nn = 0) break; anywherein ", "nn := 7;", " end"),
    "komet/brackets": _nested(komet, "(nn * ", "7", ")", "nn := ", ";"),
    "komet/lists": _nested(komet, "[", "7", "]", "define a := ", "; nn := 6 + size(a);"),
    "komet/indexes": _nested(komet, "a[", "7", "]", "define a := [0..7]; nn := ", ";"),
    "komet/calls": _nested(komet, "f(", "7", ")", "nn := ", ";", "func f(a) do return a; end\n"),
    "mocca/while": _nested(mocca, "while nn is 1 begin ", "nn assignment 7", " end"),
    "mocca/if": _nested(mocca, "if nn is 1 begin ", "nn assignment 7", " end"),
    "mocca/let": _nested(mocca, "let v@ in begin ", "nn assignment 7", " end"),
    "mocca/functions": _nested(
        mocca, "let function f begin ", "nn assignment 7", " end in begin call f end"
    ),
    "gameparser/while": _nested(gameparser, "while nn == 1 { ", "nn = 7", " }"),
    "gameparser/for": _nested(gameparser, "for i@ in [1] { ", "nn = 7", " }"),
    "gameparser/if": _nested(gameparser, "if nn == 1 { ", "nn = 7", " }"),
    "gameparser/switch": _nested(gameparser, "switch(nn) case(1) { ", "nn = 7", " }"),
    "gameparser/brackets": _nested(gameparser, "(nn * ", "7", ")", "nn = "),
    "gameparser/lists": _nested(gameparser, "[", "7", "]", "nn = 6 + ", ".len"),
    "gameparser/calls": _nested(gameparser, "f(", "7", ")", "nn = ", "", "def f(a) { a }\n"),
}

CHAINED = {
    "vmp/terms": lambda n: vmp("nn = 7" + " * nn" * n),
    "vmp/or": lambda n: vmp("if (nn = 0" + " OR nn = 1" * n + ") nn = 7 end if"),
    "vmp/signs": lambda n: vmp("nn = 6 + " + "- " * n + "nn"),
    "vmp/else-ifs": lambda n: vmp(
        "if (nn = 0) end if\n" + copies(f"else-if (nn + @ = {n}) nn = 7 end if\n", n)
    ),
    "ml8/terms": lambda n: ml8("nn = 7" + " * nn" * n + "."),
    "ml8/or": lambda n: ml8("if nn == 0" + " | nn == 1" * n + " then nn = 7. endif"),
    "ml8/else-ifs": lambda n: ml8(
        "if nn == 0 then\n" + copies(f"elseif nn + @ == {n} then nn = 7.\n", n) + "endif"
    ),
    "komet/terms": lambda n: komet("nn := 7" + " * nn" * n + ";"),
    "komet/or": lambda n: komet("if nn = 0" + " or nn = 1" * n + " do nn := 7; end"),
    "komet/nots": lambda n: komet("if " + "not " * n + "(nn = 1) do nn := 7; end"),
    "mocca/terms": lambda n: mocca("nn assignment 7" + " times nn" * n),
    "mocca/commands": lambda n: mocca("nn assignment 2 followed by\n" * n + "nn assignment 7"),
    "gameparser/terms": lambda n: gameparser("nn = 7" + " * nn" * n),
    "gameparser/or": lambda n: gameparser("nn = false" + " or nn + 6" * n),
    "gameparser/indexes": lambda n: gameparser(
        "a = [0]\na[0] = a\nnn = 6 + a" + "[0]" * n + ".len"
    ),
    "gameparser/else-ifs": lambda n: gameparser(
        "if nn == 0 { }\n" + copies(f"else if nn + @ == {n} {{ nn = 7 }}\n", n)
    ),
    "gameparser/cases": lambda n: gameparser(
        f"switch({n - 1})\n" + copies("case(@) { nn = 7 }\n", n)
    ),
}

RECURSIVE = {
    "vmp/depth": lambda n: vmp(
        f"dive({n}) nn = 7",
        "function dive(left_) if (left_ > 1) dive(left_ - 1) end if end function\n",
    ),
    "ml8/depth": lambda n: ml8(
        f"nn = call dive({n}).",
        "function int dive(int a) if a > 1 then return call dive(a - 1). endif return 7. "
        "endfunction\n",
    ),
    "komet/depth": lambda n: komet(
        f"nn := dive({n});",
        "func dive(a) do if a > 1 do return 0 + dive(a - 1); end return 7; end\n",
    ),
    "mocca/depth": lambda n: mocca(
        f"nn assignment call dive {n}",
        "function dive a begin if a is 1 begin return 7 end a assignment a subtract 1 followed by"
        " return call dive a end and",
    ),
    "gameparser/depth": lambda n: gameparser(
        f"nn = dive({n})", "def dive(a) { if a > 1 { dive(a - 1) } else { 7 } }\n"
    ),
}

# Long programs of the ordinary kind: many small functions, or one body with many variables.
LONG = {
    "vmp/functions": lambda n: vmp(
        "",
        copies(
            "function f@(size, b)\n int half = size / 2 + @\n repeat(half) if (half > 3) build b "
            "end if right(1) end repeat\n f0(size - 1, STONE)\nend function\n",
            n,
        ),
    ),
    "vmp/statements": lambda n: vmp(
        copies("int v@ = nn + 1\nif (v@ > 1) build b end if\nright(1) build b\n", n)
    ),
    "ml8/functions": lambda n: ml8(
        "",
        copies(
            "function f@(int size)\n int half = size / 2 + @.\n do half times if half > 3 then "
            'place "stone". endif step right. enddo\n call f0(size - 1).\nendfunction\n',
            n,
        ),
    ),
    "ml8/statements": lambda n: ml8(
        copies('int v@ = nn + 1.\nif v@ > 1 then place "stone". endif\nstep right.\n', n)
    ),
    "komet/functions": lambda n: komet(
        "",
        copies(
            "func f@(a) do\n define half := a / 2 + @;\n for i in 1..half do if i > 3 do "
            "print(i); end end\n return f0(a - 1);\nend\n",
            n,
        ),
    ),
    "komet/statements": lambda n: komet(
        copies("define v@ := nn + 1;\nif v@ > 1 do print(#v@, nn#); end\n", n)
    ),
    "mocca/functions": lambda n: mocca(
        "print 1",
        copies(
            "function f@ a begin\n while a greater than @ begin a assignment a divide 2 end\n "
            "return call f0 a\nend and\n",
            n,
        ),
    ),
    "mocca/statements": lambda n: mocca(
        copies("v@ assignment nn add 1 followed by\nif v@ is 2 begin print v@ end\n", n)
        + "print 1",
        copies("v@ and ", n),
    ),
    "gameparser/functions": lambda n: gameparser(
        "",
        copies(
            "def f@(a) {\n half = a / 2 + @\n for i in (1..half) { if i > 3 { write(i) } }\n f0(a"
            " - 1)\n}\n",
            n,
        ),
    ),
    "gameparser/statements": lambda n: gameparser(
        copies("v@ = nn + 1\nif v@ > 1 { write(v@) }\n", n)
    ),
}


def language_in(shape):
    return shape.partition("/")[0]

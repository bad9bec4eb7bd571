"""However a program was saved or pasted, it does what the clean one does, or says why not."""

import codecs
import io
import os
import re
import subprocess
import sys
import unicodedata
import zipfile
from pathlib import Path

import pytest

from compiler import limits
from compiler.languages import ENDINGS, language_of
from compiler.text import textfile
from compiler.text.source import Source
from tests.compiler.targets import csharp_support, robot_support, turtle_jobs
from tests.compiler.targets.scriptcraft_server import Server
from tests.support import blocks_of, codes, compile_text, run_of
from tests.support.sweeps import swept

PROGRAMS = {
    "vmp": """\
// call: tårn(12)
function tårn(højde)
  block å = STONE // blåbær
  block & = GLASS
  if (højde * 2 >= 24 - 1 AND højde /= 3 AND 1 <= 2)
    up(højde)
  end if
  build(front)
    å - - - å
    & å - å å
  end build
end function
""",
    "ml8": """\
// call: tårn(12; "glass")
function tårn(int højde; block træ)
  if højde * 2 >= 24 - 1 & true then
    place højde træ up. // blåbær
  endif
  place "stone" left.
endfunction
""",
    "komet": """\
func hæv(år) do
  return år * 12 - 1; // blåbær
end
if hæv(1) >= 11 and true do
  print("på øen", hæv(#1, 20#));
end
""",
    "mocca": """\
comment blåbær endcomment
let år in begin
  år assignment 12 subtract 1 followed by
  if år is 11 begin
    print string begin på øen end followed by
    print år
  end
end
""",
    "gameparser": """\
# blåbær
def hæv(år) { år * 12 - 1 }
for i in (1...4) {
  if (hæv(i) >= 23 and true) {
    break
  }
  write("på øen " + str(hæv(i)))
}
""",
}
BUILDERS = ["vmp", "ml8"]
in_all_languages = pytest.mark.parametrize("language", PROGRAMS)


def mixed_ends(text):
    ends = ("\r\n", "\n", "\r")
    return "".join(line + ends[at % 3] for at, line in enumerate(text.splitlines()))


SAVED = {
    "utf-8 mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-le": lambda text: text.encode("utf-16-le"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.encode("cp1252").replace(b"b\xe6r", b"\x81\x8d\x8f\x90\x9d"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed ends": lambda text: mixed_ends(text).encode(),
    "ctrl-z": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
    "tabs": lambda text: text.replace("  ", "\t").replace("\n", " \t\n").rstrip().encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "zero width": lambda text: "\u200b".join(unicodedata.normalize("NFD", text)).encode(),
    "word joiners": lambda text: "\u2060\ufeff".join(text).encode(),
}


def outcome(text, language):
    run = run_of(compile_text(text, language))
    assert run.failure is None
    return run.output, blocks_of(run), run.position


def mended(text, language):
    """The text after taking each first fix, and the diagnostics that offered them."""
    taken = []
    while errors := [
        d for d in compile_text(text, language).diagnostics if d.code != "unused-variable"
    ]:
        assert errors[0].fix and len(taken) < 40, (errors[0], text)
        taken.append(errors[0])
        text = errors[0].fix.applied_to(text)
    return text, taken


def numbered(text, form, first=1):
    return "".join(form.format(n) + line for n, line in enumerate(text.splitlines(True), first))


@in_all_languages
@pytest.mark.parametrize("way", SAVED)
def test_a_saved_file_runs_like_the_clean_one(craftbench, language, way):
    clean, saved = Path("clean" + ENDINGS[language][0]), Path("min øvelse på 1.txt")
    clean.write_bytes(PROGRAMS[language].encode())
    saved.write_bytes(SAVED[way](PROGRAMS[language]))
    expected = craftbench("run", clean, "--json").json
    assert expected["ok"]
    assert expected["blocks"] if language in BUILDERS else "på øen" in expected["output"]
    assert craftbench("run", saved, "--json").json == expected


@pytest.mark.parametrize(
    ("words", "encoding", "misread"),
    [
        ("Ærø – “blåbær” på øen", "cp1252", None),
        ("Größe, 3 m²", "cp1252", None),
        ("à côté, l’été", "cp1252", None),
        ("башня", "cp1251", "áàøíÿ"),
        ("příliš", "cp1250", "pøíliš"),
        ("mały", "cp1250", "ma³y"),
        ("güneş", "cp1254", "güneþ"),
        ("tårn", "cp850", "t†rn"),
        ("blæk", "mac-roman", "bl¾k"),
    ],
)
def test_another_code_page_is_pointed_out(craftbench, words, encoding, misread):
    Path("a.vmp").write_bytes(f"function main() end function\r// {words}".encode(encoding))
    result = craftbench("check", "a.vmp")
    assert result.status == 0
    assert f"Line 2 then has '{misread}'" in result.err if misread else result.err == ""


@pytest.mark.parametrize("way", [way for way in SAVED if way != "mixed ends"])
def test_saving_gives_back_the_same_bytes(way):
    data = SAVED[way](PROGRAMS["vmp"])
    text, format = textfile.decode(data, "it")
    assert format.encode(text) == data


@pytest.mark.parametrize(
    ("language", "text", "typed"),
    [
        ("gameparser", "a\u030a\u200b = 1 write(\u200bx\u200ba\u030a\u200b)", "x\u200ba\u030a"),
        ("komet", "pr\u200bint(#1, \u200bnø\u2060d#);", "nø\u2060d"),
        ("vmp", "function f() block & = STONE build(top)\n&\u200b a\u030a\nend build end function",
         "a\u030a"),
    ],
)  # fmt: skip
def test_errors_point_at_the_text_as_typed(language, text, typed):
    compilation = compile_text(text, language)
    [found] = [each for each in compilation.diagnostics if each.code == "unknown-name"]
    assert compilation.source[found.span] == typed


def test_an_emoji_keeps_its_joiner():
    assert outcome('write("👩\u200d🚀")', "gameparser")[0] == "👩\u200d🚀\n"


@in_all_languages
@pytest.mark.parametrize("form", ["{}  ", "{}. ", "{}: ", "{}| ", "{:3} | ", "{}\t", "{}\u00a0"])
@pytest.mark.parametrize("first", [97, *swept([1])])
def test_line_numbers_get_one_fix(language, form, first):
    pasted = numbered(PROGRAMS[language], form, first)
    [found] = compile_text(pasted, language).diagnostics
    assert found.code == "line-numbers"
    assert found.fix.applied_to(pasted) == PROGRAMS[language]
    assert language_of(Source(pasted, "it.txt")).name == language


def test_line_numbers_in_a_pasted_excerpt():
    body = "up(1)\nup(2)\nup(3)\n"
    text, taken = mended(f"function main()\n{numbered(body, '{}. ')}end function", "vmp")
    assert (text, codes(taken)) == (f"function main()\n{body}end function", ["line-numbers"])


@pytest.mark.parametrize("text", ["1 + x", "1 + x\n2 + x", "1\n2\n3\nwrite(1)"])
def test_sums_are_not_line_numbers(text):
    assert compile_text(text, "gameparser").ok


def test_a_numbered_menu_is_only_text():
    menu = "Choose:\n1. Run\n2. Hide\n3. Fight\n"
    assert outcome(f'write("{menu}")', "gameparser")[0] == menu


@in_all_languages
@pytest.mark.parametrize("dash", "–—−")
def test_fixes_undo_a_word_processor(language, dash):
    text = re.sub(r'"(.*?)"', r"“\1”", PROGRAMS[language]).replace("- - -", "…")
    signs = {"-": dash, "subtract": dash, ">=": "≥", "<=": "≤", "/=": "≠", "*": "×", "...": "…"}
    for plain, fancy in signs.items():
        text = text.replace(plain, fancy)
    assert language_of(Source(text, "it.txt")).name == language
    assert outcome(mended(text, language)[0], language) == outcome(PROGRAMS[language], language)


@in_all_languages
@pytest.mark.parametrize("recase", [str.capitalize, str.swapcase])
def test_each_keyword_in_the_wrong_case(language, recase):
    clean = PROGRAMS[language]
    keywords = " ".join(compile_text(clean, language).language.grammar.keywords).split()
    words = "|".join([*keywords, "string", "comment", "endcomment"])
    found = list(re.finditer(rf"(?<!// )\b({words})\b", clean))
    assert len(found) > 3
    for word in found:
        text, taken = mended(
            clean[: word.start()] + recase(word[0]) + clean[word.end() :], language
        )
        assert text == clean
        assert [each.message.split(":")[0] for each in taken] == ["Capital letters matter"], word


@in_all_languages
@pytest.mark.parametrize("recase", [str.capitalize, str.swapcase])
def test_all_keywords_in_the_wrong_case(language, recase):
    text = clean = PROGRAMS[language]
    compilation = compile_text(clean, language)
    for token in compilation.tokens:
        kind, word, (start, end) = token.kind, token.text, token.span
        if kind in compilation.language.grammar.fixed and word[0].isalpha():
            text = text[:start] + recase(word) + text[end:]
    assert text != clean
    assert mended(text, language)[0] == clean


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("gameparser", 'Write("hi")'),
        ("gameparser", "prop key { init() { } } write(key.New())"),
        ("komet", 'Print("hi");'),
        ("vmp", "function main() block & = STONE build(Front)\n&\nend build end function"),
    ],
)
def test_a_built_in_word_in_the_wrong_case(language, text):
    assert mended(text, language)[0] == re.sub("[A-Z][a-z]+", lambda word: word[0].lower(), text)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("gameparser", 'write("hi")'),
        ("gameparser", "write(“hi”)"),
        ("gameparser", '1. write("hi")'),
        ("gameparser", 'Write("hi")'),
        ("gameparser", "x = 1"),
        ("komet", 'print("hi");'),
        ("komet", "print(1)"),
        ("komet", "forward(1);"),
        ("komet", "define x := 1;"),
        ("mocca", "let in begin print 1 end"),
        ("mocca", "Let x In Begin Print 1 End"),
        ("ml8", 'function main place "stone". endfunction'),
        ("ml8", "function main\nendfunction"),
        ("ml8", 'Function main\nPlace "stone".\nEndfunction'),
        ("vmp", "function main() end function"),
        ("vmp", "Function main()\nUp(1)\nEnd function"),
    ],
)
def test_the_language_of_a_short_program(language, text):
    assert language_of(Source(text, "it.txt")).name == language


def test_a_name_like_a_keyword_only_fails_if_it_is_reached():
    assert outcome("if false { write(True) } write(1)", "gameparser")[0] == "1\n"


def test_a_pasted_call(craftbench):
    Path("it.ml8").write_bytes(PROGRAMS["ml8"].encode())
    result = craftbench("run", "it.ml8", "--json", "--call", "ta\u030arn(1\u200b2,\u00a0“glass”)")
    assert result.json["ok"] and result.json == craftbench("run", "it.ml8", "--json").json


def word_file():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("word/document.xml", "<document/>")
    return data.getvalue()


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (rb"{\rtf1\ansi function main()\par}", "Rich Text"),
        (word_file(), "word processor"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0", "Word"),
        (b"%PDF-1.7\n", "PDF"),
        (bytes(range(1, 256)), "not a text file"),
    ],
    ids=["rtf", "docx", "doc", "pdf", "binary"],
)
def test_what_is_not_text_gets_one_line(craftbench, data, said):
    Path("it.vmp").write_bytes(data)
    result = craftbench("check", "it.vmp")
    assert (result.status, result.err.count("\n")) == (2, 1) and said in result.err


@pytest.mark.parametrize("arguments", [["run"], ["run", "--json"], ["build", "-o", "out.js"]])
def test_a_file_name_that_is_not_utf8(tmp_path, arguments):
    name = os.fsdecode(b"t\xe5rn.vmp")
    (tmp_path / name).write_bytes(PROGRAMS["vmp"].replace("  if", "  int spare = 1 if").encode())
    start = "import sys; from tui.cli import main; sys.exit(main(sys.argv[1:]))"
    command = [sys.executable, "-c", start, *arguments, name]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert done.returncode == 0 and b"rn.vmp" in done.stdout + done.stderr, done.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize(("extra", "expected"), [("", []), ("x", ["source-limit"])])
def test_the_size_limit_counts_utf8_bytes(craftbench, encoding, extra, expected):
    Path("it.game").write_bytes(f"# {'ø' * (limits.SOURCE_SIZE // 2 - 1)}{extra}".encode(encoding))
    found = craftbench("check", "it.game", "--json").json["diagnostics"]
    assert [each["code"] for each in found] == expected


def test_a_huge_file_names_the_limit_and_is_never_saved_in_part():
    start = (codecs.BOM_UTF8 + "ø".encode() * textfile.LARGEST_FILE)[: textfile.LARGEST_FILE]
    text, format = textfile.decode(start, "it")
    assert codes(compile_text(text).diagnostics) == ["source-limit"]
    with pytest.raises(OSError, match="only the start"):
        format.encode(text)


def decomposed(language):
    return compile_text(unicodedata.normalize("NFD", PROGRAMS[language]), language)


@pytest.mark.parametrize("language", BUILDERS)
def test_nordic_letters_on_a_turtle(language):
    compilation = decomposed(language)
    assert turtle_jobs.built(compilation).changes == blocks_of(run_of(compilation)) != {}


def test_nordic_letters_in_scriptcraft():
    compilation = decomposed("vmp")
    output = compilation.generate("scriptcraft", compilation.entry("tårn(12)"))
    build = Server(output.text).chat(output.instructions[-1].partition("/js ")[2])
    assert build.blocks.keys() == blocks_of(run_of(compilation)).keys() != set()


def test_nordic_letters_on_a_robot():
    assert "på øen" in robot_support.assert_agrees(decomposed("komet")).output


def test_nordic_letters_in_csharp(tmp_path):
    results = csharp_support.assert_all_agree([decomposed("mocca")], tmp_path)
    assert results == [("på øen\n11\n", "", 0)]


@pytest.mark.parametrize("ending", ["zip", "schem", "nbt", "litematic", "png", "lua"])
@pytest.mark.parametrize("name", ["mit tårn.vmp", os.fsdecode(b"t\xe5rn.vmp")], ids=["å", "byte"])
def test_any_file_name_in_every_export(craftbench, name, ending):
    Path(name).write_bytes(PROGRAMS["vmp"].encode())
    result = craftbench("build", name, "--call", "tårn(12)", "-o", f"på øen.{ending}")
    assert result.status == 0 and Path(f"på øen.{ending}").stat().st_size, result.err

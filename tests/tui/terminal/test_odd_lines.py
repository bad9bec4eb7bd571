"""Wide characters, accents and a huge line, through a real pseudo-terminal."""

from tests.tui.pseudo_terminal import Terminal

CTRL_S, CTRL_END, LEFT, HOME, DELETE = "\x13", "\x1b[1;5F", "\x1b[D", "\x1b[H", "\x1b[3~"
HEARTS = "❤\ufe0f" * 3


def test_clicks_and_the_cursor_are_in_place_after_emoji_and_accents(tmp_path):
    file = tmp_path / "a.vmp"
    file.write_text(f"// {HEARTS}\t木 target\n// cafe\u0301", "utf-8")
    with Terminal(file.name, folder=tmp_path) as terminal:
        terminal.wait_for("target")
        terminal.click(*terminal.place_of("target"))
        terminal.send("!")
        terminal.wait_for("!target")
        terminal.send(CTRL_END + LEFT)
        x, y = terminal.place_of("caf")
        terminal.wait_until(lambda: terminal.cell(x + 3, y).reverse)
        terminal.send(f"{DELETE}\u00a0👩\u200d🚀{CTRL_S}")
        terminal.wait_for("Saved")
    assert file.read_text("utf-8") == f"// {HEARTS}\t木 !target\n// caf\u00a0👩\u200d🚀"


def test_keys_show_at_both_ends_of_a_huge_line(tmp_path):
    (tmp_path / "a.vmp").write_text("// first\n" + "up(1) å " * 110_000, "utf-8")
    with Terminal("a.vmp", folder=tmp_path) as terminal:
        terminal.wait_for("// first")
        terminal.send(f"{CTRL_END}last")
        terminal.wait_for("å last")
        terminal.send(f"{HOME}early")
        terminal.wait_for("earlyup(1)")

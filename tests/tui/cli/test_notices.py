"""A terminal is told which loop a long run is in."""

from tests.tui.pseudo_terminal import Terminal

ENDLESS = 's = ""\nwrite("before")\nwhile s != "x" {\n  s = s + "ha"\n}\n'
# Shows a notice at once, and then many times a second.
HASTY = (
    "from compiler.simulator import reporter as p;"
    "p._FIRST_REPORT_SECONDS = p._SECONDS_BETWEEN_REPORTS = 0.01"
)
COUNTING = "for i in (1..9) { for k in (1..300000) { } write(i) }"


def test_run_marks_the_looping_line_and_leaves_it_marked_when_stopped(tmp_path):
    (tmp_path / "a.game").write_text(ENDLESS)
    with Terminal("run", "a.game", folder=tmp_path) as terminal:
        terminal.wait_for("Ctrl+C stops")
        terminal.send("\x03")
        assert terminal.exit_status() == 130
        assert terminal.screen.startswith("before")
        assert terminal.screen.count('3 | while s != "x" {') == 1
        assert "rounds so far" in terminal.screen


def test_a_finished_run_leaves_only_its_output(tmp_path):
    (tmp_path / "a.game").write_text(COUNTING)
    with Terminal("run", "a.game", folder=tmp_path, size=(30, 24), prelude=HASTY) as terminal:
        assert terminal.exit_status() == 0
        assert terminal.screen.split() == list("123456789")
        assert terminal.received > 200


def test_a_terminal_that_cannot_erase_is_told_once(tmp_path):
    (tmp_path / "a.game").write_text("for k in (1..2000000) { }")
    dumb = {"TERM": "dumb"}
    with Terminal("run", "a.game", folder=tmp_path, environment=dumb, prelude=HASTY) as terminal:
        assert terminal.exit_status() == 0
        assert terminal.screen.count("warning[still-running]") == 1


def test_the_repl_names_the_loop_and_goes_on(tmp_path):
    with Terminal("repl", folder=tmp_path) as terminal:
        terminal.wait_for(">>")
        terminal.send('s = "" while s != "x" { s = s + "ha" }\r')
        terminal.wait_for("rounds so far")
        terminal.send("\x03")
        terminal.wait_for("Cancelled.")
        terminal.send("6 * 7\r")
        terminal.wait_for("=> 42")


def test_a_pipe_gets_no_notice(craftbench, tmp_path, monkeypatch):
    monkeypatch.setattr("compiler.simulator.reporter._FIRST_REPORT_SECONDS", 0)
    (tmp_path / "a.game").write_text("for k in (1..1000) { }")
    assert craftbench("run", "a.game") == (0, "", "")

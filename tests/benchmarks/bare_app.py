"""The yardstick: a Textual app that holds only a TextArea. Run it with a file's name."""

import sys
from pathlib import Path

from textual.app import App
from textual.widgets import TextArea


class Bare(App):
    def compose(self):
        # A blinking cursor would add bytes that no key has caused.
        area = TextArea(Path(sys.argv[1]).read_text("utf-8"), soft_wrap=False)
        area.cursor_blink = False
        yield area


if __name__ == "__main__":
    Bare().run()

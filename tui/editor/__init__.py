"""The code editor. The app needs only `EditorPane`."""

from tui.editor.pane import EditorPane

__all__ = ["EditorPane"]

"""Unsaved text and where it belongs, as a recovery file holds them."""

import json
import os
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from compiler.languages import ENDINGS, language_named
from compiler.text.folders import absolute
from compiler.text.textfile import UnreadableError
from tui.workspace.document import Document, fingerprint

FORMAT = 1


class Draft(NamedTuple):
    name: str
    language: str
    path: str | None
    folder: str | None
    # The fingerprint of the file that the edits started from.
    on_disk: str | None
    text: str

    @classmethod
    def of(cls, document: Document, text: str) -> "Draft":
        path, folder = (
            str(absolute(each)) if each else None for each in (document.path, document.folder)
        )
        return cls(document.name, document.language.name, path, folder, document.on_disk, text)

    @classmethod
    def decode(cls, data: bytes) -> "Draft":
        """Raises `ValueError`, which says what is the matter with the file."""
        try:
            stored = json.loads(data)
        except (ValueError, RecursionError):
            stored = None
        match stored:
            case {"format": int(version)} if version > FORMAT:
                raise ValueError("is from a newer craftbench")
            case {
                "format": int(version),
                "name": str(name),
                "language": str(language),
                "path": str() | None as path,
                "folder": str() | None as folder,
                "on_disk": str() | None as on_disk,
                "text": str(text),
            } if version == FORMAT and language in ENDINGS and _are_paths(name, path, folder):
                # JSON can spell half a character, which no terminal can show.
                text = text.encode(errors="replace").decode()
                return cls(name, language, path, folder, on_disk, text)
        raise ValueError("is damaged")

    def encode(self) -> bytes:
        return json.dumps({"format": FORMAT, **self._asdict()}, indent=1).encode()

    @property
    def key(self) -> str:
        """The same for all drafts of one file, by whatever path or link it was opened."""
        place = self.path or (self.folder and os.path.join(self.folder, self.name))
        return fingerprint(os.path.realpath(place))[:16] if place else "untitled"

    def document(self) -> Document:
        """What the edits were made to. Saving it asks first if the file has changed since."""
        path, folder = (Path(each) if each else None for each in (self.path, self.folder))
        document = Document(self.name, language_named(self.language), "", path, folder)
        if path and os.path.isfile(path):
            try:
                now = Document.open(path, self.language)
                document = replace(document, text=now.text, format=now.format)
            except UnreadableError:
                pass  # The draft is then all that is left of it.
        return replace(document, on_disk=self.on_disk)


def _are_paths(*names: str | None) -> bool:
    try:
        return all(b"\0" not in os.fsencode(name) for name in names if name)
    except UnicodeEncodeError:
        return False

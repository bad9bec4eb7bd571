"""The program that is open: where it came from, and what was last saved."""

import errno
import hashlib
import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from compiler.language import Language
from compiler.languages import ENDINGS, language_named, language_of
from compiler.text.saving import write_whole
from compiler.text.source import Source
from compiler.text.textfile import TextFormat, UnreadableError, read_text
from compiler.world import formats
from tui.settings.resources import EXAMPLES

if TYPE_CHECKING:
    from compiler.world.structure import Structure

# A file of blocks opens beside an empty program, in the language that it can be turned into.
_VIEWING = """\
// You are looking at a build
// from a file. It stays as it is.
//
// Ctrl+W  Look around it
// Ctrl+]  Make it a program, build
//         on it, or export it

function main()
end function
"""


class Viewed(NamedTuple):
    path: Path
    structure: "Structure"


@dataclass(frozen=True)
class Document:
    name: str
    language: Language
    # The text as opened or last saved. Anything else in the editor is unsaved work.
    text: str
    # None until the user has chosen where to save it.
    path: Path | None = None
    # Where the files that the program refers to lie.
    folder: Path | None = None
    format: TextFormat = field(default_factory=TextFormat)
    # The file of blocks that was opened. It is never the `path`, so saving cannot reach it.
    viewed: Viewed | None = None
    # The fingerprint of what we last saw at `path`. None if there was no file.
    on_disk: str | None = None

    @classmethod
    def new(cls, language: Language) -> "Document":
        return cls(f"untitled{ENDINGS[language.name][0]}", language, language.template)

    @classmethod
    def open(cls, path: Path, language_name: str | None = None) -> "Document":
        """An example opens as a copy that has no path. Raises `UnreadableError`."""
        if is_structure(path):
            return cls._viewing(path)
        text, format = read_text(path)
        language = _choose_language(language_name, Source(text, path.name))
        is_example = path.resolve().is_relative_to(EXAMPLES.resolve())
        copy = cls(path.name, language, text, None, path.parent, format)
        return copy if is_example else replace(copy, path=path, on_disk=fingerprint(text))

    @classmethod
    def _viewing(cls, path: Path) -> "Document":
        from compiler.importing import writable_language

        viewed = Viewed(path.absolute(), formats.read_structure(path))
        language = writable_language()
        return cls(path.stem + ENDINGS[language.name][0], language, _VIEWING, viewed=viewed)

    @classmethod
    def open_or_start(cls, path: Path, language_name: str | None = None) -> "Document":
        if is_structure(path) or not _is_missing(path):
            return cls.open(path, language_name)
        language = _choose_language(language_name, Source("", path.name))
        return cls(path.name, language, language.template, path, path.parent)

    def source(self, text: str) -> Source:
        return Source(text, self.name, self.folder)

    def change_on_disk(self) -> Literal["changed", "deleted"] | None:
        """What someone else has done to the file since it was opened or saved."""
        if self.path and _is_missing(self.path):
            return "deleted" if self.on_disk else None
        if not (self.path and os.path.isfile(self.path)):
            return None
        try:
            text, _ = read_text(self.path)
        except UnreadableError:
            return "changed"
        return None if fingerprint(text) == self.on_disk else "changed"

    def save(self, text: str, path: Path) -> "Document":
        """Write the text, and give the document that it now is. Raises `OSError`."""
        if is_structure(Path(os.path.realpath(path))):
            raise PermissionError(errno.EPERM, "that file is for a build, not a program")
        format = self.format
        try:
            data = format.encode(text)
        except UnicodeEncodeError:
            # The file's old encoding lacks a character that has been typed since.
            format = TextFormat(newline=format.newline)
            data = format.encode(text)
        write_whole(path, data)
        saved = replace(self, name=path.name, text=text, path=path, folder=path.parent)
        if path.suffix != Path(self.name).suffix and is_program(path):
            saved = replace(saved, language=language_of(saved.source(text)))
        return replace(saved, format=format, viewed=None, on_disk=fingerprint(text))


def fingerprint(text: str) -> str:
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()


def is_program(path: Path) -> bool:
    return any(path.suffix.lower() in endings for endings in ENDINGS.values())


def is_structure(path: Path) -> bool:
    return path.suffix.lower() in formats.ENDINGS


def _choose_language(name: str | None, source: Source) -> Language:
    return language_named(name) if name else language_of(source)


def _is_missing(path: Path) -> bool:
    """A file that we may not look at is not missing: reading it will say what is wrong."""
    try:
        os.stat(path)
    except OSError as problem:
        return isinstance(problem, FileNotFoundError)
    return False

"""The kinds of file that a program can become, in words for a child."""

from typing import NamedTuple

from compiler.exporting import fitting_targets, targets_for_blocks
from compiler.language import Language
from compiler.targets import Target

_FIRST = "datapack"
_PICTURE = "png"
_BAKED = " baked"
_WORDS = {
    "datapack": ("Data pack", "Builds it in your own world. Needs no mods."),
    "schem": ("Schematic", "Paste it with the WorldEdit mod."),
    "nbt": ("Structure", "Load it with a structure block. Needs no mods."),
    "litematic": ("Litematic", "A see-through guide, for the Litematica mod."),
    "png": ("Picture", "To share, or to hand in."),
    "scriptcraft": ("ScriptCraft", "Your program, for a Minecraft 1.12 server."),
    "scriptcraft baked": ("ScriptCraft, baked", "Only the finished blocks, in few boxes."),
    "computercraft": ("ComputerCraft", "Your program, for a turtle in that mod."),
    "opencomputers": ("OpenComputers", "Your program, for a robot in that mod."),
    "csharp": ("C#", "Your program, to run without craftbench."),
}


class Format(NamedTuple):
    target: Target
    bake: bool = False

    @property
    def id(self) -> str:
        return self.target.name + _BAKED * self.bake

    @property
    def words(self) -> tuple[str, str]:
        """A title, and what it is good for."""
        return _WORDS.get(self.id, (self.id, self.target.description))

    @property
    def has_version(self) -> bool:
        return not self.target.generator and self.target.name != _PICTURE


def formats_for_blocks() -> list[Format]:
    return [Format(target, bake=bool(target.generator)) for target in targets_for_blocks()]


def formats_for(language: Language) -> list[Format]:
    plain = [Format(target) for target in fitting_targets(language)]
    baked = [Format(each, True) for each in fitting_targets(language, bake=True) if each.generator]
    # Those that today's game takes come before code for mods.
    return sorted(
        plain + baked,
        key=lambda each: (each.id != _FIRST, each.target.generator != "", not each.target.exporter),
    )

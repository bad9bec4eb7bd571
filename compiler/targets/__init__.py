"""The back ends: every kind of file that a program can be built into.

A target reads the IR or a finished world, never a syntax tree. `interface.py` says what a
target is given and what it gives back. There are two kinds.

A code generator translates the IR into another programming language:

    csharp/           C#. The simplest generator: start reading here
    scriptcraft/      JavaScript for a drone
    computercraft/    Lua for a turtle
    opencomputers/    Lua for a robot
    lua/              the translation to Lua, which those two share
    codegen/          helpers that all the generators share

An exporter writes the blocks that a run of the program has built:

    exports/          data packs, schematics and pictures
"""

from compiler.targets.interface import Export, Job, Output, Target, UnfitTargetError

__all__ = ["TARGETS", "Export", "Job", "Output", "Target", "UnfitTargetError"]

TARGETS = {
    target.name: target
    for target in (
        Target(
            "scriptcraft",
            "JavaScript for ScriptCraft",
            ".js",
            "scriptcraft:generate",
            "scriptcraft.baking:export",
            preparation="for_classic_game",
        ),
        Target("computercraft", "Lua for a ComputerCraft turtle", ".lua", "computercraft:generate"),
        Target("opencomputers", "Lua for an OpenComputers robot", ".lua", "opencomputers:generate"),
        Target("csharp", "a C# program", ".cs", "csharp:generate"),
        Target(
            "datapack",
            "a data pack, which needs no mods",
            ".zip",
            exporter="exports.datapack:export",
            preparation="for_commands",
        ),
        Target("schem", "a schematic for WorldEdit", ".schem", exporter="exports.schematics:schem"),
        Target("nbt", "a structure file", ".nbt", exporter="exports.schematics:nbt"),
        Target(
            "litematic",
            "a schematic for Litematica",
            ".litematic",
            exporter="exports.schematics:litematic",
        ),
        Target(
            "png", "a picture", ".png", exporter="exports.picture:export", preparation="for_picture"
        ),
    )
}

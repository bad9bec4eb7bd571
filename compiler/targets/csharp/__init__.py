"""Translates the IR to one C# file, which both Mono's mcs and dotnet can compile.

Read `program.py` first, then `functions.py` and `expressions.py`. `Support.cs` is the runtime.
"""

from compiler.targets.csharp.program import generate

__all__ = ["generate"]

"""One C# file, for Mono's mcs and for dotnet alike."""

from compiler.targets.csharp.program import generate

__all__ = ["generate"]

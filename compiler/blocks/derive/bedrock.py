"""Makes bedrock.csv from the blocksJ2B.json of each Bedrock version.

Such a file lists all 30,000 Java states. Here each block gets a few short rules instead, which
`compiler.blocks.bedrock` describes. An older version adds only what Bedrock has since renamed.
"""

from collections.abc import Mapping
from pathlib import Path

from compiler.blocks.bedrock import NAME, SAME_NAME
from compiler.blocks.derive.source import load
from compiler.blocks.states import block_of, properties_in
from compiler.blocks.tables import version_order
from compiler.blocks.upgrading import upgraded

Properties = dict[str, str]
# A Java state's properties, and those of its Bedrock state. The latter include the name.
Pair = tuple[Properties, Properties]

# What the source gives for a block that Bedrock lacks.
_STAND_INS = ("unknown", "info_update", "info_update2")


def bedrock_text(data: Path) -> str:
    files = {path.parent.name: path for path in data.glob("bedrock/*/blocksJ2B.json")}
    versions = sorted(files, key=version_order, reverse=True)
    lines = ["until,rules,blocks"]
    taken: set[frozenset[tuple[str, str]]] = set()
    layouts: set[tuple[str, ...]] = set()
    for version in versions:
        rows: dict[str, list[str]] = {}
        newer = frozenset(taken)
        for block, pairs in sorted(_pairs_by_block(files[version]).items()):
            # A state that a newer file explains is the same here, or a mistake mended since.
            fresh = [theirs for _, theirs in pairs if frozenset(theirs.items()) not in newer]
            found = {(block, theirs[NAME], *sorted(theirs)) for theirs in fresh}
            if not found <= layouts:
                layouts |= found
                taken |= {frozenset(theirs.items()) for theirs in fresh}
                rows.setdefault(_rules_text(block, pairs), []).append(block)
        until = "" if version == versions[0] else version
        lines += [f"{until},{rules},{' '.join(blocks)}" for rules, blocks in rows.items()]
    return "\n".join(lines) + "\n"


def _pairs_by_block(path: Path) -> dict[str, list[Pair]]:
    pairs: dict[str, list[Pair]] = {}
    for java, bedrock in load(path).items():
        state = upgraded(java.removeprefix("minecraft:"))
        name = block_of(bedrock).removeprefix("minecraft:")
        if name not in _STAND_INS:
            pair = properties_in(state), {NAME: name} | properties_in(bedrock)
            pairs.setdefault(block_of(state), []).append(pair)
    return pairs


def _rules_text(block: str, pairs: list[Pair]) -> str:
    rules = []
    for key in sorted({key for _, theirs in pairs for key in theirs}):
        results = [(ours, theirs.get(key, "")) for ours, theirs in pairs]
        causes = _causes(results)
        cases = {"+".join(ours[name] for name in causes): result for ours, result in results}
        listed = "|".join(
            f"{case}={SAME_NAME if result == block and key == NAME else result}"
            for case, result in sorted(cases.items())
        )
        rules.append(f"{key}/{'+'.join(causes)}/{listed}")
    return " ".join(rules)


def _causes(results: list[tuple[Properties, str]]) -> list[str]:
    """The Java properties that the result depends on. Each that is not needed is dropped."""
    causes = sorted(results[0][0])
    for name in list(causes):
        fewer = [each for each in causes if each != name]
        seen: dict[tuple[str, ...], str] = {}
        if all(seen.setdefault(_values(ours, fewer), got) == got for ours, got in results):
            causes = fewer
    return causes


def _values(properties: Mapping[str, str], names: list[str]) -> tuple[str, ...]:
    return tuple(properties[name] for name in names)

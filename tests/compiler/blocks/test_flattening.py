import json

from compiler.blocks.derive.upgrades import states_without_upgrade
from compiler.blocks.flattening import flattened
from compiler.blocks.legacy import numbers_by_name, states_of
from compiler.blocks.states import block_of


def test_every_name_of_1_12_gives_a_block_of_its_number():
    assert len(numbers_by_name()) == 254
    for name, number in numbers_by_name().items():
        assert block_of(flattened(name)) in map(block_of, states_of(number).values())


def test_a_variant_that_did_not_exist_is_not_guessed():
    assert flattened("log[axis=y,variant=acacia]") is None


def test_the_rebuild_finds_a_change_that_has_no_rule(tmp_path):
    lit = [{"name": "lit", "type": "bool", "num_values": 2}]
    releases = {"1.13": {"grass_path": [], "lamp": lit}, "1.17": {"dirt_path": [], "lamp": []}}
    for version, blocks in releases.items():
        (folder := tmp_path / "pc" / version).mkdir(parents=True)
        records = [{"name": name, "states": states} for name, states in blocks.items()]
        (folder / "blocks.json").write_text(json.dumps(records))
    assert states_without_upgrade(tmp_path) == ["lamp[lit=false]", "lamp[lit=true]"]

"""From `--world`, `--max-steps` and the config files to the settings of a run."""

from dataclasses import replace

from compiler.simulator.settings import Settings
from tui.cli.reporting import UsageError, tell
from tui.settings.config import configured_settings, current_config


def settings_from(world: str | None, max_steps: int | None) -> Settings:
    for mistake in current_config().mistakes:
        tell(str(mistake))
    settings = configured_settings()
    settings = replace(settings, max_steps=max_steps or settings.max_steps)
    if not world:
        return settings
    # Imported late, as terrain brings in numpy.
    from compiler.world.starting_worlds import UnknownWorldError, terrain_named, world_choice

    try:
        terrain = terrain_named(world_choice(world))
    except UnknownWorldError as problem:
        raise UsageError(str(problem)) from None
    for note in terrain.saved.notes if terrain.saved else ():
        tell(f"{terrain.name}: {note}")
    return replace(settings, terrain=terrain)

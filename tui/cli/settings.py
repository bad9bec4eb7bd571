"""From `--world`, `--max-steps` and the config files to the settings of a run."""

from compiler.simulator.settings import Settings
from tui.cli.reporting import UsageError, tell
from tui.config import current_config


def settings_from(world: str | None, max_steps: int | None) -> Settings:
    max_steps = max_steps or _configured_steps()
    if not world:
        return Settings(max_steps)
    # Imported late, as terrain brings in numpy.
    from compiler.simulator.terrain.choices import UnknownWorldError, terrain_named, world_choice

    try:
        return Settings(max_steps, terrain=terrain_named(world_choice(world)))
    except UnknownWorldError as problem:
        raise UsageError(str(problem)) from None


def _configured_steps() -> int:
    config = current_config()
    for mistake in config.mistakes:
        tell(str(mistake))
    return config.max_steps

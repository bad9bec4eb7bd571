"""How many steps a command lets a program take."""

import sys

from tui.config import current_config


def max_steps(flag: int | None) -> int:
    """`--max-steps` wins over the config files."""
    if flag:
        return flag
    config = current_config()
    for mistake in config.mistakes:
        print(f"craftbench: {mistake}", file=sys.stderr)
    return config.max_steps

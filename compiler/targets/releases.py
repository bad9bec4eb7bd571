"""The releases of Minecraft that exports can be made for."""

from typing import NamedTuple


class Release(NamedTuple):
    # Major and minor.
    pack_format: tuple[int, int]
    data_version: int


# Oldest first. The pack formats of 26.2 and 26.3 are those that published packs use.
RELEASES = {
    "1.20.4": Release((26, 0), 3700),
    "1.20.5": Release((41, 0), 3837),
    "1.20.6": Release((41, 0), 3839),
    "1.21": Release((48, 0), 3953),
    "1.21.1": Release((48, 0), 3955),
    "1.21.2": Release((57, 0), 4080),
    "1.21.3": Release((57, 0), 4082),
    "1.21.4": Release((61, 0), 4189),
    "1.21.5": Release((71, 0), 4325),
    "1.21.6": Release((80, 0), 4435),
    "1.21.7": Release((81, 0), 4438),
    "1.21.8": Release((81, 0), 4440),
    "1.21.9": Release((88, 0), 4554),
    "1.21.10": Release((88, 0), 4556),
    "1.21.11": Release((94, 1), 4671),
    "26.1": Release((101, 1), 4786),
    "26.1.1": Release((101, 1), 4788),
    "26.1.2": Release((101, 1), 4790),
    "26.2": Release((107, 1), 4903),
    "26.3": Release((121, 0), 5023),
}
DEFAULT_MINECRAFT = "1.21.11"
# The block catalogue ends here. Later releases are taken to have the same blocks.
NEWEST_BLOCK_LIST = "26.1"

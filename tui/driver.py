"""Textual's link to the terminal."""

from textual.drivers.linux_driver import LinuxDriver


class SturdyDriver(LinuxDriver):
    pass

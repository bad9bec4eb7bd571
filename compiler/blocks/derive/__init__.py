"""A tool that rebuilds the catalogue's .csv files from an unpacked minecraft-data npm package.

Usage: python -m compiler.blocks.derive PACKAGE_FOLDER
"""

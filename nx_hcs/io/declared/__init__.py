"""A reader for each format that has a specification, and that a file or its name declares.

Each module has a function `read`, and those with no signature also `fits`. They import the pieces
in `io`, and nothing from `tables`.
"""

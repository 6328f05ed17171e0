"""Parsers for single cells. Each raises Unreadable, and its caller adds where the cell is."""


class Unreadable(ValueError):
    """A cell cannot be read. The message is the remedy."""

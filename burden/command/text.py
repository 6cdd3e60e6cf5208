"""The study's own words, on a terminal."""

import textwrap

_WIDTH = 100


def wrapped(text: str, lead: str) -> list[str]:
    """Lines under a bullet or indent, with no control characters."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return textwrap.wrap(printable, _WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))

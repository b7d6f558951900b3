"""The text of one cell of a workbook, which its XML may split into runs of different fonts."""

from problems import limits


class RichText:
    """Gathers a cell's text from the events of an XML parser.

    The text is in the `t` tags. Those inside `rPh` are left out, since they only show how Japanese is pronounced.
    """

    def __init__(self) -> None:
        self._runs: list[str] = []
        self._length = 0
        self._in_text = False
        self._in_pronunciation = False

    def start(self, tag: str) -> None:
        """Take a start tag."""
        if tag == "rPh":
            self._in_pronunciation = True
        self._in_text = tag == "t" and not self._in_pronunciation

    def end(self, tag: str) -> None:
        """Take an end tag."""
        if tag == "rPh":
            self._in_pronunciation = False
        self._in_text = False

    def add(self, characters: str) -> None:
        """Take the characters between two tags."""
        if self._in_text:
            self._runs.append(characters)
            self._length += len(characters)
            limits.require(self._length, limits.CELL_CHARACTERS, "characters in a cell")

    def take(self) -> str:
        """Return the text on one line, and start afresh for the next cell."""
        text = " ".join("".join(self._runs).split())
        self._runs = []
        self._length = 0
        return text

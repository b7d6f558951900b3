"""What a file may hold. Instances built in Python are bound by none of this."""

from problems.errors import InputError

FILE_BYTES = 32 * 2**20
# A workbook is a zip archive, and this bounds what it unpacks to.
UNPACKED_BYTES = 4 * FILE_BYTES
# This is the limit of Python's csv module. A spreadsheet's own is a quarter of it.
CELL_CHARACTERS = 2**17
# The depth of lists and objects in JSON.
NESTING = 32
ITEMS = 500_000
AGENTS = 100_000
# Agents times items.
CELLS = 2_000_000
# A table also has names, ids and blank lines.
TABLE_CELLS = CELLS + 2 * ITEMS
LINES = 4 * ITEMS
# One number's digits, its power of ten, and the decimal places that are scaled away.
DIGITS = 10_000
EXPONENT = 1_000
DECIMALS = 18


def require(count: int, limit: int, what: str) -> None:
    """Raise `InputError` if a file holds more of `what` than the limit allows."""
    if count > limit:
        raise InputError(f"more than {limit:,} {what}, which is the limit")

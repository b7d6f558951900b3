"""The shape of a plain list. Start at `list_body`.

Such a list has no columns to choose from, but it can have a header, ids or a total.
"""

import re

from problems import InputError
from problems.errors import brief
from problems.formats.flags import Flags
from problems.formats.lines import Line, comment_in, is_one_column
from problems.formats.notes import counted, note, note_or_remark, places, remark
from problems.formats.shape import doubts
from problems.formats.shape.columns import NUMBERS_THE_ROWS
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.rows import HEADER_FLAGS
from problems.formats.shape.table import SAMPLE

# Such as "1 234", also with a space that does not break.
SPACED_THOUSANDS = re.compile(r"[0-9]{1,3}(?:[ \xa0\u202f][0-9]{3})+")
# Two tabs in a row between entries.
BLANK_CELL = re.compile(r"\S *\t *\t\s*\S")


def list_body(text: str, body: list[Line], flags: Flags) -> list[Line]:
    """Return those lines of `body` that hold the list's numbers, and say what was understood.

    `body` is what `split_lines` has made of `text`, so it has lost its comments and any title already.
    """
    raw_lines = text.split("\n")
    _say_what_lies_between(raw_lines, body)
    has_title = any(_is_text(line) for line in raw_lines[: body[0].number - 1])
    if flags.header and not has_title:
        remark(f"skipped line {body[0].number} as the header")
        body = body[1:]
    if body and flags.totals not in (None, "none"):
        body = _without_sums(body, flags)
    if not body:
        raise InputError("line 1: there are no numbers left in it")
    _weigh_doubts(body, flags, has_title)

    count = sum(len(line.words) for line in body)
    first, last = body[0].number, body[-1].number
    where = f"line {first}" if first == last else f"lines {first} to {last}"
    remark(f"read a plain list of {counted(count, 'number')} from {where}")
    return body


def _is_text(line: str) -> bool:
    """Is the line more than separators or a comment?"""
    return bool(line.strip(' \t,;"')) and not line.lstrip().startswith("#")


def _say_what_lies_between(raw_lines: list[str], body: list[Line]) -> None:
    """Comments, blank cells and blank lines are allowed, but each can be an entry that got lost."""
    first, last = body[0].number, body[-1].number
    comments = {}
    for number, raw in enumerate(raw_lines, 1):
        if comment := comment_in(raw):
            comments[number] = comment
    if comments:
        is_among_data = any(first <= number <= last + 1 for number in comments)
        is_like_an_entry = any(re.match(r"#\s*[0-9]", comment) for comment in comments.values())
        message = f"skipped the # comment on {places('line', list(comments))}"
        note_or_remark(message, in_doubt=is_among_data or is_like_an_entry)

    for number, raw in enumerate(raw_lines, 1):
        # This is how a CSV file of one column shows an empty cell.
        if raw.strip() == '""':
            raise InputError(f"line {number}: the cell is empty")
    if with_blank_cells := [line.number for line in body if BLANK_CELL.search(line.text)]:
        note(f"skipped the blank cells on {places('line', with_blank_cells)}")

    filled = {line.number for line in body} | comments.keys()
    if blank := [number for number in range(first, last) if number not in filled]:
        # Where each line has one number, a blank line is what a missing entry looks like.
        note_or_remark(f"skipped the blank {places('line', blank)}", in_doubt=is_one_column(body))


def _without_sums(body: list[Line], flags: Flags) -> list[Line]:
    """Drop the sums that --totals names. A list in one row or one column has its sum at the end, whichever it names."""
    sums = flags.totals
    if is_one_column(body):
        sums = "row"
    elif len(body) == 1:
        sums = "column"
    if sums in ("row", "both"):
        remark(f"skipped line {body[-1].number} as sums")
        body = body[:-1]
    if sums in ("column", "both"):
        remark("skipped the last number of each line as its sum")
        body = [line._replace(words=line.words[:-1]) for line in body if len(line.words) > 1]
    return body


def _weigh_doubts(body: list[Line], flags: Flags, has_title: bool) -> None:
    """Each doubt arises for one layout of the lines, and only if no flag has settled it."""
    widths = {len(line.words) for line in body}
    if widths == {1}:
        if flags.header is None and not has_title:
            _weigh_a_year_on_top(body)
        if flags.totals is None:
            _weigh_a_total_at_the_end(body)
    elif len(widths) == 1:
        if flags.labels is None and flags.format is None and len(body) > 1:
            _weigh_a_column_of_ids(body)
    elif 1 in widths and flags.format is None:
        _refuse_spaced_thousands(body)


def _weigh_a_year_on_top(body: list[Line]) -> None:
    below = [line.words for line in body[1 : SAMPLE + 1]]
    if doubts.numbering(body[0].words, below, may_stand_out=False) is not Doubt.NONE:
        doubts.act_on(Doubt.SLIGHT, f"line {body[0].number}", f"this could be a year. {HEADER_FLAGS}")


def _weigh_a_total_at_the_end(body: list[Line]) -> None:
    column = [line.words[0] for line in body]
    readings = "it is the sum of the numbers above. To skip it, pass --totals row; for data, pass --totals none"
    doubts.act_on(doubts.adding_up([column]), f"line {body[-1].number}", readings)


def _weigh_a_column_of_ids(body: list[Line]) -> None:
    """The lines are all equally long, so their first words may count them."""
    width = min(len(body[0].words), SAMPLE)
    first, *others = ([line.words[column] for line in body] for column in range(width))
    # Two numbers are consecutive by chance, unless they start where pandas does.
    if doubts.counts_up(first) and (len(first) > 2 or first[0] == "0"):
        doubt = Doubt.SLIGHT if any(map(doubts.counts_up, others)) else Doubt.SERIOUS
        way_out = "If it holds ids, pass --labels yes; if not, --format numbers"
        doubts.act_on(doubt, "column 1", f"{NUMBERS_THE_ROWS} {way_out}")


def _refuse_spaced_thousands(body: list[Line]) -> None:
    """Among lines of one number, "1 234" may be one too."""
    longer = [line for line in body if len(line.words) > 1]
    if all(SPACED_THOUSANDS.fullmatch(line.text.strip()) for line in longer):
        raise InputError(
            f"line {longer[0].number}: {brief(longer[0].text.strip())} could be one number or several; "
            "remove the space, or pass --format numbers if every entry is one of the numbers"
        )

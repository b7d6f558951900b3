"""The shape of a plain list. It has no columns to choose from, but it can have a header, ids or a total."""

import re

from problems import InputError
from problems.errors import brief
from problems.formats import lines
from problems.formats.flags import Flags
from problems.formats.lines import Line
from problems.formats.notes import counted, note, places, remark
from problems.formats.shape import doubts
from problems.formats.shape.columns import NUMBERS_THE_ROWS
from problems.formats.shape.doubts import Doubt
from problems.formats.shape.rows import HEADER_FLAGS
from problems.formats.shape.table import SAMPLE

SPACED_THOUSANDS = re.compile(r"[0-9]{1,3}(?:[ \xa0\u202f][0-9]{3})+")


def _say_what_lies_between(text: list[str], body: list[Line]) -> None:
    """Blank lines and comments are allowed, but either can be an entry that got lost."""
    comments = {number: lines.comment_in(line) for number, line in enumerate(text, 1) if "#" in line}
    comments = {number: comment for number, comment in comments.items() if comment}
    if comments:
        among_data = any(body[0].number <= number <= body[-1].number + 1 for number in comments)
        with_digits = any(re.match(r"#\s*[0-9]", comment) for comment in comments.values())
        say = note if among_data or with_digits else remark
        say(f"skipped the # comment on {places('line', list(comments))}")
    for number, line in enumerate(text, 1):
        if line.strip() == '""':
            raise InputError(f"line {number}: the cell is empty")
    if gaps := [line.number for line in body if re.search(r"\S *\t *\t\s*\S", line.text)]:
        note(f"skipped the blank cells on {places('line', gaps)}")
    filled = {line.number for line in body} | comments.keys()
    if blank := [number for number in range(body[0].number, body[-1].number) if number not in filled]:
        # Where each line has one number, a blank line is what a missing entry looks like.
        say = note if all(len(line.words) == 1 for line in body) else remark
        say(f"skipped the blank {places('line', blank)}")


def _weigh_a_year_on_top(body: list[Line]) -> None:
    below = [line.words for line in body[1 : SAMPLE + 1]]
    if doubts.numbering(body[0].words, below, may_stand_out=False) is not Doubt.NONE:
        doubts.act_on(Doubt.SLIGHT, f"line {body[0].number}", f"this could be a year. {HEADER_FLAGS}")


def _weigh_a_column_of_ids(body: list[Line]) -> None:
    """For lines that are all equally long."""
    width = min(len(body[0].words), SAMPLE)
    first, *others = ([line.words[k] for line in body] for k in range(width))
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


def _weigh_a_total_at_the_end(body: list[Line]) -> None:
    readings = "it is the sum of the numbers above. To skip it, pass --totals row; for data, pass --totals none"
    doubts.act_on(doubts.adding_up([[line.words[0] for line in body]]), f"line {body[-1].number}", readings)


def _weigh_doubts(body: list[Line], flags: Flags, titled: bool) -> None:
    """Each doubt arises for one layout of the lines, and only if no flag has settled it."""
    widths = {len(line.words) for line in body}
    if widths == {1}:
        if flags.header is None and not titled:
            _weigh_a_year_on_top(body)
        if flags.totals is None:
            _weigh_a_total_at_the_end(body)
    elif len(widths) == 1:
        if flags.labels is None and flags.format is None and len(body) > 1:
            _weigh_a_column_of_ids(body)
    elif 1 in widths and flags.format is None:
        _refuse_spaced_thousands(body)


def _without_sums(body: list[Line], flags: Flags) -> list[Line]:
    """A list in one row or one column has its sum at the end, whichever the flag says."""
    in_one_column = all(len(line.words) == 1 for line in body)
    drop_row = in_one_column or (len(body) > 1 and flags.totals != "column")
    drop_column = not in_one_column and (len(body) == 1 or flags.totals != "row")
    if drop_row:
        remark(f"skipped line {body[-1].number} as sums")
        body = body[:-1]
    if drop_column:
        remark("skipped the last number of each line as its sum")
        body = [line._replace(words=line.words[:-1]) for line in body if line.words[1:]]
    return body


def list_body(text: str, body: list[Line], flags: Flags) -> list[Line]:
    """The lines that hold the list's numbers. Says what was understood."""
    raw = text.split("\n")
    _say_what_lies_between(raw, body)
    titled = any(line.strip(' \t,;"') and not line.lstrip().startswith("#") for line in raw[: body[0].number - 1])
    if flags.header and not titled:
        remark(f"skipped line {body[0].number} as the header")
        body = body[1:]
    if body and flags.totals not in (None, "none"):
        body = _without_sums(body, flags)
    if not body:
        raise InputError("line 1: there are no numbers left in it")
    _weigh_doubts(body, flags, titled)
    count, first, last_line = sum(len(line.words) for line in body), body[0].number, body[-1].number
    where = f"line {first}" if first == last_line else f"lines {first} to {last_line}"
    remark(f"read a plain list of {counted(count, 'number')} from {where}")
    return body

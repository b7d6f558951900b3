"""The words by which a header or a label says what it stands over."""

import re


def _any_case(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


_VALUES = r"(?:item[ _-])?(?:values?|valuations?):?"
_IDS = r"id|sku|.*[ _.-]id|(?-i:[A-Za-z]*[a-z]I[Dd])|unnamed: [0-9]+|level_[0-9]"
# These are ids only in the first column. Further on, "Chanel No." or "index" can be an item.
_NUMBERING = r"#|index|idx|(?:.* )?(?-i:[Nn][or])\.?"
_PEOPLE = r"(?:person|participant|respondent|student)s?|people|who"
_ITEMS = r"(?:item|good|chore|object)s?"
_SUMS = r"(?:sub)?totals?|totale|totaal|sums?|summe|somme|suma|soma|gesamt|insgesamt|итого|всего|合计|总计|合計|[Σ∑]"

# The label of MinCost-EFx's one valuation.
VALUES = _any_case(_VALUES)
# That label in the text of a whole file: at the start of a line, and after a delimiter.
VALUES_ROW = re.compile(rf"^[ \t,;|\"'\xa0]*+{_VALUES}[ \"'\xa0]*+(?P<delimiter>[,;\t|])", re.IGNORECASE | re.MULTILINE)
VALUES_CELL = re.compile(rf"[,;\t|][ \"'\xa0]*+{_VALUES}[ \"'\xa0]*+(?:[,;\t|]|$)", re.IGNORECASE | re.MULTILINE)
# What a user may have called the values instead. It only improves a message.
LIKE_VALUES = _any_case(r"(?:item.)?(?:worth|utilit|weight|size|price|val|wert|v\b).{0,12}")

# The name of a column of ids, such as "student_id", or pandas' "Unnamed: 0".
IDS = _any_case(_IDS)
ITEMS = _any_case(_ITEMS)
# A table's top left cell, where it is empty or says what the labels below it are. No agent is called any of these.
CORNER = _any_case(rf"(?:(?:{_ITEMS}|{_PEOPLE}|(?:agent|name|cost|index)s?)[ /\\:_-]*)*|row labels|{_IDS}|{_NUMBERING}")
# Beside a list of numbers, a column under one of these is not the list.
BESIDE_A_LIST = _any_case(rf"|row|key|item|name|label|n[or]\.?|{_PEOPLE}|{_IDS}|{_NUMBERING}")
# A column under one of these is the list, even if its numbers could be ids.
LIKE_A_LIST = _any_case(r".*(?:size|weight|mass|value|number|amount|length).*")
COMMENTS = _any_case(r"(?:comment|note|remark|description)s?:?")

# The name of a row or column of sums or other statistics. "All" is what pandas calls its margins.
SUM = _any_case(rf"(?:(?:grand|row|col|column)[ _])?(?:{_SUMS}|all|overall|mean|median|maximum|minimum):?")
# Such as "East total" and "Sum of points".
NAMES_A_SUM = _any_case(r"(?:.*[^a-z])?(?:(?:sub)?totals?|gesamt|average|avg)(?:[^a-z].*)?|sum of .*")
# Such as "All heirs" and "dim sum", which only the numbers can tell apart.
HINTS_AT_A_SUM = _any_case(rf"(?:.*[^a-z])?(?:{_SUMS}|all)(?:[^a-z].*)?")

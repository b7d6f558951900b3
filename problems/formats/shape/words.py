"""The words by which a header or a label says what it stands over."""

import re


def _any_case(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE)


_VALUES = r"(?:item[ _-])?(?:values?|valuations?):?"
_IDS = r"#|id|.*[ _.-]id|(?-i:[A-Za-z]*[a-z]I[Dd])|index|idx|(?:.* )?n[or]\.?|unnamed: [0-9]+|level_[0-9]"
_ITEMS = r"(?:item|good|chore|object)s?"
_SUMS = r"(?:sub)?totals?|totale|totaal|sums?|summe|somme|suma|soma|gesamt|insgesamt|итого|всего|合计|总计|合計|[Σ∑]"

# The label of MinCost-EFx's one valuation, and how it shows in a file's text.
VALUES = _any_case(_VALUES)
VALUES_ROW = re.compile(rf"^[ \t,;|\"'\xa0]*+{_VALUES}[ \"'\xa0]*+([,;\t|])", re.IGNORECASE | re.MULTILINE)
VALUES_CELL = re.compile(rf"[,;\t|][ \"'\xa0]*+{_VALUES}[ \"'\xa0]*+(?:[,;\t|]|$)", re.IGNORECASE | re.MULTILINE)
LIKE_VALUES = _any_case(r"(?:item.)?(?:worth|utilit|weight|size|price|val|wert|v\b).{0,12}")

IDS = _any_case(_IDS)
ITEMS = _any_case(_ITEMS)
# A table's top left cell, where it is empty or says what the labels below it are. No agent is called any of these.
CORNER = _any_case(
    rf"(?:(?:{_ITEMS}|(?:agent|name|cost|index|person|participant|respondent)s?|people|who)[ /\\:_-]*)*|{_IDS}"
)
# Beside a list of numbers, a column under one of these is not the list.
BESIDE_A_LIST = _any_case(rf"|row|key|item|name|label|person|participant|respondent|{_IDS}")
COMMENTS = _any_case(r"(?:comment|note|remark|description)s?:?")

# "All" is what pandas calls its margins.
SUM = _any_case(rf"(?:(?:grand|row|col|column)[ _])?(?:{_SUMS}|all|overall|average|avg|mean):?")
MENTIONS_SUM = _any_case(rf"(?:.*[^a-z])?(?:{_SUMS}|all)(?:[^a-z].*)?")

"""What we have to say about each step of the paper that fails as printed.

The words are in `text/`, one Markdown file for each finding, and README.md gives their format. `finding.py` has the
types, `reader.py` makes them from the files, and `markup.py` cuts a file into its parts. `edits.py` has the changes to
the paper's source as data.

Nothing here is a verdict. The report shows a finding only if the run refutes one of its claims, and it computes
whether the theorem survives from the claims that repair them.
"""

from importlib.resources import files

from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.findings import edits, reader
from efxcheck.paper.findings.finding import DEFINITION, FLAW, HYPOTHESIS, REMARK, SLIP, TYPO, Change, Finding

__all__ = ["DEFINITION", "FINDINGS", "FLAW", "HYPOTHESIS", "REMARK", "REMARKS", "SLIP", "TYPO", "Change", "Finding"]

_TEXT = files(__name__) / "text"
# The most consequential come first.
FINDINGS = reader.read_findings(_TEXT, claim_ids=CLAIMS)
# Points that we saw while reading. They are not counted as findings.
REMARKS = reader.read_remarks(_TEXT)
# No two changes may touch the same text, and this raises an error if some do.
_CHANGES = [*REMARKS, *(change for finding in FINDINGS for change in finding.changes)]
edits.in_order(edit for change in _CHANGES for edit in change.edits)

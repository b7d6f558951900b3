"""What we have to say about each step of the paper that fails as printed.

The words are in `text/`, one Markdown file for each finding, and README.md gives their format. `finding.py` has the
types, `reader.py` makes them from the files, and `markup.py` cuts a file into its parts.

Nothing here is a verdict. The report shows a finding only if the run refutes one of its claims, and it computes
whether the theorem survives from the claims that repair them.
"""

from importlib.resources import files

from efxcheck.paper.claims import CLAIMS
from efxcheck.paper.findings import reader
from efxcheck.paper.findings.finding import FLAW, HYPOTHESIS, REMARK, SLIP, SMALL, TYPO, Change, Finding

__all__ = ["FINDINGS", "FLAW", "HYPOTHESIS", "REMARK", "REMARKS", "SLIP", "SMALL", "TYPO", "Change", "Finding"]

_TEXT = files(__name__) / "text"
# The most consequential come first.
FINDINGS = reader.read_findings(_TEXT, claim_ids=CLAIMS)
# Points that we saw while reading. Nothing computed hangs on them, so they are not claims.
REMARKS = reader.read_remarks(_TEXT)

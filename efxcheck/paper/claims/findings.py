# FORWARDER
from efxcheck.paper.findings import FINDINGS, FLAW, HYPOTHESIS, REMARK, REMARKS, SLIP, SMALL, TYPO, Change, Finding

__all__ = ["FINDINGS", "FLAW", "HYPOTHESIS", "REMARK", "REMARKS", "SLIP", "SMALL", "TYPO", "Change", "Finding"]

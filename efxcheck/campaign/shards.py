# FORWARDER
from efxcheck.campaign.resuming import Campaign, code_fingerprint

__all__ = ["Campaign", "code_fingerprint"]

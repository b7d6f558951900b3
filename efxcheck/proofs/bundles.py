# FORWARDER
from efxcheck.proofs.encoding.bundles import Bundle

__all__ = ["Bundle"]

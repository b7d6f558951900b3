"""Writing and reading our JSON files: results, certificates and the results of tasks. Each names its format."""

import json
from pathlib import Path

from efxcheck.checks import codec
from efxcheck.checks.results import FORMAT, Results
from problems import InputError, Record
from problems.errors import brief
from problems.formats.json_text import parse_json
from problems.formats.text import read_text

# The keys that a certificate must have, with their types.
CERTIFICATE_KEYS = {"claim": str, "case": dict, "summary": str, "evidence": dict, "sha256": str}
# Whatever is nested this deep goes on one line.
ONE_LINE_DEPTH = 4


def dumps(document: Record) -> str:
    """A document as text for people: indented, but with each list of plain values on one line.

    >>> print(dumps({"case": {"numbers": [1, 1, 1, 3]}}), end="")
    {
     "case": {
      "numbers": [1, 1, 1, 3]
     }
    }
    """
    return _text(document, depth=0) + "\n"


def _text(value: object, depth: int) -> str:
    if isinstance(value, dict) and value:
        pairs = [f"{json.dumps(key)}: {_text(entry, depth + 1)}" for key, entry in value.items()]
        return "{" + _joined(pairs, depth) + "}"
    if isinstance(value, list | tuple) and any(isinstance(entry, dict) for entry in value):
        return "[" + _joined([_text(entry, depth + 1) for entry in value], depth) + "]"
    return json.dumps(value, ensure_ascii=False)


def _joined(entries: list[str], depth: int) -> str:
    if depth >= ONE_LINE_DEPTH:
        return ", ".join(entries)
    margin = "\n" + " " * depth
    return ",".join(f"{margin} {entry}" for entry in entries) + margin


def load(path: Path | str, what: str) -> Record:
    """A stored document whose format is ours. `what` names its kind in an error, as in "a certificate"."""
    try:
        documents = [document for _, document in parse_json(read_text(path))]
        if len(documents) != 1 or not isinstance(documents[0], dict) or "format" not in documents[0]:
            raise InputError(f"format: missing, so this is not {what}")
        version = documents[0]["format"]
        if type(version) is not int or version != FORMAT:
            raise InputError(
                f"format: version {brief(version)} is unknown; this release reads {what} of version {FORMAT}, "
                "and a later one may read this"
            )
    except InputError as error:
        raise error.at(str(path)) from None
    return documents[0]


def load_certificate(path: Path | str) -> Record:
    """A certificate as it is stored, with its keys checked. `certificates.judge` says whether it is true."""
    certificate = load(path, "a certificate")
    for name, kind in CERTIFICATE_KEYS.items():
        if not isinstance(certificate.get(name), kind):
            raise InputError(f"{path}: {name}: missing or of the wrong type, so this is not a certificate")
    return certificate


def load_results(path: Path | str) -> Results:
    """The content of a results.json."""
    record = load(path, "a result")
    try:
        return codec.decode(record, Results)
    except (TypeError, ValueError, LookupError, AttributeError) as error:
        raise InputError(f"{path}: claims: missing or damaged, so this is not a result: {error}") from None

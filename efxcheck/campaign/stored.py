"""Versioned JSON files: results, certificates and campaign shards."""

import json
from pathlib import Path

from efxcheck.checks import codec
from efxcheck.checks.results import FORMAT, Results
from problems import InputError, Record
from problems.errors import brief
from problems.formats.json_text import parse_json
from problems.formats.text import read_text

CERTIFICATE = {"claim": str, "case": dict, "summary": str, "evidence": dict, "sha256": str}


def dumps(document: Record) -> str:
    """Indented for people, with each list of plain values on one line."""

    def text(value: object, depth: int) -> str:
        if isinstance(value, dict) and value:
            entries, ends = [f"{json.dumps(k)}: {text(v, depth + 1)}" for k, v in value.items()], "{}"
        elif isinstance(value, list | tuple) and any(isinstance(entry, dict) for entry in value):
            entries, ends = [text(entry, depth + 1) for entry in value], "[]"
        else:
            return json.dumps(value, ensure_ascii=False)
        if depth >= 4:
            return ends[0] + ", ".join(entries) + ends[1]
        margin = "\n" + " " * depth
        return ends[0] + ",".join(f"{margin} {entry}" for entry in entries) + margin + ends[1]

    return text(document, 0) + "\n"


def load(path: Path | str, what: str) -> Record:
    """A stored document, once its format version is known to be ours."""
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
    certificate = load(path, "a certificate")
    for name, kind in CERTIFICATE.items():
        if not isinstance(certificate.get(name), kind):
            raise InputError(f"{path}: {name}: missing or of the wrong type, so this is not a certificate")
    return certificate


def load_results(path: Path | str) -> Results:
    record = load(path, "a result")
    try:
        return codec.decode(record, Results)
    except (TypeError, ValueError, LookupError, AttributeError) as error:
        raise InputError(f"{path}: claims: missing or damaged, so this is not a result: {error}") from None

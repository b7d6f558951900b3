"""Versioned JSON files: results, certificates and campaign shards."""

import json
from pathlib import Path

from efxcheck.engine.claim import Json
from problems import InputError
from problems.errors import brief
from problems.formats.json_text import parse_json
from problems.formats.text import read_text

FORMAT = 1


def plain(value: Json) -> Json:
    """As it would be after a trip through a file, so that a resumed run cannot differ."""
    result: Json = json.loads(json.dumps(value))
    return result


def dumps(document: Json) -> str:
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


def load(path: Path | str, what: str) -> Json:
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

"""Running Coq's programs on a folder of proofs."""

import hashlib
import os
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

# The name under which Coq knows the folder, as in _CoqProject.
LIBRARY = "EFx"
VERSION = "8.16"
# Each compiler takes about 0.4 GB, so a large machine does not start one for every core.
JOBS = min(os.cpu_count() or 1, 8)
# Without these settings, Coq would wrap a long answer and cut it short.
PRINT_IN_FULL = "Set Printing Width 1000000. Set Printing Depth 1000000."
# The lines of a failed build that say nothing about the cause.
CHATTER = re.compile(r"COQC .*|COQDEP .*|make failed:|make.*(Error \d+|Waiting for unfinished jobs.*)")


class Failure(Exception):
    """A check failed. The message says where, and why."""


def _run(*command: str, folder: Path) -> str:
    """Return all that a program prints. Raises `Failure` if it is missing or fails."""
    try:
        done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    except FileNotFoundError:
        raise Failure(f"{command[0]} is not on the PATH; docs/formal.md says how to install Coq") from None
    if done.returncode != 0:
        raise Failure(f"{command[0]} failed:\n{done.stdout.strip()}")
    return done.stdout


def sources(folder: Path) -> list[Path]:
    """Every Coq file in the folder, relative to it. There is no list of files from which one could be left out."""
    # An editor's lock files start with a dot.
    return sorted(path.relative_to(folder) for path in folder.rglob("[!.]*.v"))


def _is_outdated(compiled: Path) -> bool:
    """Is the source of a compiled file gone, or changed? A restored file keeps its old time, which would fool make."""
    source, record = compiled.with_suffix(".v"), compiled.with_suffix(".glob")
    if not source.exists() or not record.exists():
        return True
    # Coq's record of a compilation opens with the hash of the source.
    digest = hashlib.md5(source.read_bytes(), usedforsecurity=False).hexdigest()
    return not record.read_bytes().startswith(f"DIGEST {digest}".encode())


def build(folder: Path) -> None:
    """Compile the files that have changed, and those that depend on them."""
    for compiled in list(folder.rglob("*.vo")):
        if _is_outdated(compiled):
            compiled.unlink()
    _run("coq_makefile", "-f", "_CoqProject", *map(str, sources(folder)), "-o", "Makefile.coq", folder=folder)
    try:
        _run("make", "--silent", f"--jobs={JOBS}", "--file=Makefile.coq", folder=folder)
    except Failure as failure:
        lines = [line for line in str(failure).splitlines() if not CHATTER.fullmatch(line)]
        installed = _run("coqc", "--print-version", folder=folder).split()[0]
        if not installed.startswith(VERSION):
            lines.append(f"This is Coq {installed}, and the proofs are written for {VERSION}.")
        raise Failure("\n".join(["Coq rejects a file:", *lines])) from None


def ask(folder: Path, preamble: str, questions: Sequence[str]) -> list[str]:
    """Run each question as a Coq command after the preamble, and return what each prints."""
    with TemporaryDirectory() as name:
        scratch = Path(name)
        commands = [f'Redirect "answer{number}" {question}.' for number, question in enumerate(questions)]
        (scratch / "Questions.v").write_text("\n".join([preamble, PRINT_IN_FULL, *commands]), encoding="utf-8")
        answers = [scratch / f"answer{number}.out" for number in range(len(questions))]
        try:
            _run("coqc", "-R", str(folder.resolve()), LIBRARY, "Questions.v", folder=scratch)
        except Failure as failure:
            # Coq opens the file for an answer before it works that out.
            begun = [question for question, answer in zip(questions, answers, strict=True) if answer.exists()]
            command = begun[-1] if begun else preamble
            _, _, cause = str(failure).partition("Error:")
            raise Failure(f"Coq fails on `{command[:200].strip()}`: {cause.strip() or failure}") from None
        return [answer.read_text(encoding="utf-8").strip() for answer in answers]


def coqchk(folder: Path) -> str:
    """Have Coq's stand-alone checker go through every compiled file, and all of the standard library that they load.

    Returns its summary of what they assume.
    """
    modules = [".".join([LIBRARY, *source.with_suffix("").parts]) for source in sources(folder)]
    return _run("coqchk", "-silent", "-o", "-R", ".", LIBRARY, *modules, folder=folder)

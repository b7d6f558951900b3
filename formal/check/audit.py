"""Checks on what compiled: it is what the report lists, it assumes nothing, and it has its examples."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from efxcheck.paper.coq import Theorem
from formal.check import coq
from formal.check.coq import Failure

CLOSED = "Closed under the global context"
# The headings of coqchk's summary under which nothing may be listed.
UNSAFE = ("Axioms", "type-in-type", "unsafe (co)fixpoints", "positivity is assumed")
# In the .glob file that Coq writes as it compiles, a declaration is "kind start:end module name".
DECLARATION = re.compile(r"^(?!R|binder)(\w+) (\d+):\d+ \S+ (\S+)$", re.MULTILINE)
# The kind that it gives a theorem.
THEOREM = "prf"
# The folders for which the kernel vouches, and a command that brings in the names of other files.
UNREAD_FOLDERS = ("lemmas", "proofs")
IMPORT = re.compile(r"\b(?:Import|Export)\s(.*?)\.(?:\s|$)", re.DOTALL)


def _fail_on(faults: Sequence[str]) -> None:
    if faults:
        raise Failure("\n".join(faults))


class Declaration(NamedTuple):
    """Where a name is declared, and Coq's abbreviation for what it is."""

    line: int
    kind: str


def declarations(source: Path) -> dict[str, Declaration]:
    """The names that a compiled file declares, by Coq's own record."""
    text = source.read_bytes()
    record = source.with_suffix(".glob").read_text(encoding="utf-8")
    return {
        name: Declaration(line=text.count(b"\n", 0, int(start)) + 1, kind=kind)
        for kind, start, name in DECLARATION.findall(record)
    }


def require_listed(folder: Path, listed: Sequence[Theorem]) -> None:
    """Statements.v must declare the listed theorems, on the lines that the report links to, and nothing else."""
    declared = declarations(folder / "Statements.v")
    faults = []
    for theorem in listed:
        found = declared.pop(theorem.name, None)
        if found is None or found.kind != THEOREM:
            faults.append(f"{theorem.name} is listed, but is no theorem of Statements.v")
        elif found.line != theorem.line:
            faults.append(f"{theorem.name} is listed for line {theorem.line}, but stands on line {found.line}")
    for name, found in declared.items():
        faults.append(f"Statements.v has {name} on line {found.line}, but it is not listed")
    if faults:
        faults.append("The list is in efxcheck/paper/coq.py. After changing it, run `make verify`.")
    _fail_on(faults)


def require_no_proof_imported(folder: Path) -> None:
    """The files that a reviewer reads may import only each other, so that no unread file can redefine a name."""
    sources = coq.sources(folder)
    unread = {source.stem for source in sources if source.parts[0] in UNREAD_FOLDERS}
    faults = []
    for source in sources:
        if source.stem not in unread and source.name != "Examples.v":
            imported = " ".join(IMPORT.findall((folder / source).read_text(encoding="utf-8")))
            for name in sorted(unread.intersection(re.findall(r"\w+", imported))):
                faults.append(f"{source} imports {name}, which a reviewer does not read; use Require without Import")
    _fail_on(faults)


def require_closed(folder: Path, listed: Sequence[Theorem]) -> None:
    """`Print Assumptions` must find no axiom, nothing admitted and no check switched off beneath any statement."""
    questions = [f"Print Assumptions Statements.{theorem.name}" for theorem in listed]
    answers = coq.ask(folder, "From EFx Require Statements.", questions)
    faults = []
    for theorem, answer in zip(listed, answers, strict=True):
        if answer != CLOSED:
            faults.append(f"{theorem.name} rests on assumptions:\n{answer}")
    _fail_on(faults)


def example_names(theorem: Theorem) -> list[str]:
    """A reduction needs a yes-instance and a no-instance, and any other theorem one example."""
    if theorem.is_reduction:
        return [f"{theorem.name}_yes", f"{theorem.name}_no"]
    return [f"{theorem.name}_example"]


def require_examples(folder: Path, listed: Sequence[Theorem]) -> None:
    """Each theorem must have its examples. They must apply it, and may not just assume its hypotheses in turn."""
    declared = declarations(folder / "Examples.v")
    wanted = {example: theorem.name for theorem in listed for example in example_names(theorem)}
    _fail_on([f"Examples.v has no {example}" for example in wanted if example not in declared])

    preamble = "From EFx Require Examples."
    statements = coq.ask(folder, preamble, [f"Check Examples.{example}" for example in wanted])
    proofs = coq.ask(folder, preamble, [f"Print Examples.{example}" for example in wanted])
    faults = []
    for (example, name), statement, proof in zip(wanted.items(), statements, proofs, strict=True):
        if "->" in statement or "forall" in statement:
            faults.append(f"{example} has a hypothesis or a variable of its own, so it may be vacuous")
        if not re.search(rf"\bStatements\.{name}\b", proof):
            faults.append(f"the proof of {example} does not apply {name}")
    _fail_on(faults)


def require_rechecked(folder: Path) -> None:
    """coqchk must accept every file, and find nothing assumed in any, even in a lemma that no statement uses."""
    summary = coq.coqchk(folder)
    if not all(re.search(rf"{re.escape(heading)}: <none>", summary) for heading in UNSAFE):
        raise Failure(f"coqchk finds assumptions:\n{summary.strip()}")

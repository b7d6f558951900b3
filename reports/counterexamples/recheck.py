#!/usr/bin/env python3
"""Confirm counterexamples by brute force, with nothing but Python's standard library.

    python recheck.py *.json

A certificate's `promise` says what a step of the paper guarantees about some quantity. This script
works that quantity out from the definitions and confirms that the guarantee is false. It does not
rerun the paper's constructions: compare the stored instance with the paper, or use `efxcheck replay`.
"""

import hashlib
import json
import operator
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from typing import Any

Json = dict[str, Any]
Groups = list[list[int]]
RELATIONS = {"==": operator.eq, "<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}


def deals(items: int, groups: int) -> Iterator[Groups]:
    if groups**items > 10**7:
        raise OverflowError("too large for brute force; use efxcheck replay")
    for owners in product(range(groups), repeat=items):
        yield [[i for i in range(items) if owners[i] == g] for g in range(groups)]


def rows(instance: Json) -> Groups:
    return instance.get("costs") or [[f * v for v in instance["values"]] for f in instance["factors"]]


def cost(instance: Json, bundles: Groups) -> int:
    return sum(row[i] for row, bundle in zip(rows(instance), bundles, strict=True) for i in bundle)


def is_witness(instance: Json, groups: Groups) -> bool:
    """Is this a fair allocation, a packing or a split, as the instance asks?"""
    numbers = instance.get("values") or instance.get("sizes") or instance["numbers"]
    wanted = len(rows(instance)) if "values" in instance else instance.get("bins", 2)
    if len(groups) != wanted or sorted(i for group in groups for i in group) != list(range(len(numbers))):
        return False
    sums = [sum(numbers[i] for i in group) for group in groups]
    if "sizes" in instance:
        return bool(max(sums) <= instance["capacity"])
    if "numbers" in instance:
        return sums[0] == sums[1] and (instance["problem"] == "partition" or len(groups[0]) == len(groups[1]))
    rule = instance.get("fairness", "efx")
    for own, (other, bundle) in product(sums, zip(sums, groups, strict=True)):
        cures = [own >= other - numbers[i] for i in bundle if numbers[i] > 0 or rule != "efx-positive"]
        if own < other and not (any(cures) if rule == "ef1" else all(cures)):
            return False
    return True


def fair(instance: Json) -> list[Groups]:
    return [b for b in deals(len(instance["values"]), len(rows(instance))) if is_witness(instance, b)]


def optimum(instance: Json) -> int:
    return min(cost(instance, bundles) for bundles in fair(instance))


def answer(source: Json) -> str:
    candidates = deals(len(source.get("sizes") or source["numbers"]), source.get("bins", 2))
    return "yes" if any(is_witness(source, parts) for parts in candidates) else "no"


def table_entry(facts: Json) -> Any:
    """The least that some items cost, over the fair allocations in which they give certain bundle values."""
    instance, entry = facts["instance"], facts["entry"]
    costs = []
    for bundles in fair(instance):
        part = [[i for i in bundle if i in entry["items"]] for bundle in bundles]
        held = [sorted(instance["values"][i] for i in bundle) for bundle in part]
        if entry.get("loads") in (None, list(map(sum, held))) and entry.get("first_holds") in (None, held[0]):
            costs.append(cost(instance, part))
    return min(costs, default="inf")


def cost_after_reduction(facts: Json) -> int:
    """The least true cost among the allocations that are optimal in the reduced instance."""
    reduced, best = facts["reduced"], optimum(facts["reduced"])
    kept = {"values": reduced["values"], "costs": [rows(facts["instance"])[j] for j in facts["agents"]]}
    return min(cost(kept, bundles) for bundles in fair(reduced) if cost(reduced, bundles) == best)


def shown_bundle(facts: Json) -> list[int]:
    if not is_witness(facts["instance"], facts["shown"]):
        raise ValueError("the allocation shown is not fair")
    return [facts["instance"]["values"][i] for i in facts["shown"][facts["agent"]]]


def lifted_is_witness(facts: Json) -> str:
    target, lifted = facts.get("instance") or facts["target"], facts["lifted"]
    good = is_witness(target, lifted)
    return (
        "yes" if good and ("values" not in target or cost(target, lifted) <= Fraction(facts["yes_at_most"])) else "no"
    )


QUANTITIES: dict[str, Callable[[Json], Any]] = {
    "optimum": lambda facts: optimum(facts["instance"]),
    "table_entry": table_entry,
    "cost_after_reduction": cost_after_reduction,
    "bundle_value": lambda facts: sum(shown_bundle(facts)),
    "bundle_size": lambda facts: len(shown_bundle(facts)),
    "target_answer": lambda facts: answer(facts["target"]),
    "target_total_mod_2": lambda facts: sum(facts["target"]["numbers"]) % 2,
    "largest_less_mean": lambda facts: max(s := facts["shifted"]) - Fraction(sum(s), len(s)),
    "lifted_is_witness": lifted_is_witness,
    "extracted_is_witness": lambda facts: "yes" if is_witness(facts["source"], facts["extracted"]) else "no",
}


def digest(certificate: Json) -> str:
    content = {key: value for key, value in certificate.items() if key != "sha256"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def objection(promise: Json, actual: Any) -> str | None:
    if str(actual) != promise["actual"]:
        return f"{promise['quantity']} is {actual}, not the recorded {promise['actual']}"
    sides = [{"inf": float("inf"), "yes": 1, "no": 0}.get(x) for x in (str(actual), promise["bound"])]
    left, right = (Fraction(x) if s is None else s for s, x in zip(sides, (actual, promise["bound"]), strict=True))
    return "the promise holds" if RELATIONS[promise["relation"]](left, right) else None


def confirm(certificate: Json) -> str:
    if certificate.get("format") != 1:
        raise ValueError(f"format version {certificate.get('format')} is unknown; this script reads version 1")
    if digest(certificate) != certificate["sha256"]:
        raise ValueError("it was altered: its checksum does not match")
    facts = certificate["evidence"]
    promise = facts.get("promise", {})
    if promise.get("quantity") not in QUANTITIES:
        return "skipped: it is not about an instance's solutions; use efxcheck replay"
    if "source" in facts and answer(facts["source"]) != facts["source_answer"]:
        raise ValueError("the source's answer is not the recorded one")
    if "optimum" in facts and optimum(facts["instance"]) != facts["optimum"]:
        raise ValueError("the optimum is not the recorded one")
    if wrong := objection(promise, QUANTITIES[promise["quantity"]](facts)):
        raise ValueError(wrong)
    known = f"the optimum is {facts['optimum']}; " if "optimum" in facts else ""
    return "confirmed: " + known + "{quantity} should be {relation} {bound}, but is {actual}".format(**promise)


def main(paths: list[str]) -> int:
    status = 0
    for path in paths:
        try:
            with open(path, "rb") as file:
                print(f"{path}: {confirm(json.load(file))}")
        except (OSError, ValueError, LookupError, TypeError, AttributeError, ArithmeticError) as error:
            print(f"{path}: REJECTED: {error}")
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if sys.argv[1:] else __doc__)

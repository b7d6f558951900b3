#!/usr/bin/env python3
"""Confirm counterexamples by brute force, with nothing but Python's standard library.

    python recheck.py *.json

A certificate's `promise` says what a step of the paper guarantees about some quantity. This script
works that quantity out from the definitions and confirms that the guarantee is false. It does not
rerun the paper's constructions: compare the stored instance with the paper, or use `efxcheck replay`.

The exit status is 0 if all are confirmed, 1 if one is rejected, and otherwise 3: one could not be judged.
"""

import glob
import hashlib
import json
import operator
import os
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import chain, pairwise, product
from math import prod
from typing import Any

Json = dict[str, Any]
Groups = list[list[int]]
RELATIONS = {"==": operator.eq, "<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
PARTITIONS = ["partition", "equal-cardinality-partition", "restricted-partition", "3-partition"]
PROBLEMS = [*PARTITIONS, "tight-bin-packing", "mincost-efx", "mincost-efx-with-fees", "fair-division"]
RULES = ["none", "ef", "ef1", "efx", "efx-positive", "prop", "prop1", "eq1", "eqx"]


class Undecided(Exception):
    """The certificate may be true, but this script cannot tell."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise ValueError(complaint)


def deals(items: int, groups: int) -> Iterator[Groups]:
    if groups**items > 10**7:
        raise Undecided("it is too large for brute force")
    for owners in product(range(groups), repeat=items):
        yield [[i for i in range(items) if owners[i] == g] for g in range(groups)]


def is_division(instance: Json) -> bool:
    return bool(instance["problem"] == "fair-division")


def numbers_of(instance: Json) -> list[Any]:
    """The items' sizes, or their values to the first agent."""
    if instance["problem"] not in PROBLEMS or instance.get("fairness", "efx") not in RULES:
        raise Undecided("its problem or its rule is defined in a gadget's own file")
    numbers = next(instance[key] for key in ("values", "sizes", "numbers") if key in instance)
    return list(numbers[0] if is_division(instance) else numbers)


def rows(instance: Json) -> list[list[Any]]:
    """What each item adds to the objective, for each agent."""
    if "factors" in instance:
        return [[f * v for v in instance["values"]] for f in instance["factors"]]
    return [
        list(map(Fraction, row)) if is_division(instance) else row
        for row in instance.get("costs") or instance["values"]
    ]


def shape(instance: Json) -> tuple[int, int]:
    items = len(numbers_of(instance))
    parts = items // 3 if instance["problem"] == "3-partition" else instance.get("bins", 2)
    return items, len(rows(instance)) if "values" in instance else parts


def cost(instance: Json, bundles: Groups) -> Any:
    """The objective's value."""
    own = [sum(row[i] for i in bundle) for row, bundle in zip(rows(instance), bundles, strict=True)]
    own += [fee for fee, bundle in zip(instance.get("fees", ()), bundles, strict=False) if bundle]
    return {"egalitarian": min, "nash": prod}.get(instance.get("objective", ""), sum)(own)  # type: ignore[operator]


def sense(instance: Json) -> int:
    return 1 if instance.get("objective", "cost") == "cost" else -1


def is_fair(values: list[list[Any]], rule: str, bundles: Groups) -> bool:
    n = len(bundles)
    for i, j in product(range(n if rule != "none" else 0), repeat=2):
        own = [values[i][g] for g in bundles[i]]
        theirs = [values[j if rule.startswith("eq") else i][g] for g in bundles[j]]
        behind = sum(theirs) - sum(own)
        if rule.startswith("prop"):
            theirs = [value for g, value in enumerate(values[i]) if g not in bundles[i]]
            behind = Fraction(sum(values[i]), n) - sum(own)
        gains = [v for v in theirs if v > 0 or (v == 0 and rule == "efx")] + [-v for v in own if v < 0]
        cures = [gain >= behind for gain in gains]
        if behind > 0 and not (any(cures) if rule.endswith("1") else "x" in rule and all(cures)):
            return False
    return True


def is_witness(instance: Json, groups: Groups) -> bool:
    """Is this a fair allocation, a packing or a split, as the instance asks?"""
    numbers, (items, parts) = numbers_of(instance), shape(instance)
    if len(groups) != parts or sorted(i for group in groups for i in group) != list(range(items)):
        return False
    if is_division(instance):
        return is_fair([list(map(Fraction, row)) for row in instance["values"]], instance["fairness"], groups)
    if "values" in instance:
        return is_fair([numbers] * parts, instance.get("fairness", "efx"), groups)
    even = len({sum(numbers[i] for i in group) for group in groups}) == 1
    return even and (instance["problem"] in ("partition", "tight-bin-packing") or len(set(map(len, groups))) == 1)


def fair(instance: Json) -> list[Groups]:
    return [groups for groups in deals(*shape(instance)) if is_witness(instance, groups)]


def optimum(instance: Json) -> Any:
    values = [cost(instance, bundles) for bundles in fair(instance)]
    return min(values, default="inf") if sense(instance) > 0 else max(values, default="-inf")


def answer(source: Json) -> str:
    return "yes" if any(is_witness(source, parts) for parts in deals(*shape(source))) else "no"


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


def cost_after_reduction(facts: Json) -> Any:
    """The least true cost among the allocations that are optimal in the reduced instance."""
    reduced, best = facts["reduced"], optimum(facts["reduced"])
    kept = reduced | {"costs": [rows(facts["instance"])[j] for j in facts["agents"]]}
    return min(cost(kept, bundles) for bundles in fair(reduced) if cost(reduced, bundles) == best)


def shown_bundle(facts: Json) -> list[int]:
    require(is_witness(facts["instance"], facts["shown"]), "the allocation shown is not fair")
    return [facts["instance"]["values"][i] for i in facts["shown"][facts["agent"]]]


def value_under_observation_1(facts: Json) -> int:
    """A bundle's value in an allocation, fair or not, whose bundles differ by at most the top item."""
    values = facts["instance"]["values"]
    worths = [sum(values[i] for i in bundle) for bundle in facts["shown"]]
    require(max(worths) - min(worths) <= max(values), "the bundles shown differ by more than the top item")
    return int(worths[facts["agent"]])


def agents_kept(facts: Json) -> int:
    """Reduction 1 needs an item with value, and Reduction 2 a pair. Where neither can fire, all agents stay."""
    if facts["instance"]["values"] != [0]:
        raise Undecided("it needs the paper's rules to be run")
    return len(rows(facts["instance"]))


def within_bound(facts: Json, groups: Groups) -> bool:
    target, yes = facts.get("instance") or facts["target"], facts.get("yes_at_most", facts.get("yes_at_least"))
    return is_witness(target, groups) and (yes is None or sense(target) * (cost(target, groups) - Fraction(yes)) <= 0)


def extracted_is_witness(facts: Json) -> str:
    require(within_bound(facts, facts["extracted_from"]), "what it was extracted from is no witness")
    return "yes" if is_witness(facts["source"], facts["extracted"]) else "no"


def least_largest_weight(facts: Json) -> int:
    """Each weight is c times the last, by a vector of norm c + 1. Any w′ keeps these ties, and starts at 1 or more."""
    weights, norm = facts["case"]["weights"], facts["case"]["norm"]
    require(weights[0] == 1 and all(b % a == 0 < b // a < norm for a, b in pairwise(weights)), "a weight is not tied")
    return int(weights[-1])


def left_side(facts: Json) -> Fraction:
    m, half, epsilon = (Fraction(facts["case"][name]) for name in ("m", "T", "epsilon"))
    return (8 * half / 3 - 2 * half / m - epsilon) / (2 * half)


QUANTITIES: dict[str, Callable[[Json], Any]] = {
    "optimum": lambda facts: optimum(facts["instance"]),
    "table_entry": table_entry,
    "cost_after_reduction": cost_after_reduction,
    "bundle_value": lambda facts: sum(shown_bundle(facts)),
    "bundle_size": lambda facts: len(shown_bundle(facts)),
    "target_answer": lambda facts: answer(facts["target"]),
    "target_total_mod_2": lambda facts: sum(facts["target"]["numbers"]) % 2,
    "largest_less_mean": lambda facts: max(s := facts["shifted"]) - Fraction(sum(s), len(s)),
    "lifted_is_witness": lambda facts: "yes" if within_bound(facts, facts["lifted"]) else "no",
    "extracted_is_witness": extracted_is_witness,
    "least_largest_weight": least_largest_weight,
    "left_side": left_side,
    "value_under_observation_1": value_under_observation_1,
    "agents_kept": agents_kept,
}


def digest(certificate: Json) -> str:
    content = {key: value for key, value in certificate.items() if key != "sha256"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def objection(promise: Json, actual: Any) -> str | None:
    if str(actual) != promise["actual"]:
        return f"{promise['quantity']} is {actual}, not the recorded {promise['actual']}"
    sides = [
        {"inf": float("inf"), "-inf": -float("inf"), "yes": 1, "no": 0}.get(x) for x in (str(actual), promise["bound"])
    ]
    left, right = (Fraction(x) if s is None else s for s, x in zip(sides, (actual, promise["bound"]), strict=True))
    return "the promise holds" if RELATIONS[promise["relation"]](left, right) else None


def consistent(facts: Json) -> None:
    """Do the parts of a certificate speak of the same things?"""
    case, promise, instance = facts["case"], facts.get("promise", {}), facts.get("instance", {})
    about = facts.get("source") or instance
    require(
        not about or all(case.get("instance", case).get(k) == v for k, v in about.items()), "it is about another case"
    )
    if facts.get("failure") in ("yes-to-no", "no-to-yes"):
        require(facts["failure"].startswith(facts["source_answer"]), "its failure does not fit the source's answer")
        yes = facts.get("yes_at_most", facts.get("yes_at_least"))
        within, beyond, at_least = ("<=", ">", ">=") if "yes_at_most" in facts else (">=", "<", "<=")
        fitting = (
            [(within, yes)] if facts["source_answer"] == "yes" else [(beyond, yes), (at_least, promise.get("bound"))]
        )
        fitting = [("==", facts["source_answer"])] if yes is None else fitting
        require(not promise or (promise["relation"], promise["bound"]) in fitting, "its promise is not its own bound")
    if "allocation" in facts:
        value = is_witness(instance, facts["allocation"]) and str(cost(instance, facts["allocation"]))
        require(
            value and str(facts.get("optimum", value)) == value, "its allocation is not a fair one of the recorded cost"
        )
    if "shown" in facts:
        (items, parts), shown = shape(instance), facts["shown"]
        require((len(shown), sorted(chain(*shown))) == (parts, list(range(items))), "what it shows is no allocation")


def confirm(certificate: Json) -> str:
    if certificate.get("format") != 1:
        raise Undecided(f"format version {certificate.get('format')} is unknown; this script reads version 1")
    require(digest(certificate) == certificate["sha256"], "it was altered: its checksum does not match")
    facts = certificate["evidence"] | {"case": certificate["case"]}
    consistent(facts)
    if "source" in facts:
        require(answer(facts["source"]) == facts["source_answer"], "the source's answer is not the recorded one")
    if "optimum" in facts:
        require(str(optimum(facts["instance"])) == str(facts["optimum"]), "the optimum is not the recorded one")
    promise = facts.get("promise", {})
    if promise.get("quantity") not in QUANTITIES:
        raise Undecided("it has no quantity that this script can work out")
    wrong = objection(promise, QUANTITIES[promise["quantity"]](facts))
    require(not wrong, str(wrong))
    return (
        "confirmed: {quantity} is {actual}, so it is not {relation} {bound}. ".format(**promise)
        + "Taken on trust: the bound, that the construction gives what is stored, and all the wording."
    )


def main(paths: list[str]) -> int:
    sys.set_int_max_str_digits(0)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    statuses = {0}
    # Windows leaves wildcards to the program.
    for path in chain(*([path] if os.path.exists(path) else sorted(glob.glob(path)) or [path] for path in paths)):
        try:
            with open(path, "rb") as file:
                print(f"{path}: {confirm(json.load(file))}")
        except Undecided as reason:
            print(f"{path}: undecided: {reason}; use efxcheck replay")
            statuses.add(3)
        except (OSError, ValueError, LookupError, TypeError, AttributeError, ArithmeticError) as error:
            print(f"{path}: REJECTED: {error}")
            statuses.add(1)
    return 1 if 1 in statuses else max(statuses)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if sys.argv[1:] else __doc__)

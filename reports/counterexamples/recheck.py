#!/usr/bin/env python3
"""Confirm counterexamples by brute force, with nothing but Python's standard library.

    python recheck.py *.json

A certificate is a JSON file that holds one counterexample. Its `promise` says what a step of the paper guarantees,
as in "optimum >= 2". This script works that quantity out from the definitions, by trying every allocation, and
confirms that the guarantee is false.

It does not rerun the paper's constructions. Compare the stored instance with the paper, or use `efxcheck replay`.

The exit status is 0 if all are confirmed, 1 if one is rejected, and otherwise 3: one could not be judged.
"""

# To read this file, start with `confirm` in part 5. Parts 1 and 2 have the definitions that it rests on.

import glob
import hashlib
import io
import json
import operator
import os
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations, pairwise, permutations, product
from math import comb, inf, prod
from typing import Any

# A JSON object as it was read from a file, so it may hold anything.
Json = dict[str, Any]
# Items are numbered from 0. A grouping lists the items of each agent, of each part, or of each bin.
Grouping = list[list[int]]
# All arithmetic is exact. The only floats are `inf` and `-inf`, for the best of no allocations.
Number = int | Fraction


class Undecided(Exception):
    """The certificate may be true, but this script cannot tell."""


def require(condition: bool, complaint: str) -> None:
    """Reject the certificate unless the condition holds."""
    if not condition:
        raise ValueError(complaint)


# Part 1. Reading an instance.

# In these problems, items are allocated to agents.
ALLOCATION_PROBLEMS = ["mincost-efx", "mincost-efx-with-fees", "fair-division"]
# In these, a list of numbers is split into parts of equal sum. In the second kind, the parts are equally long too.
EQUAL_SUM_PROBLEMS = ["partition", "tight-bin-packing"]
EQUAL_SUM_AND_LENGTH_PROBLEMS = ["equal-cardinality-partition", "restricted-partition", "3-partition"]
PROBLEMS = ALLOCATION_PROBLEMS + EQUAL_SUM_PROBLEMS + EQUAL_SUM_AND_LENGTH_PROBLEMS
# In the textbook problems, some numbers, variables, vertices or triples are chosen. A gadget's file may define its own
# problem under such a name, so an instance has the textbook's definition only if it names it under `BUILT_IN`.
TEXTBOOK_PROBLEMS = ["subset-sum", "3-sat", "vertex-cover", "exact-cover", "3-matching"]
BUILT_IN = "built-in"
RULES = ["none", "ef", "ef1", "efx", "efx-positive", "prop", "prop1", "eq1", "eqx"]


def rule_of(instance: Json) -> str:
    """The fairness rule. A fair division must name it. Elsewhere it is the paper's EFx, unless another is named."""
    if instance["problem"] == "fair-division":
        return str(instance["fairness"])
    return str(instance.get("fairness", "efx"))


def fractions(table: list[list[int | str]]) -> list[list[Number]]:
    """Read a table in which a number may be written as text, such as "1/2"."""
    return [[Fraction(number) for number in row] for row in table]


def cost_table(instance: Json) -> list[list[Number]]:
    """What each item adds to the objective if each agent gets it, as `table[agent][item]`."""
    if instance["problem"] == "fair-division":
        # Without costs, the objective is about the agents' own values.
        return fractions(instance.get("costs") or instance["values"])
    if "factors" in instance:
        return [[factor * value for value in instance["values"]] for factor in instance["factors"]]
    return list(instance["costs"])


def value_table(instance: Json) -> list[list[Number]]:
    """What each item is worth to each agent, as `table[agent][item]`. In the paper's problem, all agents agree."""
    if instance["problem"] == "fair-division":
        return fractions(instance["values"])
    agent_count = len(cost_table(instance))
    return [instance["values"]] * agent_count


def numbers_of(instance: Json) -> list[int]:
    """The list of numbers in a partition or packing problem."""
    if instance["problem"] == "tight-bin-packing":
        return list(instance["sizes"])
    return list(instance["numbers"])


def is_textbook(instance: Json) -> bool:
    """Is this an instance of one of the textbook problems, as efxcheck defines it?"""
    return instance.get(BUILT_IN) in TEXTBOOK_PROBLEMS


def choice_count(instance: Json) -> int:
    """How many numbers, variables, vertices or triples a textbook problem chooses among."""
    if instance[BUILT_IN] == "subset-sum":
        return len(instance["numbers"])
    if instance[BUILT_IN] == "3-sat":
        return int(instance["variables"])
    if instance[BUILT_IN] == "vertex-cover":
        return int(instance["vertices"])
    return len(instance["triples"])


def shape(instance: Json) -> tuple[int, int]:
    """How many items the instance has, and how many agents, parts or bins."""
    problem = instance["problem"]
    if problem not in PROBLEMS or rule_of(instance) not in RULES:
        raise Undecided("its problem or its rule is defined in a gadget's own file")
    if problem in ALLOCATION_PROBLEMS:
        values = value_table(instance)
        return len(values[0]), len(values)
    item_count = len(numbers_of(instance))
    if problem == "tight-bin-packing":
        return item_count, instance["bins"]
    if problem == "3-partition":
        return item_count, item_count // 3
    return item_count, 2


# Part 2. The definitions: what is fair, what is a solution, and what it costs.


def is_tolerated(rule: str, shortfall: Number, own: list[Number], others: list[Number]) -> bool:
    """Does the rule accept that an agent is behind by `shortfall`?

    `own` has the values of the agent's items, and `others` those of the items that it compares them with.
    """
    if shortfall <= 0:
        return True
    # What the agent would gain from the removal of one item: a good of the others, or a chore of its own.
    gains = [value for value in others if value > 0] + [-value for value in own if value < 0]
    if rule == "efx":
        # The paper's EFx also removes an item that is worth 0.
        gains += [value for value in others if value == 0]

    if rule in ("efx", "efx-positive", "eqx"):
        return all(gain >= shortfall for gain in gains)
    if rule in ("ef1", "eq1", "prop1"):
        return any(gain >= shortfall for gain in gains)
    return False


def is_fair(values: list[list[Number]], rule: str, bundles: Grouping) -> bool:
    """Is the allocation fair under the rule? `values[i][item]` is what an item is worth to agent i."""
    n = len(bundles)
    if rule == "none":
        return True

    if rule in ("prop", "prop1"):
        # Proportionality: each agent compares its bundle with an n-th of everything.
        for i in range(n):
            own = [values[i][item] for item in bundles[i]]
            others = [value for item, value in enumerate(values[i]) if item not in bundles[i]]
            if not is_tolerated(rule, Fraction(sum(values[i]), n) - sum(own), own, others):
                return False
        return True

    # Each agent i compares its bundle with that of each other agent j.
    for i, j in permutations(range(n), 2):
        # For envy, i judges j's bundle. For equitability, j does.
        judge = j if rule in ("eq1", "eqx") else i
        own = [values[i][item] for item in bundles[i]]
        others = [values[judge][item] for item in bundles[j]]
        if not is_tolerated(rule, sum(others) - sum(own), own, others):
            return False
    return True


MOST_OUTCOMES = 10**5


@cache
def outcomes(values: tuple[tuple[Number, ...], ...]) -> list[tuple[Number, ...]]:
    """The agents' utilities in every allocation, fair or not, without repeats. The greatest total comes first."""
    found: set[tuple[Number, ...]] = {(0,) * len(values)}
    for worths in zip(*values, strict=True):
        found = {
            (*utilities[:owner], utilities[owner] + worth, *utilities[owner + 1 :])
            for utilities in found
            for owner, worth in enumerate(worths)
        }
        if len(found) > MOST_OUTCOMES:
            raise Undecided("it is too large for brute force")
    return sorted(found, key=sum, reverse=True)


def is_efficient(values: list[list[Number]], efficiency: str | None, bundles: Grouping) -> bool:
    """Has the allocation the greatest total utility, or is it Pareto optimal, as `efficiency` asks?"""
    if efficiency is None:
        return True
    own = tuple(sum(row[item] for item in bundle) for row, bundle in zip(values, bundles, strict=True))
    if efficiency == "welfare":
        return sum(own) == sum(max(worths) for worths in zip(*values, strict=True))
    require(efficiency == "pareto", "its efficiency is unknown")
    for other in outcomes(tuple(map(tuple, values))):
        if other != own and all(theirs >= ours for theirs, ours in zip(other, own, strict=True)):
            return False
    return True


def is_grouping(instance: Json, groups: Grouping) -> bool:
    """Is there one group for each agent, part or bin, with every item in exactly one of them?"""
    item_count, group_count = shape(instance)
    items = [item for group in groups for item in group]
    return len(groups) == group_count and sorted(items) == list(range(item_count))


def is_witness(instance: Json, groups: Grouping) -> bool:
    """Is this a fair allocation, a partition or a packing, as the instance asks?"""
    if not is_grouping(instance, groups):
        return False
    if instance["problem"] in ALLOCATION_PROBLEMS:
        values = value_table(instance)
        return is_fair(values, rule_of(instance), groups) and is_efficient(values, instance.get("efficiency"), groups)
    # A tight packing fills every bin exactly, so it too is a split into equal sums.
    numbers = numbers_of(instance)
    sums = {sum(numbers[item] for item in group) for group in groups}
    lengths = {len(group) for group in groups}
    if instance["problem"] in EQUAL_SUM_PROBLEMS:
        return len(sums) == 1
    return len(sums) == 1 and len(lengths) == 1


def is_good_choice(instance: Json, chosen: list[int]) -> bool:
    """Do these positions solve a textbook problem? In 3-SAT, position v − 1 is chosen if variable v is true."""
    if len(set(chosen)) < len(chosen) or not all(0 <= i < choice_count(instance) for i in chosen):
        return False
    if instance[BUILT_IN] == "subset-sum":
        return bool(sum(instance["numbers"][i] for i in chosen) == instance["goal"])
    if instance[BUILT_IN] == "3-sat":
        clauses = instance["clauses"]
        return all(any((abs(literal) - 1 in chosen) == (literal > 0) for literal in clause) for clause in clauses)
    if instance[BUILT_IN] == "vertex-cover":
        return len(chosen) <= instance["k"] and all(u in chosen or v in chosen for u, v in instance["edges"])
    triples = [instance["triples"][i] for i in chosen]
    if instance[BUILT_IN] == "exact-cover":
        return sorted(element for triple in triples for element in triple) == list(range(instance["elements"]))
    return all(sorted(triple[place] for triple in triples) == list(range(instance["size"])) for place in range(3))


def solves(instance: Json, witness: list[Any]) -> bool:
    """Does a stored witness solve an instance of any of the problems?"""
    if not is_textbook(instance):
        return is_witness(instance, witness)
    if instance[BUILT_IN] == "3-sat":
        # This witness is a truth value for each variable.
        chosen = [i for i, is_true in enumerate(witness) if is_true]
        return len(witness) == instance["variables"] and is_good_choice(instance, chosen)
    return is_good_choice(instance, witness)


def cost(instance: Json, bundles: Grouping) -> Number:
    """The value of the instance's objective. In the paper's problem, it is the total cost."""
    amounts = []
    for costs, bundle in zip(cost_table(instance), bundles, strict=True):
        amounts.append(sum(costs[item] for item in bundle))
    if "fees" in instance:
        # An agent pays its fee if it gets anything at all. Such costs are not additive.
        amounts += [fee for fee, bundle in zip(instance["fees"], bundles, strict=True) if bundle]

    if instance.get("objective") == "egalitarian":
        return min(amounts)
    if instance.get("objective") == "nash":
        return prod(amounts)
    return sum(amounts)


def is_minimised(instance: Json) -> bool:
    """Is less better? Cost is minimised, and every other objective is maximised."""
    objective: str = instance.get("objective", "cost")
    return objective == "cost"


# Part 3. Brute force, and the quantities that a promise can be about.
# `facts` is a certificate's `evidence`, together with its `case`: the input on which the paper's step fails.

MOST_GROUPINGS = 10**7


def witnesses(instance: Json) -> Iterator[Grouping]:
    """Try every way to give each item an owner, and yield those that solve the instance."""
    item_count, group_count = shape(instance)
    if group_count**item_count > MOST_GROUPINGS:
        raise Undecided("it is too large for brute force")
    for owners in product(range(group_count), repeat=item_count):
        groups: Grouping = [[] for _ in range(group_count)]
        for item, owner in enumerate(owners):
            groups[owner].append(item)
        if is_witness(instance, groups):
            yield groups


def choices(instance: Json) -> Iterator[list[int]]:
    """Yield every choice of positions that could solve a textbook problem."""
    count = choice_count(instance)
    if instance[BUILT_IN] == "vertex-cover":
        # A cover stays one if more vertices join it.
        lengths = [min(instance["k"], count)]
    elif instance[BUILT_IN] == "exact-cover":
        lengths = [instance["elements"] // 3]
    elif instance[BUILT_IN] == "3-matching":
        lengths = [instance["size"]]
    else:
        lengths = list(range(count + 1))
    if any(total > MOST_GROUPINGS for total in accumulate(comb(count, length) for length in lengths)):
        raise Undecided("it is too large for brute force")
    for length in lengths:
        yield from map(list, combinations(range(count), length))


def answer(instance: Json) -> str:
    """Whether the instance has a solution, as "yes" or "no"."""
    if is_textbook(instance):
        return "yes" if any(is_good_choice(instance, chosen) for chosen in choices(instance)) else "no"
    for _ in witnesses(instance):
        return "yes"
    return "no"


def best_cost(instance: Json) -> Number | float:
    """The best value of the objective over all fair allocations."""
    costs = [cost(instance, bundles) for bundles in witnesses(instance)]
    if is_minimised(instance):
        return min(costs, default=inf)
    return max(costs, default=-inf)


def optimum(facts: Json) -> Number | float:
    """The optimum of the stored instance."""
    return best_cost(facts["instance"])


def target_answer(facts: Json) -> str:
    """The answer to the instance that a reduction made."""
    return answer(facts["target"])


def table_entry(facts: Json) -> Number | float:
    """What an entry of a dynamic program's table should hold, by its definition (Lemmas 7 and 12).

    The entry counts only some `items`. It is their least cost, over the fair allocations in which they give each
    agent the value in `loads`, or give agent 0 items with the values in `first_holds`.
    """
    instance = facts["instance"]
    entry = facts["entry"]
    costs = []
    for bundles in witnesses(instance):
        counted = [[item for item in bundle if item in entry["items"]] for bundle in bundles]
        values = [sorted(instance["values"][item] for item in bundle) for bundle in counted]
        if entry.get("loads") is not None and entry["loads"] != [sum(held) for held in values]:
            continue
        if entry.get("first_holds") is not None and entry["first_holds"] != values[0]:
            continue
        costs.append(cost(instance, counted))
    return min(costs, default=inf)


def cost_after_reduction(facts: Json) -> Number:
    """The least true cost among the allocations that are optimal in the reduced instance (Lemma 4, Corollary 2).

    The reduced instance keeps the `agents` listed, and may have other costs for them.
    """
    reduced = facts["reduced"]
    reduced_optimum = best_cost(reduced)
    optimal = [bundles for bundles in witnesses(reduced) if cost(reduced, bundles) == reduced_optimum]
    true_costs = cost_table(facts["instance"])
    with_true_costs = reduced | {"costs": [true_costs[agent] for agent in facts["agents"]]}
    return min(cost(with_true_costs, bundles) for bundles in optimal)


def has_factor_costs(facts: Json) -> str:
    """Whether each agent's costs in the reduced instance are some factor times the values (Table 1)."""
    values: list[int] = facts["reduced"]["values"]
    for row in cost_table(facts["reduced"]):
        if any(cost * sum(values) != value * sum(row) for cost, value in zip(row, values, strict=True)):
            return "no"
    return "yes"


def agents_kept(facts: Json) -> int:
    """How many agents stay under the two rules of Lemma 4, for an instance whose only item is worth 0.

    Reduction 1 needs an item with value, and Reduction 2 needs a pair of items. Neither applies, so all agents stay.
    """
    if facts["instance"]["values"] != [0]:
        raise Undecided("it needs the paper's rules to be run")
    return len(cost_table(facts["instance"]))


def shown_bundle(facts: Json) -> list[int]:
    """The values of the items that `agent` holds in the allocation `shown`, which must be fair."""
    require(is_witness(facts["instance"], facts["shown"]), "the allocation shown is not fair")
    bundle = facts["shown"][facts["agent"]]
    return [facts["instance"]["values"][item] for item in bundle]


def bundle_value(facts: Json) -> int:
    """What the bundle of `shown_bundle` is worth."""
    return sum(shown_bundle(facts))


def bundle_size(facts: Json) -> int:
    """How many items the bundle of `shown_bundle` has."""
    return len(shown_bundle(facts))


def value_under_observation_1(facts: Json) -> int:
    """What `agent` holds in the allocation `shown`, which need not be fair (Theorem 13).

    It must only satisfy Observation 1: no two bundles differ by more than the most valuable item.
    """
    values: list[int] = facts["instance"]["values"]
    agent: int = facts["agent"]
    bundle_values = [sum(values[item] for item in bundle) for bundle in facts["shown"]]
    widest_difference = max(bundle_values) - min(bundle_values)
    require(widest_difference <= max(values), "the bundles shown differ by more than the top item")
    return bundle_values[agent]


def left_side(facts: Json) -> Fraction:
    """The left side of the last equality in the proof of Theorem 13."""
    m = Fraction(facts["case"]["m"])
    T = Fraction(facts["case"]["T"])
    epsilon = Fraction(facts["case"]["epsilon"])
    return (8 * T / 3 - 2 * T / m - epsilon) / (2 * T)


def least_largest_weight(facts: Json) -> int:
    """How large the largest weight must stay in any w′ that keeps the signs of w (Theorem 14).

    Keeping the signs means that w′·b has the sign of w·b, for every integer vector b whose 1-norm is at most `norm`.
    Let a weight be c times the one before it. Then w·b = 0 for a vector b of norm c + 1, so w′ has the same ratio c.
    If that holds all along w, and w starts at 1, then w′ is a positive whole multiple of w.
    """
    weights: list[int] = facts["case"]["weights"]
    require(weights[0] == 1, "the first weight is not 1")
    for before, weight in pairwise(weights):
        ratio, remainder = divmod(weight, before)
        require(remainder == 0 and 0 < ratio < facts["case"]["norm"], "a weight is not tied to the one before it")
    return weights[-1]


def target_total_mod_2(facts: Json) -> int:
    """The parity of the total of the list that a reduction made (Lemma 15)."""
    numbers: list[int] = facts["target"]["numbers"]
    return sum(numbers) % 2


def largest_less_mean(facts: Json) -> Fraction:
    """How far the largest of the shifted numbers lies above their mean (Lemma 15)."""
    numbers: list[int] = facts["shifted"]
    return max(numbers) - Fraction(sum(numbers), len(numbers))


def filled(facts: Json) -> Grouping:
    """The stored placement of the K largest items, after each other item has joined the poorest bundle in its turn."""
    values: list[int] = facts["instance"]["values"]
    require(is_witness(facts["instance"], facts["shown"]), "the allocation that it starts from is not EFx")
    bundles: Grouping = [list(bundle) for bundle in facts["placement"]]
    large = sorted(item for bundle in bundles for item in bundle)
    largest_first = sorted(range(len(values)), key=lambda item: -values[item])
    require(large == sorted(largest_first[: facts["case"]["K"]]), "it does not place the K largest items")
    for item in range(len(values)):
        if item not in large:
            min(bundles, key=lambda bundle: total(values, bundle)).append(item)
    return bundles


def total(values: list[int], bundle: list[int]) -> int:
    """The value of a bundle."""
    return sum(values[item] for item in bundle)


def poorest_after_fill(facts: Json) -> int:
    """The least value of a bundle after the fill (our ratio 4/3 + ε)."""
    return min(total(facts["instance"]["values"], bundle) for bundle in filled(facts))


def poorest_total_after_settling(facts: Json) -> int:
    """The value of the k poorest bundles after the fill and the settling (our ratio 4/3 + ε)."""
    values: list[int] = facts["instance"]["values"]
    bundles = filled(facts)
    for item in sorted(range(len(values)), key=lambda item: -values[item]):
        [own] = [bundle for bundle in bundles if item in bundle]
        poorest = min(bundles, key=lambda bundle: total(values, bundle))
        if total(values, own) - values[item] > total(values, poorest):
            own.remove(item)
            poorest.append(item)
    return sum(sorted(total(values, bundle) for bundle in bundles)[: facts["k"]])


def yes_bound(facts: Json) -> str | None:
    """The optimum that a reduction promises for a yes-instance, if its target has an objective."""
    return facts.get("yes_at_most", facts.get("yes_at_least"))


def solves_target(facts: Json, groups: Grouping) -> bool:
    """Does this solve the instance that a reduction made, and as well as is promised for a yes-instance?"""
    target = facts.get("instance") or facts["target"]
    bound = yes_bound(facts)
    if not solves(target, groups):
        return False
    if bound is None:
        return True
    if is_minimised(target):
        return cost(target, groups) <= Fraction(bound)
    return cost(target, groups) >= Fraction(bound)


def lifted_is_witness(facts: Json) -> str:
    """Whether a reduction turned a solution of its source into one of its target."""
    return "yes" if solves_target(facts, facts["lifted"]) else "no"


def extracted_is_witness(facts: Json) -> str:
    """Whether a reduction turned a solution of its target into one of its source."""
    require(solves_target(facts, facts["extracted_from"]), "what it was extracted from is no witness")
    return "yes" if solves(facts["source"], facts["extracted"]) else "no"


# Each quantity under the name that a promise gives it.
QUANTITIES: dict[str, Callable[[Json], Number | float | str]] = {
    "optimum": optimum,
    "target_answer": target_answer,
    "table_entry": table_entry,
    "cost_after_reduction": cost_after_reduction,
    "has_factor_costs": has_factor_costs,
    "agents_kept": agents_kept,
    "bundle_value": bundle_value,
    "bundle_size": bundle_size,
    "value_under_observation_1": value_under_observation_1,
    "left_side": left_side,
    "least_largest_weight": least_largest_weight,
    "target_total_mod_2": target_total_mod_2,
    "largest_less_mean": largest_less_mean,
    "poorest_after_fill": poorest_after_fill,
    "poorest_total_after_settling": poorest_total_after_settling,
    "lifted_is_witness": lifted_is_witness,
    "extracted_is_witness": extracted_is_witness,
}


# Part 4. Whether the parts of a certificate fit together.


def digest(certificate: Json) -> str:
    """The checksum of all of a certificate but the checksum itself. It shows edits, though not forgeries."""
    content = {key: value for key, value in certificate.items() if key != "sha256"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def consistent(facts: Json) -> None:
    """Reject a certificate whose parts do not speak of the same things."""
    instance = facts.get("instance", {})
    # The evidence starts from a reduction's source if there is one, and otherwise from the instance.
    start = facts.get("source") or instance
    for key, value in start.items():
        case = facts["case"].get("instance", facts["case"])
        require(key == BUILT_IN or case.get(key) == value, "it is about another case")

    if facts.get("failure") in ("yes-to-no", "no-to-yes"):
        source_answer = "yes" if facts["failure"] == "yes-to-no" else "no"
        require(facts["source_answer"] == source_answer, "its failure does not fit the source's answer")
        if facts.get("promise"):
            stated = (facts["promise"]["relation"], facts["promise"]["bound"])
            require(stated in possible_promises(facts), "its promise is not its own bound")

    if "allocation" in facts:
        complaint = "its allocation is not a fair one of the recorded cost"
        require(is_witness(instance, facts["allocation"]), complaint)
        its_cost = cost(instance, facts["allocation"])
        if "optimum" in facts:
            require(str(its_cost) == str(facts["optimum"]), complaint)

    if "shown" in facts:
        require(is_grouping(instance, facts["shown"]), "what it shows is no allocation")


def possible_promises(facts: Json) -> list[tuple[str, str]]:
    """The relations and bounds that a reduction can have promised about its target, given the source's answer."""
    bound = yes_bound(facts)
    if bound is None:
        # The target has no objective, so it must just have the same answer.
        return [("==", facts["source_answer"])]
    is_cost = "yes_at_most" in facts
    if facts["source_answer"] == "yes":
        return [("<=", bound)] if is_cost else [(">=", bound)]
    # A no-instance must be worse than the bound for a yes, and no better than its own bound, which is taken on trust.
    own_bound = facts["promise"]["bound"]
    if is_cost:
        return [(">", bound), (">=", own_bound)]
    return [("<", bound), ("<=", own_bound)]


# Part 5. Judging a certificate.

RELATIONS = {"==": operator.eq, "<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
# The words that can stand for a quantity or a bound, and the numbers as which they are compared.
WORDS = {"inf": inf, "-inf": -inf, "yes": 1, "no": 0}
CONFIRMED, REJECTED, UNDECIDED = 0, 1, 3


def as_number(text: str) -> Number | float:
    """Read one side of a promise."""
    return WORDS[text] if text in WORDS else Fraction(text)


def objection(promise: Json, actual: Number | float | str) -> str | None:
    """Say why the quantity's `actual` value does not refute the promise as recorded, or return None if it does."""
    if str(actual) != promise["actual"]:
        return f"{promise['quantity']} is {actual}, not the recorded {promise['actual']}"
    holds = RELATIONS[promise["relation"]]
    if holds(as_number(str(actual)), as_number(promise["bound"])):
        return "the promise holds"
    return None


def confirm(certificate: Json) -> str:
    """Return a sentence that confirms the certificate. Raise `ValueError` if it is false, or else `Undecided`."""
    if certificate.get("format") != 1:
        raise Undecided(f"format version {certificate.get('format')} is unknown; this script reads version 1")
    require(digest(certificate) == certificate["sha256"], "it was altered: its checksum does not match")
    facts = certificate["evidence"] | {"case": certificate["case"]}
    consistent(facts)

    # Whatever the certificate says was solved is solved again.
    if "source" in facts:
        require(answer(facts["source"]) == facts["source_answer"], "the source's answer is not the recorded one")
    if "optimum" in facts:
        require(str(optimum(facts)) == str(facts["optimum"]), "the optimum is not the recorded one")

    promise = facts.get("promise", {})
    quantity = promise.get("quantity")
    if quantity not in QUANTITIES:
        raise Undecided("it has no quantity that this script can work out")
    actual = QUANTITIES[quantity](facts)
    complaint = objection(promise, actual)
    if complaint is not None:
        raise ValueError(complaint)
    return (
        f"confirmed: {quantity} is {actual}, so it is not {promise['relation']} {promise['bound']}. "
        "Taken on trust: the bound, that the construction gives what is stored, and all the wording."
    )


def judge_file(path: str) -> int:
    """Print what became of the certificate in one file, and return its exit status."""
    try:
        with open(path, "rb") as file:
            print(f"{path}: {confirm(json.load(file))}")
    except Undecided as reason:
        print(f"{path}: undecided: {reason}; use efxcheck replay")
        return UNDECIDED
    except (OSError, ValueError, LookupError, TypeError, AttributeError, ArithmeticError) as error:
        # A file that cannot be read, or that lacks the form of a certificate, confirms nothing either.
        print(f"{path}: REJECTED: {error}")
        return REJECTED
    return CONFIRMED


def files_named(argument: str) -> list[str]:
    """The files that an argument names. Windows leaves wildcards to the program."""
    if os.path.exists(argument):
        return [argument]
    return sorted(glob.glob(argument)) or [argument]


def main(arguments: list[str]) -> int:
    """Judge all the files, and return the exit status."""
    # Numbers may have any number of digits, and the terminal may lack some letters.
    sys.set_int_max_str_digits(0)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    statuses = [judge_file(path) for argument in arguments for path in files_named(argument)]
    if REJECTED in statuses:
        return REJECTED
    if UNDECIDED in statuses:
        return UNDECIDED
    return CONFIRMED


if __name__ == "__main__":
    if len(sys.argv) == 1:
        sys.exit(__doc__)
    sys.exit(main(sys.argv[1:]))

"""Every claim that is only tested must notice a fault in what it is about, under the quick profile."""

import inspect
import textwrap
from dataclasses import replace
from importlib import import_module

import pytest

from efxcheck import MinCostEFx
from efxcheck.campaign.verification import verify
from efxcheck.checks import mutant_check
from efxcheck.checks.claim import Derived
from efxcheck.paper.claims import CLAIMS, select
from solvers.printed import value_dp as printed


def wrapped(name, change):
    """Replace a function with `change(original, *arguments)`."""

    def plant(patch):
        module, _, attribute = name.rpartition(":")
        *path, last = attribute.split(".")
        home = import_module(module)
        for step in path:
            home = getattr(home, step)
        original = getattr(home, last)
        patch.setattr(home, last, lambda *arguments, **more: change(original, *arguments, **more))

    return plant


def edited(name, old, new):
    """Run a function with one piece of its source changed."""

    def plant(patch):
        module, _, attribute = name.rpartition(":")
        function = import_module(module)
        for step in attribute.split("."):
            function = getattr(function, step)
        text = textwrap.dedent(inspect.getsource(function))
        assert old in text, f"{name} no longer has {old!r}"
        made = {}
        exec(text.replace(old, new), function.__globals__, made)
        patch.setattr(function, "__code__", made[function.__name__].__code__)

    return plant


def repeated(name, times):
    """Do the work `times(instance)` times over."""

    def change(search, progress, budget):
        for _ in range(times(progress.instance)):
            search(progress, budget)

    return wrapped(name, change)


def gadgets(change):
    """Alter the target of every reduction."""

    def build(original, declared, source):
        target = original(declared, source)
        return change(target) if isinstance(target, MinCostEFx) else target

    return wrapped("reductions.base:Declared.__call__", build)


FREE = gadgets(lambda t: MinCostEFx(t.values, factors=[0] * t.agent_count, fairness=t.fairness))
SMALLER_EXTRA = gadgets(
    lambda t: MinCostEFx([*t.values[:-1], t.values[-1] // 2], t._rows, factors=t.factors, fairness=t.fairness)
)
WRONG_TABLE = wrapped("efxcheck.paper.claims.enumeration:literally", lambda _, instance: printed.result(instance)[0])


def wrong_table_as_solver(solve, instance, name):
    result = solve(instance, name)
    return replace(result, cost=printed.result(instance)[0]) if name == "value-dp" else result


def blind(patch):
    """The check that mutants go through reports nothing, so a broken witness map slips by."""
    honest, every = mutant_check.check, mutant_check._mutants
    patch.setattr(mutant_check, "check", lambda *given, **more: replace(honest(*given, **more), failure=None))
    patch.setattr(mutant_check, "_mutants", lambda module: every(module)[-1:])


FAULTS = {
    **dict.fromkeys(
        ("abstract-algorithms", "abstract-better-approximation"),
        edited("solvers.greedy:search", "/ progress.guarantee", "/ 1"),
    ),
    "observation-3-differing": edited("efxcheck.paper.claims.differing:_wanted", ">= instance.item_count", ">= 1"),
    "theorem-3-differing": edited("solvers.matching:edges", "[item])]", "[0])]"),
    "lemma-4-differing-repaired": edited("solvers.agent_rules:kept_for_differing_values", "> 0][:m]", "> 0][:0]"),
    "corollary-2-budget": edited("solvers.printed.kernel:compressed_with_budget", "budget], m + 1)", "budget], 1)"),
    "theorem-11-bound-restored": edited("solvers.type_dp:table", "types.factors[other]", "types.factors[agent]"),
    "theorem-13-ef1-gap": wrapped("problems.efx:MinCostEFx.under", lambda _, instance, rule: instance),
    "theorem-13-more-agents": edited("efxcheck.paper.claims.gap_steps:more_agents", "sum(target.values) + 1", "1"),
    "theorem-2-printed": WRONG_TABLE,
    "corollary-1-printed": WRONG_TABLE,
    "theorem-2-time": repeated("solvers.enumeration:search", lambda x: x.agent_count // 2 if x.item_count == 1 else 1),
    "theorem-3-printed": edited("solvers.matching:edges", "[item])]", "[0])]"),
    "theorem-3-time": repeated("solvers.matching:search", lambda x: x.item_count),
    "lemma-4-positive-values": edited("solvers.printed.kernel:retained", "[:m]]", "[: m - 1 or 1]]"),
    "lemma-4-repaired": edited("solvers.agent_rules:kept_agents", "[item])}", "[item]) if instance.values[item]}"),
    "lemma-4-count-positive": edited("solvers.printed.kernel:retained", "[:m]]", "[: m**3 + 1]]"),
    "lemma-4-count-repaired": edited("solvers.agent_rules:cheapest_agents", "item_count,", "item_count + 1,"),
    "theorem-14-signs": edited("solvers.frank_tardos:compress", "base = norm * ", "base = 0 * "),
    "theorem-14-size-repaired": edited("solvers.frank_tardos:compress", "[result[weight] for", "[weight for"),
    "corollary-2-repaired": edited(
        "solvers.kernel:compressed", "compress(instance.values, m)", "compress(instance.values, 1)"
    ),
    "lemma-6-printed": edited("solvers.printed.covering:table", "sorted(values)", "sorted(values, reverse=True)"),
    "lemma-6-time": edited(
        "solvers.printed.covering:table",
        "in range(agent_count):\n            row = ",
        "in [*range(agent_count)] * side:\n            row = ",
    ),
    "lemma-7-repaired": edited("solvers.value_dp:may_join", "load <= level", "load <= level + 1"),
    "theorem-5-two-agents": edited("solvers.printed.value_dp:table", "can_cover[m - i]", "can_cover[m - i + 1]"),
    "theorem-5-repaired": wrapped("efxcheck.paper.claims.common:solve", wrong_table_as_solver),
    "theorem-5-time": repeated("solvers.value_dp:search", lambda x: sum(x.values)),
    "lemma-12-repaired": edited("solvers.type_dp:table", "types.factors[other]", "types.factors[agent]"),
    "theorem-11-repaired": edited("solvers.type_dp:search", "types.supply), range(n))", "types.supply), [0])"),
    "theorem-11-time": repeated("solvers.type_dp:search", lambda x: x.agent_count // 2),
    "theorem-8-bundle-repaired": FREE,
    "theorem-10-index-repaired": edited("reductions.bin_packing_to_efx:layout", "extras=[Item", "extras=[] and [Item"),
    "corollary-4-parameter": edited("reductions.bin_packing_to_efx:layout", "[1] * s.bins", "[1] * s.count"),
    "example-1-printed": lambda patch: patch.setattr(
        "efxcheck.paper.claims.example.THRIFTY", [[0, 1], [2, 3, 4], [5, 6, 7], [8, 9, 10]]
    ),
    **dict.fromkeys(("theorem-1-margin", "theorem-8-gap"), FREE),
    **dict.fromkeys(
        ("theorem-9-margin", "theorem-10-margin", "theorem-13-gap", "theorem-13-worst-case"), SMALLER_EXTRA
    ),
    **{f"theorem-{k}-efx-positive": SMALLER_EXTRA for k in (9, 10, 13)},
    **{f"theorem-{k}-ef1-hinted": FREE for k in (1, 8, 9)},
    "theorem-10-ef1": SMALLER_EXTRA,
    **{name: blind for name in CLAIMS if name.endswith("-mutants")},
}


@pytest.mark.parametrize("name", [name for name, claim in CLAIMS.items() if claim.expected == "tested"])
def test_a_planted_fault_is_caught(name, monkeypatch):
    FAULTS[name](monkeypatch)
    # Finding the fault is the point here, and shrinking it would take most of the time.
    monkeypatch.setattr("efxcheck.checks.shrink.MAX_TRIES", 0)
    [entry] = (entry for entry in verify(select([name]), "quick")[0].claims if entry.id == name)
    # A corollary falls with its premise, and a mutant that nothing explains leaves its claim open.
    left_open = isinstance(CLAIMS[name].method, Derived) or "mutants" in name
    assert entry.verdict == ("undecided" if left_open else "refuted")


def test_a_solver_with_a_looser_guarantee_than_the_statement_is_caught(monkeypatch):
    monkeypatch.setattr("solvers.greedy.ratio", lambda agents: 5)
    [entry] = verify(select(["abstract-algorithms"]), "quick")[0].claims
    assert (entry.verdict, entry.counterexample.summary) == ("refuted", "greedy guarantees 5, not 1")


def test_a_fault_that_only_large_values_show_is_caught(monkeypatch):
    edited("solvers.greedy:start", "key=values.__getitem__", "key=lambda item: values[item] % 1000")(monkeypatch)
    with pytest.raises(Exception, match=r"SolverFault: .* is not a solution"):
        verify(select(["abstract-algorithms"]), "quick")

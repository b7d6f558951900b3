"""Examples and counterexamples, written out so that they can be followed by hand.

The functions here add their figures to `files`. Their argument `up` leads from the folder of the page that is being
written to the report's folder: it is "" or "../".
"""

from functools import partial
from pathlib import Path
from typing import Any

from efxcheck import recheck
from efxcheck.checks.codec import as_built_in
from efxcheck.checks.results import AnyEntry, Evidence, Files, Walkthrough
from efxcheck.report import drawing, graphs, pictures
from efxcheck.report.instances import instance_table
from efxcheck.report.markdown import TOO_LONG_TO_DRAW, bullets, escape, paragraphs
from problems import EFX, LEAST, FairDivision, Groups, MinCostEFx, Problem, Source, TextbookProblem
from reductions import Bounds
from solvers import solve

# A counterexample was solved when it was found, so this much work is ample to solve it again.
WORK_TO_SOLVE_AGAIN = 5


def script() -> Files:
    """Return the stand-alone checker as a file of the report, to go beside the certificates."""
    return {"counterexamples/recheck.py": Path(recheck.__file__).read_text(encoding="utf-8")}


def bundle_drawing(instance: MinCostEFx | FairDivision, bundles: Groups, title: str) -> pictures.Draw:
    """Return a function that draws an allocation as stacks of items."""
    if isinstance(instance, FairDivision):
        return partial(drawing.own_stacks, instance, bundles, title)
    return partial(drawing.stacks, instance, bundles, title)


def allocation(instance: Problem, bundles: Groups, *, subject: str, name: str, files: Files, up: str) -> str:
    """Describe an allocation, and draw it as figures/NAME.svg. The `subject` opens the sentence and titles the figure.

    An allocation of any problem but MinCost-EFx and fair division is only listed.
    """
    sentence = f"{subject} gives the agents the items {escape(bundles)}"
    title = subject
    if isinstance(instance, FairDivision):
        values = ", ".join(map(str, instance.utilities(bundles)))
        sentence += f". These bundles are worth {values} to their owners."
        if instance.objective:
            sentence += f" The objective's value is {instance.value(bundles)}."
    elif isinstance(instance, MinCostEFx):
        values = ", ".join(str(instance.worth(bundle)) for bundle in bundles)
        cost = instance.cost(bundles)
        sentence += f". These bundles are worth {values}, and the total cost is {cost}. {_fairness(instance, bundles)}"
        if cost < TOO_LONG_TO_DRAW:
            title += f": cost {cost}"
    else:
        return f"{sentence}."
    draw = bundle_drawing(instance, bundles, title)
    figure = pictures.image(draw, f"{subject}, as stacks of items", f"figures/{name}.svg", files, up)
    return paragraphs(sentence, figure)


def _fairness(instance: MinCostEFx, bundles: Groups) -> str:
    """Say that an allocation is fair, or name two agents who show that it is not."""
    if instance.is_fair(bundles):
        rule = "EFx" if instance.fairness == EFX else f"fair under the rule `{instance.fairness}`"
        return f"The allocation is {rule}."
    values = [instance.worth(bundle) for bundle in bundles]
    after_removal = [instance.worth(bundle) - instance.removed(bundle) for bundle in bundles]
    envied = after_removal.index(max(after_removal))
    poorest = values.index(min(values))
    return (
        f"The allocation is not fair: with an item removed, agent {envied} still has {after_removal[envied]}, "
        f"and agent {poorest} has only {values[poorest]}."
    )


def _best_allocation(is_optimal: bool) -> str:
    return "An optimal allocation" if is_optimal else "The best allocation found"


def counterexample(entry: AnyEntry, files: Files, up: str = "") -> str:
    """Write out a refuted claim's counterexample: whichever facts its evidence has, and then what fails."""
    found = entry.counterexample
    assert found is not None
    facts = found.evidence
    blocks = []
    if facts.source:
        problem = facts.source.to_record()["problem"]
        source = as_built_in(facts.source)
        words = graphs.in_words(source)
        blocks.append(f"The reduction starts from {words}, a {facts.source_answer}-instance of {problem}.")
        blocks += _with_witness(source, facts.extracted, "The source", f"{entry.id}-source", files, up)
    if isinstance(facts.target, MinCostEFx | FairDivision):
        blocks += ["It becomes:", instance_table(facts.target)]
    elif facts.target:
        target = as_built_in(facts.target)
        witness = facts.extracted_from if facts.lifted is None else facts.lifted
        blocks.append(f"It becomes {graphs.in_words(target)}.")
        blocks += _with_witness(target, witness, "The target", f"{entry.id}-target", files, up)
    # The case of Theorem 14 is a vector of weights, and no instance of a problem.
    if "weights" in found.case and "problem" not in found.case:
        blocks.append(f"Take w = ({', '.join(map(str, found.case['weights']))}).")
    if facts.instance:
        blocks += _about_instance(facts.instance, facts, entry.id, files, up)
    blocks.append(f"**The failure:** {escape(found.summary)}. [Certificate]({up}{entry.certificate}).")
    return paragraphs(*blocks)


def _with_witness(instance: Problem, witness: Any, subject: str, name: str, files: Files, up: str) -> list[str]:
    """The blocks that show one side of a counterexample: its solution, and its graph with the `witness` marked.

    A certificate holds a witness only if a map failed. Otherwise a textbook problem is solved again, since a solution
    that should not exist is what shows the fault.
    """
    blocks = []
    if isinstance(instance, TextbookProblem):
        if witness is None:
            witness = solve(instance, work_limit=WORK_TO_SOLVE_AGAIN).bundles
        if witness is not None and instance.is_solution(witness):
            blocks.append(f"It is solved by {escape(instance.witness_in_words(witness))}.")
    return [*blocks, graphs.figures(instance, witness, subject=subject, name=name, files=files, up=up)]


def _about_instance(instance: Problem, facts: Evidence, name: str, files: Files, up: str) -> list[str]:
    """The blocks that show a counterexample's instance, what the paper's step does with it, and its allocations."""
    blocks = [instance_table(instance)]
    # A reduced instance that only drops agents needs no table of its own. One that keeps them all has new costs.
    if facts.reduced and len(facts.agents or ()) == instance.named_sizes().get("agents"):
        blocks += ["With its costs compressed, it is:", instance_table(facts.reduced)]
    if facts.trace is not None:
        blocks += ["Step by step, as printed:", bullets(map(escape, facts.trace))]
    if facts.shown:
        subject = "The allocation in question"
        blocks.append(allocation(instance, facts.shown, subject=subject, name=f"{name}-shown", files=files, up=up))
    # Where the failure is about one entry of a table or one agent's bundle, the optimum is beside the point.
    if facts.allocation and facts.entry is None and facts.agent is None:
        subject = _best_allocation(is_optimal=facts.optimum is not None)
        blocks.append(allocation(instance, facts.allocation, subject=subject, name=name, files=files, up=up))
    return blocks


def example(steps: Walkthrough, name: str, files: Files, up: str) -> str:
    """Write out one instance on its way through a reduction and back. Its figure is figures/NAME.svg."""
    answer, target, result = steps.source_answer, steps.target, steps.result
    assert target is not None and result is not None
    source, target = as_built_in(steps.source), as_built_in(target)
    opening = _opening(source, answer, steps.parts)
    stages = "".join(f" {graphs.in_words(as_built_in(instance))}, and then" for instance in steps.between)
    if figure := graphs.figures(source, steps.parts, subject="The source", name=f"{name}-source", files=files, up=up):
        blocks = [opening, figure, f"The source becomes{stages}:"]
    else:
        blocks = [f"{opening} The source becomes{stages}:"]

    if steps.bounds or isinstance(target, FairDivision):
        fair = "fair and efficient" if getattr(target, "efficiency", None) else "fair"
        if steps.bounds:
            bundles = result["bundles"]
            subject = _best_allocation(is_optimal=result["status"] == "optimal")
            conclusion = f"For a {answer}-instance, the promise was an optimum of {_promised(steps.bounds, answer)}."
        else:
            bundles = result["parts"]
            subject = f"A {fair} allocation"
            conclusion = f"So it is a {answer}-instance too."
        blocks.append(instance_table(target))
        if bundles:
            blocks.append(allocation(target, bundles, subject=subject, name=name, files=files, up=up))
        else:
            blocks.append(f"No allocation is {fair}.")
    elif isinstance(target, TextbookProblem) or graphs.has_graph(target):
        solution = result["parts"]
        blocks[-1] = f"{blocks[-1].removesuffix(':')} {graphs.in_words(target)}."
        blocks.append(graphs.figures(target, solution, subject="The target", name=name, files=files, up=up))
        conclusion = f"That is a {steps.target_answer}-instance too."
        if solution is not None:
            conclusion += f" It is solved by {_solution_in_words(target, solution)}."
    else:
        conclusion = f"{escape(target.in_words())}, a {steps.target_answer}-instance."

    if steps.lifted is not None:
        conclusion += f" The source's solution maps forward (*lift*) to {_solution_in_words(target, steps.lifted)}."
    if steps.extracted is not None:
        extracted = _solution_in_words(source, steps.extracted)
        conclusion += f" The solver's solution of the target maps back (*extract*) to {extracted}."
    return paragraphs(*blocks, conclusion)


def _opening(source: Problem, answer: str, solution: Any) -> str:
    """The sentences that give a worked example's source, its answer, and its solution if it has one."""
    if isinstance(source, TextbookProblem) or graphs.has_graph(source):
        opening = f"The source is {graphs.in_words(source)}. That is a {answer}-instance."
        return opening if solution is None else f"{opening} It is solved by {_solution_in_words(source, solution)}."
    opening = f"The source {escape(source.in_words())} is a {answer}-instance."
    if solution and isinstance(source, Source):
        return f"{opening} Its solution has the parts {escape(solution)}, given as positions in the list."
    return f"{opening} It has the solution {escape(solution)}." if solution else opening


def _solution_in_words(instance: Problem, solution: Any) -> str:
    return escape(instance.witness_in_words(solution) if isinstance(instance, TextbookProblem) else solution)


def _promised(bounds: Bounds, answer: str) -> str:
    """The bound on the target's optimum when the source has this answer, as in “at most 8”."""
    if answer == "no":
        return f"at least {bounds.no}" if bounds.sense == LEAST else f"at most {bounds.no}"
    return f"at most {bounds.yes}" if bounds.sense == LEAST else f"at least {bounds.yes}"

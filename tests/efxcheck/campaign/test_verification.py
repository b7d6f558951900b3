"""The order in which a run starts its tasks."""

from efxcheck.campaign.resuming import Campaign
from efxcheck.campaign.verification import tasks_of, verify
from efxcheck.checks.reduction_check import ProofKey
from efxcheck.paper.claims import select


def test_proofs_and_mutants_run_before_the_other_tasks(tmp_path, monkeypatch):
    claims = select(["example-1-printed", "theorem-1-printed", "theorem-1-mutants"])
    campaign = Campaign(tmp_path / "out", profile="quick", seed=0, fingerprint="code")
    finished = []
    monkeypatch.setattr(Campaign, "save", lambda self, task, result: finished.append(task))

    verify(claims, campaign=campaign)

    planned = tasks_of(claims, "quick")
    proofs = [task for task in planned if isinstance(task.key, ProofKey)]
    mutants = [task for task in planned if task.claim == "theorem-1-mutants"]
    others = [task for task in planned if task not in proofs + mutants]
    assert proofs
    assert mutants
    assert finished == proofs + mutants + others

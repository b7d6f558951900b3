import re
from dataclasses import replace

from efxcheck.report.reductions import derived_map_note, families, legend


def with_map_fault(entry):
    return replace(entry, details=replace(entry.details, derived_map_fault="the lift fails"))


def test_the_legend_explains_exactly_the_families_that_ran(entries):
    entry = entries["theorem-8-repaired"]
    explained = re.findall(r"^- `(.*?)`", legend([entry]), re.MULTILINE)
    assert explained == [row.family for row in entry.details.families]


def test_only_a_refuted_claim_warns_that_its_counts_stop_early(entries):
    assert "first failure" in families(entries["theorem-8-printed"])
    assert "first failure" not in families(entries["theorem-8-repaired"])


def test_a_fault_in_our_own_map_is_noted_unless_the_gadget_is_refuted(entries):
    assert "the lift fails" in derived_map_note(with_map_fault(entries["theorem-8-repaired"]))
    assert derived_map_note(with_map_fault(entries["theorem-8-printed"])) is None

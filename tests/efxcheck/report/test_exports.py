from fractions import Fraction
from pathlib import Path

import pytest

from efxcheck.report.exports import export

TABLES = Path(__file__).parents[3] / "reports" / "tables"
SAMPLE = "yes cases,no cases,yes optimum,least no,median no,greatest no"


def test_a_table_is_exported_with_exact_numbers_and_spelt_out_symbols():
    files = {}
    export("gap", ["ρ", "instance"], [[Fraction(3, 2), "{1, 3}"], [2, None]], files)
    assert files["tables/gap.csv"] == 'rho,instance\n3/2,"{1, 3}"\n2,\n'
    assert r"$\rho$" in files["tables/gap.tex"]
    assert r"3/2 & \{1, 3\}" in " ".join(files["tables/gap.tex"].split())


@pytest.mark.parametrize(
    ("name", "headings"),
    [
        ("theorem-1-margin", f"m,{SAMPLE},threshold,margin"),
        ("theorem-10-margin", f"m,{SAMPLE},threshold,margin"),
        ("theorem-8-gap", f"rho,{SAMPLE},ratio,decimal,paper's bound,slack"),
        ("theorem-13-gap", f"m,{SAMPLE},ratio,decimal,paper's bound,slack,sharper bound"),
        ("theorem-13-worst-case", "m,top,no-instances,worst instance,ratio,decimal,paper's bound,slack,sharper bound"),
        (
            "upper-bounds",
            'agents,hard to beat,"greedy, worst seen","greedy, proved","approximate, worst seen",'
            '"approximate, proved",as ε → 0,the truth',
        ),
    ],
)
def test_a_csv_begins_with_the_headings_that_were_released(name, headings):
    first_line, *_ = (TABLES / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    assert f"{first_line},".startswith(f"{headings},")

from fractions import Fraction

from efxcheck.report.exports import export


def test_a_table_is_exported_with_exact_numbers_and_spelt_out_symbols():
    files = {}
    export("gap", ["ρ", "instance"], [[Fraction(3, 2), "{1, 3}"], [2, None]], files)
    assert files["tables/gap.csv"] == 'rho,instance\n3/2,"{1, 3}"\n2,\n'
    assert r"$\rho$" in files["tables/gap.tex"]
    assert r"3/2 & \{1, 3\}" in " ".join(files["tables/gap.tex"].split())

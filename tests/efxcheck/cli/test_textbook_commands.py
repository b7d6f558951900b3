"""`generate`, `solve`, `reduce` and `check` on the textbook problems."""

import json

import pytest

PATH = {"problem": "vertex-cover", "vertices": 3, "edges": [[0, 1], [1, 2]], "k": 1}
FORMULA = {"problem": "3-sat", "variables": 1, "clauses": [[1, 1, 1]]}


@pytest.mark.parametrize("problem", ["subset-sum", "3-sat", "vertex-cover", "exact-cover", "3-matching"])
def test_what_is_generated_by_default_has_both_answers(cli, problem):
    solved = cli("solve", "-", "--json", stdin=cli("generate", problem).stdout)
    assert {json.loads(line)["answer"] for line in solved.stdout.splitlines()} == {"yes", "no"}


@pytest.mark.parametrize(
    ("record", "words"),
    [
        (PATH, "yes, the cover {1} ("),
        (PATH | {"edges": []}, "yes, the empty cover ("),
        (PATH | {"k": 0}, "no ("),
        (FORMULA, "yes, the assignment x1 = true ("),
        ({"problem": "subset-sum", "numbers": [3, 5, 9], "goal": 12}, "the sum 3 + 9, at the positions [0, 2]"),
    ],
)
def test_solve_names_the_solution(cli, record, words):
    assert words in cli("solve", "-", stdin=json.dumps(record)).stdout


def test_reduce_and_check_print_records_as_a_file_holds_them(cli, root):
    gadget = root / "examples/sat_to_vertex_cover.py"
    target = json.loads(cli("reduce", gadget, "-", stdin=json.dumps(FORMULA)).stdout)
    steps = json.loads(cli("check", gadget, "-", "--json", stdin=json.dumps(FORMULA)).stdout)
    assert (target["vertices"], target["k"]) == (5, 3)
    assert (steps["source"], steps["target"], steps["extracted"]) == (FORMULA, target, [True])


@pytest.mark.parametrize(
    ("arguments", "text", "complaint"),
    [
        (["solve", "-"], json.dumps(PATH | {"vertices": 10**12}), "more than 500,000"),
        (["solve", "-"], json.dumps(PATH | {"vertices": 2}), "line 1: edges[1][1]: 2 is out of range"),
        (
            ["solve", "-"],
            '{"problem": "subset-sum", "numbers": [1], "k": 1}',
            "goal: missing (keys not understood: 'k')",
        ),
        (["solve", "-", "--problem", "subset-sum"], "[1, 2]", "only from a JSON object, with the keys numbers, goal"),
        (["solve", "-", "--problem", "3-sat"], "p cnf 1 1\n1 1 1 0", "only from a JSON object"),
        (["generate", "3-sat", "--family", "cubic"], "", "'cubic' is none of small, uniform"),
        (["generate", "subset-sum", "--top", "9"], "", "--top: does not apply"),
    ],
)
def test_bad_input_is_named(cli, arguments, text, complaint):
    done = cli(*arguments, stdin=text)
    assert done.returncode == 2
    assert complaint in done.stderr

"""Reading a function's instructions, which are remembered from one proof to the next."""

from efxcheck.proofs.symbolic.subset.bytecode import instructions


def test_a_function_is_disassembled_only_once():
    code = compile("total // 2", "gadget.py", "eval")
    assert instructions(code) is instructions(code)


def test_equal_code_in_two_files_is_placed_in_its_own_file():
    for file in ("first.py", "second.py"):
        code = compile("total // 2", file, "eval")
        assert {instruction.place.file for instruction in instructions(code)} == {file}


def test_a_constant_is_told_from_an_equal_one_of_another_type():
    for constant in (2, 2.0):
        code = compile(f"total // {constant}", "gadget.py", "eval")
        loaded = [each.step.argval for each in instructions(code) if each.step.opname == "LOAD_CONST"]
        assert [type(number) for number in loaded] == [type(constant)]

"""Two ways for a test to have a formula judged."""

import cvc5


def is_true(context, condition):
    """Does Z3 show that the condition follows from the context's assumptions?"""
    return context.solver.ask(context.script([context.not_(condition)])).result == "unsat"


def ask_cvc5(text):
    """Return a second solver's answer to an SMT-LIB script."""
    solver = cvc5.Solver(cvc5.TermManager())
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.strip()

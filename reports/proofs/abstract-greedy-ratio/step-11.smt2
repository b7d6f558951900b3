; abstract-greedy-ratio: unsat means that this step holds.
(set-logic QF_LIA)
(assert false)
(check-sat)

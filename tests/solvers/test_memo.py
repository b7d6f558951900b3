from solvers.memo import grown, no_memo, seen_before


def test_a_partial_allocation_is_skipped_only_if_one_at_least_as_good_came_before():
    # With a single slot, everything collides.
    memo = grown(no_memo(compiled=False), agent_count=2, steps=0, compiled=False)

    def seen(depth=3, loads=(4, 7), floor=2, cost=10):
        seen_before(memo, 9, [0, 0], 0, 0)
        assert not seen_before(memo, 3, [4, 7], 2, 10)
        return seen_before(memo, depth, loads, floor, cost)

    assert seen() and seen(floor=3) and seen(cost=11)
    assert not (seen(floor=1) or seen(cost=9) or seen(depth=4) or seen(loads=(7, 4)))

"""How much evidence a run gathers."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Profile:
    name: str
    shards: int  # for each random family of a reduction
    shard_cases: int
    small_count: int  # every multiset of up to this many numbers,
    small_top: int  # each at most this
    most_numbers: int  # in the random families, except `long`
    enumerated: int  # targets with at most this many allocations are small enough to enumerate
    enumerated_cases: int  # and at most this many are, for each count up to 6
    rounds: int  # shards for each property
    proof_counts: tuple[int, int]  # fixed-count proofs: with two agents, and with more
    gap_samples: int
    own_work: float  # for each shard of a reader's gadget, whose targets may be of any difficulty


PROFILES = {
    profile.name: profile
    for profile in (
        Profile("quick", 1, 150, 6, 4, 10, 800, 8, 1, (6, 4), 8, 0.15),
        Profile("standard", 3, 1500, 8, 7, 12, 7000, 100, 8, (12, 6), 60, 2.0),
        Profile("deep", 42, 2500, 10, 9, 14, 7000, 400, 30, (12, 6), 400, 4.0),
    )
}

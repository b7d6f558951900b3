"""How much evidence a run gathers: the three choices of `verify --profile`."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Profile:
    """The sizes of a run. Each is a count of cases or of solver steps, never a time, so a run can be repeated.

    A task is one piece of a run, and a family is a named way of drawing random instances.
    """

    name: str

    # A reduction is tested on random lists from each family,
    tasks_per_family: int
    cases_per_task: int
    # which are at most this long, except in the families "huge" and "long".
    longest_random_list: int
    # It is also tested on every multiset of at most this length whose numbers are at most this large.
    exhaustive_length: int
    exhaustive_largest: int

    # The solvers are compared with enumeration on targets that have at most this many allocations,
    enumeration_limit: int
    # and on at most this many targets in each task of short lists.
    enumerations_per_task: int

    # A proof for lists of one fixed length is attempted at each length up to these.
    proof_length_two_agents: int
    proof_length_more_agents: int

    # A `Property` draws its cases this many times, each from a seed of its own.
    tasks_per_property: int
    # The number of no-instances in a row of a gap table. Rows of 20 numbers or more get fewer.
    gap_samples: int
    # The solver work allowed to one task of a reader's gadget, whose targets may be of any difficulty.
    gadget_work: float


QUICK = Profile(
    name="quick",
    tasks_per_family=1,
    cases_per_task=150,
    longest_random_list=10,
    exhaustive_length=6,
    exhaustive_largest=4,
    enumeration_limit=800,
    enumerations_per_task=8,
    proof_length_two_agents=6,
    proof_length_more_agents=4,
    tasks_per_property=1,
    gap_samples=8,
    gadget_work=0.3,
)
STANDARD = Profile(
    name="standard",
    tasks_per_family=3,
    cases_per_task=1500,
    longest_random_list=12,
    exhaustive_length=8,
    exhaustive_largest=7,
    enumeration_limit=7000,
    enumerations_per_task=100,
    proof_length_two_agents=12,
    proof_length_more_agents=6,
    tasks_per_property=8,
    gap_samples=60,
    gadget_work=2.0,
)
DEEP = Profile(
    name="deep",
    tasks_per_family=42,
    cases_per_task=2500,
    longest_random_list=14,
    exhaustive_length=10,
    exhaustive_largest=9,
    enumeration_limit=7000,
    enumerations_per_task=400,
    proof_length_two_agents=12,
    proof_length_more_agents=6,
    tasks_per_property=30,
    gap_samples=400,
    gadget_work=4.0,
)
PROFILES = {profile.name: profile for profile in (QUICK, STANDARD, DEEP)}

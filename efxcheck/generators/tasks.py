"""What the kinds of supply have in common: how a task is named, and how many instances make a test."""

from collections.abc import Callable

from problems import Problem

# A task is one piece of a run. Its key is the name of a family of instances, and then numbers that tell it apart.
Key = tuple[str | int, ...]
# Gives the answer to an instance that reaches the gadget's construction, and None for any other.
AnswerOf = Callable[[Problem], str | None]
# A test takes at least this many distinct yes-instances, and as many no-instances that are not trivial.
LEAST_PER_ANSWER = 25

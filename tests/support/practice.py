"""Plays a method by hand, as a reader might."""

from random import Random

from scheduling_lib.by_hand import first_attempt, new_attempt
from scheduling_lib.model.random_problems import redrawn


def play(attempt, chance):
    """Try every wrong option, then any right one. Returns the replies to the right answers."""
    replies = []
    while question := attempt.question:
        right = [option for option in question.options if option not in question.faults] or [question.answer]
        assert question.answer in right and question.why
        wrong = [option for option in question.faults if option not in right]
        for answer in wrong if question.options else [*wrong, question.answer + abs(question.answer) + 1]:
            reply = attempt.answer(answer)
            assert not reply.right and reply.text and attempt.question is question
        replies.append(attempt.answer(chance.choice(right)))
        assert replies[-1].right
    return replies


def practise(problem, objective="makespan", method=None, *, fresh=redrawn, rounds=8):
    """Play the problem and new ones like it. Yields each finished attempt, with whether it was followed."""
    first = first_attempt(problem, objective, method)
    for seed in range(rounds):
        chance = Random(seed)
        attempt = new_attempt(first, chance, fresh) if seed else first_attempt(problem, objective, method)
        replies = play(attempt, chance)
        yield attempt, not any("the run goes on with it" in reply.text for reply in replies)

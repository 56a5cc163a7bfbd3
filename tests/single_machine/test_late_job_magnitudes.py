"""Weighted late jobs on numbers that floats cannot tell apart."""

from fractions import Fraction
from functools import partial
from itertools import accumulate, combinations
from random import Random

import pytest
from support.brute import seeded

import scheduling_lib as sl
from scheduling_lib.single_machine import late_jobs_by_model, late_jobs_by_pairs
from scheduling_lib.single_machine.later import late_job_pairs


def least_fine(problem):
    jobs = sorted(zip(problem.due, problem.times, problem.weights, strict=True))
    choices = (kept for size in range(len(jobs) + 1) for kept in combinations(jobs, size))
    return sum(problem.weights) - max(
        sum(weight for *_, weight in kept)
        for kept in choices
        if all(end <= job[0] for end, job in zip(accumulate(job[1] for job in kept), kept, strict=True))
    )


def close_calls(chance, powers=(0, 2, 3, 4, 6, 7, 9, 30)):
    """Each due date is met exactly, or missed by one unit, by some set of jobs."""
    count, (tick, coin) = (
        chance.randint(1, 8),
        chance.choices([1, 1, Fraction(1, 10**9), Fraction(1, 7)], k=2),
    )

    def numbers():
        sizes = chance.choices(powers, k=chance.randint(1, 2))
        return [
            chance.randint(0, 9) * 10 ** chance.choice(sizes) + chance.randint(0, 9) for _ in range(count)
        ]

    times = numbers()
    due = [sum(chance.sample(times, chance.randint(0, count))) - chance.randint(0, 1) for _ in times]
    return sl.SingleMachine([t * tick for t in times], [d * tick for d in due], [w * coin for w in numbers()])


@pytest.mark.parametrize(
    "method", [late_jobs_by_pairs, late_jobs_by_model, partial(late_jobs_by_model, reduced=False)]
)
def test_close_calls_agree_with_exhaustive_search(method, capfd):
    for problem in map(close_calls, seeded(80)):
        result = method(problem, time_limit=60)
        assert (result.value, result.optimal) == (least_fine(problem), True), problem
    assert capfd.readouterr().out == ""


@pytest.mark.parametrize("method", [None, "integer model"])
@pytest.mark.parametrize(
    ("times", "due", "weights", "value"),
    [
        (
            [10000001, 40000007, 50000009, 50000008],
            [50000008, 100000016, 90000015, 90000015],
            [2, 8, 9, 1],
            3,
        ),
        (
            [2000004, 2000003, 5000002, 1000008, 1000007, 2000003],
            [9000019, 10000014, 9000021, 5000014, 12000020, 6000009],
            [2, 7, 8, 9, 3, 2],
            4,
        ),
        ([5e-7, 5e-7, 1e-7], [5e-7] * 3, [2, 9, 6], 8),
        ([5, 5, 1], [5, 5, 5], [2 / 3, 3, 2], Fraction("2.666666666666667")),
    ],
)
def test_what_the_solver_alone_gets_wrong_or_leaves_unproved(times, due, weights, value, method):
    problem = sl.SingleMachine(times + [1] * 10, due + [10**9] * 10, weights + [1] * 10)
    result = sl.solve(problem, "late_jobs", method=method, time_limit=60)
    assert result.optimal and result.value == pytest.approx(value, rel=1e-14)


def test_with_too_many_pairs_the_bound_stays_true(monkeypatch):
    monkeypatch.setattr(late_job_pairs, "MAX_BITS", 2 * late_job_pairs.PAIR_BITS)
    results = [late_jobs_by_pairs(close_calls(chance)) for chance in seeded(80)]
    assert all(result.bound <= least_fine(result.problem) <= result.value for result in results)
    unproved = [result.problem for result in results if not result.optimal]
    handed_on = [sl.solve(p, "late_jobs", method="time and fine pairs", time_limit=60) for p in unproved[:10]]
    assert all(result.bound <= least_fine(result.problem) <= result.value for result in handed_on)
    assert any(result.optimal for result in handed_on)


def test_a_model_too_large_is_neither_offered_nor_built():
    chance = Random(0)
    problem = sl.SingleMachine(*([chance.randint(1, 9) for _ in range(1001)] for _ in range(3)))
    assert "integer model" not in sl.methods(problem, "late_jobs")
    with pytest.raises(sl.InputError, match="stops at 1,000 jobs, and this problem has 1,001"):
        late_jobs_by_model(problem)

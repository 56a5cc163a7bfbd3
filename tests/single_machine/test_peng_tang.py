import pytest
from support.brute import one_machine_cost, orders, seeded, small

from scheduling_lib import InputError, SingleMachine, example
from scheduling_lib.files.examples import example_file
from scheduling_lib.single_machine.peng_tang import (
    agreeable,
    best_order_keeping,
    least_completion_keeping,
    least_tardiness_keeping,
    on_time_jobs,
    sidney,
)

ALGORITHMS = {"total_completion": least_completion_keeping, "total_tardiness": least_tardiness_keeping}


def punctual(problem, order):
    return {
        j
        for k, j in enumerate(order, 1)
        if sum(problem.times[i - 1] for i in order[:k]) <= problem.due[j - 1]
    }


def best_keeping(problem, kept, objective):
    allowed = (order for order in orders(len(problem.times)) if set(kept) <= punctual(problem, order))
    return min(one_machine_cost(problem, order, objective) for order in allowed)


def test_all_three_algorithms_agree_with_exhaustive_search():
    for chance in seeded(250):
        count = chance.randint(1, 5)
        times, falling = small(chance, count), sorted(small(chance, 5, 6), reverse=True)
        problem = SingleMachine(times, small(chance, count, 9, -1), [falling[time] for time in times])
        required = {job for job in problem.jobs if chance.random() < 0.25}
        sets = [kept for order in orders(count) if required <= (kept := punctual(problem, order))]
        if not sets:
            with pytest.raises(InputError, match="cannot all be on time"):
                sidney(problem, required)
            continue
        kept = on_time_jobs(first := sidney(problem, required))
        assert required <= kept and len(kept) == max(map(len, sets)) == count - first.value
        for objective, algorithm in ALGORITHMS.items():
            for chosen in (kept, required):
                result = algorithm(problem, chosen)
                assert chosen <= punctual(problem, result.order)
                assert result.optimal or (objective == "total_tardiness" and chosen != kept)
                assert not result.optimal or result.value == best_keeping(problem, chosen, objective)


def test_equal_times_need_equal_weights_to_be_agreeable():
    assert agreeable(SingleMachine([1, 2, 2], weights=[3, 1, 1]))
    assert not agreeable(SingleMachine([1, 2, 2], weights=[3, 1, 2]))
    assert not agreeable(SingleMachine([1, 2, 2], weights=[3, 2, 1]))


@pytest.mark.parametrize("objective", ALGORITHMS)
def test_without_agreeable_weights_both_can_miss_and_claim_nothing(objective):
    problem = SingleMachine(times=[5, 2, 4], due=[7, 1, 2], weights=[1, 2, 6])
    kept = on_time_jobs(sidney(problem))
    result = ALGORITHMS[objective](problem, kept)
    assert (
        result.value
        > best_keeping(problem, kept, objective)
        == best_order_keeping(problem, kept, objective).value
    )
    assert not result.optimal and "not agreeable" in result.note


def test_algorithm_2_needs_a_set_that_no_job_can_join():
    problem = SingleMachine(times=[2, 1], due=[2, 3])
    result = least_tardiness_keeping(problem, set())
    assert (result.value, best_keeping(problem, (), "total_tardiness"), result.optimal) == (1, 0, False)


def test_the_values_on_file_are_those_of_exhaustive_search():
    problem, expected = example("peng-tang"), example_file("peng-tang")["expected"]
    kept = expected["E, with job 3 required"]
    assert expected["Algorithm 1, ΣwC"] == best_keeping(problem, kept, "total_completion")
    assert expected["Algorithm 2, ΣwT"] == best_keeping(problem, kept, "total_tardiness")


def test_bad_input_is_named():
    with pytest.raises(InputError, match="from 1 to 2, not 3"):
        sidney(SingleMachine([1, 1], [1, 1]), [3])
    with pytest.raises(InputError, match="release"):
        least_completion_keeping(SingleMachine([1, 1], [1, 1], release=[0, 1]), [1])

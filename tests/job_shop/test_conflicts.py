from support.brute import seeded
from support.shops import optimum

import scheduling_lib as sl
from scheduling_lib.job_shop.later.conflicts import branch_on_conflicts


def test_agrees_with_exhaustive_search():
    for chance in seeded(150):
        routes = [[(chance.choice("ABC"), chance.randint(0, 3)) for _ in range(size)] for size in (3, 2, 2)]
        problem = sl.JobShop(routes)
        result, rushed = (branch_on_conflicts(problem, time_limit=limit) for limit in (10, 0))
        assert result.optimal and rushed.bound <= result.value == optimum(problem) <= rushed.value

"""Setting sheets. The right answers are found again here, by plain code that shares nothing with the library."""

import html
import json
import re
from fractions import Fraction
from functools import cache
from graphlib import CycleError, TopologicalSorter
from hashlib import sha256
from itertools import combinations, pairwise, permutations, product
from math import inf

import pytest
from support.notebooks import ROOT

import scheduling_lib as sl
from scheduling_lib.classroom.sheets import TOPICS, ClassSet, mark, problem_sheets


@cache
def three_sheets(name):
    return problem_sheets([name], 3, seed=1)


def ends(times, order):
    return {job: sum(times[k - 1] for k in order[: place + 1]) for place, job in enumerate(order)}


def line_ends(rows, order):
    end = {}
    for before, job in pairwise([0, *order]):
        for m, time in enumerate(rows[job - 1]):
            end[job, m] = max(end.get((before, m), 0), end.get((job, m - 1), 0)) + time
    return end


def one_machine(pays, combine=sum):
    def cost(p, *lists):
        end = {job: at for jobs in lists for job, at in ends(p.times, jobs).items()}
        allowed = all(end[i] < end[j] for i, j in p.precedence)
        return combine(pays(p, job - 1, at) for job, at in end.items()) if allowed else inf

    return cost


def with_lags(p, order):
    a = b = 0
    for job in order:
        (on_a, on_b), lag = p.times[job - 1], p.lags[job - 1]
        a, b = a + on_a, max(b, a + lag) + on_b
    return max(a, b)


def shop_ends(shop, *orders):
    time = {(job, m): t for job, route in enumerate(shop.routes, 1) for m, t in route}
    chains = [[(job, m) for m, _ in route] for job, route in enumerate(shop.routes, 1)]
    chains += [[(job, m) for job in order] for m, order in zip("ABC", orders, strict=True)]
    before = {op: [i for chain in chains for i, j in pairwise(chain) if j == op] for op in time}
    end = {}
    try:
        for op in TopologicalSorter(before).static_order():
            end[op] = time[op] + max((end[i] for i in before[op]), default=0)
    except CycleError:
        return {None: inf}
    return end


def no_wait(line, order):
    free = [0, 0, 0]
    for kind in order:
        a, b, c = line.times[kind - 1]
        start = max(free[0], free[1] - a - 1, free[2] - a - b - 2)
        free = [start + a, start + a + b + 1, start + a + b + c + 2]
    return free[2]


def is_acyclic(arcs):
    return not arcs or (
        len(rest := [a for a in arcs if any(b[1] == a[0] for b in arcs)]) < len(arcs) and is_acyclic(rest)
    )


def waits(order, i, j):
    return any(a == i and (b == j or waits(order, b, j)) for a, b in order.pairs)


def related(order, i, j):
    return waits(order, i, j) or waits(order, j, i)


def project_end(p, job):
    return p.times[job - 1] + max((project_end(p, i) for i, j in p.precedence if j == job), default=0)


def work_in_time(p):
    """The least cut: each job outside a set brings its time, and those inside the room that they have."""
    jobs = range(len(p.times))
    sets = (inside for size in range(len(jobs) + 1) for inside in combinations(jobs, size))
    return min(
        sum(p.times[k] for k in jobs if k not in inside)
        + sum(min(2, sum(p.due[k] > hour for k in inside)) for hour in range(max(p.due)))
        for inside in sets
    )


def widest_pair(shop):
    rows = TOPICS["big_m"].table(shop).rows
    return max(a[3] - b[2] for a, b in permutations(rows, 2) if a[1] == b[1])


tardy = one_machine(lambda p, k, end: max(end - p.due[k], 0))
weighted = one_machine(lambda p, k, end: p.weights[k] * end)
COSTS = {
    "chains": lambda p, jobs: inf if any(related(p, *pair) for pair in combinations(jobs, 2)) else -len(jobs),
    "least_peak": lambda p, order: max(end + p.beta[k - 1] for k, end in ends(p.alpha, order).items()),
    "recursion": one_machine(lambda p, k, end: p.weights[k] * max(end - p.due[k], 0)),
    "weighted_completion": weighted,
    "late_jobs": one_machine(lambda p, k, end: end > p.due[k]),
    "tardiness": tardy,
    "changeovers": lambda p, order: sum(p.matrix[i][j] for i, j in pairwise([0, *order, 0])),
    "tree_order": weighted,
    "max_penalty": one_machine(lambda p, k, end: p.penalties[k](end), max),
    "common_due_date": tardy,
    "lags": with_lags,
    "job_shop": lambda p, *orders: max(shop_ends(p, *orders).values()),
    "transfers": no_wait,
} | dict.fromkeys(
    ["johnson", "flow_shop", "elimination"], lambda p, order: max(line_ends(p.times, order).values())
)
NUMBERS = {
    "critical_path": lambda p: max(project_end(p, job) for job in range(1, 8)),
    "orientations": lambda g: sum(
        is_acyclic([*g.arcs, *way]) for way in product(*((e, e[::-1]) for e in g.edges))
    ),
    "deadlines": work_in_time,
    "longest_path": lambda p: line_ends(p.times, [1, 2, 3, 4])[4, 2],
    "big_m": widest_pair,
}


def every_answer(name, problem):
    if name == "chains":
        return [[jobs] for size in range(1, 9) for jobs in combinations(range(1, 10), size)]
    if name == "job_shop":
        return product(permutations([1, 2, 3]), repeat=3)
    if name == "common_due_date":
        return [[order[:cut], order[cut:]] for order in permutations(range(1, 7)) for cut in range(7)]
    jobs = [1, 1, 2, 2, 3] if name == "transfers" else getattr(problem, "jobs", range(1, 7))
    return [[order] for order in set(permutations(jobs))]


@pytest.mark.parametrize("name", TOPICS)
def test_the_right_answers_are_all_the_optimal_ones_and_no_others(name):
    sheets = three_sheets(name)
    assert len({repr(TOPICS[name].table(sheets.problem(name, k))) for k in sheets.sheets}) == 3
    for k in sheets.sheets:
        problem, (answer, *working) = sheets.problem(name, k), sheets.parts(name, k)
        assert working
        if name in NUMBERS:
            assert answer.right == [str(NUMBERS[name](problem))]
            continue
        costs = {
            " | ".join(" ".join(map(str, jobs)) for jobs in lists): COSTS[name](problem, *lists)
            for lists in every_answer(name, problem)
        }
        least = min(costs.values())
        assert set(answer.right) == {text for text, cost in costs.items() if cost == least}
        assert not TOPICS[name].working.value or working[0].right == [str(least)]
        for guess in TOPICS[name].guesses(problem):
            text = " | ".join(" ".join(map(str, jobs)) for jobs in guess)
            assert mark(sheets, f"student,{name}\n{k},{text}\n").rows[k - 1][3] != 1


def working_of(name):
    sheets = three_sheets(name)
    return [(sheets.problem(name, k), sheets.parts(name, k)[1:]) for k in sheets.sheets]


def test_the_jobs_dropped_are_moores():
    for p, working in working_of("late_jobs"):
        kept, dropped = [], []
        for job in sorted(p.jobs, key=lambda k: p.due[k - 1]):
            kept.append(job)
            if ends(p.times, kept)[job] > p.due[job - 1]:
                dropped.append(max(sorted(kept), key=lambda k: p.times[k - 1]))
                kept.remove(dropped[-1])
        assert [int(part.right[0]) for part in working] == dropped


def test_the_bounds_follow_from_what_the_sheet_says():
    for p, (_, *bounds) in working_of("flow_shop"):
        for first, part in zip(p.jobs, bounds, strict=True):
            own, rest = p.times[first - 1], [row for k, row in enumerate(p.times, 1) if k != first]
            lines = (
                sum(own[: m + 1]) + sum(r[m] for r in rest) + min(sum(r[m + 1 :]) for r in rest)
                for m in range(3)
            )
            assert f"({first})" in part.text and part.right == [str(max(lines))]
    for p, (_, part) in working_of("tardiness"):
        head, tail, *_ = [
            list(map(int, re.findall(r"\d", jobs))) for jobs in re.findall(r"\(.*?\)", part.text)
        ] + [[]]
        open_jobs = [job for job in p.jobs if job not in head + tail]
        at = ends(p.times, head + sorted(open_jobs, key=p.time) + tail).values()
        dues = [p.due[job - 1] for job in head + sorted(open_jobs, key=p.due_date) + tail]
        assert part.right == [str(sum(max(end - due, 0) for end, due in zip(at, dues, strict=True)))]


def test_each_priority_is_that_of_the_jobs_named():
    for p, (_, *working) in working_of("tree_order") + working_of("weighted_completion"):
        for part in working:
            group = list(map(int, re.findall(r"\d", part.text)))
            assert Fraction(part.right[0]) == Fraction(sum(map(p.weight, group)), sum(map(p.time, group)))


def test_every_split_into_fewest_chains_is_a_proof():
    def splits(order, jobs):
        if not jobs:
            yield []
        for size in range(len(jobs)):
            for others in combinations(jobs[1:], size):
                chain = (jobs[0], *others)
                if all(related(order, *pair) for pair in combinations(chain, 2)):
                    yield from ([chain, *rest] for rest in splits(order, [k for k in jobs if k not in chain]))

    for order, [proof] in working_of("chains"):
        covers = list(splits(order, list(range(1, 10))))
        fewest = min(map(len, covers))
        assert set(proof.right) == {
            " | ".join(" ".join(map(str, chain)) for chain in cover)
            for cover in covers
            if len(cover) == fewest
        }


def test_a_tie_in_the_working_may_be_broken_either_way():
    tied = ClassSet(("1",), {"johnson": [[[5, 1], [1, 6], [7, 8], [9, 4]]]})
    assert [set(part.right) for part in tied.parts("johnson", 1)[2:]] == [{"1 last", "2 first"}] * 2 + [
        {"4 last"}
    ]


def test_the_plan_gives_every_week_a_topic_from_its_own_lectures():
    plan = json.loads((ROOT / "notebooks/appendix/for_instructors.ipynb").read_bytes())["cells"][0]["source"]
    weeks = [line for line in plan if re.match(r"\| \d+ \|", line)]
    named = [re.findall(r"`(\w+)`", week) for week in weeks]
    assert len(weeks) == 14 and all(named) and sorted(sum(named, [])) == sorted(TOPICS)
    assert all(
        f"[{TOPICS[name].section}]" in week
        for week, names in zip(weeks, named, strict=True)
        for name in names
    )


def test_the_folder_has_sheets_without_answers_and_keys_with_the_arithmetic(tmp_path):
    sheets = problem_sheets(
        list(TOPICS), ["<b>Ada $x^$"], 4, tmp_path / "week", course="<b>OR 1", date="3 May"
    )
    page, notebook, key = (
        (tmp_path / "week" / name).read_text(encoding="utf-8")
        for name in ("students/sheet_1.html", "students/sheet_1.ipynb", "key/sheet_1.html")
    )
    assert "<b>Ada" not in page + key + notebook and "<b>OR" not in page + notebook
    assert all(f"{sheets.code}-1" in text and "3 May" in text for text in (page, notebook))
    assert "scheduling_lib" not in notebook
    for name in TOPICS:
        for part in sheets.parts(name, 1):
            assert html.escape(part.text) in page and f"<b>{part.right[0]}</b>" in key
            assert html.escape(part.why) in key and (
                not part.why or html.escape(part.why) not in page + notebook
            )
    assert ClassSet.load(tmp_path / "week") == sheets
    for blank in ("answers.xlsx", "students"):
        assert {row[3:5] for row in mark(tmp_path / "week", tmp_path / "week" / blank).rows} == {
            (0, "No answer.")
        }
    with pytest.raises(sl.InputError, match="is in use"):
        sheets.save(tmp_path / "week")


def test_more_students_or_topics_change_no_problem_and_another_seed_does():
    few = problem_sheets(["johnson"], 2)
    assert problem_sheets(["late_jobs", "johnson"], 4).numbers["johnson"][:2] == few.numbers["johnson"]
    assert problem_sheets(["johnson"], 3).code == few.code
    other = problem_sheets(["johnson"], 2, seed=1)
    assert other.numbers != few.numbers and other.code != few.code


# The first nine are as release 63ebaf4 drew them.
DRAWN = {
    "chains": "2e5cba91", "late_jobs": "f1101ed4", "tardiness": "f68c58b3", "changeovers": "3ce31c4d",
    "common_due_date": "02eed805", "johnson": "945df4d4", "flow_shop": "34cd782b", "job_shop": "0d7e2f02",
    "transfers": "9acd3156", "critical_path": "9873b68c", "orientations": "dd02da61",
    "least_peak": "45204148", "recursion": "f0fd9943", "weighted_completion": "8875e152",
    "tree_order": "076b1cf1", "max_penalty": "46afa83f", "deadlines": "1f33a5dc", "lags": "3153143d",
    "longest_path": "3f768d85", "elimination": "d3e551f6", "big_m": "386591de",
}  # fmt: skip


@pytest.mark.parametrize("name", TOPICS)
def test_a_seed_keeps_its_problems(name):
    assert sha256(json.dumps(three_sheets(name).numbers[name]).encode()).hexdigest()[:8] == DRAWN[name]

"""Total tardiness by generalised priority intervals: 1 || ΣT, chapter 3, paragraphs 3.5 to 3.8."""

from ..best_first import BestFirst
from ..book import due_dates as book
from ..book.due_dates import Plan, by_time, contenders, precedes, tardiness_bound
from ..model import Gantt, Number, Recorder, Result, SingleMachine, in_order, require, show
from ..model.questions import Question, added, job_question, yes_or_no
from ..search import Clock


def least_total_tardiness(problem: SingleMachine, *, time_limit: float = 10) -> Result:
    """Least total tardiness by the algorithm of §3.3.7 (Emmons, 1969): 1 || ΣT.

    Fix jobs from the end while Theorem 3.3.2 allows; then branch on the jobs that may go first.
    Optimal if it ends within the time limit. Refuses weights, release dates and precedence.

    >>> from scheduling_lib import example
    >>> least_total_tardiness(example("3.3.8")).order
    (4, 6, 5, 7, 1, 3, 2)
    """
    require(problem, SingleMachine, "total_tardiness")
    record, clock = Recorder(len(problem.jobs)), Clock(time_limit)
    first = book.first_plan(problem)
    record(f"{_opening(problem, first)} (Corollary 3).", _chart(problem, first))
    root = book.settle(problem, first)
    _tell_settling(problem, first, root.state, record)
    search = BestFirst(root.state, root.bound, clock, complete=root.complete, record=record)
    with clock:
        for plan in search:
            _tell_contenders(problem, plan, record)
            for child, bound, complete in clock.watch(book.try_contenders(problem, plan)):
                job = child.head[-1]
                if record:
                    supposed = Plan(child.head, [k for k in plan.middle if k != job], plan.tail)
                    record(f"Suppose that job {problem.name(job)} goes next.", _chart(problem, supposed, job))
                    _tell_settling(problem, supposed, child, record)
                search.add(child, problem.name(job), bound, complete=complete, job=job)
                _tell_outcome(problem, child, bound, search, record)
    if not search.proved:
        head, middle, tail = (search.current or search.root).state
        for guess in (middle, by_time(problem, middle)):
            search.offer(plan := Plan(head + guess, [], tail), tardiness_bound(problem, plan))
    schedule = _chart(problem, search.best or root.state).schedule
    return search.result(
        record, schedule, "total_tardiness", "generalised priority intervals, §3.3.7", schedule
    )


def _chart(problem: SingleMachine, plan: Plan, *marked: int) -> Gantt:
    return Gantt(in_order(problem, plan.head + plan.middle + plan.tail), marked, plan.middle)


def _opening(problem: SingleMachine, plan: Plan) -> str:
    if plan.middle:
        return "Neither the due-date order nor shortest first passes its test, so every job is open"
    on_time = plan.head == book.by_due_date(problem, problem.jobs) and not tardiness_bound(problem, plan)
    by_due = on_time or book.due_date_order_is_best(problem, problem.jobs)
    return f"The {'due-date' if by_due else 'shortest-first'} order passes its test, so it is optimal"


def _tell_settling(problem: SingleMachine, plan: Plan, settled: Plan, record: Recorder) -> None:
    start = sum(map(problem.time, plan.head))
    for longest in book.fixed_last(problem, plan.middle, start):
        if not record:
            return
        if record.asking:
            record.ask(_may_go_last(problem, plan, start, True))
        plan = Plan(plan.head, [k for k in plan.middle if k != longest], [longest, *plan.tail])
        limit = max(start + problem.time(longest), problem.due_date(longest))
        record(
            f"Job {problem.name(longest)} is the longest open job and none of them is due after "
            f"{show(limit)}, so it goes last of them (Corollary 2).",
            _chart(problem, plan, longest),
            last=longest,
        )
    if len(plan.middle) > 1 and record.asking:
        record.ask(_may_go_last(problem, plan, start, False))
    if len(plan.middle) > 1 and not settled.middle and record:
        text = "No open job is due before the last of them would start, so they go by due date"
        record(f"{text} (Corollary 3).", _chart(problem, plan, *plan.middle))


def _tell_contenders(problem: SingleMachine, plan: Plan, record: Recorder) -> None:
    if not record:
        return
    firsts = contenders(problem, plan.middle, sum(map(problem.time, plan.head)))
    beaten = sorted(set(plan.middle) - set(firsts))
    if beaten and record.asking:
        record.ask(_struck_off(problem, plan, beaten))
    after = f"After ({problem.name_all(plan.head)}), no" if plan.head else "No"
    struck = f"Theorem 3.3.2 puts another job ahead of {problem.name_all(beaten)}, which leaves"
    record(
        f"{after} further job can be fixed at the end. {struck if beaten else 'That leaves'} "
        f"M₁ = {{{problem.name_all(firsts)}}} to try next.",
        _chart(problem, plan, *firsts),
        contenders=set(firsts),
    )


def _tell_outcome(
    problem: SingleMachine, plan: Plan, bound: Number, search: BestFirst[Plan], record: Recorder
) -> None:
    if not record:
        return
    if plan.middle:
        if record.asking:
            record.ask(_bound_of(problem, plan, bound))
        text = f"Jobs {problem.name_all(sorted(plan.middle))} stay open; this branch costs at least"
        record(f"{text} {show(bound)}.", search.tree())
    else:
        order = (*plan.head, *plan.tail)
        text = f"That completes ({problem.name_all(order)}), with total tardiness {show(bound)}."
        record(text, search.tree(), complete=order)


def _may_go_last(problem: SingleMachine, plan: Plan, start: Number, answer: bool) -> Question:
    job, latest = by_time(problem, plan.middle)[-1], plan.middle[-1]
    limit = max(start + problem.time(job), problem.due_date(job))
    why = (
        f"max({added([start, problem.time(job)])}, {show(problem.due_date(job))}) = {show(limit)}, and the latest "
        f"due date of an open job is {show(problem.due_date(latest))}, {'no later' if answer else 'which is later'}."
    )
    text = f"The open jobs start at {show(start)}. May the longest, job {problem.name(job)}, be fixed last of them?"
    return yes_or_no(text, answer, why, _chart(problem, plan, job))


def _struck_off(problem: SingleMachine, plan: Plan, beaten: list[int]) -> Question:
    start = sum(map(problem.time, plan.head))
    end = start + sum(map(problem.time, plan.middle))

    def test(i: int, j: int) -> str:
        t_j, due_i, due_j = show(problem.time(j)), show(problem.due_date(i)), show(problem.due_date(j))
        shorter = problem.time(i) <= problem.time(j)
        sums = (
            f"{due_i} ≤ max({show(start)} + {t_j}, {due_j})"
            if shorter
            else f"{show(end)} − {t_j} ≤ {due_i} ≤ {due_j}"
        )
        if precedes(problem, i, j, start, end):
            sums += " holds, but so does the reverse" if precedes(problem, j, i, start, end) else " holds"
        else:
            sums += " fails"
        return f"{problem.name(i)} → {problem.name(j)}: {sums}"

    def tests(j: int) -> str:
        return "; ".join(test(i, j) for i in sorted(plan.middle) if i != j) + "."

    text = f"The open jobs run from {show(start)} to {show(end)}. Name one that need not be tried first."
    why = " ".join(map(tests, beaten))
    return job_question(
        problem, text, beaten[0], why, lambda j: "" if j in beaten else f"No job beats it. {tests(j)}",
        _chart(problem, plan), among=sorted(plan.middle), hard=True,
    )  # fmt: skip


def _bound_of(problem: SingleMachine, plan: Plan, bound: Number) -> Question:
    ends = in_order(problem, plan.head + by_time(problem, plan.middle) + plan.tail).ends.values()
    dues = map(problem.due_date, plan.head + plan.middle + plan.tail)
    terms = " + ".join(f"({added([end, -due])})" for end, due in zip(ends, dues, strict=True) if end > due)
    why = f"The open jobs end shortest first, and meet their due dates in order. The late ones give {terms or 0}."
    fixed = f"({problem.name_all(plan.head)}) first"
    if plan.tail:
        fixed += f" and ({problem.name_all(plan.tail)}) last"
    return Question(f"What is the bound of the branch with {fixed}?", bound, why, [_chart(problem, plan)])

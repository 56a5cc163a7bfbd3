"""Can every due date be met, and if not, how many? Chapter 3, paragraphs 3.1 and 3.3."""

from ..book.due_dates import by_due_date, drop_the_longest
from ..model import Gantt, Recorder, Result, SingleMachine, Table, counted, in_order, require, show
from ..model.questions import Question, added, job_question, tie_break


def earliest_due_date(problem: SingleMachine) -> Result:
    """Take the jobs by due date: 1 || Lmax, §3.3.1 (Jackson, 1955).

    Optimal, in O(n log n). By Theorem 3.3.1 all due dates can be met exactly when the value is
    at most 0. Refuses release dates and precedence.

    >>> earliest_due_date(SingleMachine(times=[2, 1], due=[3, 1])).order
    (2, 1)
    """
    require(problem, SingleMachine, "max_lateness")
    schedule = in_order(problem, by_due_date(problem, problem.jobs))
    late = next((op for op in schedule.operations if op.end > problem.due_date(op.job)), None)
    verdict = "Every job is on time."
    if late:
        verdict = (
            f"Job {problem.name(late.job)} ends at {show(late.end)}, after its due date "
            f"{show(problem.due_date(late.job))}, so by Theorem 3.3.1 no order has every job on time."
        )
    steps = Recorder().finish(f"Take the jobs by due date. {verdict}", schedule)
    return Result(schedule, "max_lateness", "earliest due date first, §3.3.1", True, steps=steps)


def meets_due_dates(problem: SingleMachine) -> bool:
    """Whether some order has every job on time (Theorem 3.3.1)."""
    return earliest_due_date(problem).value <= 0


def fewest_late_jobs(problem: SingleMachine) -> Result:
    """Finish as many jobs on time as possible: 1 || ΣU, §3.3.3 (Moore, 1968).

    Take the jobs by due date; whenever one ends late, drop the longest so far.
    Optimal, in O(n log n). Refuses weights, release dates and precedence.

    >>> from scheduling_lib import example
    >>> fewest_late_jobs(example("3.3.4")).order
    (1, 2, 5, 6, 7, 3, 4)
    """
    require(problem, SingleMachine, "late_jobs")
    record, queue = Recorder(len(problem.jobs)), by_due_date(problem, problem.jobs)
    dropped: list[int] = []

    def chart(gone: list[int], *marked: int) -> Gantt:
        pale = set(gone)
        return Gantt(in_order(problem, [job for job in queue if job not in pale] + gone), marked, pale)

    if record:
        record("Line the jobs up by due date, and look for the first late one.", chart([]))
    for late, longest in drop_the_longest(problem, tie_break("drop")):
        if record:
            before = chart(dropped, late)
            if record.asking:
                record.ask(_first_late(problem, before, late))
            record(
                f"Job {problem.name(late)} ends at {show(before.schedule.ends[late])}, after its due date "
                f"{show(problem.due_date(late))}, so it or a job before it must be given up.",
                before,
            )
            if record.asking:
                record.ask(_to_drop(problem, before, late, longest))
            record(
                f"Job {problem.name(longest)} is the longest of those (t = {show(problem.time(longest))}). "
                "Moving it to the end frees the most time for the rest.",
                chart([*dropped, longest], longest),
                dropped=longest,
            )
        dropped.append(longest)
    last = chart(dropped)
    on_time = counted(len(queue) - len(dropped), "job")
    steps = record.finish(f"No job still in line is late: {on_time} on time.", last)
    return Result(last.schedule, "late_jobs", "dropping the longest job, §3.3.3", True, len(dropped), steps)


def in_line(chart: Gantt) -> list[int]:
    """The jobs of a chart that have not been given up, in their order."""
    return [job for job in chart.schedule.order or () if job not in chart.pale]


def _first_late(problem: SingleMachine, chart: Gantt, late: int) -> Question:
    line = in_line(chart)

    def ending(job: int) -> str:
        times = added(map(problem.time, line[: line.index(job) + 1]))
        end, due = show(chart.schedule.ends[job]), show(problem.due_date(job))
        return f"Job {problem.name(job)} ends at {end if job == line[0] else f'{times} = {end}'}, and is due at {due}"

    def fault(job: int) -> str:
        if chart.schedule.ends[job] <= problem.due_date(job):
            return f"{ending(job)}: it is on time."
        return f"{ending(job)}. It is late, but so is a job before it." if job != late else ""

    text = "These jobs are still in line, by due date. Which is the first late one?"
    rows = [("time t", *map(problem.time, line)), ("due date D", *map(problem.due_date, line))]
    queue = Table(("job", *map(problem.name, line)), rows)  # the chart would give the answer away
    return job_question(problem, text, late, f"{ending(late)}.", fault, queue, among=line)


def _to_drop(problem: SingleMachine, chart: Gantt, late: int, longest: int) -> Question:
    line, most = in_line(chart), problem.time(longest)
    rivals = line[: line.index(late) + 1]
    times = f"Up to job {problem.name(late)} the times are {', '.join(show(problem.time(k)) for k in rivals)}"

    def fault(job: int) -> str:
        if job not in rivals:
            return f"Job {problem.name(job)} runs after job {problem.name(late)}, which would stay late."
        frees = (
            f"{times}. Dropping job {problem.name(job)} frees {show(problem.time(job))}, not {show(most)}."
        )
        return frees if problem.time(job) < most else ""

    text = f"Job {problem.name(late)} is late. Which job is dropped?"
    why, hard = f"{times}, and {show(most)} is the longest.", problem.time(late) < most
    return job_question(problem, text, longest, why, fault, chart, among=line, tie="drop", hard=hard)

"""The table that a homework asks for: what a schedule means to each job."""

from collections import defaultdict
from fractions import Fraction

from .errors import InputError
from .numbers import Number, counted, show, tidy
from .problems import Dated
from .schedule import Operation, Schedule, as_listed
from .views import Table


def job_table(schedule: Schedule) -> Table:
    """The jobs as they start. A job waits for as much of its flow time as it spends on no machine."""
    problem = schedule.problem
    if len(as_listed(problem)) != len(problem.jobs):
        raise InputError(
            "A row of this problem stands for several jobs. See result.schedule.table() instead."
        )
    due, release = (problem.due, problem.release) if isinstance(problem, Dated) else ((), ())
    stays: dict[int, list[Operation]] = defaultdict(list)
    for operation in sorted(schedule.operations, key=lambda op: (op.start, op.end)):
        stays[operation.job].append(operation)
    measures: list[list[Number]] = []
    for job, operations in stays.items():
        end = schedule.ends[job]
        flow = end - (release[job - 1] if release else 0)
        measures.append([operations[0].start, end, flow, flow - sum(op.end - op.start for op in operations)])
        if due:
            measures[-1] += [end - due[job - 1], max(end - due[job - 1], 0)]
    _, *totals = map(sum, zip(*measures, strict=True))  # a sum of starts measures nothing
    rows = [[problem.name(job), *map(tidy, row)] for job, row in zip(stays, measures, strict=True)]
    rows += [
        ["total", "", *map(tidy, totals)],
        ["mean", "", *(tidy(Fraction(t, len(stays))) for t in totals)],
    ]
    title = f"The last job ends at {show(max(schedule.ends.values()))}."
    if due:
        lateness = [row[-2] for row in measures]
        late = counted(sum(delay > 0 for delay in lateness), "job")
        title += f" {late} late; the largest lateness is {show(max(lateness))}."
    if isinstance(problem, Dated) and "weights" in problem.features:
        title += " Totals and means are not weighted."
    return Table(
        ["job", "start", "end", "flow time", "wait", *["lateness", "tardiness"] * bool(due)], rows, title
    )

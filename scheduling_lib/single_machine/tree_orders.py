"""Linear and exponential penalties when the precedence is a forest: chapter 3, §6."""

from dataclasses import dataclass, field
from heapq import heappop, heappush

from ..model import Gantt, Graph, InputError, Number, Recorder, Result, SingleMachine, in_order, require
from ..model.precedence import Links, by_key, links
from ..search.idle_time import allowing_idle_time
from .penalty_classes import Block, PenaltyClass
from .priority_rules import class_of, rounded, sortable

DRAWN_JOBS = 20


def _forest(problem: SingleMachine, backward: bool) -> Links | None:
    """Each job's children (the roots are those of 0), if the order's reduction is an out-forest."""
    earlier, jobs = links(problem, backward=not backward), by_key(problem)[:: -1 if backward else 1]
    children: Links = {job: [] for job in (0, *problem.jobs)}
    depth = {0: 0}
    for job in jobs:
        parent = max(earlier[job], key=depth.__getitem__, default=0)
        children[parent].append(job)
        depth[job] = depth[parent] + 1
    # Any other arc must only repeat the tree: it must come from the path up to the root.
    path: list[int] = []
    pending = [0]
    while pending:
        job = pending.pop()
        path[depth[job] :] = [job]
        if any(path[depth[other]] != other for other in earlier.get(job, ())):
            return None
        pending += children[job]
    return children


def is_forest(problem: SingleMachine) -> bool:
    """Whether the precedence, without the arcs that others imply, is all out-trees or all in-trees."""
    return bool(_forest(problem, False) or _forest(problem, True))


@dataclass(order=True, slots=True)
class _Group:
    """σ(k): a job and those that should follow it at once. The least `rank` is the highest priority."""

    rank: tuple[float, Number]
    depth: int  # on a tie the group nearer the root leads, which keeps the precedence
    head: int
    block: Block = field(compare=False)
    parts: list["_Group"] = field(default_factory=list, compare=False)

    def jobs(self) -> list[int]:
        jobs, pending = [], [self]
        while pending:
            group = pending.pop()
            jobs.append(group.head)
            pending += reversed(group.parts)
        return jobs


def _pooled(heaps: list[list[_Group]]) -> list[_Group]:
    """One heap of them all. Pouring the smaller into the largest moves a group O(log n) times."""
    *smaller, largest = sorted(heaps, key=len) or [[]]
    for heap in smaller:
        for group in heap:
            heappush(largest, group)
    return largest


def tree_priorities(problem: SingleMachine, objective: str = "total_penalty") -> Result:
    """Glue each job to the successors that outrank it, then sort: 1 | tree | ΣwC and Σw·exp(αC), §3.6.

    Out-trees by §3.6.2 (Horn, 1972), and in-trees by its mirror image, §3.6.4. Optimal, in
    O(n log² n). Refuses other penalties, other precedence, and release dates.

    >>> from scheduling_lib import example
    >>> tree_priorities(example("3.6.2")).order
    (2, 5, 7, 1, 4, 6, 3, 8)
    """
    require(problem, SingleMachine, objective, "weights", "precedence")
    forest = _Forest(problem, objective)
    below: dict[int, list[_Group]] = {}  # a heap of the groups into which each subtree has settled
    for job in forest.leaves_first():
        group = forest.alone(job)
        waiting = _pooled([below.pop(child) for child in forest.children[job]])
        while waiting and waiting[0].rank < group.rank:  # a later group has the higher priority
            forest.glue(group, heappop(waiting))
        forest.settle(group)
        heappush(waiting, group)
        below[job] = waiting
    return forest.result(_pooled(list(below.values())))


class _Forest:
    """The trees, the arithmetic of groups, and the record. In-trees are read from the end backwards."""

    def __init__(self, problem: SingleMachine, objective: str) -> None:
        self.problem, self.objective = problem, objective
        self.rule: PenaltyClass = class_of(problem, objective)
        if self.rule.kind == "common":
            raise InputError(
                f"Under precedence no priorities exist for the common penalty {problem.penalties[0]} "
                "(§3.6.1). solve(problem, 'total_penalty') looks for another method."
            )
        children = _forest(problem, False)
        self.backward = children is None
        children = children or _forest(problem, True)
        if children is None:
            later, earlier = links(problem), links(problem, backward=True)
            fork, join = (max(jobs, key=lambda job: len(jobs[job])) for jobs in (later, earlier))  # noqa: B023
            raise InputError(
                f"The precedence is neither all out-trees nor all in-trees: it both forks (as after job "
                f"{problem.name(fork)}) and joins (as before job {problem.name(join)}). "
                f"solve(problem, {objective!r}) takes any."
            )
        self.children, self.depth = children, {0: 0}
        self.roots_first = by_key(problem)[:: -1 if self.backward else 1]
        for job in (0, *self.roots_first):
            self.depth.update(dict.fromkeys(children[job], self.depth[job] + 1))
        self.record = Recorder(len(problem.jobs))
        self.groups: dict[int, _Group] = {}  # those not glued into another, while the record lasts

    def leaves_first(self) -> list[int]:
        """The book's N₁, N₂, …: jobs by their height above the leaves."""
        height: dict[int, int] = {}
        for job in reversed(self.roots_first):
            height[job] = 1 + max((height[child] for child in self.children[job]), default=0)
        return sorted(self.problem.jobs, key=height.__getitem__)

    def _rank(self, block: Block) -> tuple[float, Number]:
        priority = self.rule.priority(block)
        return sortable(priority if self.backward else -priority)

    def _in_time(self, group: _Group) -> tuple[int, ...]:
        return tuple(group.jobs()[:: -1 if self.backward else 1])

    def _words(self, group: _Group) -> str:
        return f"ω({self.problem.name_all(self._in_time(group))}) = {rounded(self.rule.omega(group.block))}"

    def alone(self, job: int) -> _Group:
        block = self.rule.block(job)
        group = _Group(self._rank(block), self.depth[job], job, block)
        if self.record:
            self.groups[job] = group
            text = "Its subtree is settled, so look at it next" if self.children[job] else "It is a leaf"
            self._tell(f"Job {self.problem.name(job)} has {self._words(group)}. {text}.", group)
        return group

    def glue(self, group: _Group, other: _Group) -> None:
        words = (self._words(other), self._words(group)) if self.record else None
        blocks = (other.block, group.block) if self.backward else (group.block, other.block)
        group.block = self.rule.join(*blocks)
        group.rank = self._rank(group.block)
        group.parts.append(other)
        if words:
            del self.groups[other.head]
            wish = "is below {}, yet must go first" if self.backward else "is above {}, yet must wait"
            self._tell(f"{words[0]} {wish.format(words[1])}. Glue them: {self._words(group)}.", group)

    def settle(self, group: _Group) -> None:
        if self.children[group.head] and self.record:
            side = "before it has a lower" if self.backward else "after it has a higher"
            text = f"No group {side} ω, so {self._words(group)} is final for job"
            self.record(f"{text} {self.problem.name(group.head)}.", *self._graph(group.jobs()))

    def _tell(self, text: str, group: _Group) -> None:
        omega = self._in_time(group), self.rule.omega(group.block)
        self.record(text, *self._graph(group.jobs()), omega=omega)

    def _graph(self, marked: list[int]) -> list[Graph]:
        problem = self.problem
        if len(problem.jobs) > DRAWN_JOBS:
            return []
        arcs = [(job, child) for job in problem.jobs for child in self.children[job]]
        home = {job: head for head, group in self.groups.items() for job in group.jobs()}
        glued = [(a, b) for a, b in arcs if a in home and home[a] == home.get(b)]
        labels = {job: problem.name(job) for job in problem.jobs}
        for head, group in self.groups.items():
            labels[head] += f":  ω = {rounded(self.rule.omega(group.block))}"
        places = self._places()
        if self.backward:
            arcs, glued = ([(b, a) for a, b in pairs] for pairs in (arcs, glued))
        height = 0.3 + 0.45 * sum(not self.children[job] for job in problem.jobs)
        return [Graph(dict(labels.items()), arcs, marked=[*marked, *glued], colours=dict(home.items()),
                      positions=dict(places.items()), height=height)]  # fmt: skip

    def _places(self) -> dict[int, tuple[float, float]]:
        """A row for each leaf, and each other job level with the middle of its children."""
        places: dict[int, tuple[float, float]] = {}

        def place(job: int, depth: int, row: int) -> int:
            end = row
            for child in self.children[job]:
                end = place(child, depth + 1, end)
            end = max(end, row + 1)
            if job:
                places[job] = (-depth if self.backward else depth, -(row + end) / 2)
            return end

        place(0, 0, 0)
        return places

    def result(self, groups: list[_Group]) -> Result:
        """The second stage. No group outranks the one that holds its parent, so a sort is enough."""
        problem = self.problem
        order: list[int] = []
        for group in sorted(groups):
            order += group.jobs()
            if self.record:
                self._tell_place(group, order)
        schedule = in_order(problem, order[:: -1 if self.backward else 1])
        text = "Every group has its place, and the order is optimal."
        steps = self.record.finish(text, *self._graph([]) * bool(self.record), schedule)
        method = f"tree priorities, {self.rule.kind} penalties, §3.6.{4 if self.backward else 2}"
        return allowing_idle_time(Result(schedule, self.objective, method, True, steps=steps))

    def _tell_place(self, group: _Group, order: list[int]) -> None:
        problem, placed = self.problem, set(order)
        rest = [job for job in by_key(problem) if job not in placed]
        whole = rest + order[::-1] if self.backward else order + rest
        choice = (
            "lowest of the groups free to go last" if self.backward else "highest of those free to go next"
        )
        chart = Gantt(in_order(problem, whole), group.jobs(), set(rest))
        text = f"{self._words(group)} is the {choice}."
        self.record(text, *self._graph(group.jobs()), chart, placed=self._in_time(group))

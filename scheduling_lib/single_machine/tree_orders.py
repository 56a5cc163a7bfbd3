"""Linear and exponential penalties when the precedence is a forest: chapter 3, §6."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from ..book.tree_orders import Group, as_one_job, glue, take_groups, waiting_for
from ..model import Gantt, Graph, InputError, Number, Recorder, Result, SingleMachine, in_order, require
from ..model.precedence import by_key, links
from ..model.questions import Question, tie_break
from ..search.idle_time import allowing_idle_time
from .forests import Forest, forest_of
from .later.tree_heaps import glued_order
from .penalty_classes import Block, PenaltyClass
from .priority_rules import MAY_FALL, class_of, rounded, which_omega

DRAWN_JOBS = 20


def tree_priorities(problem: SingleMachine, objective: str = "total_penalty") -> Result:
    """Glue each job to the successors that outrank it, then sort: 1 | tree | ΣwC and Σw·exp(αC), §3.6.

    Out-trees by §3.6.2 (Horn, 1972), and in-trees by its mirror image, §3.6.4. Optimal, in
    O(n log² n). Refuses other penalties, other precedence, and release dates.

    >>> from scheduling_lib import example
    >>> tree_priorities(example("3.6.2")).order
    (2, 5, 7, 1, 4, 6, 3, 8)
    """
    require(problem, SingleMachine, objective, "weights", "precedence")
    rule, forest, record = class_of(problem, objective), forest_of(problem), Recorder(len(problem.jobs))
    if rule.kind == "common":
        raise InputError(
            f"Under precedence no priorities exist for the common penalty {problem.penalties[0]} "
            "(§3.6.1). solve(problem, 'total_penalty') looks for another method."
        )
    if forest is None:
        later, earlier = links(problem), links(problem, backward=True)
        fork, join = (max(jobs, key=lambda job: len(jobs[job])) for jobs in (later, earlier))  # noqa: B023
        raise InputError(
            f"The precedence is neither all out-trees nor all in-trees: it both forks (as after job "
            f"{problem.name(fork)}) and joins (as before job {problem.name(join)}). "
            f"solve(problem, {objective!r}) takes any."
        )
    groups = _Groups(problem, forest, rule)
    order = _both_stages(groups, record) if record else []
    schedule = in_order(problem, (order if record else glued_order(forest, rule))[:: groups.way])
    method = f"tree priorities, {rule.kind} penalties, §3.6.{4 if forest.backward else 2}"
    result = allowing_idle_time(Result(schedule, objective, method, True))
    claim = ", and the order is optimal." if result.optimal else f". {MAY_FALL}"
    text = f"Every group has its place{claim}"
    return replace(result, steps=record.finish(text, *groups.graph(), Gantt(schedule, groups=groups.heads())))


class _Groups(dict[int, Group]):
    """The groups so far, by their first jobs. Those of an in-tree list their jobs from the end."""

    def __init__(self, problem: SingleMachine, forest: Forest, rule: PenaltyClass) -> None:
        self.problem, self.forest, self.rule = problem, forest, rule
        self.way = -1 if forest.backward else 1

    def block(self, group: Group) -> Block:
        return Block(*as_one_job(map(self.rule.block, group[:: self.way]), self.rule.growth))

    def urgency(self, group: Group) -> Number:
        return self.way * self.rule.priority(self.block(group))

    def omega(self, group: Group) -> Number:
        return self.rule.omega(self.block(group))

    def name(self, group: Group) -> str:
        return f"({self.problem.name_all(group[:: self.way])})"

    def words(self, group: Group) -> str:
        return f"ω{self.name(group)} = {rounded(self.omega(group))}"

    def heads(self) -> dict[int, int]:
        return {job: head for head, group in self.items() for job in group}

    def graph(self, marked: Group = ()) -> list[Graph]:
        if len(self.problem.jobs) > DRAWN_JOBS:
            return []
        omegas = {head: f":  ω = {rounded(self.omega(group))}" for head, group in self.items()}
        labels = {job: self.problem.name(job) + omegas.get(job, "") for job in self.problem.jobs}
        return [self.forest.graph(labels, self.values(), marked)]


def _both_stages(groups: _Groups, record: Recorder) -> list[int]:
    """Run the book's two stages for as long as the record has room. Returns the jobs placed by then."""
    problem, (children, depth, backward), words = groups.problem, groups.forest, groups.words
    chosen, urgency = tie_break("group"), cache(groups.urgency)

    def tie(job: int) -> tuple[int, int, int]:
        return chosen(job), depth[job], job

    def tell(text: str, group: Group) -> None:
        groups[group[0]] = group
        record(text, *groups.graph(group), omega=(group[:: groups.way], groups.omega(group)))

    for group, best in glue(children, urgency, tie):
        if not record:
            return []
        job = group[0]
        if len(group) == 1:
            text = "Its subtree is settled, so look at it next" if children[job] else "It is a leaf"
            tell(f"Job {problem.name(job)} has {words(group)}. {text}.", group)
        if record.asking:
            record.ask(*_glue_questions(groups, group, best))
        if best:
            del groups[best[0]]
            wish = "is below {}, yet must go first" if backward else "is above {}, yet must wait"
            glued = group + best
            tell(f"{words(best)} {wish.format(words(group))}. Glue them: {words(glued)}.", glued)
        elif children[job]:
            side = "before it has a lower" if backward else "after it has a higher"
            text = f"No group {side} ω, so {words(group)} is final for job {problem.name(job)}."
            record(text, *groups.graph(group))
    order: list[int] = []
    choice = "lowest of the groups free to go last" if backward else "highest of those free to go next"
    for group in take_groups(children, groups, urgency, tie):
        if record.asking:
            record.ask(*_place_question(groups, order, group))
        order += group
        if record:
            rest = [job for job in by_key(problem) if job not in order]
            schedule = in_order(problem, rest + order[::-1] if backward else order + rest)
            chart = Gantt(schedule, group, set(rest), groups=groups.heads())
            text = f"{words(group)} is the {choice}."
            record(text, *groups.graph(group), chart, placed=group[:: groups.way])
    return order


def _choice(groups: _Groups, text: str, why: str, heads: list[int], best: Group, marked: Group) -> Question:
    """Which of the groups that begin with `heads`? All are right that are as urgent as `best`."""
    options = {head: groups.name(groups[head]) for head in sorted(heads)}
    worse = [head for head in heads if not best or groups.urgency(groups[head]) < groups.urgency(best)]
    faults = {k: f"Group {options[k]} has ω = {rounded(groups.omega(groups[k]))}. {why}" for k in worse}
    answer = best[0] if best else None
    return Question(text, answer, why, groups.graph(marked), options, faults, "vertex", "group")


def _glue_questions(groups: _Groups, group: Group, best: Group) -> Iterator[Question]:
    if waiting := waiting_for(groups.forest.children, group):
        side = "lowest before it" if groups.forest.backward else "highest that waits for it"
        top = best or max((groups[job] for job in waiting), key=groups.urgency)
        why = f"{groups.words(group)}, and the {side} is {groups.words(top)}."
        text = f"Which group is glued to {groups.name(group)}, if any?"
        asked = _choice(groups, text, why, waiting, best, group)
        faults = {**asked.faults, None: f"It is not final yet: {why}"} if best else asked.faults
        hard = bool(best) and (len(group + best) > 2 or max(groups.forest.depth.values()) < 3)
        yield replace(asked, options={**asked.options, None: "None"}, faults=faults, hard=hard)
    if best and -math.inf < groups.omega(both := group + best) < math.inf:
        yield which_omega(groups.rule, groups.block(both), groups.name(both), *groups.graph(both))


def _place_question(groups: _Groups, order: list[int], best: Group) -> Iterator[Question]:
    heads = [head for head in groups if head not in order]
    if len(heads) > 1:
        side, top = ("last", "lowest") if groups.forest.backward else ("next", "highest")
        text = f"Which group goes {side}?" + f" Placed so far: {groups.name(tuple(order))}." * bool(order)
        why = f"Of the groups free to go {side}, the {top} is {groups.words(best)}."
        asked = _choice(groups, text, why, heads, best, tuple(order))
        held = {
            head: f"An arc keeps {groups.name(groups[head])} back until {groups.name(groups[other])} is placed."
            for other in heads
            for head in waiting_for(groups.forest.children, groups[other])
        }
        yield replace(asked, faults={**asked.faults, **held})

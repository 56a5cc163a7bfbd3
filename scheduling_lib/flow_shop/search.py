"""Branch and bound for the flow shop: chapter 6, §2."""

from collections.abc import Collection

from ..best_first import BestFirst
from ..book.branching import Node
from ..book.flow_shop_search import Start, longer_starts, start_node
from ..model import FlowShop, Gantt, Number, Recorder, Result, Tree, in_order, require, show
from ..model.questions import Question, added
from ..search import Clock
from .bounds import BOUNDS, after, bound_named
from .elimination import Eliminator, Rival

# For each rule: its name in the tree, and in a sentence.
_RULE_WORDS = {
    "simple": ("simple", "the simple rule"),
    "theorem 3.1": ("Th. 6.3.1", "Theorem 6.3.1"),
    "theorem 3.2": ("Th. 6.3.2", "Theorem 6.3.2"),
    "neighbours": ("(18)", "Yue and Han's condition (18)"),
}


def one_order_note(problem: FlowShop, proved: bool = True) -> str:
    """From four machines on, changing the order between machines can beat every single order."""
    claim = "Best among" if proved else "Best found, and bound, among"
    return f"{claim} schedules with one order on all machines." if problem.machines > 3 else ""


def branch_and_bound(
    problem: FlowShop, bound: str = "machine", *, rules: Collection[str] = (), time_limit: float = 10
) -> Result:
    """The shortest schedule with one order on all machines: F | prmu | Cmax, §6.2.

    `bound` is "machine" (2.5), "job" (2.6) or "both", the larger of the two. Expands the least
    bound, then the deepest, then the lowest number. Optimal if it ends within the time limit.
    `rules` switches on any of "simple", "theorem 3.1", "theorem 3.2" (§6.3) and "neighbours" (Yue and Han).

    >>> from scheduling_lib import example
    >>> branch_and_bound(example("6.2.2")).order
    (4, 2, 1, 3, 5)
    """
    require(problem, FlowShop, "makespan")
    terms, record, clock = bound_named(bound), Recorder(len(problem.jobs)), Clock(time_limit)
    root = start_node(problem, Start((), (0,) * problem.machines), terms)
    eliminator = Eliminator(problem, rules, clock, record)  # §6.3; with no rules it drops nothing
    search = BestFirst(root.state, root.bound, clock, record=None if eliminator.asks else record)
    text = f"The root stands for every order. None can end before its bound, {show(root.bound)}."
    record(text, search.tree(), _chart(problem, (), root.bound))
    with clock:
        for start in search:
            nodes = clock.watch(longer_starts(problem, start, terms))
            children = {node.state.order[-1]: node for node in nodes}
            dropped = eliminator.sift(start, {job: node.state for job, node in children.items()})
            for job, child in children.items():
                if record.asking and not eliminator.asks:
                    record.ask(_bound_of(problem, child, bound, search.tree()))
                label = problem.name(job)
                branch = search.add(child.state, label, child.bound, complete=child.complete, job=job)
                if job in dropped:
                    search.close(branch, _RULE_WORDS[dropped[job].rule][0])
            if record and children:
                least = (search.current or search.root).bound
                text = _expansion(problem, start, least, children, dropped)
                record(text, search.tree(), _chart(problem, start.order, least), expanded=start.order)
    if not search.proved:  # out of time: finish the most promising start in any way
        head = (search.current or search.root).state.order
        schedule = in_order(problem, (*head, *sorted(set(problem.jobs) - set(head))))
        search.offer(Start(schedule.order or (), ()), schedule.operations[-1].end)
    method = f"branch and bound, {'both bounds' if bound == 'both' else bound + ' bound'}, §6.2"
    if eliminator.rules:
        used = (words for rule, (_, words) in _RULE_WORDS.items() if rule in eliminator.rules)
        method += f", with {' and '.join(used)}"
    schedule = in_order(problem, (search.best or root.state).order)
    note = one_order_note(problem, search.proved)
    return search.result(record, schedule, "makespan", method, search.tree(), schedule, note=note)


def _chart(problem: FlowShop, order: tuple[int, ...], bound: Number) -> Gantt:
    return Gantt(in_order(problem, order), lines=[(bound, f"bound {show(bound)}")])


def _expansion(
    problem: FlowShop, start: Start, least: Number, children: dict[int, Node], dropped: dict[int, Rival]
) -> str:
    choice = "Expand the root"
    if start.order:
        choice = f"No open node has a lower bound than ({problem.name_all(start.order)}), "
        choice += f"at {show(least)}, so expand it"
    bounds = ", ".join(show(child.bound) for child in children.values())
    outcome = f"putting {problem.name_all(children)} next gives {bounds}"
    if len(children) == 1:
        outcome = f"job {problem.name_all(children)} completes the order, with makespan {bounds}"
    for job, (rule, rival) in dropped.items():  # as they fell: a rival may itself fall later
        outcome += f". By {_RULE_WORDS[rule][1]}, ({problem.name_all([*start.order, job])}) yields to "
        outcome += f"({problem.name_all(rival)})"
    return f"{choice}: {outcome}."


def _bound_of(problem: FlowShop, child: Node, bound: str, tree: Tree) -> Question:
    order, (free, rest) = child.state.order, after(problem, child.state.order)
    views = [tree, in_order(problem, order)]
    if child.complete:
        before, _ = after(problem, order[:-1])
        sums = zip(problem.machine_ids, (0, *free), before, problem.times[order[-1] - 1], strict=False)
        ends = (f"{problem.machine_name(m)} at max({show(a)}, {show(b)}) + {show(t)}" for m, a, b, t in sums)
        text = f"({problem.name_all(order)}) is a whole order. What is its makespan?"
        return Question(text, child.bound, f"The last job leaves {'; '.join(ends)}.", views[:1])
    lines = []
    for m, ready in enumerate(free):
        opening = f"{problem.machine_name(m + 1)}: {show(ready)} + "
        if bound != "job":
            run_out = f" + min({', '.join(show(sum(job[m + 1 :])) for job in rest)})" * (m + 1 < len(free))
            lines.append(f"{opening}({added(job[m] for job in rest)}){run_out}")
        if bound != "machine":
            shares = [min(job[m], job[-1]) for job in rest]
            ways = (added([sum(job[m:]), sum(shares) - own]) for job, own in zip(rest, shares, strict=True))
            lines.append(f"{opening}max({', '.join(ways)})")
    why = f"It is the largest of {'; '.join(lines)}."
    terms = BOUNDS[bound](free, rest)
    lesser = {term: f"{show(term)} is one of the lines, but not the largest. {why}" for term in terms}
    text = f"What is the bound of ({problem.name_all(order)})?"
    return Question(text, child.bound, why, views, faults=lesser)

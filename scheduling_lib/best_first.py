"""Runs the book's loop of branch and bound under a clock, with its tree on record."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from .book import branching
from .model import Node, Number, Recorder, Result, Schedule, Tree, counted, show
from .model.questions import Question, tie_break
from .search import Clock

State = TypeVar("State")
RECORDED_NODES = 2_000
FRONTIER_LIMIT = 50_000  # past this many open nodes the search goes depth first, to save memory


@dataclass(slots=True)
class Branch(Generic[State]):
    """A live node: the method's own state, and a lower bound on everything below it."""

    state: State
    bound: Number
    depth: int
    index: int
    open: bool = True


class BestFirst(Generic[State]):
    """Iterate to get the state to expand next, and `add` its children.

    Next is the open node with the least bound; then the deepest; then the first made. The loop
    ends when no open bound is below `value`, the best complete solution's, or when time is up.
    Given the method's `record`, it asks a reader who practises which node is next.
    """

    def __init__(
        self,
        root: State,
        bound: Number,
        clock: Clock,
        *,
        complete: bool = False,
        record: Recorder | None = None,
    ) -> None:
        self.best: State | None = None
        self.value: Number = math.inf
        self.size = self.expansions = 0
        self.current: Branch[State] | None = None
        self._clock, self._record, self._tie = clock, record, tie_break("node")
        self._nodes: list[Node] = []
        self._best_index: int | None = None
        self._open: dict[int, Branch[State]] = {}
        self._children: list[branching.Node] = []
        self.root = self.add(root, "", bound, complete=complete)
        self._loop = branching.branch_and_bound(self._children.pop(), self._hand_over, self._turn)

    def offer(self, state: State, value: Number) -> None:
        """Take a complete solution found outside the tree, if it is the best so far."""
        if value < self.value:
            self.best, self.value, self._best_index = state, value, None

    def add(
        self, state: State, label: str, bound: Number, *, complete: bool = False, job: int | None = None
    ) -> Branch[State]:
        """Add a child of the node being expanded. If `complete`, the bound is its true value."""
        parent = self.current
        branch = Branch(state, bound, parent.depth + 1 if parent else 0, self.size, not complete)
        self.size += 1
        if branch.index < RECORDED_NODES:
            self._nodes.append(Node(parent.index if parent else None, label, bound, job=job))
        if bound < self.value or not parent:
            self._children.append(branching.Node(branch, bound, complete))
        if complete:
            self._mark(branch, status="closed", reason="complete")
            if bound < self.value:
                self.best, self.value, self._best_index = state, bound, branch.index
        elif bound < self.value:
            self._open[branch.index] = branch
        return branch

    def close(self, branch: Branch[State], reason: str) -> None:
        """Give up an open node for a reason of the method's own, told in a word or two."""
        self._retire(branch)
        self._mark(branch, status="closed", reason=reason)

    def __iter__(self) -> Iterator[State]:
        for branch, bound, _ in self._clock.watch(self._loop):
            if not branch.open or bound >= self.value:  # by `close` or `offer`, which the loop does not see
                self._open.pop(branch.index, None)
                continue
            self._ask_next(branch)
            self.current = branch
            self.expansions += 1
            self._mark(branch, status="expanded", expanded=self.expansions)
            yield branch.state
            if self._clock.expired:  # the node stays open, as an unfinished expansion proves nothing
                return
            self._retire(branch)
        self._ask_next(None)

    def _hand_over(self, parent: Branch[State]) -> list[branching.Node]:
        children, self._children = self._children, []
        return children

    def _turn(self, node: branching.Node) -> tuple[Number, ...]:
        if len(self._open) > FRONTIER_LIMIT:
            return -math.inf, not node.complete, -node.state.index
        return *branching.least_bound(node), self._tie(node.state.index)

    def _retire(self, branch: Branch[State]) -> None:
        branch.open = False
        self._open.pop(branch.index, None)

    def _ask_next(self, taken: Branch[State] | None) -> None:
        if self._record is not None and self._record.asking and self.current and (taken or self.proved):
            self._record.ask(_which_node(Tree(tuple(self._nodes), self.size, self.expansions), taken, self))

    def _mark(self, branch: Branch[State], **changes: Any) -> None:
        if branch.index < len(self._nodes):
            self._nodes[branch.index] = replace(self._nodes[branch.index], **changes)

    @property
    def bound(self) -> Number:
        """The least value that a solution can still have."""
        return min([self.value, *(branch.bound for branch in self._open.values())])

    @property
    def proved(self) -> bool:
        return self.bound == self.value

    def tree(self) -> Tree:
        """The tree as it stands, for a step or a result."""
        beaten = f"≥ {show(self.value)}"
        nodes = list(self._nodes)
        for index, node in enumerate(nodes):
            if index == self._best_index:
                nodes[index] = replace(node, status="best", reason="best")
            elif node.status == "open" and node.bound >= self.value:
                nodes[index] = replace(node, status="closed", reason=beaten)
        current = self.current.index if self.current and self.current.open else None
        return Tree(tuple(nodes), self.size, self.expansions, current)

    def verdict(self) -> str:
        """A closing sentence: why the search stopped."""
        work = f"{counted(self.size, 'node')} made, {self.expansions:,} expanded"
        if self.proved:
            return f"No open branch has a bound below {show(self.value)}, so that is the optimum ({work})."
        return f"The search was stopped with the least open bound at {show(self.bound)} ({work})."

    def result(
        self,
        record: Recorder,
        schedule: Schedule,
        objective: str,
        method: str,
        *views: object,
        note: str = "",
    ) -> Result:
        """The result with this best schedule. The last step gives the verdict over `views`."""
        steps = record.finish(self.verdict(), *views)
        return Result(schedule, objective, method, False, self.bound, steps, self.tree(), note)


def _which_node(tree: Tree, taken: Branch[State] | None, search: BestFirst[State]) -> Question:
    """The tree does not show yet which nodes the best solution closes: that is for the reader to see."""
    bounds = {index: node.bound for index, node in enumerate(tree.nodes) if node.status == "open"}
    options: dict[int | None, str] = {index: f"({', '.join(tree.path(index))})" for index in bounds}
    held = f"the best solution so far costs {show(search.value)}"
    if taken:
        why = f"The least open bound is {show(taken.bound)}, at {options.get(taken.index)}."
        stop = f"Not yet: {held if search.best is not None else 'there is no solution in hand'}. {why}"
        faults = {k: f"{options[k]} has bound {show(b)}. {why}" for k, b in bounds.items() if b > taken.bound}
        why = f"No open node has a bound below {show(taken.bound)}."
    else:
        why, stop = f"No open node has a bound below {show(search.value)}, the cost of the best solution.", ""
        faults = {
            k: f"{options[k]} has bound {show(b)}, and {held}: it holds none better."
            for k, b in bounds.items()
        }
    goes_back = bool(taken and search.current and tree.nodes[taken.index].parent != search.current.index)
    return Question(
        "Which node is expanded next? Or is the search over?", taken.index if taken else None, why, [tree],
        options | {None: "It is over"}, {**faults, None: stop} if taken else faults, "node", "node", goes_back,
    )  # fmt: skip

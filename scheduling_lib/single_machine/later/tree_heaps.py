"""The gluing of §3.6.2 for many jobs, in O(n log² n): the groups that wait are kept in heaps."""

from heapq import heappop, heappush

from ...book.tree_orders import as_one_job
from ...model import Number
from ...model.ratios import sortable
from ..forests import Forest
from ..penalty_classes import Block, PenaltyClass

Heap = list[tuple[tuple[float, Number], int, int, Block]]  # of groups: rank, depth, first job and block


def _pooled(heaps: list[Heap]) -> Heap:
    """One heap of them all. Pouring the smaller into the largest moves a group O(log n) times."""
    *smaller, largest = sorted(heaps, key=len) or [[]]
    for heap in smaller:
        for group in heap:
            heappush(largest, group)
    return largest


def glued_order(forest: Forest, rule: PenaltyClass) -> list[int]:
    """The jobs, roots first. On a tie the group nearer the root leads, so one sort keeps the precedence."""
    way = -1 if forest.backward else 1
    below: dict[int, Heap] = {}  # the groups into which each subtree has settled
    glued: dict[int, list[int]] = {job: [] for job in forest.children}
    for job, depth in reversed(forest.depth.items()):
        block, waiting = rule.block(job), _pooled([below.pop(child) for child in forest.children[job]])
        rank = sortable(-way * rule.priority(block))
        while waiting and waiting[0][0] < rank:
            _, _, head, other = heappop(waiting)
            glued[job].append(head)
            block = Block(*as_one_job([block, other][::way], rule.growth))
            rank = sortable(-way * rule.priority(block))
        heappush(waiting, (rank, depth, job, block))
        below[job] = waiting
    order, pending = [], [head for _, _, head, _ in sorted(_pooled(list(below.values())), reverse=True)]
    while pending:
        order.append(pending.pop())
        pending += reversed(glued[order[-1]])
    return order

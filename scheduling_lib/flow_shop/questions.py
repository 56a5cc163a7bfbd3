"""What the methods of §6.3, §6.4 and the two papers ask a reader who runs them by hand."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from ..book.elimination import delays
from ..book.flow_shop_search import Start, advance
from ..book.glebov import straight_paths
from ..book.special_cases import lighter
from ..model import FlowShop, Number, Table, in_order, show
from ..model.questions import Question, added, job_question


def delay_of(shop: FlowShop, start: Start, a: int, b: int) -> Question:
    first, second, last = shop.times[a - 1], shop.times[b - 1], shop.machine_name(shop.machines)
    late, early = advance(advance(start.free, first), second), advance(start.free, second)
    longer, shorter = (shop.name_all([*start.order, *jobs]) for jobs in ([a, b], [b]))
    text = f"From ({shorter}) to ({longer}), job {shop.name(a)} is let in. What is the delay Δ on {last}?"
    why = f"({longer}) leaves the machines at {', '.join(map(show, late))}, and ({shorter}) at "
    why += f"{', '.join(map(show, early))}. Δ on {last} is {show(late[-1])} − {show(early[-1])}."
    return Question(text, late[-1] - early[-1], why, [in_order(shop, [*start.order, b])])


def who_eliminates(
    shop: FlowShop, start: Start, b: int, others: Sequence[int], answer: int | None
) -> Question:
    rows, node = [], shop.name_all([*start.order, b])
    faults: dict[int | None, str] = {}
    for a in others:
        times = shop.times[a - 1]
        delay = delays(start.free, times, shop.times[b - 1])
        rows.append((shop.name(a), delay, times))
        for m in range(len(times) - 1, 0, -1):
            fact = f"With job {shop.name(a)} let in, Δ on {shop.machine_name(m + 1)} is {show(delay[m])}"
            if delay[m] < delay[m - 1]:
                faults[a] = f"{fact}: it falls from {show(delay[m - 1])}."
            elif delay[m] > times[m]:
                faults[a] = f"{fact}, which exceeds that job's own time there, {show(times[m])}."
    why = "With each of these jobs, Δ somewhere falls or exceeds the job's own time. So the node stays."
    if answer:
        why = f"Δ never falls, and stays within that job's own times. So ({node}) is dropped."
        faults[None] = f"Look at job {shop.name(answer)} again. {why}"
    text = f"Does Theorem 6.3.1 drop ({node})? If so, in favour of which job a?"
    table = Table(("job a", f"Δ of job {shop.name(b)}, by machine", "times of a"), rows)
    options: dict[int | None, str] = {a: shop.name(a) for a in others}
    return Question(text, answer, why, [table], options | {None: "No"}, faults, hard=bool(answer))


def condition_18(shop: FlowShop, order: Sequence[int], dropped: bool) -> Question:
    j, i = (shop.times[job - 1] for job in order[-2:])
    options: dict[tuple[int, int] | None, str] = {None: "It holds"}
    faults: dict[tuple[int, int] | None, str] = {}
    answer = None
    why = "No two machines fail, so the node yields to the one with these two swapped."
    for u, v in combinations(range(shop.machines), 2):
        options[u, v] = f"{shop.machine_name(u + 1)} and {shop.machine_name(v + 1)}"
        sides = f"min({show(i[u])}, {show(j[v])}) {{}} min({show(j[u])}, {show(i[v])})"
        if min(i[u], j[v]) <= min(j[u], i[v]):
            faults[u, v] = f"On {options[u, v]} it holds: {sides.format('≤')}."
        else:
            answer, why = (u, v), "One pair of machines that fails is enough: (18) does not drop the node."
            faults[None] = f"On {options[u, v]} it fails: {sides.format('>')}."
    if answer is None and not dropped:
        ties = all(min(i[u], j[v]) == min(j[u], i[v]) for u, v in combinations(range(shop.machines), 2))
        reason = (
            "the two jobs tie, and one order of them must stay" if ties else "the swapped one was dropped"
        )
        why = f"No two machines fail. Yet the node stays: {reason}."
    swap = f"may job {shop.name(order[-1])} go ahead of job {shop.name(order[-2])}"
    text = f"In ({shop.name_all(order)}), {swap} by (18)? If not, name two machines on which it fails."
    return Question(text, answer, why, [in_order(shop, order)], options, faults, hard=dropped)


def weighing(
    shop: FlowShop, weights: Sequence[tuple[Number, Number, Number]], big: Number
) -> Iterator[Question]:
    """Each job's ω in turn, and then what they are for."""
    omegas = [omega for *_, omega in weights]

    def table(known: int) -> Table:
        row = ("ω", *omegas[:known], *[""] * (len(omegas) - known))
        return Table(("job", *map(shop.name, shop.jobs)), [row], marked=[(0, known + 1)] * (row[-1] == ""))

    for job, times, (alpha, beta, omega) in zip(shop.jobs, shop.times, weights, strict=True):
        why = f"α = {show(times[0])} − {show(times[-1])} and β = {added(times[1:])}. "
        why += f"So ω = sign({show(alpha)}) × ({show(big)} − min({show(alpha + beta)}, {show(beta)}))."
        text = f"With W = {show(big)}, what is the weight ω of job {shop.name(job)}?"
        yield Question(text, omega, why, [table(job - 1)], hard=alpha > 0)

    def fault(job: int) -> str:
        omega = omegas[job - 1]
        return f"Job {shop.name(job)} weighs {show(omega)}, and another less." * (omega > min(omegas))

    first, why = omegas.index(min(omegas)) + 1, "The jobs go by rising ω."
    yield job_question(shop, "Which job goes first?", first, why, fault, table(len(omegas)))


def which_peak(shop: FlowShop, peak: int, peaks: Sequence[int]) -> Question:
    def fault(top: int) -> str:
        climb = [(m, m + 1) for m in range(1, top)] + [(m + 1, m) for m in range(top, shop.machines)]
        low, high = next(pair for pair in climb if not lighter(shop, *pair))
        cases = ((i[low - 1], j[high - 1]) for i, j in permutations(shop.times, 2))
        more, less = map(show, max(cases, key=lambda case: case[0] - case[1]))
        case = f"one job takes {more} on {names[low]}, and another {less} on {names[high]}"
        return f"{names[low]} is not lighter than {names[high]}: {case}."

    names = {m: shop.machine_name(m) for m in range(1, shop.machines + 1)}
    faults = {m: fault(m) for m in names if m not in peaks}
    why = "From both ends of the line, each machine is lighter than the next one towards it."
    columns = list(zip(*shop.times, strict=True))
    spans = [("longest time", *map(max, columns)), ("shortest time", *map(min, columns))]
    table = Table(("machine", *names.values()), spans)
    return Question("Which machine is the peak λ?", peak, why, [table], names, faults, tie="peak")


def the_two_ends(shop: FlowShop, peak: int, first: int, last: int) -> Iterator[Question]:
    v = {job: sum(times[: peak - 1]) for job, times in enumerate(shop.times, 1)}
    w = {job: sum(times[peak:]) for job, times in enumerate(shop.times, 1)}
    least = v[first] + w[last]
    table = Table(("job", "run-in v", "run-out w"), [(shop.name(k), v[k], w[k]) for k in v])

    def fault(i: int, j: int) -> str:
        ends = f"With job {shop.name(i)} first and job {shop.name(j)} last, v + w = {added([v[i], w[j]])}."
        return f"{ends} Other ends add less." * (v[i] + w[j] > least)

    def as_first(i: int) -> str:
        return fault(i, min((j for j in w if j != i), key=w.__getitem__))

    why = f"No two different jobs have v + w below {show(least)}."
    clash = least > min(v.values()) + min(w.values())  # one job is best at both ends
    yield job_question(shop, "Which job goes first?", first, why, as_first, table, tie="ends", hard=clash)
    text, others = f"Job {shop.name(first)} goes first. Which job goes last?", [j for j in w if j != first]
    yield job_question(shop, text, last, why, lambda j: fault(first, j), table, among=others, tie="ends")
    work = [job[peak - 1] for job in shop.times]
    why = f"By (6.4.8) it is {show(v[first])} + ({added(work)}) + {show(w[last])}."
    yield Question("What is the makespan?", least + sum(work), why, [table])


def invented_time(shop: FlowShop, job: int, side: int) -> Question:
    times = (shop.times[job - 1][:-1], shop.times[job - 1][1:])[side]
    text = f"What does job {shop.name(job)} take on the {('first', 'second')[side]} invented machine?"
    why = f"It is all its times but the {('last', 'first')[side]}: {added(times)}."
    return Question(text, sum(times), why)


def longest_straight(shop: FlowShop, order: Sequence[int]) -> Question:
    rows = [shop.times[job - 1] for job in order]
    ways = (
        added([*(row[0] for row in rows[:k]), *rows[k], *(row[-1] for row in rows[k + 1 :])])
        for k in range(len(rows))
    )
    text = f"The order is ({shop.name_all(order)}). How long is its longest straight path?"
    why = f"It drops within one job, so it is the largest of {'; '.join(ways)}."
    return Question(text, max(straight_paths(rows)), why)

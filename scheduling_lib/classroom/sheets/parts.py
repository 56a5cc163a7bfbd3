"""What a topic is, how its problems are drawn, and what is asked about each, with every right answer."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations
from random import Random
from string import ascii_lowercase
from typing import Any, NamedTuple, cast

from ...by_hand import Run, questions_in, script_of
from ...model import InputError, Result, Table, show
from ...model.objectives import job_cost
from ...model.questions import Question
from .answers import Answer, written

MAX_DRAWS = 20_000  # for each student


class Part(NamedTuple):
    """A box on a sheet. The answer's has no `letter`; those of the working have a, b, c."""

    letter: str
    text: str
    kind: str  # how `answers.judge` reads it
    right: list[str]
    why: str = ""


class Working(NamedTuple):
    """The first `size` of the `wanted` questions that `practice` would put. `run` replaces the topic's method."""

    size: int
    intro: str = ""
    wanted: Callable[[Question], object] = lambda question: not question.options
    run: Run | None = None
    value: bool = True  # whether the optimum's value is asked for first


@dataclass(frozen=True)
class Topic:
    """`draw` gives plain data, and `build` makes a problem of them. Saved sets hold those data.

    `cost(problem, answer)` prices each of `every(problem)`, and less is better. With no cost, the answer is a
    number. A problem is kept only if `method` takes a number of steps within `effort`, none of the `guesses`
    is right and, if `hard`, the step that the lecture is about occurs.
    """

    section: str
    title: str
    question: str
    form: str
    draw: Callable[[Random], Any]
    build: Callable[[Any], Any]
    method: Run
    effort: range
    cost: Callable[[Any, Answer], Any] | None
    guesses: Callable[[Any], list[Any]]
    words: str
    working: Working
    answer: Callable[[Any], Any] = lambda result: [list(result.order)]
    table: Callable[[Any], Table] = lambda problem: problem.table()
    kind: str = "order"
    every: Callable[[Any], Iterable[Any]] = lambda problem: ([o] for o in permutations(problem.jobs))
    proof: Callable[[Any], Part] | None = None
    hard: bool = False


def _asked(topic: Topic, problem: Any, choices: Sequence[Any] = ()) -> Iterator[list[Question]]:
    """The working's questions, for each way of breaking the ties before them. The method's own is first."""
    size, wanted, run = topic.working.size, topic.working.wanted, topic.working.run
    questions = questions_in(script_of(run or topic.method, problem, list(choices)))
    places = [place for place, question in enumerate(questions) if wanted(question)][:size]
    yield [questions[place] for place in places]
    ties = [question for question in questions[: max(places, default=0)] if question.tie]
    for turn in range(len(choices), len(ties)):
        before = [(question.tie, question.answer) for question in ties[:turn]]
        for option in ties[turn].options.keys() - {ties[turn].answer, *ties[turn].faults}:
            yield from _asked(topic, problem, [*before, (ties[turn].tie, option)])


def _working(topic: Topic, problem: Any) -> Iterator[Part]:
    runs = list(_asked(topic, problem))
    for place, question in enumerate(runs[0]):
        if question.options:
            alike = (q for run in runs for q in run[place : place + 1] if q.text == question.text)
            labels = [label for q in alike for option, label in q.options.items() if option not in q.faults]
            right = list(dict.fromkeys([question.options[question.answer], *labels]))
            yield Part("", question.text, "choice", right, question.why)
        else:
            yield Part("", question.text, "number", [show(question.answer)], question.why)
    if topic.proof:
        yield topic.proof(problem)


def _paid(worked: object) -> str:
    """What each job adds to the value. A makespan is read off the key's chart."""
    if not isinstance(worked, Result) or worked.objective == "makespan":
        return ""
    pays, ends = job_cost(cast(Any, worked.problem), worked.objective), worked.schedule.ends
    terms = (f"job {job} ends at {show(end)} and pays {show(pays(job, end))}" for job, end in ends.items())
    return f"In the answer above, {'; '.join(terms)}."


def parts_of(topic: Topic, problem: Any) -> list[Part]:
    """The answer, and then the working. All optimal answers are found by trying every one."""
    worked, working = topic.method(problem), list(_working(topic, problem))
    found = topic.answer(worked)
    if topic.cost:
        best = topic.cost(problem, found)
        optimal = (answer for answer in topic.every(problem) if topic.cost(problem, answer) == best)
        kind, right = topic.kind, list(dict.fromkeys(map(written, [found, *optimal])))
        if topic.working.value:
            text = f"What {topic.words} does an optimal answer give?"
            working.insert(0, Part("", text, "number", [show(best)], _paid(worked)))
    else:
        kind, right = "number", [show(found)]
    lettered = (part._replace(letter=letter) for letter, part in zip(ascii_lowercase, working, strict=False))
    return [Part("", topic.question, kind, right), *lettered]


def _worth_setting(topic: Topic, problem: Any) -> bool:
    worked = topic.method(problem)
    if len(worked.steps) not in topic.effort:
        return False
    found, cost = topic.answer(worked), topic.cost or (lambda problem, number: number)
    if any(cost(problem, guess) == cost(problem, found) for guess in topic.guesses(problem)):
        return False
    if not topic.hard:
        return True
    questions = questions_in(script_of(topic.method, problem, []))
    enough = sum(bool(topic.working.wanted(question)) for question in questions) >= topic.working.size
    return enough and any(question.hard for question in questions)


def different_problems(topic: Topic, count: int, chance: Random) -> list[Any]:
    found: dict[str, Any] = {}
    for _ in range(MAX_DRAWS * count):
        numbers = topic.draw(chance)
        problem = topic.build(numbers)
        if _worth_setting(topic, problem):
            found.setdefault(repr(topic.table(problem)), numbers)
            if len(found) == count:
                return list(found.values())
    raise InputError(f"The topic {topic.title!r} has too few different problems for {count} students.")

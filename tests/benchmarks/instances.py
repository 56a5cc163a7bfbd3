"""Each row's instances: the public ones from a folder, or seeded ones of the same shapes."""

import csv
from itertools import product
from pathlib import Path
from random import Random
from typing import NamedTuple

import scheduling_lib as sl
from scheduling_lib.model.random_problems import random_changeovers, random_flow_shop, random_job_shop

SHOPS = {"ft06": (6, 6), "ft10": (10, 10), "ft20": (20, 5), "la01": (10, 5), "la16": (10, 10)}
SHOPS |= dict.fromkeys(("la19", "orb07", "abz5"), (10, 10))
CITIES = {"gr17": 17, "br17": 17, "ftv33": 34, "ftv35": 36, "ry48p": 48, "att48": 48, "eil51": 51}
SHARES = list(product((0.2, 0.4, 0.6, 0.8, 1.0), repeat=2))


class Case(NamedTuple):
    name: str
    problem: object
    best_known: int | None = None


def _due_dates(jobs, spread, tightness, seed, weights):
    """The usual scheme (Potts and Van Wassenhove, 1982)."""
    draw = Random(seed).randint
    times = [draw(1, 100) for _ in range(jobs)]
    low, high = (round(sum(times) * (1 - tightness + sign * spread / 2)) for sign in (-1, 1))
    due = [max(draw(low, high), 0) for _ in times]
    return Case(
        f"seeded {seed}", sl.SingleMachine(times, due, [draw(1, 10) for _ in times] if weights else ())
    )


class Instances:
    def __init__(self, folder):
        self.folder, self.known = folder, {}
        for path in folder.glob("optima.csv") if folder else ():
            for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines()):
                self.known[Path(row["file"]).name, row["instance"]] = int(row["value"])

    def _files(self, pattern):
        paths = sorted(self.folder.rglob(pattern))
        if not paths:
            raise SystemExit(f"{self.folder} has no file {pattern}.")
        return paths

    def _case(self, pattern, name, **arguments):
        path = self._files(pattern)[0]
        return Case(name, sl.read(path, **arguments), self.known.get((path.name, name)))

    def tardiness(self):
        if self.folder:
            return [
                self._case(path.name, path.stem, columns=["time", "due"])
                for path in self._files("random_*#100.dat")
            ]
        return [_due_dates(100, *shares, seed, False) for seed, shares in enumerate(SHARES)]

    def weighted(self):
        if self.folder:
            return [self._case("wt40.txt", str(k), jobs=40, instance=k) for k in range(1, 126)]
        return [_due_dates(40, *shares, seed, True) for seed, shares in enumerate(SHARES[::6])]

    def flow_shop(self, number):
        machines = 5 if number <= 10 else 10
        if self.folder:
            return self._case(f"tai20_{machines}.txt", f"ta{number:03}", instance=(number - 1) % 10 + 1)
        return Case(f"seeded 20 × {machines}, {number}", random_flow_shop(20, machines, number, longest=99))

    def tour(self, name):
        if self.folder:
            return self._case(f"{name}.*tsp", name)
        seed = list(CITIES).index(name)
        return Case(f"seeded, {CITIES[name]} cities", random_changeovers(CITIES[name] - 1, seed, longest=999))

    def job_shop(self, name):
        if self.folder:
            return self._case(name, name)
        jobs, machines = SHOPS[name]
        return Case(
            f"seeded {jobs} × {machines}",
            random_job_shop(jobs, machines, list(SHOPS).index(name), longest=99),
        )

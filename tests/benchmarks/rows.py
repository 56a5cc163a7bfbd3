"""The rows of the benchmark."""

from . import grid, scaling, solvers
from .instances import Instances
from .measure import peak_megabytes

ROWS = {
    row.__name__: row
    for row in (
        solvers.tardiness, solvers.flow_shop, solvers.tours, solvers.generators, solvers.job_shop,
        solvers.job_shop_proofs, solvers.weighted_tardiness, grid.grid, grid.twenty_jobs,
        scaling.widgets, scaling.growth, scaling.reading, scaling.limits,
    )
}  # fmt: skip


def run_row(name, folder):
    print(f"\n## {name}", flush=True)
    for line in ROWS[name](Instances(folder)):
        print(line, flush=True)
    print(f"Peak memory of our process: {peak_megabytes()}", flush=True)

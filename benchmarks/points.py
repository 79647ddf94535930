"""`exact` against SCIP on points in a square: python -m benchmarks.points [SEED ...]

Needs the extra `benchmarks`.
"""

import math
import random
import sys
import time

from benchmarks.timing import table
from rmwa_viz import Instance, load_sample, solve

TIME_LIMIT = 20.0
SEEDS = range(12)


def points_instance(seed, size=80):
    """All arcs, at the rounded distance. A vertex can afford two children at most, and few pairs of them."""
    rng = random.Random(seed)
    points = {str(k): (rng.uniform(0, 100), rng.uniform(0, 100)) for k in range(size)}
    arcs = [
        (i, j, round(math.dist(points[i], points[j])), rng.randint(10, 30))
        for i in points
        for j in points
        if i != j
    ]
    return Instance("0", [(i, 25) for i in points], arcs)


def cpu_timed(function, *arguments, **options):
    start = time.process_time()
    result = function(*arguments, **options)
    return time.process_time() - start, result


def main(seeds):
    from benchmarks.scip_model import scip_optimum

    solve(load_sample("paper_example"), "exact")  # imports are not part of any timing
    row = table("Seed", "`exact`", "CPU time", "SCIP", "CPU time")
    for seed in seeds:
        instance = points_instance(seed)
        ours, result = cpu_timed(solve, instance, "exact", time_limit=TIME_LIMIT)
        theirs, (is_proven, cost) = cpu_timed(scip_optimum, instance, TIME_LIMIT)
        assert not (is_proven and result.status == "optimal") or round(cost) == result.cost, seed
        row(
            seed,
            f"{result.cost}" + " (unproven)" * (result.status != "optimal"),
            f"{ours:.1f} s",
            "no tree" if cost is None else f"{cost:.0f}" + " (unproven)" * (not is_proven),
            f"{theirs:.1f} s",
        )


if __name__ == "__main__":
    main([int(seed) for seed in sys.argv[1:]] or SEEDS)

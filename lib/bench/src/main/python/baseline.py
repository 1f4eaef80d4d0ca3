"""Times mra_numpy.py and separable_numpy.py for the benchmarks. Each command prints one JSON object.

Reading the file and building the table of rotations are left out of NumPy's times.
"""

import argparse
import json
import time
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version

import mra_numpy as mra
import numpy as np
import separable_numpy


def versions(_: argparse.Namespace) -> dict[str, object]:
    blas = np.show_config(mode="dicts")["Build Dependencies"]["blas"]
    return {"text": f"NumPy {np.__version__} ({blas['name']} {blas['version']}), SciPy {version('scipy')}"}


def fit(args: argparse.Namespace) -> dict[str, object]:
    data = mra.split(np.load(args.observations, mmap_mode="r"))
    table = mra.wigner_table(len(data) - 1, mra.haar(args.rotations, 2))
    start = time.perf_counter()
    signal = mra.fast_mle(data, args.sigma, table)
    marching = time.perf_counter() - start
    np.save(args.marched, mra.join(signal))

    start = time.perf_counter()
    for _ in range(args.iterations):
        signal = mra.em_step(data, args.sigma, table, signal)
    iterating = time.perf_counter() - start
    np.save(args.refined, mra.join(signal))
    return {"marching": marching, "iterating": iterating}


def separable(args: argparse.Namespace) -> dict[str, object]:
    data = mra.split(np.load(args.observations, mmap_mode="r"))
    initial = mra.split(np.load(args.init)) if args.init else []
    with ThreadPoolExecutor(args.threads) as pool:
        start = time.perf_counter()
        if initial:
            signal = separable_numpy.em(data, args.sigma, pool, initial, args.steps, args.iterations)
        else:
            signal = separable_numpy.fast_mle(data, args.sigma, pool)
        seconds = time.perf_counter() - start
    np.save(args.out, mra.join(signal))
    return {"seconds": seconds}


def simulate(args: argparse.Namespace) -> dict[str, object]:
    signal = mra.split(np.load(args.signal))
    start = time.perf_counter()
    mra.simulate(signal, args.sigma, args.count, seed=1)
    return {"seconds": time.perf_counter() - start}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    commands.add_parser("versions").set_defaults(run=versions)

    fitting = commands.add_parser("fit", help="the fast MLE, then EM iterations from it")
    fitting.set_defaults(run=fit)
    fitting.add_argument("observations")
    fitting.add_argument("sigma", type=float)
    fitting.add_argument("rotations", type=int)
    fitting.add_argument("iterations", type=int)
    fitting.add_argument("marched", help="where to save the fast MLE")
    fitting.add_argument("refined", help="where to save the last iterate")

    gridded = commands.add_parser("separable", help="the fast MLE on product grids, or EM from a start")
    gridded.set_defaults(run=separable)
    gridded.add_argument("observations")
    gridded.add_argument("sigma", type=float)
    gridded.add_argument("threads", type=int)
    gridded.add_argument("out")
    gridded.add_argument("--init")
    gridded.add_argument("--iterations", type=int, default=1)
    gridded.add_argument("--steps", type=int, default=20, help="EM's steps in alpha and gamma")

    simulating = commands.add_parser("simulate", help="observations, made in memory")
    simulating.set_defaults(run=simulate)
    simulating.add_argument("signal")
    simulating.add_argument("sigma", type=float)
    simulating.add_argument("count", type=int)

    args = parser.parse_args()
    print(json.dumps(args.run(args)))


if __name__ == "__main__":
    main()

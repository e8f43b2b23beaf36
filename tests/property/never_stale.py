#!/usr/bin/env python3
"""A run from the cache does what a run from source does, whatever has been edited in between.

Each seed makes one random program of one kind (see the kind_*.py files) and edits it many times. After
each edit the program runs from source, and with the cache that the earlier runs left. The two must agree.
"""
import argparse
import functools
import multiprocessing
import random
import shlex
import sys
from collections import Counter
from pathlib import Path

sys.dont_write_bytecode = True

from kind_core import Core
from kind_graph import Graph
from kind_precision import Precision
from kind_state import State
from kind_text import Names, Reader
from kind_volatile import Volatile
from project import Endless, Fault
from sandbox import Sandbox

EDITS_PER_PROGRAM = 25
# An edit to a source of over 32 KiB keeps the compiled forms that it left alone.
PADDING = "\n;" + "-" * 33_000 + "\n"
# Each kind with its share of the programs.
KINDS = {"core": (Core, 7), "state": (State, 6), "graph": (Graph, 2), "precision": (Precision, 2),
         "reader": (Reader, 1), "names": (Names, 1), "volatile": (Volatile, 1)}


def try_program(binaries, kinds, seed):
    """Returns the counts of what happened, and the report of the first fault if there is one."""
    turns = [kind for kind in kinds for _ in range(KINDS[kind][1])]
    kind = turns[seed % len(turns)]
    sandbox = Sandbox(binaries)
    if seed % 3 == 0:
        sandbox.padding = PADDING
    project = KINDS[kind][0](sandbox, random.Random(seed))
    try:
        for _ in range(EDITS_PER_PROGRAM):
            project.step()
            project.tally["edits"] += 1
    except Endless:
        project.tally["programs that did not end"] += 1
    except Fault as fault:
        settings = shlex.join(f"{name}={value}" for name, value in sandbox.environment().items())
        return project.tally, (f"FAULT with --kinds {kind} --seed {seed} --edits {EDITS_PER_PROGRAM}\n{fault}\n"
                               f"after: {', '.join(project.history)}\nkept in: {sandbox.tree}\n"
                               f"environment: {settings}\narguments: {sandbox.arguments}, input: {sandbox.input!r}\n")
    sandbox.discard()
    return project.tally, None


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--bin", type=Path, default=Path("build/bin"))
    parser.add_argument("--seed", type=int, default=1, help="of the first program; the others count up from it")
    parser.add_argument("--edits", type=int, default=750)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=list(KINDS))
    parser.add_argument("--keep-going", action="store_true", help="report every fault, not only the first")
    options = parser.parse_args()
    seeds = range(options.seed, options.seed + -(-options.edits // EDITS_PER_PROGRAM))
    trial = functools.partial(try_program, options.bin.resolve(), options.kinds)
    total, faults = Counter(), 0
    with multiprocessing.Pool(options.jobs) as pool:
        # With one job, a worker would be cut off in the next program at a fault, and leave its folder.
        for tally, report in (pool.imap if options.jobs > 1 else map)(trial, seeds):
            total += tally
            if report:
                faults += 1
                print(report, flush=True)
                if not options.keep_going:
                    break
    print(f"faults: {faults}; " + "; ".join(f"{name}: {count}" for name, count in sorted(total.items())))
    if faults:
        sys.exit(1)
    if total["failing programs"] > total["edits"] * 0.2 or total["edits"] < options.edits * 0.8:
        sys.exit("too many of the programs fail for this to show much")
    if total["calls whose arguments were accepted"] < total["calls of the core"] * 0.4:
        sys.exit("too many calls of the core are refused for this to show much")


if __name__ == "__main__":
    main()

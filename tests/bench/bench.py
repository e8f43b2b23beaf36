#!/usr/bin/env python3
"""Measures lode's time and peak memory, beside GNU Guile's if that is installed.

The two commands of a row run in turn and must print the same. Times are medians, and "faster" is
the median of the pairs' ratios. The first run takes some minutes, while Guile compiles the programs.
"""
import argparse
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import workloads
from workloads import Program

MODULES = 200
PEAK_MEMORY_TOOL = "/usr/bin/time"


@dataclass
class Command:
    interpreter: list[str]
    program: Program
    cache: Path
    cold: bool  # whether the cache is emptied before each run

    def run(self, wrapper: tuple[str, ...] = ()) -> tuple[float, subprocess.CompletedProcess[str]]:
        if self.cold:
            shutil.rmtree(self.cache, ignore_errors=True)
        environment = {name: value for name, value in os.environ.items()
                       if not name.startswith(("GUILE_", "LODE_"))}
        environment.update(self.program.environment, XDG_CACHE_HOME=str(self.cache), LC_ALL="C.UTF-8")
        arguments = [*wrapper, *self.interpreter, *self.program.arguments]
        began = time.perf_counter()
        done = subprocess.run(arguments, env=environment, capture_output=True, text=True, check=False)
        seconds = time.perf_counter() - began
        if done.returncode:
            sys.exit(f"{' '.join(arguments)} failed:\n{done.stderr[-2000:]}")
        return seconds, done

    def peak_megabytes(self) -> float | None:
        # A child forked from Python would count Python's own pages.
        if not os.path.exists(PEAK_MEMORY_TOOL):
            return None
        return int(self.run((PEAK_MEMORY_TOOL, "-f", "\n%M"))[1].stderr.split()[-1]) / 1024


@dataclass
class Row:
    label: str
    milliseconds: float | None
    guile_milliseconds: float | None = None
    faster: float | None = None
    megabytes: float | None = None
    guile_megabytes: float | None = None

    def __str__(self) -> str:
        label, *figures = vars(self).values()
        return f"{label:44}" + "".join(" " * 10 if n is None else f"{n:10.1f}" if n >= 10 else
                                       f"{n:10.2f}" for n in figures).rstrip()


class Benchmark:
    """Each public method is a workload, and yields its rows."""

    def __init__(self, lode: str, guile: str | None, scratch: Path):
        self._lode, self._guile, self._scratch = lode, guile, scratch

    def _command(self, interpreter: list[str], program: Program, cold: bool) -> Command:
        return Command(interpreter, program, self._scratch / ("cold" if cold else "warm"), cold)

    def _alone(self, label: str, program: Program, runs: int, cold: bool = False) -> Row:
        command = self._command([self._lode], program, cold)
        command.run()
        return Row(label, 1e3 * statistics.median(command.run()[0] for _ in range(runs)),
                   megabytes=command.peak_megabytes())

    def _beside_guile(self, label: str, program: Program, runs: int, cold: bool = False,
                      guile_options: tuple[str, ...] = ()) -> Row:
        if not self._guile:
            return self._alone(label, program, runs, cold)
        # Guile keeps its own compiled library, but not what the system compiled of guile-json.
        own = subprocess.check_output([self._guile, "-c", "(display (car %load-compiled-path))"],
                                      env={}, text=True)
        for_guile = Program(program.arguments, {**program.environment, "GUILE_SYSTEM_COMPILED_PATH": own})
        ours = self._command([self._lode], program, cold)
        theirs = self._command([self._guile, *guile_options], for_guile, cold)
        printed = [command.run()[1].stdout for command in (ours, theirs)]
        if printed[0] != printed[1]:
            sys.exit(f"{label}: lode printed {printed[0][:60]!r}, and Guile {printed[1][:60]!r}")
        pairs = [(ours.run()[0], theirs.run()[0]) for _ in range(runs)]
        return Row(label, *(1e3 * statistics.median(times) for times in zip(*pairs)),
                   statistics.median(b / a for a, b in pairs),
                   ours.peak_megabytes(), theirs.peak_megabytes())

    def _growth(self, label: str, small: Program, large: Program) -> Iterator[Row]:
        for state, runs in (("warm", 7), ("cold", 3)):
            once, tenfold = (self._alone(f"{label}, {state}, {size}", program, runs, state == "cold")
                             for size, program in (("1x", small), ("10x", large)))
            tenfold.label += f" ({tenfold.milliseconds / once.milliseconds:.1f}x the time)"
            yield from (once, tenfold)

    def start(self) -> Iterator[Row]:
        yield self._beside_guile("start: a one-line script", workloads.one_line(self._scratch), 60)
        yield self._beside_guile("start: the same, importing GOOPS",
                                 workloads.goops_import(self._scratch), 60)

    def warm(self) -> Iterator[Row]:
        program = workloads.application(self._scratch, MODULES, 1)
        yield self._beside_guile(f"warm: {MODULES} modules, cache fresh", program, 20)

    def wide(self) -> Iterator[Row]:
        program = workloads.application(self._scratch, MODULES, MODULES)
        yield self._beside_guile(f"wide: the same over {MODULES} folders", program, 20)

    def cold(self) -> Iterator[Row]:
        yield self._beside_guile("cold: cache empty; Guile not compiling",
                                 workloads.application(self._scratch, MODULES, 1), 3, True,
                                 ("--no-auto-compile",))
        yield self._beside_guile("cold: guile-json; Guile compiling",
                                 workloads.json_round_trip(self._scratch, 10), 3, True)

    def collection(self) -> Iterator[Row]:
        program = workloads.collection(self._scratch)
        if self._guile:
            # At its usual level, Guile takes too long to compile a collection of any size.
            *path, script = program.arguments
            level = "((@ (system base compile) default-optimization-level) 1) (load (cadr (command-line)))"
            self._command([self._guile], Program([*path, "-c", level, script]), False).run()
        packages = workloads.SHELVES * workloads.PACKAGES_A_SHELF
        yield self._beside_guile(f"collection: {packages} packages, cache fresh", program, 20)
        yield self._beside_guile("collection: cache empty; Guile not compiling", program, 3, True,
                                 ("--no-auto-compile",))
        edited = workloads.collection(self._scratch / "edited")
        command = self._command([self._lode], edited, False)
        command.run()
        times = []
        for _ in range(10):
            workloads.edit_a_package(edited)
            times.append(command.run()[0])
        yield Row("collection: after an edit to one package", 1e3 * statistics.median(times))

    def scale(self) -> Iterator[Row]:
        yield from self._growth("scale", *(workloads.application(self._scratch, count, count)
                                           for count in (MODULES, 10 * MODULES)))

    def size(self) -> Iterator[Row]:
        """One file of 10,000 definitions, and one of 100,000."""
        yield from self._growth("size", *(workloads.definitions(self._scratch, count)
                                          for count in (10_000, 100_000)))

    def run(self) -> Iterator[Row]:
        programs = {**workloads.kernels(), "guile-json": workloads.json_round_trip(self._scratch, 20_000)}
        rows = []
        for name, program in programs.items():
            rows.append(self._beside_guile(f"run: {name}", program, 3))
            yield rows[-1]
        columns = zip(*((row.milliseconds, row.guile_milliseconds, row.faster) for row in rows))
        yield Row("run: geometric mean",
                  *(None if None in column else statistics.geometric_mean(column) for column in columns))


def main() -> None:
    names = [name for name in vars(Benchmark) if not name.startswith("_")]
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--lode", type=Path, required=True, help="the program in a build tree")
    parser.add_argument("--alone", action="store_true", help="leave Guile out")
    parser.add_argument("workloads", nargs="*", metavar="WORKLOAD", help=", ".join(names))
    options = parser.parse_args()
    if unknown := [name for name in options.workloads if name not in names]:
        parser.error(f"there is no workload {unknown[0]}")
    chosen = options.workloads or names
    if {"cold", "run"} & set(chosen) and not (workloads.GUILE_JSON / "json.scm").exists():
        sys.exit(f"cold and run need guile-json, in {workloads.GUILE_JSON}")
    lode = options.lode.resolve()
    benchmark = Benchmark(str(lode), None if options.alone else shutil.which("guile"),
                          lode.parent.parent / "bench")
    print(" " * 44 + "".join(f"{heading:>10}" for heading in
                             ("lode ms", "Guile ms", "faster", "lode MB", "Guile MB")))
    for name in chosen:
        for row in getattr(benchmark, name)():
            print(row, flush=True)


if __name__ == "__main__":
    main()

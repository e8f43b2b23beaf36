#!/usr/bin/env python3
"""Runs cases: shell transcripts that say what a user of lode sees.

Each case of a .cases file runs in an empty folder, $DIR, with a home and a cache of its own:

    === what the case shows
    --- a/file.scm            the lines below are that file
    $ a command               the lines below are its output, stdout and stderr together,
    > more of the command     then [N] if its exit status N is not 0

$SOURCE is the project's root. $SITE and $GUILE_LIB are the folders where Debian keeps third-party
Guile libraries and Guile's own, and $GUILE_M4 is Guile's file of Autoconf macros; a case that uses
one is skipped where it is absent.
LODE_FALLBACK_LOAD_PATH is empty, so lode sees them only if a case asks. A title may
end in [guile], for output that GNU Guile 3.0.8 gives too, or in [source], for output that it gives
with --no-auto-compile.
"""
import argparse
import difflib
import os
import re
import signal
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
TEST_DATA = {
    "SITE": os.environ.get("SITE", "/usr/share/guile/site/3.0"),
    "GUILE_LIB": os.environ.get("GUILE_LIB", "/usr/share/guile/3.0"),
    "GUILE_M4": os.environ.get("GUILE_M4", "/usr/share/aclocal/guile.m4"),
}
INHERITED = ("LODE_GC_STRESS", "ASAN_OPTIONS", "UBSAN_OPTIONS")
SECONDS_A_COMMAND = 60 * int(os.environ.get("LODE_TEST_PATIENCE", "1"))
# AddressSanitizer reserves terabytes of addresses, must be the first library of a process, and loses
# track of a C++ stack above 64 MiB.
BEYOND_SANITIZERS = re.compile(r"ulimit -[a-z]*v|LD_PRELOAD|--libs|find_package|cc .*host\.c|# deep C\+\+ stack")
ALL_SKIPPED = 77


@dataclass
class Step:
    is_file: bool
    head: str  # the file's name, or the command
    lines: list[str] = field(default_factory=list)


@dataclass
class Case:
    title: str
    steps: list[Step] = field(default_factory=list)


def parse(path: Path) -> list[Case]:
    cases: list[Case] = []
    for number, line in enumerate(path.read_text(encoding="utf-8").split("\n"), 1):
        if line.startswith("=== "):
            cases.append(Case(f"{path.name}:{number}: {line[4:]}"))
        elif not cases:
            continue
        elif step := re.fullmatch(r"(---|\$) (.+)", line):
            cases[-1].steps.append(Step(step[1] == "---", step[2]))
        elif not cases[-1].steps:
            sys.exit(f"{path}:{number}: expected a file or a command")
        elif line.startswith("> ") and not (last := cases[-1].steps[-1]).is_file and not last.lines:
            last.head += "\n" + line[2:]
        else:
            cases[-1].steps[-1].lines.append(line)
    for case in cases:
        if all(step.is_file for step in case.steps):
            sys.exit(f"{case.title}: the case has no command")
    return cases


def reason_to_skip(case: Case) -> str | None:
    text = "\n".join(line for step in case.steps for line in (step.head, *step.lines))
    for name, place in TEST_DATA.items():
        if re.search(rf'[$"]{name}\b', text) and not os.path.exists(place):
            return f"there is no {place}"
    if os.environ.get("LODE_TEST_SANITIZED") and (found := BEYOND_SANITIZERS.search(text)):
        return f"{found[0]} does not work under the sanitizers"
    return None


def transcript(command: str, folder: Path, environment: dict[str, str]) -> str:
    with subprocess.Popen(["bash", "-c", command], cwd=folder, env=environment,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, start_new_session=True) as process:
        try:
            output = process.communicate(timeout=SECONDS_A_COMMAND)[0].decode(errors="replace")
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return "(no answer in time)"
    output = output.replace(str(folder), "$DIR").rstrip()
    return f"{output}\n[{process.returncode}]".lstrip("\n") if process.returncode else output


def fault(case: Case, programs: Path) -> str | None:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch).resolve()
        folder = root / "case"
        folder.mkdir()
        environment = {name: os.environ[name] for name in INHERITED if name in os.environ}
        environment.update(TEST_DATA, LC_ALL="C.UTF-8", PATH=f"{programs}:{os.environ['PATH']}",
                           SOURCE=str(SOURCE), DIR=str(folder), HOME=str(root / "home"),
                           XDG_CACHE_HOME=str(root / "cache"), LODE_FALLBACK_LOAD_PATH="")
        for step in case.steps:
            text = "\n".join(step.lines).rstrip()
            if step.is_file:
                (folder / step.head).parent.mkdir(parents=True, exist_ok=True)
                (folder / step.head).write_text(text + "\n", encoding="utf-8")
            elif (output := transcript(step.head, folder, environment)) != text:
                changes = difflib.unified_diff(text.split("\n"), output.split("\n"), lineterm="")
                return "\n    ".join([f"$ {step.head}", *list(changes)[2:60]])
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--bin", type=Path, default=SOURCE / "build/bin",
                        help="the folder that holds lode and lode-tools")
    parser.add_argument("-k", default="", metavar="WORD", help="only the cases whose title has it")
    parser.add_argument("files", nargs="+", type=Path)
    options = parser.parse_args()
    cases = [case for path in options.files for case in parse(path) if options.k in case.title]
    if not cases:
        sys.exit("there are no such cases")
    failed = skipped = 0
    for case in cases:
        if reason := reason_to_skip(case):
            skipped += 1
            print(f"SKIP {case.title}: {reason}")
        elif text := fault(case, options.bin.resolve()):
            failed += 1
            print(f"FAIL {case.title}\n    {text}", flush=True)
    print(f"{len(cases) - failed - skipped} passed, {failed} failed, {skipped} skipped")
    return 1 if failed else ALL_SKIPPED if skipped == len(cases) else 0


if __name__ == "__main__":
    sys.exit(main())

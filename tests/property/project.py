"""What every kind of random program has: files with choices, edits, and the comparison of two runs."""
import re
from collections import Counter

from sandbox import TIMED_OUT
from template import Template

EARLY_EXIT = 3
# Enough that a result with two likely values is almost never taken for a steady one.
RUNS_TO_CONFIRM = 24
ADDRESS = re.compile(r"\b(0x)?[0-9a-f]{9,16}\b")

REPORT = """(define-module (report) #:export (show must announce))
(define out (current-output-port))
(define (show label value) (simple-format out "\\n= ~a ~s\\n" label value))
(define (must label holds?) (show label (if holds? 'holds 'BROKEN)))
(define (announce label) (simple-format (current-error-port) "expanding ~a\\n" label))
"""
VARIABLES = {"FLAVOUR": ("", "mint", "lime"), "TZ": ("UTC0", "EST5", "JST-9"), "LC_ALL": ("C", "C.UTF-8")}


class Fault(Exception):
    """The product broke a promise."""


class Endless(Exception):
    """The program does not end when run from source, so it shows nothing."""


def announced(run):
    return Counter(re.findall(r"^expanding (\S+)$", run.errors, re.MULTILINE))


class Project:
    def __init__(self, sandbox, rng):
        self.sandbox, self.rng = sandbox, rng
        self.templates = {}
        self.unsteady = set()
        self.tally = Counter()
        self.history = []
        sandbox.write("b/report.scm", REPORT)
        self.edit_data()

    def add(self, name, text):
        self.templates[name] = Template(text, self.rng)
        self.sandbox.write(name, self.templates[name].text())

    def edits(self):
        return ((self.edit_choice,) * 14 + (self.edit_remark, self.change_environment) * 2 +
                (self.edit_data, self.change_input, self.rarely_move_or_precompile))

    def edit_choice(self):
        name, choice = self.rng.choice([(name, choice) for name, template in self.templates.items()
                                        for choice in template.choices()])
        choice.change(self.rng)
        self.sandbox.write(name, self.templates[name].text())

    def edit_remark(self):
        """Sends one file back to its source while the others stay compiled."""
        name = self.rng.choice(list(self.templates))
        self.sandbox.write(name, f"{self.templates[name].text()}; {len(self.history)}\n")

    def edit_data(self):
        if self.rng.random() < 0.2:
            self.sandbox.remove("data")
        else:
            self.sandbox.write("data", str(self.rng.randrange(30)))

    def change_environment(self):
        name = self.rng.choice(("FLAVOUR", *VARIABLES))
        self.sandbox.variables[name] = self.rng.choice(VARIABLES[name])
        if self.rng.random() < 0.2:
            del self.sandbox.variables[name]

    def change_input(self):
        self.sandbox.input = f"{self.rng.randrange(9)} word {self.rng.randrange(9)}\n"
        self.sandbox.arguments = ["x"] * self.rng.randrange(3)

    def rarely_move_or_precompile(self):
        if self.rng.random() < 0.6:
            self.sandbox.precompile()
        else:
            self.sandbox.path_is_absolute = True
            self.sandbox.move_tree()

    def step(self):
        self.apply(self.rng.choice(self.edits()))
        self.compare(runs=1 + (self.rng.random() < 0.3))

    def apply(self, edit):
        self.history.append(edit.__name__)
        edit()

    def other_output(self, run):
        return [line for line in (run.output + run.errors).splitlines()
                if line and not line.startswith(("= ", "expanding "))]

    def observe(self, run):
        """All that a run did, by name, so that one unsteady result does not hide the others."""
        seen = {"status": run.status, "files": run.leavings,
                "other output": ADDRESS.sub("ADDRESS", "\n".join(self.other_output(run)))}
        for label, value in re.findall(r"^= (\S+) (.*)$", ADDRESS.sub("ADDRESS", run.output), re.MULTILINE):
            seen[label] = seen.get(label, ()) + (value,)
        return seen

    def differences(self, one, other):
        return {key for key in one.keys() | other.keys() if one.get(key) != other.get(key)} - self.unsteady

    def compare(self, runs=1, options=()):
        """Runs from source and then from the cache, and returns the last run."""
        source = self.sandbox.from_source()
        if source.status == TIMED_OUT:
            raise Endless
        self.tally["failing programs"] += source.status not in (0, EARLY_EXIT)
        broken = re.findall(r"^= (\S+) BROKEN$", source.output, re.MULTILINE)
        if broken or source.status < 0:
            raise Fault(f"from source: status {source.status}, broken {broken}\n{source.errors}")
        expected = self.observe(source)
        for _ in range(runs):
            run = self.sandbox.from_cache(*options)
            self.confirm(expected, self.observe(run))
        return run

    def confirm(self, expected, found):
        for _ in range(RUNS_TO_CONFIRM):
            if not self.differences(expected, found):
                return
            unsteady = self.differences(expected, self.observe(self.sandbox.from_source()))
            self.tally["results that differ between runs from source"] += len(unsteady)
            self.unsteady |= unsteady
        keys = sorted(self.differences(expected, found))
        if keys:
            raise Fault("\n".join(f"{key}\n  from source:    {expected.get(key)}\n  from the cache: {found.get(key)}"
                                  for key in keys[:4]))

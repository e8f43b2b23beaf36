"""An edit to something that no transformer touched expands nothing outside the edited file."""
import re
from pathlib import PurePath

from kind_state import State
from project import Fault, announced
from template import fill

TRACE = re.compile(r"^ *(\S+): (source|compiled), ")
REMARK = re.compile(r"^ *\S+: (not kept|expanded), as ")
# Transformers name all of this, on a branch that they never take.
UNTOUCHED = """(define unrelated $variable)
(define never-read (make-parameter $parameter))
(define (never-called) (chdir "a") (list $procedure unrelated (never-read) (getenv "UNREAD") (current-time)))
"""
PARTS = ("variable", "parameter", "procedure", "remark", "definition")


class Precision(State):
    def __init__(self, sandbox, rng):
        self.untouched = {name: dict.fromkeys(PARTS, 0) for name in ("b/store.scm", "b/macros.scm")}
        super().__init__(sandbox, rng)
        self.baseline = None

    def guarded(self, expression):
        return f'(if (string-null? "no") (never-called) {expression})'

    def store(self):
        return super().store() + UNTOUCHED

    def macros(self):
        return (super().macros() + UNTOUCHED +
                f"(define-macro (plain) (announce 'plain) {self.guarded(1)})\n(export plain)\n")

    def add(self, name, text):
        if name == "main.scm":
            text = text.replace("\n", "\n(plain)\n", 1)
        super().add(name, text)
        if name in self.untouched:
            self.save(name)

    def save(self, name):
        parts = self.untouched[name]
        text = fill(self.templates[name].text(), **parts)
        text = text.replace("\n(define", "\n" + ";; A remark.\n" * (parts["remark"] % 3) + "(define")
        self.sandbox.write(name, text + f"(define unused-{parts['definition']} 0)\n")

    def edit_untouched(self):
        """Returns the name of the edited file, if there is one."""
        part = self.rng.choice((*PARTS, "environment"))
        self.history.append(f"untouched {part}")
        if part == "environment":
            self.sandbox.variables["UNREAD"] = str(len(self.history))
            return None
        name = self.rng.choice(list(self.untouched))
        self.untouched[name][part] += 1
        self.save(name)
        return PurePath(name).name

    def other_output(self, run):
        return [line for line in super().other_output(run) if not TRACE.match(line) and not REMARK.match(line)]

    def expanded(self, run):
        """The uses of macros that ran their transformers, and the files that were read as source."""
        traced = [found for found in map(TRACE.match, run.errors.splitlines()) if found]
        if not traced and run.status == 0:
            raise Fault(f"the trace names no file:\n{run.errors}")
        return set(announced(run)) | {PurePath(found[1]).name for found in traced if found[2] == "source"}

    def step(self):
        if self.baseline is None or self.rng.random() < 0.1:
            self.apply(self.edit_choice)
            for name in self.untouched:
                self.save(name)
            self.compare()
            # Forms that cannot be kept are expanded in every run, edit or no edit.
            self.baseline = self.expanded(self.sandbox.from_cache("--trace-load"))
            if "plain" in self.baseline:
                raise Fault("a macro that only returns a constant is expanded with no edit")
            return
        edited = self.edit_untouched()
        run = self.compare(options=("--trace-load",))
        needless = self.expanded(run) - self.baseline - {edited}
        if needless:
            raise Fault(f"{self.history[-1]} of {edited} expanded {sorted(needless)}\n{run.errors}")

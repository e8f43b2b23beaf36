"""Macros that read and change state, used from several files among code that does the same."""
from cells import CELLS
from imports import Importer
from project import EARLY_EXIT, Project
from template import fill, one_of

CELLS_PER_PROGRAM = 3
STEPS_PER_FILE = 4
SETTINGS = """(define-module (settings) #:export (setting depth answered? answering))
(define setting (make-parameter 0))
(define depth (make-fluid 0))
(define answered? (make-parameter #f))
(define (answering answer thunk)
  (parameterize ((answered? #t)) (with-exception-handler (lambda (question) answer) thunk)))
"""
USES = (
    *("(show '$label (peek-$c $label))",) * 5,
    "(show '$label (poke-$c $label))",
    "(show '$label (list (peek-$c $label) (poke-$c $label) (peek-$c $label)))",
    "(show '$label ((@ (store) read-$c)))",
    "((@ (store) change-$c) {4|5})",
    "(eval-when (expand) ((@ (store) change-$c) {6|7}))",
    "(eval-when (expand load eval) ((@ (store) change-$c) 8))",
)
# Forms to hold two uses. An import in the middle splits a form into parts that are stored apart.
PLACES = (
    *("$one\n$other",) * 4,
    "(begin $one $other)",
    "(begin $one (use-modules (extra)) (show '$label (extra)) $other)",
    "(cond-expand (extra $one) (else (use-modules (extra)) (show '$label (extra)) $other))",
    "(cond-expand (srfi-1 $one) (else (use-modules (srfi srfi-1)) $other))",
    "(define ($label) $one $other #t)\n($label)",
    "(define ($label) $one #t)\n$other\n($label)",
    "(let-syntax ((local (syntax-rules () ((_ form) form)))) (local $one) $other)",
    f"$one\n{{||||(exit {EARLY_EXIT})}}\n$other",
)
EXTRA = """(define-module (extra) #:export (extra))
{|(cond-expand-provide (current-module) '(extra))}
({define|define-syntax-rule|define-macro} (extra) {1|2|3})
"""
MODULE = "(define-module ($name) #:use-module (report) #:use-module (macros))\n$steps"
LIBRARY = """(define-library ($name) (import (guile) (report) (macros))
(begin $first)
(import (prefix (extra) late:))
(begin (show '$name (late:extra))
$second))
"""
LOADS = ("(use-modules ($name))",
         "(parameterize ((setting {1|2})) (resolve-interface '($name)))",
         "(answering {1|2} (lambda () (resolve-interface '($name))))",
         "(with-fluids ((depth {1|2})) (resolve-interface '($name)))")


class State(Project):
    def __init__(self, sandbox, rng):
        super().__init__(sandbox, rng)
        self.cells = {name.replace(" ", "-").replace("'", "") + "-cell": CELLS[name]
                      for name in rng.sample(list(CELLS), CELLS_PER_PROGRAM)}
        self.labels = 0
        self.add("b/settings.scm", SETTINGS)
        self.add("b/extra.scm", EXTRA)
        self.add("b/store.scm", self.store())
        self.add("b/macros.scm", self.macros())
        self.add("b/one.scm", fill(MODULE, name="one", steps=self.steps("one")))
        self.add("b/two.scm", fill(rng.choice((MODULE, LIBRARY)), name="two", steps=self.steps("two"),
                                   first=self.use("two"), second=self.use("two")))
        self.add("b/part.scm", self.use("main") + "\n")
        parts = [fill(rng.choice(LOADS), name=name) + "\n" for name in ("one", "two")]
        parts += [self.steps("main"), '({include-from-path|load-from-path} "part.scm")\n']
        rng.shuffle(parts)
        parts += [f"(show 'last-{name} ((@ (store) read-{name})))\n" for name in self.cells]
        self.add("main.scm", "(use-modules (report) (settings) (macros))\n" + "".join(parts))

    def store(self):
        exports = " ".join(f"read-{name} change-{name}" for name in self.cells)
        return ("(define-module (store) #:use-module (settings) #:use-module (srfi srfi-9)\n"
                f"  #:use-module (srfi srfi-9 gnu) #:export ({exports}))\n" +
                "".join(fill(f"{cell.definition}\n(define (read-$c) {self.guarded(cell.read)})\n"
                             f"(define (change-$c n) {cell.change} #t)\n", c=name)
                        for name, cell in self.cells.items()))

    def macros(self):
        importer = Importer(self)
        text = ""
        for name in self.cells:
            read, change = (importer.reach("store", f"{verb}-{name}") for verb in ("read", "change"))
            text += importer.macro(f"peek-{name}", self.guarded(f"(begin (announce label) ({read}))"))
            text += importer.macro(f"poke-{name}", f"(begin (announce label) ({change} {{1|2}}))")
        return importer.head("macros", [f"{verb}-{name}" for name in self.cells for verb in ("peek", "poke")]) + text

    def guarded(self, expression):
        return expression

    def label(self, file):
        self.labels += 1
        return f"{file}-{self.labels}"

    def use(self, file):
        rng = self.rng
        uses = [fill(rng.choice(USES), c=rng.choice(list(self.cells)), label=self.label(file))
                for _ in range(rng.choice((1, 1, 2)))]
        return uses[0] if len(uses) == 1 else one_of(uses)

    def steps(self, file):
        return "".join(fill(self.rng.choice(PLACES), one=self.use(file), other=self.use(file), label=self.label(file))
                       + "\n" for _ in range(STEPS_PER_FILE // 2))

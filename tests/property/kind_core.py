"""Transformers that call procedures drawn from all that the core exports."""
import functools
import subprocess

from core_pool import AMBIENT, HARMFUL, INSPECT, NEED_A_NAME, OUTLINE, POOL, SETTINGS
from imports import Importer
from project import Project
from template import Template

CALLS_PER_PROGRAM = 12
CANDIDATES_PER_CALL = 80
COMMON_TYPES = ("zero", "integer", "symbol", "string", "list", "unary", "procedure", "file")
# A variable that held a macro would be a keyword.
BOXED = {"macro"}
# A form that prints an address is never kept, which would hide a fault in the call. So most use the outline.
FOLDS = ("outline", "outline", "object->string")
LIST_PROCEDURES = """
(module-map (lambda (name variable)
              (when (and (variable-bound? variable) (procedure? (variable-ref variable)))
                (let ((arity (or (procedure-minimum-arity (variable-ref variable)) '(0 0 #t))))
                  (simple-format #t "~a ~a ~a\\n" (symbol->string name) (car arity)
                                 (+ (cadr arity) (if (caddr arity) 2 0))))))
            (resolve-interface '(guile)))"""
# Most random arguments are refused, so a run beforehand finds some that are not.
PROBE = """(let ((out (current-output-port)) (makers (vector $makers)))
  (for-each (lambda (call)
              (let next ((candidates (cddr call)) (index 0))
                (cond ((null? candidates) #f)
                      ((false-if-exception
                        (begin (apply (module-ref (resolve-interface '(guile)) (cadr call))
                                      (map (lambda (type) ((vector-ref makers type))) (car candidates)))
                               #t))
                       (simple-format out "\\naccepted ~a ~a\\n" (car call) index))
                      (else (next (cdr candidates) (+ index 1))))))
            '($calls)))
"""


@functools.cache
def core_procedures(binaries):
    """Each name that is safe to call, with its numbers of required and of optional arguments."""
    listing = subprocess.run([binaries / "lode", "--no-auto-compile", "-c", LIST_PROCEDURES], env={},
                             capture_output=True, text=True, check=True).stdout
    return sorted((name, int(required), int(optional)) for name, required, optional
                  in map(str.split, listing.splitlines()) if not HARMFUL.fullmatch(name))


class Core(Project):
    def __init__(self, sandbox, rng):
        super().__init__(sandbox, rng)
        sandbox.program_changes_files = True
        self.add("b/settings.scm", SETTINGS)
        calls = self.choose_arguments(rng.sample(core_procedures(sandbox.binaries), CALLS_PER_PROGRAM))
        values = {f"the-{kind}": f"(list {POOL[kind]})" if kind in BOXED else POOL[kind]
                  for _, kinds in calls for kind in kinds}
        self.add("b/pool.scm", f"(define-module (pool) #:export (outline inspect ambient {' '.join(values)}))\n" +
                 OUTLINE + INSPECT +
                 "".join(f"(define {name} {text})\n" for name, text in values.items()) +
                 "".join(f"{setting}\n" for setting in rng.sample(AMBIENT, 4)))
        importer = Importer(self)
        macros = {f"try:{name}": self.folded(importer.reach("guile", name), kinds) for name, kinds in calls}
        self.add("b/macros.scm", importer.head("macros", macros, "#:use-module (pool)") +
                 "".join(importer.macro(name, body) for name, body in macros.items()))
        uses = [f"(show '{name} ({name} here))\n" for name in macros]
        half = len(uses) // 2
        self.add("b/user.scm", "(define-module (user) #:use-module (report) #:use-module (macros))\n" +
                 "".join(uses[:half]))
        self.add("main.scm", "(use-modules (report) (pool) (macros) (user))\n" + "".join(uses[half:]) +
                 "(for-each show '(ambient " + " ".join(values) + ")\n  (cons (ambient) (map inspect (list " +
                 " ".join(values) + "))))\n")

    def folded(self, procedure, kinds):
        arguments = " ".join(f"(car the-{kind})" if kind in BOXED else f"the-{kind}" for kind in kinds)
        results = f"(call-with-values (lambda () ({procedure} {arguments})) list)"
        return f"(catch #t (lambda () ({self.rng.choice(FOLDS)} {results})) (lambda (key . rest) key))"

    def candidates(self, name, required, optional):
        rng = self.rng
        likely = [kind for kind in POOL if kind in name] or COMMON_TYPES
        groups = (likely, COMMON_TYPES, tuple(POOL))
        for _ in range(CANDIDATES_PER_CALL):
            kinds = [rng.choice(rng.choice(groups)) for _ in range(required + rng.randint(0, min(optional, 2)))]
            yield ["file", *kinds[1:]] if name in NEED_A_NAME else kinds

    def choose_arguments(self, procedures):
        candidates = [list(self.candidates(*procedure)) for procedure in procedures]
        index = {kind: str(number) for number, kind in enumerate(POOL)}
        makers = " ".join(f"(lambda () {Template(text, self.rng).text()})" for text in POOL.values())
        calls = "\n".join(f"({number} {procedure[0]} " +
                          " ".join(f"({' '.join(map(index.get, kinds))})" for kinds in candidates[number]) + ")"
                          for number, procedure in enumerate(procedures))
        self.sandbox.write("main.scm", PROBE.replace("$makers", makers).replace("$calls", calls))
        accepted = dict(map(int, line.split()[1:]) for line in self.sandbox.from_source().output.splitlines()
                        if line.startswith("accepted "))
        self.tally["calls of the core"] += len(procedures)
        self.tally["calls whose arguments were accepted"] += len(accepted)
        return [(procedure[0], candidates[number][accepted.get(number, 0)])
                for number, procedure in enumerate(procedures)]

    def other_output(self, run):
        """A transformer may print anything here, so only the report of a failure counts."""
        return [] if run.status == 0 else run.errors.partition("\nBacktrace")[0].splitlines()[-1:]

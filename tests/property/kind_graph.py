"""Graphs of modules whose macros, procedures, records and includes depend on each other."""
from dataclasses import dataclass, field, replace

from project import EARLY_EXIT, Project

# Ways to define (NAME), from an expression for its value and the names of things outside.
DEFINITIONS = (
    "(define ({name}) {value})",
    "(define-syntax-rule ({name}) {value})",
    "(define-inlinable ({name}) {value})",
    "(define-macro ({name}) {value})",
    "(define-syntax {name} (lambda (form) {value}))",
    "(define ({name}-helper) {value})\n(define-syntax {name} (lambda (form) ({name}-helper)))",
    "(define {name}-table (vector {value}))\n"
    "(define-syntax {name} (lambda (form) (vector-ref {name}-table 0)))",
    "(define-syntax {name} (let ((n {value})) (lambda (form) n)))",
    "(define ({name}) (let-syntax ((local (lambda (form) {value}))) (local)))",
    "(define-syntax-rule (define-{name} id) (begin (define hidden {value}) (define-syntax-rule (id) hidden)))\n"
    "(define-{name} {name})",
    "(define-record-type {name}-box (make-{name} pad n) {name}? (pad {name}-pad) (n {name}-n))\n"
    "(define-syntax-rule ({name}) ({name}-n (make-{name} 0 {value})))",
    '(define ({name}) (+ {value} (include-from-path "part.scm")))',
    '(define-syntax {name} (lambda (form) (+ {value} (string-length (or (getenv "FLAVOUR") "")))))',
    '(define-syntax {name} (lambda (form)\n'
    '  (+ {value} (if (file-exists? "data") (call-with-input-file "data" read) 0))))',
    "(define ({name}) (+ {value} (cond-expand ((library (optional)) 100) (else 200))))",
    "(define-syntax {name} (lambda (form) (eval '{value} (resolve-module '({module})))))",
    "(set-symbol-property! '{name} 'n {value})\n"
    "(define-syntax {name} (lambda (form) (symbol-property '{name} 'n)))",
    "(define-syntax {name} (lambda (form) (+ {value} (length (module-uses (resolve-module '({module})))))))",
    "(define-syntax {name} (lambda (form) (+ {value} (if (resolve-module '(optional) #:ensure #f) 1 0))))",
    "(define {name}-uses 0)\n"
    "(define-syntax {name} (lambda (form) (set! {name}-uses (+ {name}-uses 1)) (+ {value} {name}-uses)))",
    '(define-syntax-rule ({name}) (+ {value} ({module}-loaded)))\n(load-from-path "{module}-more.scm")',
)
# Ways to name another module's export: the option of define-module, and the call.
IMPORTS = (
    ("#:use-module ({other})", "({name})"),
    ("#:use-module (({other}) #:prefix p:)", "(p:{name})"),
    ("#:use-module (({other}) #:select (({name} . my-{name})))", "(my-{name})"),
    ("#:use-module ({other}-front)", "({name})"),
    ("#:autoload ({other}) ({name})", "({name})"),
    ("", "((@ ({other}) {name}))"),
    ("", "((@@ ({other}) {name}))"),
    ("", "(eval '({name}) (resolve-module '({other})))"),
)
IMPORT_SETS = (
    ("({other})", "({name})"),
    ("(only ({other}) {name})", "({name})"),
    ("(prefix ({other}) p:)", "(p:{name})"),
    ("(rename ({other}) ({name} my-{name}))", "(my-{name})"),
    ("(prefix (except ({other}) {name}) p:) ({other}-front)", "({name})"),
)


@dataclass
class Module:
    number: int
    constant: int = 0
    definition: str = ""
    imports: dict = field(default_factory=dict)  # from a module's number to one of IMPORTS
    replaces_max: bool = False
    is_library: bool = False

    def source(self):
        module, name = f"m{self.number}", f"f{self.number}"
        fill = lambda text, other: text.format(other=f"m{other}", name=f"f{other}")
        options = " ".join(fill(way[0], other) for other, way in self.imports.items())
        calls = " ".join(fill(way[1], other) for other, way in self.imports.items())
        if self.is_library:
            ways = {other: IMPORT_SETS[IMPORTS.index(way) % len(IMPORT_SETS)] for other, way in self.imports.items()}
            imports = " ".join(fill(way[0], other) for other, way in ways.items())
            calls = " ".join(fill(way[1], other) for other, way in ways.items())
            return (f"(define-library ({module}) (export {name} g{self.number}) (import (guile) {imports})\n"
                    f"  (begin (define-syntax-rule ({name}) (+ {self.constant} {calls}))\n"
                    f"         (define (g{self.number}) ({name}))))\n")
        lines = [f"(define-module ({module}) #:use-module (srfi srfi-9) {options}",
                 f"  #:export ({name} g{self.number}){' #:replace (max)' if self.replaces_max else ''})"]
        if self.replaces_max:
            lines.append("(define-syntax-rule (max a b) (min a b))")
        lines.append(self.definition.format(name=name, module=module,
                                            value=f"(+ (max {self.constant} 5) {calls})"))
        lines.append(f"(define (g{self.number}) ({name}))")
        return "\n".join(lines) + "\n"


class Graph(Project):
    def __init__(self, sandbox, rng):
        super().__init__(sandbox, rng)
        self.size = rng.randint(2, 6)
        self.modules = {}
        self.sandbox.write("b/part.scm", "1")
        for number in range(self.size):
            self.save("b", self.random_module(number))
            self.sandbox.write(f"b/m{number}-front.scm",
                               f"(define-module (m{number}-front) #:use-module (m{number}) #:re-export (f{number}))")
            self.edit_loaded_file(number)
        main = [f"(use-modules (m{n}))\n(write (list (f{n}) (g{n}) (max 1 2)))\n"
                f'(when (equal? (getenv "STOP") "{n}") (exit {EARLY_EXIT}))\n' for n in range(self.size)]
        rng.shuffle(main)
        self.sandbox.write("main.scm", "".join(main))

    def save(self, folder, module):
        self.modules[folder, module.number] = module
        self.sandbox.write(f"{folder}/m{module.number}.scm", module.source())

    def random_module(self, number):
        rng = self.rng
        others = rng.sample(range(number), rng.randint(min(number, 1), min(number, 3)))
        return Module(number, rng.randrange(10), rng.choice(DEFINITIONS),
                      {other: rng.choice(IMPORTS) for other in others},
                      replaces_max=rng.random() < 0.15, is_library=rng.random() < 0.15)

    def edit_module(self):
        (folder, number), module = self.rng.choice(list(self.modules.items()))
        part = self.rng.choice(("constant",) * 3 + ("definition",) * 2 + ("imports", "replaces_max", "is_library"))
        self.save(folder, replace(module, **{part: getattr(self.random_module(number), part)}))

    def edit_loaded_file(self, number=None):
        number = self.rng.randrange(self.size) if number is None else number
        definer = self.rng.choice(("define", "define-syntax-rule"))
        self.sandbox.write(f"b/m{number}-more.scm", f"({definer} (m{number}-loaded) {self.rng.randrange(10)})")

    def shadow_module(self):
        number = self.rng.randrange(self.size)
        if self.modules.pop(("a", number), None):
            self.sandbox.remove(f"a/m{number}.scm")
        else:
            self.save("a", self.random_module(number))

    def edit_other_file(self):
        name, text = self.rng.choice((("a/part.scm", "{}"), ("b/part.scm", "{}"), ("data", "{}"),
                                      ("a/optional.scm", "(define-module (optional))")))
        if name != "b/part.scm" and self.rng.random() < 0.4:
            self.sandbox.remove(name)
        else:
            self.sandbox.write(name, text.format(self.rng.randrange(10)))

    def change_path(self):
        self.sandbox.path.reverse()

    def change_exit(self):
        self.sandbox.variables["STOP"] = str(self.rng.randrange(2 * self.size))

    def edits(self):
        return ((self.edit_module,) * 6 + (self.shadow_module, self.edit_other_file) * 2 +
                (self.edit_loaded_file, self.change_path, self.change_environment, self.change_exit,
                 self.rarely_move_or_precompile))

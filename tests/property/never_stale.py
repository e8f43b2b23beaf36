#!/usr/bin/env python3
"""A run from the cache does what a run from source does, whatever has been edited in between.

Makes random graphs of modules, whose macros, procedures, records and includes depend on each
other. After each random edit, change of path or early exit, the program runs with the cache that the
earlier runs left, and again with --no-auto-compile and no cache. The two must print the same.
"""
import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path

FOLDERS = ("a", "b")
EDITS_PER_GRAPH = 25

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
    '(define-syntax {name} (lambda (form) (+ {value} (if (file-exists? "data") (call-with-input-file "data" read) 0))))',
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
            imports = " ".join(f"(m{other})" for other in self.imports)
            calls = " ".join(f"(f{other})" for other in self.imports)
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


class Project:
    def __init__(self, root, rng, binaries):
        self.root, self.rng, self.binaries = root, rng, binaries
        self.size = rng.randint(2, 6)
        self.path = list(FOLDERS)
        self.variables = {}
        self.modules = {}
        self.history = []
        self.write("b/part.scm", "1")
        for number in range(self.size):
            self.save("b", self.random_module(number))
            self.write(f"b/m{number}-front.scm",
                       f"(define-module (m{number}-front) #:use-module (m{number}) #:re-export (f{number}))")
            self.edit_loaded_file(number)
        main = [f"(use-modules (m{n}))\n(write (list (f{n}) (g{n}) (max 1 2)))\n"
                f'(when (equal? (getenv "STOP") "{n}") (exit 3))\n' for n in range(self.size)]
        rng.shuffle(main)
        self.write("main.scm", "".join(main))

    def write(self, name, text):
        """Keeps the time of the file, so that only its content shows the change."""
        file = self.root / name
        file.parent.mkdir(exist_ok=True)
        file.write_text(text)
        os.utime(file, (1, 1))

    def save(self, folder, module):
        self.modules[folder, module.number] = module
        self.write(f"{folder}/m{module.number}.scm", module.source())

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
        self.write(f"b/m{number}-more.scm", f"({definer} (m{number}-loaded) {self.rng.randrange(10)})")

    def shadow_module(self):
        number = self.rng.randrange(self.size)
        if self.modules.pop(("a", number), None):
            (self.root / f"a/m{number}.scm").unlink()
        else:
            self.save("a", self.random_module(number))

    def edit_other_file(self):
        name, text = self.rng.choice((("a/part.scm", "{}"), ("b/part.scm", "{}"), ("data", "{}"),
                                      ("a/optional.scm", "(define-module (optional))")))
        if name != "b/part.scm" and self.rng.random() < 0.4:
            (self.root / name).unlink(missing_ok=True)
        else:
            self.write(name, text.format(self.rng.randrange(10)))

    def change_path(self):
        self.path.reverse()

    def change_environment(self):
        self.variables["FLAVOUR"] = "x" * self.rng.randrange(4)

    def change_exit(self):
        self.variables["STOP"] = str(self.rng.randrange(2 * self.size))

    def precompile(self):
        self.run("lode-tools", "cache", "compile", "-o", "go", "b")

    def edit(self):
        change = self.rng.choice((self.edit_module,) * 6 + (self.shadow_module, self.edit_other_file) * 2 +
                                 (self.edit_loaded_file, self.change_path, self.change_environment,
                                  self.change_exit, self.precompile))
        self.history.append(change.__name__)
        change()

    def run(self, program, cache, *arguments):
        environment = {"XDG_CACHE_HOME": str(self.root / cache), "GUILE_LOAD_PATH": ":".join(self.path),
                       **self.variables}
        done = subprocess.run([self.binaries / program, *arguments], cwd=self.root, env=environment,
                              capture_output=True, text=True, timeout=60, check=False)
        return done.returncode, done.stdout, done.stderr


def try_graph(seed, edits, binaries):
    """Returns how many of the runs ended without an error, or exits at the first difference."""
    root = Path(tempfile.mkdtemp(prefix="never-stale-"))
    project = Project(root, random.Random(seed), binaries)
    successes = 0
    for _ in range(edits):
        project.edit()
        expected = project.run("lode", "no-cache", "--no-auto-compile", "main.scm")
        for _ in range(project.rng.randint(1, 2)):
            found = project.run("lode", "cache", "-C", "go", "main.scm")
            if found != expected or found[0] < 0:
                sys.exit(f"seed {seed}, kept in {root}, after {', '.join(project.history)}\n"
                         f"path {project.path}, variables {project.variables}\n"
                         f"from source: {expected}\nfrom the cache: {found}")
        successes += expected[0] in (0, 3)
    shutil.rmtree(root)
    return successes


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--bin", type=Path, default=Path("build/bin"))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--edits", type=int, default=500)
    options = parser.parse_args()
    graphs = -(-options.edits // EDITS_PER_GRAPH)
    successes = sum(try_graph(options.seed + graph, EDITS_PER_GRAPH, options.bin.resolve())
                    for graph in range(graphs))
    edits = graphs * EDITS_PER_GRAPH
    print(f"{edits} edits of {graphs} graphs: no difference; {edits - successes} runs ended in an error")
    if successes < edits * 0.8:
        sys.exit("too many of the programs fail for this to show much")


if __name__ == "__main__":
    main()

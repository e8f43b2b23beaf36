"""The programs that the benchmark runs. They are generated from a seed, so any run can be repeated."""
import json
import random
import re
from dataclasses import dataclass, field
from pathlib import Path

PROGRAMS = Path(__file__).resolve().parent / "programs"
GUILE_JSON = Path("/usr/share/guile/site/3.0")
COLLECTION = Path(__file__).resolve().parent / "collection"
PROCEDURES_A_MODULE = 24
SHELVES = 75
PACKAGES_A_SHELF = 60

PROCEDURES = [
    """(define ({name} x)
  (let loop ((i 0) (sum {k}))
    (if (< i 3) (loop (+ i 1) (+ sum (* i x))) (modulo sum 1009))))""",
    """(define ({name} x)
  (cond ((assv x '((1 . {k}) (2 . 20) (3 . 30))) => cdr)
        ((even? x) (quotient x 2))
        (else (+ x {k}))))""",
    """(define ({name} x)
  (match (list 'tag x {k})
    (('other a) a)
    (('tag (? odd? a) b) (+ a b))
    ((_ a b) (* a b))))""",
    """(define* ({name} x #:optional (scale {k}))
  (fold + 0 (map (lambda (y) (* y scale)) (list x 1 2))))""",
    """(define ({name} x)
  "Return the width of a label for X."
  (string-length (string-append "label-{k}-" (number->string x))))""",
    """(define ({name} x)
  (let ((p (make-pair-{m} x {k})))
    (twice-{m} (+ (pair-{m}-left p) (pair-{m}-right p)))))""",
]


@dataclass
class Program:
    arguments: list[str]
    environment: dict[str, str] = field(default_factory=dict)


def write(path: Path, text: str) -> str:
    """Leaves an unchanged file alone, since Guile judges its compiled copy by the date."""
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return str(path)


def module_text(m: int, chance: random.Random) -> str:
    """About 90 lines: a record, a macro, procedures, and imports of up to three earlier modules."""
    imports = sorted(chance.sample(range(m), min(m, 3)))
    names = [f"step-{m}-{i}" for i in range(PROCEDURES_A_MODULE)]
    lines = [f"(define-module (app m{m})"]
    lines += [f"  #:use-module ({name})" for name in
              ["srfi srfi-1", "srfi srfi-9", "ice-9 match", *(f"app m{i}" for i in imports)]]
    lines += [f"  #:export (run-{m} twice-{m} {' '.join(names)}))",
              f"(define-record-type <pair-{m}> (make-pair-{m} left right) pair-{m}?",
              f"  (left pair-{m}-left) (right pair-{m}-right))",
              f"(define-syntax-rule (twice-{m} e) (let ((v e)) (+ v v)))"]
    lines += [chance.choice(PROCEDURES).format(name=name, m=m, k=chance.randrange(1, 99))
              for name in names]
    calls = [f"({name} x)" for name in chance.sample(names, 3)]
    calls += [f"(twice-{i} (step-{i}-0 x))" for i in imports]
    return "\n".join([*lines, f"(define (run-{m} x) (+ {' '.join(calls)}))\n"])


def one_line(scratch: Path) -> Program:
    return Program([write(scratch / "hello.scm", '(display "hello")\n')])


def goops_import(scratch: Path) -> Program:
    return Program([write(scratch / "goops.scm", '(use-modules (oop goops))\n(display "hello")\n')])


def application(scratch: Path, modules: int, folders: int) -> Program:
    """A script that imports and calls every module. Each folder is on the load path."""
    root, chance = scratch / f"app-{modules}-{folders}", random.Random(1)
    for m in range(modules):
        write(root / f"d{m % folders}/app/m{m}.scm", module_text(m, chance))
    script = "".join(f"(use-modules (app m{m}))\n" for m in range(modules))
    script += f"(display (+ {' '.join(f'(run-{m} {m})' for m in range(modules))}))\n"
    path = ":".join(str(root / f"d{d}") for d in range(folders))
    return Program([write(root / "main.scm", script)], {"GUILE_LOAD_PATH": path})


def shelf_text(m: int, chance: random.Random) -> str:
    """A module of packages, which imports 30 of its like, in circles."""
    imports = chance.sample([i for i in range(SHELVES) if i != m], 30)
    lines = [f"(define-module (collection shelf{m})", "  #:use-module (collection packages)",
             *(f"  #:use-module (collection shelf{i})" for i in imports), ")"]
    for n in range(PACKAGES_A_SHELF):
        inputs = " ".join(f"tool-{chance.choice(imports)}-{chance.randrange(PACKAGES_A_SHELF)}"
                          for _ in range(5))
        lines.append(f"""(define-public tool-{m}-{n}
  (package
    {f"(inherit tool-{m}-{n - 1})" if n % 5 == 4 else '(outputs (list "out" "doc"))'}
    (name "tool-{m}-{n}")
    (version "1.{chance.randrange(99)}")
    (source (origin
              (uri (string-append "mirror://tools/tool-{m}-{n}" ".tar.gz"))
              (sum (checksum "{chance.getrandbits(256):064x}"))))
    (arguments `(#:flags (list "--with-{chance.randrange(999)}") #:tests? ,(even? {n})))
    (inputs (list {inputs}))
    (description "Tool {n} of shelf {m} reads files of kind {chance.getrandbits(32)} and sums them up.
It works as a filter, and as a library for the other tools of its shelf.")))""")
    return "\n".join(lines) + "\n"


def collection(scratch: Path) -> Program:
    """A package collection in the shape of Guix's: records that procedural macros build."""
    root, chance = scratch / "packages", random.Random(1)
    for source in COLLECTION.glob("*.scm"):
        write(root / "collection" / source.name, source.read_text(encoding="utf-8"))
    for m in range(SHELVES):
        write(root / f"collection/shelf{m}.scm", shelf_text(m, chance))
    script = f"""(use-modules (collection packages))
(define (weight m)
  (apply + (module-map (lambda (name variable) (package-line (variable-ref variable)))
                       (resolve-interface `(collection ,(string->symbol (format #f "shelf~a" m)))))))
(display (apply + (map weight (iota {SHELVES}))))
"""
    return Program(["-L", str(root), write(root / "main.scm", script)])


def edit_a_package(program: Program) -> None:
    """Gives the first package of a collection its next version."""
    shelf = Path(program.arguments[1]) / "collection/shelf0.scm"
    write(shelf, re.sub(r'\(version "(\d+)', lambda found: f'(version "{int(found[1]) + 1}',
                        shelf.read_text(encoding="utf-8"), count=1))


def json_round_trip(scratch: Path, rows: int) -> Program:
    """Parses and prints with a copy of guile-json, for which Guile has no compiled files yet."""
    root, chance = scratch / "json", random.Random(1)
    for source in [GUILE_JSON / "json.scm", *GUILE_JSON.glob("json/*.scm")]:
        write(root / source.relative_to(GUILE_JSON), source.read_text(encoding="utf-8"))
    data = [{"id": i, "name": f"item {chance.random()}", "tags": ["a", "b"], "ok": i % 2 == 0,
             "size": chance.randrange(10**6) / 8} for i in range(rows)]
    script = """(use-modules (json))
(display (string-length (scm->json-string (call-with-input-file (cadr (command-line)) json->scm))))
"""
    return Program(["-L", str(root), write(root / "main.scm", script),
                    write(root / f"{rows}.json", json.dumps(data))])


def definitions(scratch: Path, count: int) -> Program:
    text = "".join(f"(define (f{i} x) (+ x {i}))\n" for i in range(count))
    return Program([write(scratch / f"definitions-{count}.scm", f"{text}(display (f{count - 1} 1))\n")])


def kernels() -> dict[str, Program]:
    return {path.stem: Program([str(path)]) for path in sorted(PROGRAMS.glob("*.scm"))}

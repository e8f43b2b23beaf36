"""Text whose meaning depends on the reader's settings, and forms that make up names."""
from project import EARLY_EXIT, Project
from template import fill, one_of

READER_SETTINGS = (
    "(read-hash-extend #\\~ (lambda (char port) (* {2|3} (read port))))",
    "(read-hash-extend #\\~ (lambda (char port) (+ (factor) (read port))))",
    "(read-hash-extend #\\~ (lambda (char port) (read port) (getenv \"FLAVOUR\")))",
    "(read-hash-extend #\\~ (let ((n 0)) (lambda (char port) (set! n (+ n (read port))) n)))",
    "(read-set! keywords {#f|'prefix|'postfix})",
    "(read-{enable|disable} 'case-insensitive)",
    "(read-{enable|disable} 'r6rs-hex-escapes)",
    "(read-{enable|disable} 'hungry-eol-escapes)",
)
DATA = ("#~10", "#~{1|2}", ":key", "key:", "MixedCase", '"\\x41;b"', '"a\\\n   b"', "#!fold-case Folded", "plain")
READER = """(define-module (reader) #:export (factor))
(define (factor) {1|2|3})
(read-hash-extend #\\~ (lambda (char port) (* {4|5} (read port))))
"""
NAMES = """(define-module (names) #:export (fresh temporary remember keep! kept distinct?))
(define all '())
(define (keep! it) (set! all (cons it all)))
(define (kept) (map (lambda (it) (if (procedure? it) (it) 'name)) all))
(define (distinct?)
  (let next ((rest all)) (or (null? rest) (and (not (memq (car rest) (cdr rest))) (next (cdr rest))))))
(define-macro (fresh) `(keep! ',(gensym {|"g"})))
(define-syntax temporary
  (lambda (form)
    (syntax-case form ()
      ((_ value) (with-syntax (((name) (generate-temporaries '(1))))
                   #'(begin (define name value) (keep! (lambda () name))))))))
(define-syntax-rule (remember label value)
  (begin (define hidden value) (keep! (lambda () (must label (equal? hidden value)) hidden))))
(define must (@ (report) must))
"""
NAME_USES = ("(fresh)", "(temporary {1|2})",
             "(remember 'hidden {1/2|1/3|0.5|0.25|1+2i|#\\a|#\\b|#:a|#:b|#vu8(1)|#vu8(2)})")
BRINGERS = ("include", "include", "include-ci", "load", "include-from-path", "load-from-path")


class Reader(Project):
    def __init__(self, sandbox, rng):
        super().__init__(sandbox, rng)
        self.add("b/reader.scm", READER + self.setting() + "\n")
        self.add("b/inner.scm", self.datum("inner"))
        self.add("b/part.scm", self.datum("part") + self.bring("inner.scm") + self.datum("part"))
        steps = [self.datum("user"), self.bring("part.scm"), self.bring("inner.scm"), f"{{|||(exit {EARLY_EXIT})}}\n",
                 self.setting() + "\n", f"(eval-when {{(expand)|(expand load eval)}} {self.setting()})\n"]
        rng.shuffle(steps)
        self.add("b/user.scm", "(define-module (user) #:use-module (report) #:use-module (reader))\n" + "".join(steps))
        self.add("main.scm", f"(use-modules (report) (reader))\n{self.setting()}\n(use-modules (user))\n" +
                 self.datum("main"))

    def setting(self):
        return one_of(("#t", *self.rng.sample(READER_SETTINGS, 3)))

    def datum(self, label):
        return f"(show '{label} '({' '.join(self.rng.sample(DATA, 2))}))\n"

    def bring(self, name):
        return f'({self.rng.choice(BRINGERS)} "{name}")\n'


class Names(Project):
    def __init__(self, sandbox, rng):
        super().__init__(sandbox, rng)
        self.add("b/names.scm", NAMES)
        # The files start alike, as a name made from the text and its place alone would then clash.
        start = rng.choice(NAME_USES) + "\n"
        for name in ("one", "two"):
            self.add(f"b/{name}.scm", start + "".join(one_of(("", *NAME_USES)) + "\n" for _ in range(3)))
        loads = "".join(fill('({load-from-path|include-from-path} "$name.scm")\n', name=name)
                        for name in ("one", "two"))
        self.add("main.scm", f"(use-modules (report) (names))\n{loads}{one_of(NAME_USES)}\n"
                             "(must 'distinct (distinct?))\n(show 'kept (kept))\n")

"""A macro that asks what no two runs need answer alike is expanded in every run."""
from imports import Importer
from project import Fault, Project, announced

QUESTIONS = (
    ("current-time", ""), ("gettimeofday", ""), ("get-internal-real-time", ""), ("get-internal-run-time", ""),
    ("times", ""), ("getpid", ""), ("getppid", ""), ("random", "1000"), ("random:uniform", ""),
    ("random:normal", ""), ("random-state-from-platform", ""), ("read", ""), ("read-char", ""), ("peek-char", ""),
    ("read", "(current-input-port)"), ("gc-stats", ""),
)
QUESTIONS_PER_PROGRAM = 4


class Volatile(Project):
    def __init__(self, sandbox, rng):
        super().__init__(sandbox, rng)
        importer = Importer(self)
        questions = {f"ask-{name}-{number}": f"({importer.reach('guile', name)} {arguments})"
                     for number, (name, arguments) in enumerate(rng.sample(QUESTIONS, QUESTIONS_PER_PROGRAM))}
        self.labels = set(questions)
        macros = "".join(importer.macro(label, f"(begin (announce label) (if {question} {{1|2}} 0))")
                         for label, question in questions.items())
        self.add("b/macros.scm", importer.head("macros", questions) + macros)
        self.add("b/user.scm", "(define-module (user) #:use-module (report) #:use-module (macros))\n" +
                 "".join(f"(show '{label} ({label} {label}))\n" for label in questions))
        self.add("main.scm", "(use-modules (user))\n")

    def step(self):
        self.apply(self.rng.choice(self.edits()))
        skipped = self.labels - set(announced(self.compare()))
        if skipped:
            raise Fault(f"not expanded in this run: {sorted(skipped)}")

"""The ways in which a transformer can come by a procedure of another module, and be written."""
from template import fill

# An option of define-module, a form to follow it, and the expression for $name of ($module).
WAYS = (
    ("#:use-module ($module)", "", "$name"),
    ("#:use-module (($module) #:prefix p:)", "", "p:$name"),
    ("#:use-module (($module) #:select (($name . my:$name)))", "", "my:$name"),
    ("#:use-module (($module-front) #:prefix front:)", "", "front:$name"),
    ("#:autoload ($module) ($name)", "", "$name"),
    ("", "", "(@ ($module) $name)"),
    ("", "", "(@@ ($module) $name)"),
    ("", "(import (prefix (only ($module) $name) only:))", "only:$name"),
    ("", "(import (rename (only ($module) $name) ($name renamed:$name)))", "renamed:$name"),
    ("", "", "(eval '$name (resolve-module '($module)))"),
    ("#:use-module ((scheme eval) #:select (environment))", "", "(eval '$name (environment '($module)))"),
    ("", "", "(module-ref (resolve-interface '($module) #:select '(($name . chosen))) 'chosen)"),
    ("", "(define face:$name (resolve-interface '($module) #:select '($name)))", "(module-ref face:$name '$name)"),
    ("", "(define bag:$name (make-module)) (module-define! bag:$name 'it (@ ($module) $name))",
     "(module-ref bag:$name 'it)"),
    ("", "(define user:$name (make-fresh-user-module)) (module-use! user:$name (resolve-interface '($module)))",
     "(eval '$name user:$name)"),
    ("", "(define held:$name (list (@ ($module) $name)))", "(car held:$name)"),
)
# Ways to define ($macro LABEL), which expands to the value of $body.
MACROS = (
    "(define-macro ($macro label) (list 'quote $body))",
    "(define-syntax $macro (lambda (form) (syntax-case form () ((_ id) (let ((label (syntax->datum #'id)))\n"
    "  #`(quote #,(datum->syntax #'id $body)))))))",
    "(define ($macro-helper label) $body)\n(define-macro ($macro label) (list 'quote ($macro-helper label)))",
    "(define-macro ($macro-inner label) (list 'quote $body))\n(define-syntax-rule ($macro id) ($macro-inner id))",
)


class Importer:
    """Gathers what the head of one module needs for the names that it reaches."""

    def __init__(self, project):
        self.project = project
        self.options, self.forms, self.fronts = {}, {}, {}

    def reach(self, module, name):
        option, form, expression = (fill(text, module=module, name=name) for text in self.project.rng.choice(WAYS))
        self.options[option] = self.forms[form] = True
        if expression.startswith("front:"):
            self.fronts.setdefault(module, {})[name] = True
            self.project.add(f"b/{module}-front.scm", f"(define-module ({module}-front) #:use-module ({module})\n"
                                                      f"  #:re-export ({' '.join(self.fronts[module])}))\n")
        return expression

    def head(self, module, exports, options=""):
        return (f"(define-module ({module}) #:use-module (report) {options} #:export ({' '.join(exports)})\n  " +
                "\n  ".join(filter(None, self.options)) + ")\n" + "".join(f"{form}\n" for form in self.forms if form))

    def macro(self, name, body):
        return fill(self.project.rng.choice(MACROS), macro=name, body=body) + "\n"

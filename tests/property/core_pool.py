"""What transformers pass to the core's procedures, and which of those must never be called."""
import re

HARMFUL = re.compile("|".join((
    # They end, stop or replace the process, or reach other processes.
    "exit|quit|primitive-_?exit|.*fork|exec.*|system\\*?|spawn|.*kill|waitpid|raise|.*signals?|sig.*|alarm|setitimer",
    # They wait.
    "u?sleep|pause|select|poll|getpass|flock|f?sync|.*thread|.*mutex|.*condition-variable",
    # They change the user, the limits or the machine.
    "set(e?[ug]id|pgid|sid|groups|rlimit|priority|affinity|hostname)|tcsetpgrp|nice|chown.*|chroot|mknod|tmpfile|tmpnam",
    # A small number would name a standard port, or a file that lode has open.
    "close|.*fdes.*|fdopen|dup2?|dup->.*|fcntl|port-for-each",
    # What a macro prints is skipped in a run from the cache, and these would let the program see that.
    "set-current-(output|error|warning)-port",
    # They load native code or use the network.
    "load-extension|dynamic-(link|call|func|unlink)|socket.*|connect|bind|listen|accept|send.*|recv.*",
    "shutdown|setsockopt",
    # They may ask a name server or a directory service.
    "(get|set|end)(host|net|serv|proto)(by.*|ent)?|getaddrinfo|(get|set|end)(pw|gr)(ent)?",
)))
# These take a descriptor too, so their first argument is always a name.
NEED_A_NAME = {"chmod", "truncate-file", "utime"}

# From a type to the text of its values. No string or character holds a slash or a dot, and no result becomes an
# argument, so a call can name only files in the scratch folder. Numbers are small, as they may be sizes.
POOL = {
    "zero": "{0|1}",
    "integer": "{1|2|3}",
    "count": "{4|5|65}",
    "number": "{1/2|1/3|0.5|-0.0|2.5|-2}",
    "boolean": "{#t|#f}",
    "char": "{#\\a|#\\b|#\\A|#\\7}",
    "string": '(string-copy {"alpha"|"Beta 2"|"12"|"(a b)"|"~a"})',
    "file": '(string-copy {"data"|"data"|"other"})',
    "env": '{"FLAVOUR"|"TZ"}',
    "mode": '{"r"|"w"|"a"}',
    "symbol": "'{alpha|beta}",
    "option": "'{alpha|case-insensitive|positions|car}",
    "keyword": "{#:alpha|#:beta}",
    "list": "(list {1|2} 3 {0|4})",
    "pair": "(cons (list (list {1|2}) 2) (list (list 3 4) {5|6} 7 8))",
    "ass": "(list (cons 'alpha {1|2}) (cons {1|2} 'beta))",
    "chars": "(list #\\a {#\\b|#\\c})",
    "strings": '(list "a" {"b"|"c"})',
    "name": "(list '{report|settings|absent})",
    "expression": "(list '{+|*} 2 {3|4})",
    "vector": "(vector {1|2} 3 {0|4})",
    "bitvector": "(bitvector #t {#t|#f} #f)",
    "bytevector": "{#vu8(1 2)|#vu8(1 3)}",
    "char-set": "(char-set #\\a {#\\b|#\\l})",
    "hash": "(let ((table (make-hash-table))) (hash-set! table 'alpha {1|2}) (hashq-set! table {1|2} 0) table)",
    "procedure": "(lambda arguments {(length arguments)|#t|(pair? arguments)})",
    "unary": "{identity|list|1+|char-upcase|(lambda (x) \"One.\" x)|(lambda (y) \"Two.\" y)}",
    "binary": "{<|>|equal?|cons}",
    "thunk": "(let ((calls {0|1})) (lambda () {calls|(set! calls (+ calls 1)) calls}))",
    "setter": "(make-procedure-with-setter car {set-car!|set-cdr!})",
    "input-port": '(open-input-string {"one two"|"(1 2) 3"})',
    "output-port": '(let ((port (open-output-string))) (display {"a"|"bc"} port) port)',
    "file-port": '(open-input-file "b/{report|settings}.scm")',
    "fluid": "(make-fluid {1|2})",
    "parameter": "(make-parameter {1|2})",
    "variable": "{(make-variable 1)|(make-variable 2)|(make-undefined-variable)}",
    "promise": "(delay {1|2})",
    "hook": "(let ((hook (make-hook 0))) {#t|(add-hook! hook list)} hook)",
    "module": "(let ((module (make-fresh-user-module))) (module-define! module '{alpha|beta} {1|2}) module)",
    "interface": "({resolve-module|resolve-interface} '(settings))",
    "record-type": "(make-record-type '{point|spot} '(alpha {beta|gamma}))",
    "struct": "((record-constructor (make-record-type 'point '(alpha beta))) {1|2} 3)",
    "exception": "(make-exception-from-throw '{alpha|beta} '({1|2}))",
    "syntax": "(datum->syntax #f '{alpha|beta})",
    "macro": "(module-ref (resolve-module '(guile)) '{when|unless})",
    "regexp": '(make-regexp {"a"|"l+"})',
    "random": "(seed->random-state {1|2})",
    "tm": "(gmtime {0|100000})",
    "prompt": "(make-prompt-tag '{alpha|beta})",
}
# State that no argument carries, which the program sets before its macros run.
AMBIENT = (
    "(provide '{alpha|beta})", "(set-symbol-property! 'alpha '{alpha|beta} {1|2})", '(setenv "FLAVOUR" {"a"|"b"})',
    "(set-object-property! 'alpha '{alpha|beta} {1|2})", "(symbol-fset! 'alpha {1|2})", "(umask {#o22|#o77})",
    "(read-{enable|disable} 'square-brackets)", "(read-hash-extend {#\\a|#\\A} list)", '(setlocale LC_ALL "")',
    "(set! *random-state* (seed->random-state {1|2}))", "(print-{enable|disable} 'r7rs-symbols)",
    '(fluid-set! %default-port-encoding {"UTF-8"|"ISO-8859-1"})', '(set-program-arguments (list {"a"|"b"}))',
)
SETTINGS = "(define-module (settings) #:export (alpha))\n(define alpha {1|2})\n{|(define beta 3)}\n"
OUTLINE = """(define (outline it)
  (cond ((pair? it) (cons (outline (car it)) (outline (cdr it))))
        ((vector? it) (list->vector (map outline (vector->list it))))
        ((string? it) (string-copy it))
        ((or (number? it) (boolean? it) (char? it) (null? it) (keyword? it)) it)
        ((symbol? it) (symbol->string it))
        ((or (char-set? it) (bitvector? it)) (object->string it))
        ((variable? it) (and (variable-bound? it) (outline (variable-ref it))))
        ((fluid? it) (and (fluid-bound? it) (outline (fluid-ref it))))
        ((hash-table? it) (hash-count (const #t) it))
        ((procedure? it) (procedure-minimum-arity it))
        (else (map (lambda (is?) (is? it)) (list module? port? record? eof-object? unspecified?)))))
"""
# What a call may have changed without printing differently.
INSPECT = """(define (inspect it)
  (define (sorted items) (sort (map object->string items) string<?))
  (false-if-exception
   (list (cond ((hash-table? it) (sorted (hash-map->list cons it)))
               ((port? it) (list (port-closed? it) (port-line it) (port-column it) (port-filename it)
                                 (port-encoding it) (port-conversion-strategy it)
                                 (if (input-port? it) (peek-char it) (get-output-string it))))
               ((fluid? it) (fluid-ref it))
               ((parameter? it) (it))
               ((hook? it) (length (hook->list it)))
               ((module? it) (list (sorted (module-map cons it)) (length (module-uses it)) (module-kind it)
                                   (module-filename it) (module-version it) (not (module-binder it))))
               ((procedure? it) (list (procedure-properties it) (and (thunk? it) (false-if-exception (it)))))
               ((symbol? it) (list (symbol-pref it) (symbol-fref it)))
               (else it))
         (object-properties it)
         (source-properties it))))
(define (ambient)
  (list (environ) (getcwd) (umask) *features* (read-options) (print-options) (setlocale LC_ALL) (command-line)
        (map car (read-hash-procedures)) %load-path %load-extensions (batch-mode?) (random 1000)
        (map file-port? (list (current-input-port) (current-output-port) (current-error-port)))))
"""

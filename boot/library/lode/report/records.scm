;;; Records that look right and are of the wrong type, because two types have one name.
(define-module (lode report records)
  #:use-module (srfi srfi-1)
  #:use-module ((lode internal) #:select (%all-modules))
  #:export (stale-record-hints))

(define (types-called name)
  "Return (type . module) for each record type called NAME that a module's variable holds now."
  (append-map (lambda (module)
                (filter identity
                        (module-map (lambda (key variable)
                                      (let ((value (and (variable-bound? variable)
                                                        (variable-ref variable))))
                                        (and (record-type? value)
                                             (eq? (record-type-name value) name)
                                             (cons value module))))
                                    module)))
              (delq the-root-module (%all-modules))))

(define* (stale-record-hints value #:optional wanted)
  "Return lines that say so if VALUE is a record whose type has been defined again.  WANTED is the
name of the type for which it was refused, if that is known."
  (if (record? value)
      (let* ((type (record-type-descriptor value))
             (name (record-type-name type))
             (current (types-called name))
             (own (assq type current))
             (other (find (lambda (entry) (not (eq? (car entry) type))) current)))
        (define (say text . arguments) (list (apply simple-format #f text arguments)))
        (cond ((and wanted (not (eq? wanted name))) '())
              ((and other (not own))
               (say "this record is from before ~a was defined again, as by a reload; make it anew"
                    name))
              ((not wanted) '())
              (other (say "two record types are called ~a: this record's is in ~s, another in ~s"
                          name (module-name (cdr own)) (module-name (cdr other))))
              (own (say "this procedure is from before ~a was defined again, as by a reload" name))
              (else
               (say "the definition of ~a has run twice, and each run makes a new type" name))))
      '()))

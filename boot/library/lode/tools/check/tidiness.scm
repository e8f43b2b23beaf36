;;; Code that runs, but has parts that are never used or that hide others.
(define-module (lode tools check tidiness)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode report scopes)
  #:use-module (lode report source)
  #:use-module (lode tools check finding)
  #:use-module (lode tools check places)
  #:use-module (lode tools check run-time-names)
  #:use-module (lode tools check subject)
  #:use-module ((lode internal) #:select (%replaces? %survey-saw-quoted? %survey-saw-use?))
  #:export (case-findings unused-local-findings unused-definition-findings
            hiding-local-findings hiding-definition-findings))

(define (case-findings subject)
  "Return a finding for each datum of a case in SUBJECT that can never be chosen."
  (define (findings fact-kind kind message)
    (map (match-lambda
           ((place datum)
            (finding kind (last (cons place (match (forms-around place)
                                              (() '())
                                              ((form . _) (places-of datum form)))))
                     (text message datum))))
         (facts-of subject fact-kind)))
  (append (findings 'repeated-case-datum 'duplicate-case-datum "this case already has ~s")
          (findings 'compound-case-datum 'bad-case-datum
                    "case compares with eqv?, so ~s never matches")))

;; Where a macro has made up a name, it is not written, and there is nothing to say.
(define (at-name name place make-finding)
  (and=> (datum-place name place) make-finding))

(define (at-binding name place make-finding)
  "As at-name, but pass over uses of an outer NAME that come before its binding."
  (match (forms-around place)
    (() #f)
    ((form . _)
     (match (paths-to (lambda (part) (eq? (form-name part) name)) (list form))
       (() #f)
       (paths (make-finding
               (form-place (car (or (find (match-lambda
                                            ((_ binding _ . _) (eq? (form-head binding) name))
                                            (_ #f))
                                          (if (memq (form-head form) '(let let* letrec letrec* do))
                                              (filter (lambda (path) (= (length path) 4)) paths)
                                              '()))
                                    (car paths))))))))))

(define (is-marked-unused? name)
  (string-prefix? "_" (symbol->string name)))

(define (unused-local-findings subject)
  "Return a finding for each local variable of SUBJECT that is never read."
  ;; A macro may bind one name of its use several times.
  (let ((read (make-hash-table)))
    (for-each (lambda (fact) (hash-set! read (text "~s" fact) #t)) (facts-of subject 'read-local))
    (filter-map (match-lambda
                  ((and fact (place name))
                   (and (not (is-marked-unused? name))
                        (not (hash-ref read (text "~s" fact)))
                        (at-binding name place
                                    (lambda (place)
                                      (finding 'unused-variable place
                                               (text "the variable ~s is never read" name)))))))
                (facts-of subject 'unread-local))))

(define (unused-definition-findings subject)
  "Return a finding for each definition of SUBJECT that nothing leads to."
  (define survey (subject-survey subject))
  (define exported (make-hash-table))
  (define (is-needed? action)
    (let ((name (action-name action)))
      (or (not name)
          (eq? name 'main)
          (is-marked-unused? name)
          (eq? (action-role action) 'record)
          (hashq-ref exported (action-variable action))
          (%survey-saw-quoted? survey name)
          (and (macro? (value-of (action-variable action))) (%survey-saw-use? survey name)))))
  (for-each (lambda (interface)
              (module-for-each (lambda (name variable) (hashq-set! exported variable #t)) interface))
            (filter-map module-public-interface (subject-modules subject)))
  (filter-map (lambda (action)
                (at-name (action-name action) (action-place action)
                         (lambda (place)
                           (finding 'unused-toplevel place
                                    (text "~s is neither exported nor used" (action-name action))))))
              (if (has-unknown-uses? subject)
                  '()
                  (remove (actions-reached subject is-needed?) (subject-actions subject)))))

(define (hiding-local-findings subject)
  "Return a finding for each local variable of SUBJECT that hides another name."
  (define (what-is-hidden place name module outer)
    (match (definitions-of subject (module-local-variable module name))
      ;; A macro may bind one name of its use several times.
      ((? (const outer)) (and (not (equal? outer place))
                              (text "the variable at ~a" (line-text outer place))))
      ((definition . _) (text "the definition at ~a" (line-text (action-place definition) place)))
      (() (and=> (import-source module name) (lambda (source) (text "that of ~s" source))))))
  (filter-map (match-lambda
                ((place name module outer)
                 (let ((hidden (and (not (is-marked-unused? name))
                                    (what-is-hidden place name module outer))))
                   (and hidden
                        (at-binding name place
                                    (lambda (place)
                                      (finding 'shadowed-variable place
                                               (text "~s hides ~a" name hidden))))))))
              (facts-of subject 'local)))

(define (hiding-definition-findings subject)
  "Return a finding for each definition of SUBJECT that hides an earlier one, or an import."
  (define (check action)
    (let ((name (action-name action))
          (module (action-module action))
          (earliest (car (definitions-of subject (action-variable action)))))
      (define (report kind message)
        (at-name name (action-place action) (lambda (place) (finding kind place message))))
      (cond ((not (eq? action earliest))
             (report 'shadowed-toplevel
                     (text "~s was already defined at ~a" name
                           (line-text (action-place earliest) (action-place action)))))
            ((and=> (module-public-interface module) (lambda (exports) (%replaces? exports name))) #f)
            (else (and=> (import-source module name)
                         (lambda (source)
                           (report 'shadowed-import (text "~s hides that of ~s" name source))))))))
  (filter-map check (filter action-variable (subject-actions subject))))

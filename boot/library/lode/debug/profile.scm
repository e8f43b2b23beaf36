;;; Where processor time goes, as a table and as folded stacks.
(define-module (lode debug profile)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode debug vm)
  #:export (call-profiling profile-program))

(define most-rows 25)

;;; Stacks

;; What lode does between a program's forms: reading, expanding and checking compiled files.
(define loading-steps '(%next-load-step %next-evaluation-step %open-beside %open-on-load-path))
(define loading "(loading)")

(define (programs-label procedure)
  (let ((name (match (procedure-name procedure)
                (#f (if (top-level? procedure) "(top level)" "(lambda)"))
                ((? symbol? name) (symbol->string name))
                (name name))))
    (match (procedure-place procedure)
      ((file line _) (simple-format #f "~a at ~a:~a" name file line))
      (#f (simple-format #f "~a" name)))))

(define (lodes-label procedure)
  (let ((name (procedure-name procedure)))
    (and (symbol? name) (not (string-prefix? "%" (symbol->string name)))
         (match (and=> (procedure-module procedure) module-name)
           (((and family (not 'lode)) library . _)
            (simple-format #f "~a in ~a" name (list family library)))
           (_ (symbol->string name))))))

(define (stacks-in tree)
  "Return (labels . microseconds) for each stack in TREE that took time, with its innermost first."
  (define times (make-hash-table))
  ;; Of a run of lode's own procedures, only the first is shown: the one that the program called.
  (let visit ((node tree) (stack '()) (in-lode? #t))
    (match node
      ((procedure time . callees)
       (let* ((own? (lodes-own? procedure))
              (label (cond ((not own?) (programs-label procedure))
                           ((and procedure (memq (procedure-name procedure) loading-steps)) loading)
                           (else (and (not in-lode?) (lodes-label procedure)))))
              (stack (if label (cons label stack) stack)))
         (when (positive? time)
           (let ((key (string-join (if (null? stack) (list loading) stack) (string #\nul))))
             (hash-set! times key (+ time (hash-ref times key 0)))))
         (for-each (lambda (callee) (visit callee stack (and own? (or in-lode? label))))
                   callees)))))
  (hash-map->list (lambda (key time) (cons (string-split key #\nul) time)) times))

;;; The table

(define (rows stacks)
  "Return (label own-time total-time) for each label in STACKS, the costliest first."
  (define table (make-hash-table))
  (define (add! label own total)
    (hash-set! table label (map + (hash-ref table label '(0 0)) (list own total))))
  (for-each (match-lambda
              ((labels . time)
               (add! (car labels) time 0)
               (for-each (lambda (label) (add! label 0 time)) (delete-duplicates labels))))
            stacks)
  (sort (hash-map->list cons table)
        (match-lambda*
          (((label own total) (other-label other-own other-total))
           (cond ((not (= own other-own)) (> own other-own))
                 ((not (= total other-total)) (> total other-total))
                 (else (string<? label other-label)))))))

;; Not by (ice-9 format), since loading that changes what a program's `format' does.
(define (decimal number width)
  "Return NUMBER with one digit after the point, padded on the left to WIDTH."
  (let* ((tenths (round (* number 10)))
         (text (simple-format #f "~a.~a" (quotient tenths 10) (remainder tenths 10))))
    (string-pad text (max width (string-length text)))))

(define (write-table stacks samples port)
  (let ((all (rows stacks))
        (whole (apply + (map cdr stacks))))
    (define (share time) (decimal (/ (* 100 time) whole) 6))
    (unless (zero? (port-column port)) (newline port))
    (cond ((null? all) (display "It ended before the first sample was taken.\n" port))
          (else
           (display "   self   total   self ms  procedure\n" port)
           (for-each (match-lambda
                       ((label own total)
                        (simple-format port "~a% ~a% ~a  ~a~%"
                                       (share own) (share total) (decimal (/ own 1000) 9) label)))
                     (take all (min most-rows (length all))))
           (when (> (length all) most-rows)
             (simple-format port "  ... ~a more ...~%" (- (length all) most-rows)))
           (simple-format port "~a sample~a in ~a ms of processor time~%"
                          samples (if (= samples 1) "" "s") (decimal (/ whole 1000) 0))))
    (force-output port)))

;;; Folded stacks

(define (folded-label label)
  (string-map (lambda (char)
                (if (or (char=? char #\;) (char-set-contains? char-set:iso-control char)) #\? char))
              label))

(define (write-folded stacks port)
  (for-each (lambda (line) (display line port))
            (sort (map (match-lambda
                         ((labels . time)
                          (simple-format #f "~a ~a~%"
                                         (string-join (map folded-label (reverse labels)) ";")
                                         time)))
                       stacks)
                  string<?)))

(define (call-profiling thunk port file)
  "Call THUNK.  However it ends, print on PORT where its time went, and write its stacks to FILE
unless that is #f."
  ;; Opened now, so that a bad name does not cost the run.
  (let ((folded (and file (open-file file "we" #:encoding "UTF-8")))
        (process (getpid)))
    (call-sampling thunk
                   (lambda (samples tree)
                     (when (= (getpid) process) ; and not in a child that was forked
                       (let ((stacks (stacks-in tree)))
                         (unless (port-closed? port) (write-table stacks samples port))
                         (when folded
                           (write-folded stacks folded)
                           (close-port folded))))))))

(define (profile-program thunk file)
  "Call THUNK, which runs the program, as `lode --profile' does.  Ctrl-C still gives the profile."
  (define interrupted (make-prompt-tag "interrupted"))
  (define output (current-output-port))
  (when (eqv? (car (sigaction SIGINT)) SIG_DFL)
    (sigaction SIGINT (lambda (signal)
                        (sigaction SIGINT SIG_DFL)
                        (abort-to-prompt interrupted))))
  (call-with-prompt interrupted
    (lambda ()
      (call-profiling (lambda ()
                        (dynamic-wind noop thunk
                                      (lambda () (false-if-exception (force-output output)))))
                      (current-error-port) file))
    (lambda (continuation) (kill (getpid) SIGINT))))

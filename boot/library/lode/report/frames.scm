;;; The frames that %stack-frames gives, and their text.  A place is (file line column).
;;; A frame is #(name file line column procedure clause values other-places).  One that stands for
;;; a procedure that has made its tail call, or for a form being loaded, has no procedure.
(define-module (lode report frames)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode report values)
  #:use-module ((lode internal) #:select (%most-frames %procedure-clauses))
  #:export (frame-name frame-place frame-other-places frame-running frame-variables frame-text
            frame-lines frame-runs call-text place->frame copied-frame frame-copied?
            place-text))

(define most-arguments 6)
(define widest-argument 24)
(define most-other-places 2)

(define (frame-name frame)
  "Return the name of the procedure of FRAME, or #f."
  (vector-ref frame 0))

(define (frame-place frame)
  "Return the place that FRAME has reached, or #f."
  (match frame
    (#(_ (? string? file) line column _ ...) (list file line column))
    (_ #f)))

(define (frame-other-places frame)
  "Return the places of the other tail calls that FRAME may have made instead."
  (filter car (vector-ref frame 7)))

(define (frame-running frame)
  "Return the procedure that runs in FRAME, or #f if it has left by a tail call."
  (vector-ref frame 4))

(define (place->frame place)
  "Return a frame for the top-level form at PLACE."
  (list->vector `(#f ,@place #f #f () ())))

(define (copied-frame name place)
  "Return a frame for a call of NAME at PLACE that is known only from a copy of the stack."
  (list->vector `(,name ,@place #f copied () ())))

(define (frame-copied? frame)
  "Return true if FRAME was made by `copied-frame'."
  (eq? (vector-ref frame 5) 'copied))

(define (place-text place)
  "Return PLACE as FILE:LINE:COLUMN."
  (apply simple-format #f "~a:~a:~a" place))

(define (frame-clause frame)
  (match frame
    (#(_ _ _ _ procedure (? integer? index) _ _) (list-ref (%procedure-clauses procedure) index))
    (_ #f)))

(define (blank? value)
  (eq? value '_))

(define (frame-variables frame)
  "Return (name . value) for each parameter in FRAME.  The value is the symbol _ if the caller left
it out or it is no longer known."
  (match (frame-clause frame)
    (#f '())
    ((required optional rest keywords _)
     (map cons
          (append required optional (if rest (list rest) '()) (map keyword->symbol keywords))
          (vector-ref frame 6)))))

(define (frame-operands frame)
  "Return the arguments of FRAME as a call would give them."
  (match (frame-clause frame)
    (#f '())
    ((required optional rest keywords _)
     (let* ((values (vector-ref frame 6))
            (others (drop values (+ (length required) (length optional)))))
       (append (take values (length required))
               (reverse (drop-while blank? (reverse (take (drop values (length required))
                                                          (length optional)))))
               (cond ((not rest)
                      (append-map (lambda (key value) (if (blank? value) '() (list key value)))
                                  keywords others))
                     ((list? (car others)) (car others))
                     (else '(_))))))))

(define (call-text frame)
  "Return the call that FRAME stands for, with its arguments cut short, or #f if it is no call."
  (let ((operands (frame-operands frame)))
    (cond ((not (frame-clause frame)) (and=> (frame-name frame) object->string))
          ((and (null? operands) (not (frame-name frame))) #f)
          (else
           (string-append
            "("
            (string-join
             `(,(object->string (or (frame-name frame) '_))
               ,@(map (lambda (operand) (value-text operand widest-argument))
                      (take operands (min most-arguments (length operands))))
               ,@(if (> (length operands) most-arguments) '("...") '())))
            ")")))))

(define (places-text frame)
  (let ((others (frame-other-places frame)))
    (string-join `(,(place-text (frame-place frame))
                   ,@(map place-text (take others (min most-other-places (length others))))
                   ,@(if (> (length others) most-other-places) '("elsewhere") '()))
                 " or ")))

(define (frame-text frame)
  "Return the call that FRAME stands for, with its arguments cut short, and its place."
  (match (list (call-text frame) (frame-place frame))
    ((#f #f) "in evaluated code")
    ((call #f) (string-append "in " call))
    ((#f _) (string-append "at " (places-text frame)))
    ((call _) (string-append "in " call " at " (places-text frame)))))

(define (same-call? one other)
  (and (eq? (frame-name one) (frame-name other)) (equal? (frame-place one) (frame-place other))))

(define (frame-runs frames)
  "Return (frame count more?) for the first of each run of FRAMES that differ only in arguments."
  (let loop ((frames frames) (seen 0) (runs '()))
    (match frames
      (() (reverse runs))
      ((frame . _)
       (let ((count (or (list-index (lambda (other) (not (same-call? frame other))) frames)
                        (length frames))))
         (loop (drop frames count) (+ seen count)
               (cons (list frame count (= (+ seen count) %most-frames)) runs)))))))

(define run-line
  (match-lambda
    ((frame 1 _) (string-append "  " (frame-text frame)))
    ((frame count more?)
     (simple-format #f "  ~a (~a~a times)" (frame-text frame) (if more? "at least " "") count))))

(define* (frame-lines frames #:optional innermost outermost)
  "Return a line for each run of like FRAMES; or for so many INNERMOST and OUTERMOST runs."
  (let* ((runs (frame-runs frames))
         (left-out (if innermost (- (length runs) innermost outermost) 0)))
    (if (> left-out 1)
        `(,@(map run-line (take runs innermost))
          ,(simple-format #f "  ... ~a more ..." left-out)
          ,@(map run-line (take-right runs outermost)))
        (map run-line runs))))

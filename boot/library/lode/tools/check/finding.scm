;;; One warning or error.  It is a list, so that it can pass between processes.
(define-module (lode tools check finding)
  #:use-module (srfi srfi-1)
  #:export (finding finding-kind finding-place finding-message finding-hints
            text counted place<? line-text))

(define (finding kind place message . hints)
  "Return a finding of KIND at PLACE, which is (file line column).  Any of HINTS may be #f."
  (list kind place message (filter identity hints)))

(define finding-kind first)
(define finding-place second)
(define finding-message third)
(define finding-hints fourth)

(define (text message . arguments)
  "Return MESSAGE with its ~a and ~s filled in from ARGUMENTS."
  (apply simple-format #f message arguments))

(define (counted number noun)
  "Return words such as \"1 argument\" or \"2 arguments\"."
  (text "~a ~a~a" number noun (if (= number 1) "" "s")))

(define (place<? one other)
  "Return true if the place ONE comes before OTHER."
  (cond ((not (string=? (first one) (first other))) (string<? (first one) (first other)))
        ((not (= (second one) (second other))) (< (second one) (second other)))
        (else (< (third one) (third other)))))

(define (line-text place from)
  "Return words for the line of PLACE, in a message about the place FROM."
  (if (string=? (first place) (first from))
      (text "line ~a" (second place))
      (text "~a:~a" (first place) (second place))))

(use-modules (support check) (srfi srfi-38))

(define (round-trip text)
  (call-with-output-string
    (lambda (port)
      (write-with-shared-structure (read-with-shared-structure (open-input-string text)) port))))

(for-each (lambda (text) (check (round-trip text) text))
          '("(a \"b\" #() #(1 (2 . 3)))" "#1=(1 2 . #1#)" "(#1=(a) #2=\"s\" #1# #2#)"
            "#1=#(1 #1#)" "(1 . #1=(2 #1#))"))
(check (round-trip "(#7=a #7#)") "(a a)")
(check-output (write-with-shared-structure (make-list 2 (list 1))) "(#1=(1) #1#)")
(check-error (round-trip "(#1#)") 'read-error)

(let ((bytes #vu8(1 2)))
  (check-output (write-with-shared-structure (list bytes bytes)) "(#1=#vu8(1 2) #1#)"))

(finish)

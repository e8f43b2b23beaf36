;;; Source that is read again, to find a name or an argument inside a form.  Compiled code knows
;;; only where its lists start.  A place is (file line column), and a form is a syntax object.
(define-module (lode report source)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode report scopes)
  #:use-module ((lode internal) #:select (%all-modules %source-text %typed-sources))
  #:export (source-line source-forms form-place forms-around paths-to name-path name-place
            module-at first-form))

(define (source-text file)
  (match (assoc-ref %typed-sources file)
    (#f (false-if-exception (%source-text file)))
    (pieces (string-concatenate-reverse pieces))))

(define (source-line place)
  "Return the text of the line at PLACE, or #f."
  (match (source-text (first place))
    (#f #f)
    (text (let ((lines (string-split text #\newline)))
            (and (<= 1 (second place) (length lines))
                 (list-ref lines (- (second place) 1)))))))

;; Under its own name, a file's forms would give that name relative to the load path.
(define reread-prefix "reread:")

(define (open-source file)
  (let ((port (open-input-string (or (source-text file) ""))))
    (set-port-filename! port (string-append reread-prefix file))
    port))

(define (first-form file)
  "Return the first form of FILE, or #f if it cannot be read."
  (false-if-exception (read-syntax (open-source file))))

(define (read-forms file)
  (let ((port (open-source file)))
    (let loop ((forms '()))
      (match (false-if-exception (read-syntax port))
        ((? eof-object?) (reverse forms))
        ;; What was typed goes on after a fault, at the next line.
        (#f (let skip ()
              (match (read-char port)
                ((or #\newline (? eof-object?)) (loop forms))
                (_ (skip)))))
        (form (loop (cons form forms)))))))

;; The text and the forms of the last file, which is usually asked about again.
(define last-read (list #f #f '()))

(define (source-forms file)
  "Return the top-level forms of FILE that can be read."
  (let ((text (source-text file)))
    (unless (equal? (list file text) (take last-read 2))
      (set! last-read (list file text (read-forms file))))
    (third last-read)))

(define (form-place form)
  "Return the place at which FORM starts, or #f."
  (let ((source (or (false-if-exception (syntax-source form)) '())))
    (match (map (lambda (key) (assq-ref source key)) '(filename line column))
      (((? string? file) line column)
       (list (if (string-prefix? reread-prefix file)
                 (string-drop file (string-length reread-prefix))
                 file)
             (+ line 1) column))
      (_ #f))))

(define (before? one other)
  (or (< (second one) (second other))
      (and (= (second one) (second other)) (< (third one) (third other)))))

;; What a reader extension or a datum label made has no place of its own, and may be circular.
(define (placed-parts form)
  (let ((start (form-place form)))
    (filter (lambda (part) (and=> (form-place part) (lambda (place) (before? start place))))
            (form-parts form))))

(define (forms-around place)
  "Return the path to PLACE: the form that starts there and then each form around it, outwards.
The list is empty if no form starts there."
  (let search ((forms (filter form-place (source-forms (first place)))) (path '()))
    (match (take-while (lambda (form) (not (before? place (form-place form)))) forms)
      (() '())
      ((_ ... form) (if (equal? (form-place form) place)
                        (cons form path)
                        (search (placed-parts form) (cons form path)))))))

(define (paths-to wanted? path)
  "Return a longer PATH for each part of its first form, at any depth, that is WANTED?."
  (if (wanted? (car path))
      (list path)
      (append-map (lambda (part) (paths-to wanted? (cons part path)))
                  (placed-parts (car path)))))

(define (name-path name place module)
  "Return the path to the use of the top-level NAME that code of MODULE makes at PLACE, or #f."
  (match (forms-around place)
    (() #f)
    (around
     (let* ((paths (paths-to (lambda (form) (eq? (form-name form) name)) around))
            (free (filter (lambda (path) (free-use? name path)) paths)))
       ;; A use inside a further call would have had that call's place.
       (define (in-further-call? path)
         (any (lambda (form) (call? form module))
              (match (drop-right path (length around)) (() '()) ((_ . between) between))))
       (match (append (remove in-further-call? free) free)
         (() #f)
         ((path . _) path))))))

(define (call? form module)
  (let ((variable (and=> (form-head form) (lambda (head) (module-variable module head)))))
    (and variable (variable-bound? variable) (procedure? (variable-ref variable)))))

(define (name-place name place module)
  "Return the place of the top-level NAME that code of MODULE uses at PLACE, or else PLACE."
  (match (name-path name place module)
    (#f place)
    ((form . _) (form-place form))))

(define (module-at place)
  "Return the loaded module whose file holds PLACE, or else the current one."
  (define (is-there? module)
    (match (module-filename module)
      ((? string? file) (or (string=? file (first place))
                            (string-suffix? (string-append "/" file) (first place))))
      (_ #f)))
  (or (find is-there? (cons (current-module) (%all-modules))) (current-module)))

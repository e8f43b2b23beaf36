;;; Finding the word that a warning is about.  A survey knows only where lists start.
(define-module (lode tools check places)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode report scopes)
  #:use-module (lode report source)
  #:export (form-at places-of datum-place))

(define (form-at place)
  "Return the form that starts at PLACE, or #f."
  ;; A module's header is asked for most, and the rest of its file may be long.
  (let ((header (and (zero? (third place)) (< (second place) 1000) (first-form (first place)))))
    (if (and header (equal? (form-place header) place))
        header
        (match (forms-around place)
          (() #f)
          ((form . _) form)))))

(define (places-of datum form)
  "Return the places at which DATUM is written in FORM, in order."
  (define (wanted? part)
    (and (eq? (pair? datum) (pair? (form-parts part))) (equal? (syntax->datum part) datum)))
  (filter-map (lambda (path) (form-place (car path))) (paths-to wanted? (list form))))

(define (datum-place datum place)
  "Return the first place of DATUM in the form at PLACE, or #f if it is not written there."
  (match (forms-around place)
    (() #f)
    ((form . _) (match (places-of datum form)
                  (() #f)
                  ((found . _) found)))))

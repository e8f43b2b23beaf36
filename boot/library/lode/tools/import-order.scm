;;; An order for working through the files of a tree, from the imports at their heads.
(define-module (lode tools import-order)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (lode tools source-forms)
  #:export (import-groups
            group-files group-modules group-prerequisites))

;; One file, or several that import each other. MODULES can be loaded before any of them is looked
;; at: those in the group if something imports them, and else those that it imports. PREREQUISITES
;; are the numbers of earlier groups.
(define-record-type <group>
  (make-group files modules prerequisites)
  group?
  (files group-files)
  (modules group-modules)
  (prerequisites group-prerequisites))

(define (leading-forms file)
  "Return the forms at the start of FILE that do no more than declare a module and import."
  (or (false-if-exception
       (call-with-input-file file
         (lambda (port)
           (let next ()
             (match (false-if-exception (read port))
               ((and form ((or 'define-module 'use-modules 'import) . _)) (cons form (next)))
               (((and keyword (or 'library 'define-library)) name . (? list? body))
                `((,keyword ,name ,@(filter (match-lambda (('import . _) #t) (_ #f)) body))))
               (_ '()))))
         #:guess-encoding #t #:encoding "UTF-8"))
      '()))

(define (imported-modules forms file)
  (let ((found '()))
    (for-each-reference (lambda (kind target)
                          (when (eq? kind 'import) (set! found (cons target found))))
                        forms file)
    (reverse! found)))

(define (circles successors)
  "Return the strongly connected components of a graph, each after those that it leads to.
SUCCESSORS is a vector of lists of indices into it. This is Tarjan's algorithm."
  (let* ((size (vector-length successors))
         (order (make-vector size #f))
         (count 0)
         (open '())
         (components '()))
    (define (visit node)
      (or (vector-ref order node)
          (let ((own count))
            (set! count (+ count 1))
            (vector-set! order node own)
            (set! open (cons node open))
            (let ((lowest (fold (lambda (next lowest) (min lowest (visit next)))
                                own (vector-ref successors node))))
              (if (< lowest own) lowest (close-component! node))))))
    (define (close-component! root)
      (let take ((members '()))
        (let ((node (car open)))
          (set! open (cdr open))
          (vector-set! order node size)   ; out of the way of any later minimum
          (if (= node root)
              (begin (set! components (cons (cons node members) components)) size)
              (take (cons node members))))))
    (for-each visit (iota size))
    (reverse! components)))

(define (import-groups files)
  "Return the FILES in groups, each after those that it imports."
  (let* ((heads (map leading-forms files))
         (imports (list->vector (map imported-modules heads files)))
         (names (list->vector (map defined-modules heads)))
         (files (list->vector files))
         (size (vector-length files))
         (definers (make-hash-table))
         (imported (make-vector size #f))
         (group-numbers (make-vector size #f)))
    (define (gather vector members)
      (append-map (lambda (member) (vector-ref vector member)) members))
    (do ((index 0 (+ index 1))) ((= index size))
      (for-each (lambda (name) (hash-create-handle! definers name index)) (vector-ref names index)))
    (let* ((successors (list->vector
                        (map (lambda (modules)
                               (filter-map (lambda (name) (hash-ref definers name)) modules))
                             (vector->list imports))))
           (components (circles successors)))
      (for-each (lambda (index) (vector-set! imported index #t)) (gather successors (iota size)))
      (map-in-order
       (lambda (members number)
         (let ((prerequisites (filter-map (lambda (index) (vector-ref group-numbers index))
                                          (gather successors members))))
           (for-each (lambda (member) (vector-set! group-numbers member number)) members)
           (make-group (map (lambda (member) (vector-ref files member)) members)
                       (gather (if (vector-ref imported (car members)) names imports) members)
                       prerequisites)))
       components (iota (length components))))))

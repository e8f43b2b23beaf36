;;; lode-tools deps: what a file imports, includes and loads, and so on down.
(define-module (lode tools deps)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (lode tools command)
  #:use-module (lode tools source-forms)
  #:use-module ((lode internal) #:select (%find-file %read-forms receive))
  #:export (command))

;; A file, or a module that has none. STATE is found, built-in, missing or faulty.
(define-record-type <node>
  (make-node number file state edges)
  node?
  (number node-number)
  (file node-file)
  (state node-state set-node-state!)
  (edges node-edges set-node-edges!))

(define-record-type <edge>
  (make-edge kind target node cycle?)
  edge?
  (kind edge-kind)
  (target edge-target)
  (node edge-node)
  (cycle? edge-cycle?))

(define (module-edge? edge)
  (memq (edge-kind edge) '(import autoload)))

(define (lodes-own? file)
  (string-prefix? (string-append (%library-dir) "/") file))

(define (resolve kind target holder)
  "Return (file . kind) for a reference in the file HOLDER, or #f."
  (catch 'misc-error
    (lambda ()
      (if (memq kind '(include load))
          (%find-file target (if (string-index holder #\/) (dirname holder) ""))
          (%find-file target)))
    ;; An alias that the program defines as it runs is unknown here.
    (const #f)))

(define (read-graph root)
  "Return the nodes that ROOT reaches, ROOT's first."
  (define nodes (make-hash-table))
  (define node-count 0)

  (define (add-node! key file state)
    (let ((node (make-node node-count file state '())))
      (set! node-count (+ node-count 1))
      (hash-set! nodes key node)
      node))

  (define (fileless-node target state)
    (or (hash-ref nodes (list target)) (add-node! (list target) #f state)))

  (define (file-node file source? ancestors)
    (let ((key (canonicalize-path file)))
      (or (hash-ref nodes key)
          (let ((node (add-node! key file 'found)))
            (when (and source? (or (null? ancestors) (not (lodes-own? file))))
              (read-edges! node (cons node ancestors)))
            node))))

  (define (target-node kind target holder ancestors)
    (match (if (built-in-module? target) 'built-in (resolve kind target holder))
      ('built-in (fileless-node target 'built-in))
      (#f (fileless-node target 'missing))
      ((file . kind) (file-node file (eq? kind 'source) ancestors))))

  (define (read-edges! node ancestors)
    (define (note kind target)
      (if (eq? kind 'add-to-load-path)
          (when (string? target)
            (set! %load-path (cons target (delete target %load-path))))
          (let ((other (target-node kind target (node-file node) ancestors)))
            ;; A module that names itself, as with @@, needs nothing more.
            (unless (or (and (eq? other node) (eq? kind 'import))
                        (memq other (map edge-node (node-edges node))))
              (set-node-edges! node (cons (make-edge kind target other (memq other ancestors))
                                          (node-edges node)))))))
    (receive (forms problem) (%read-forms (node-file node))
      (when problem
        (complain "~a" problem)
        (set-node-state! node 'faulty))
      (for-each-reference note forms (node-file node))
      (set-node-edges! node (reverse (node-edges node)))))

  (file-node root #t '())
  (sort (hash-map->list (lambda (key node) node) nodes)
        (lambda (a b) (< (node-number a) (node-number b)))))

(define (edge-title edge)
  (if (eq? (edge-kind edge) 'import)
      (object->string (edge-target edge))
      (simple-format #f "~a ~s" (edge-kind edge) (edge-target edge))))

(define (show-tree root)
  (define shown (make-hash-table))
  (simple-format #t "~a\n" (node-file root))
  (let show ((node root) (indent "  "))
    (hashq-set! shown node #t)
    (for-each (lambda (edge)
                (let* ((other (edge-node edge))
                       (repeat? (hashq-ref shown other)))
                  (simple-format #t "~a~a  ~a~a\n" indent (edge-title edge)
                                 (case (node-state other)
                                   ((built-in) "[built in]")
                                   ((missing) "[not found]")
                                   (else (node-file other)))
                                 (cond ((edge-cycle? edge) "  [cycle]")
                                       ((and repeat? (pair? (node-edges other))) "  [see above]")
                                       (else "")))
                  (unless repeat?
                    (show other (string-append indent "  ")))))
              (node-edges node))))

(define (dot-string text)
  (string-append "\""
                 (string-concatenate (map (match-lambda
                                            (#\" "\\\"")
                                            (#\\ "\\\\")
                                            (#\newline "\\n")
                                            (#\& "&amp;")
                                            (other (string other)))
                                          (string->list text)))
                 "\""))

(define (show-graph nodes)
  (define titles (make-hash-table))
  (define (node-label node)
    (string-join (filter identity (list (hashq-ref titles node)
                                        (node-file node)
                                        (and (eq? (node-state node) 'missing) "not found")))
                 "\n"))
  (for-each (lambda (edge)
              (when (or (module-edge? edge) (not (node-file (edge-node edge))))
                (hashq-set! titles (edge-node edge) (object->string (edge-target edge)))))
            (append-map node-edges nodes))
  (display "digraph dependencies {\n  node [shape=box];\n")
  (for-each (lambda (node)
              (simple-format #t "  n~a [label=~a];\n" (node-number node)
                             (dot-string (node-label node))))
            nodes)
  (for-each (lambda (node)
              (for-each (lambda (edge)
                          (simple-format #t "  n~a -> n~a [label=\"~a~a\"~a];\n"
                                         (node-number node) (node-number (edge-node edge))
                                         (edge-kind edge)
                                         (if (edge-cycle? edge) ", cycle" "")
                                         (if (edge-cycle? edge) ", color=red" "")))
                        (node-edges node)))
            nodes)
  (display "}\n"))

(define (run options operands)
  (unless (= (length operands) 1)
    (usage-error "give one FILE"))
  (apply-path-options! options)
  (let ((nodes (read-graph (car operands))))
    (if (option-value options 'dot)
        (show-graph nodes)
        (show-tree (car nodes)))
    (every (lambda (node) (memq (node-state node) '(found built-in))) nodes)))

(define command
  (make-command "FILE"
                "Print the tree of what FILE imports, includes and loads."
                `((dot ("--dot") #f "Print a Graphviz graph instead.") ,@path-options)
                run))

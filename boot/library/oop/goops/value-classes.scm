;;; The classes of values that are not instances.  A record type or a kind of object that is not
;;; listed here gets its class when it is first met.
(define-module (oop goops value-classes)
  #:use-module (oop goops classes)
  #:use-module ((lode internal) #:select (%class-key %class? %instance?))
  #:export (class-of is-a? instance?))

(define classes-by-kind (make-hash-table))
(define classes-by-vtable (make-weak-key-hash-table))

(define (add-value-class! kind supers)
  (let ((class (apply declare-class (if (memq kind '(procedure primitive-generic))
                                        <procedure-class>
                                        <class>)
                      (symbol-append '< kind '>) supers)))
    (hashq-set! classes-by-kind kind class)
    class))

(define-syntax-rule (define-value-classes (name kind super ...) ...)
  (begin (export name ...)
         (define name (add-value-class! 'kind (list super ...))) ...))

(define-value-classes
  (<unknown> unknown <top>) (<boolean> boolean <top>) (<char> char <top>)
  (<list> list <top>) (<pair> pair <list>) (<null> null <list>)
  (<string> string <top>) (<symbol> symbol <top>) (<keyword> keyword <top>)
  (<vector> vector <top>) (<bytevector> bytevector <top>) (<uvec> uvec <bytevector>)
  (<bitvector> bitvector <top>) (<array> array <top>) (<hashtable> hashtable <top>)
  (<number> number <top>) (<complex> complex <number>) (<real> real <complex>)
  (<integer> integer <real>) (<fraction> fraction <real>)
  (<procedure> procedure <applicable>) (<primitive-generic> primitive-generic <procedure>)
  (<port> port <top>) (<input-port> input-port <port>) (<output-port> output-port <port>)
  (<input-output-port> input-output-port <input-port> <output-port>)
  (<file-port> file-port <port>) (<file-input-port> file-input-port <file-port> <input-port>)
  (<file-output-port> file-output-port <file-port> <output-port>)
  (<file-input-output-port> file-input-output-port <file-port> <input-output-port>)
  (<foreign> foreign <top>) (<fluid> fluid <top>) (<dynamic-state> dynamic-state <top>)
  (<module> module <top>) (<syntax> syntax <top>) (<macro> macro <top>) (<frame> frame <top>)
  (<character-set> character-set <top>) (<regexp> regexp <top>) (<hook> hook <top>)
  (<promise> promise <top>) (<random-state> random-state <top>) (<directory> directory <top>)
  (<thread> thread <top>) (<mutex> mutex <top>) (<condition-variable> condition-variable <top>)
  (<atomic-box> atomic-box <top>) (<guardian> guardian <applicable>))

;; The kinds whose classes go by another name.
(hashq-set! classes-by-kind 'pointer <foreign>)
(hashq-set! classes-by-kind 'charset <character-set>)
(hashq-set! classes-by-kind 'directory-stream <directory>)

(define (class-of-new-kind kind)
  (let* ((hyphenated (string->symbol (string-join (string-split (symbol->string kind) #\space) "-")))
         (class (or (hashq-ref classes-by-kind hyphenated) (add-value-class! hyphenated (list <top>)))))
    (hashq-set! classes-by-kind kind class)
    class))

(define (class-of-vtable vtable)
  (or (hashq-ref classes-by-vtable vtable)
      (let* ((name (struct-vtable-name vtable))
             (parent (and (record-type? vtable) (record-type-parent vtable)))
             (class (declare-class <class> (if (symbol? name) (symbol-append '< name '>) '<>)
                                   (cond (parent (class-of-vtable parent))
                                         ((memq (struct-vtable vtable)
                                                (list <applicable-struct-vtable>
                                                      <applicable-struct-with-setter-vtable>))
                                          <applicable>)
                                         (else <top>)))))
        (hashq-set! classes-by-vtable vtable class)
        class)))

(define (class-of object)
  "Return the class of OBJECT, which may be any value."
  (let ((key (%class-key object)))
    (cond ((%class? key) key)
          ((symbol? key) (or (hashq-ref classes-by-kind key) (class-of-new-kind key)))
          (else (class-of-vtable key)))))

(define (is-a? object class)
  "Return true if the class of OBJECT is CLASS or inherits from it."
  (subclass? (class-of object) class))

(define (instance? object)
  "Return true if OBJECT was made by GOOPS."
  (%instance? object))

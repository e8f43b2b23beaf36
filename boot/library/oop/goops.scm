;;; GOOPS, Guile's object system.  Each part uses only those before it.
(define-module (oop goops)
  #:use-module (oop goops layout)
  #:use-module (oop goops classes)
  #:use-module (oop goops value-classes)
  #:use-module (oop goops generics)
  #:use-module (oop goops slots)
  #:use-module (oop goops introspection)
  #:use-module (oop goops primitives)
  #:use-module (oop goops methods)
  #:use-module (oop goops class-definition)
  #:use-module (oop goops redefinition)
  #:use-module (oop goops syntax)
  #:re-export
  (<top> <object> <class> <slot> <foreign-slot> <protected-slot> <hidden-slot> <opaque-slot>
   <read-only-slot> <protected-opaque-slot> <protected-hidden-slot> <protected-read-only-slot>
   <scm-slot> <procedure-class> <applicable-struct-class> <applicable-struct-with-setter-class>
   <redefinable-class> <applicable> <applicable-struct> <applicable-struct-with-setter> <generic>
   <extended-generic> <generic-with-setter> <accessor> <extended-generic-with-setter>
   <extended-accessor> <method> <accessor-method>

   <unknown> <boolean> <char> <list> <pair> <null> <string> <symbol> <keyword> <vector> <bytevector>
   <uvec> <bitvector> <array> <hashtable> <number> <complex> <real> <integer> <fraction> <procedure>
   <primitive-generic> <port> <input-port> <output-port> <input-output-port> <file-port>
   <file-input-port> <file-output-port> <file-input-output-port> <foreign> <fluid> <dynamic-state>
   <module> <syntax> <macro> <frame> <character-set> <regexp> <hook> <promise> <random-state>
   <directory> <thread> <mutex> <condition-variable> <atomic-box> <guardian>

   goops-error get-keyword class-of is-a? instance?

   apply-generic apply-methods apply-method compute-applicable-methods sort-applicable-methods
   method-more-specific? no-method no-applicable-method no-next-method %compute-applicable-methods
   generic-function-methods generic-function-name make-extended-generic

   slot-ref slot-set! slot-bound? slot-exists? class-slot-ref class-slot-set! slot-missing
   slot-unbound make make-instance allocate-instance initialize shallow-clone deep-clone

   class-subclasses class-methods class-slot-definition slot-init-function method-generic-function
   method-specializers method-procedure method-formals method-source accessor-method-slot-definition
   class-name class-direct-supers class-direct-slots class-direct-subclasses class-direct-methods
   class-precedence-list class-slots slot-definition-name slot-definition-options
   slot-definition-allocation slot-definition-getter slot-definition-setter slot-definition-accessor
   slot-definition-init-value slot-definition-init-form slot-definition-init-thunk
   slot-definition-init-keyword

   enable-primitive-generic! primitive-generic-generic add-method! make-generic make-accessor
   ensure-generic ensure-accessor find-method

   make-class ensure-metaclass ensure-metaclass-with-supers compute-cpl compute-std-cpl
   compute-slots compute-get-n-set compute-getter-method compute-setter-method class-redefinition
   change-class update-instance-for-different-class

   class define-class standard-define-class method define-method define-generic define-accessor
   define-extended-generic define-extended-generics))

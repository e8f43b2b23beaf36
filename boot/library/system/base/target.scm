;;; The system that code is being compiled for.  lode's compiled files suit any, so this is only
;;; for macros that lay out data.
(define-module (system base target)
  #:use-module ((rnrs bytevectors) #:select (native-endianness))
  #:export (with-target with-native-target target-type target-cpu target-vendor target-os
            target-endianness target-word-size
            target-most-negative-fixnum target-most-positive-fixnum target-fixnum?))

;; A list of the triplet, its byte order and the bytes in its word.  #f stands for this machine.
(define target (make-fluid #f))

(define (split-triplet triplet)
  "Return the list of the processor, the vendor and the system, which may hold more hyphens."
  (let ((parts (if (string? triplet) (string-split triplet #\-) '())))
    (when (or (< (length parts) 3) (member "" parts))
      (error "invalid target" triplet))
    (list (car parts) (cadr parts) (string-join (cddr parts) "-"))))

;; The first row whose name starts that of a processor gives its usual order and its word.
(define processors
  '(("x86_64" little 8) ("i386" little 4) ("i486" little 4) ("i586" little 4) ("i686" little 4)
    ("aarch64" little 8) ("arm" little 4) ("alpha" little 8) ("hppa" big 4) ("ia64" little 8)
    ("loongarch64" little 8) ("m68k" big 4) ("mips64" big 8) ("mips" big 4) ("nios2" little 4)
    ("or1k" big 4) ("powerpc64" big 8) ("powerpc" big 4) ("riscv32" little 4) ("riscv64" little 8)
    ("s390x" big 8) ("s390" big 4) ("sh" little 4) ("sparc64" big 8) ("sparc" big 4)))

(define (byte-order cpu usual)
  (define (ends-with? suffix) (string-suffix? suffix cpu))
  (cond ((or (ends-with? "eb") (ends-with? "_be")) 'big)
        ((or (ends-with? "el") (ends-with? "le")) 'little)
        (else usual)))

(define (word-size cpu system usual)
  "Some 64-bit processors have an ABI with 32-bit pointers, which for MIPS is the default."
  (if (if (string-prefix? "mips64" cpu)
          (string-suffix? "abi64" system)
          (not (or (string-suffix? "x32" system) (string-suffix? "ilp32" system))))
      usual
      4))

(define (describe triplet)
  (let* ((parts (split-triplet triplet))
         (cpu (car parts))
         (row (or (or-map (lambda (row) (and (string-prefix? (car row) cpu) row)) processors)
                  (error "unknown CPU" cpu))))
    (list triplet (byte-order cpu (cadr row)) (word-size cpu (caddr parts) (caddr row)))))

(define (with-target triplet thunk)
  "Call THUNK with TRIPLET, such as \"i686-pc-linux-gnu\", as the target."
  (with-fluids ((target (and (not (equal? triplet %host-type)) (describe triplet))))
    (thunk)))

(define (with-native-target thunk)
  "Call THUNK with this machine as the target."
  (with-target %host-type thunk))

(define (current-target)
  (or (fluid-ref target) (list %host-type (native-endianness) 8)))

(define (target-type)
  "Return the target's triplet."
  (car (current-target)))

(define (target-endianness)
  "Return the target's byte order: big or little."
  (cadr (current-target)))

(define (target-word-size)
  "Return the size of the target's pointers, in bytes."
  (caddr (current-target)))

(define (target-most-positive-fixnum)
  "Return the largest integer that fits in a word of the target, beside its two bits of tag."
  (- (expt 2 (- (* 8 (target-word-size)) 3)) 1))

(define (target-most-negative-fixnum)
  "Return the least integer that fits in a word of the target."
  (- -1 (target-most-positive-fixnum)))

(define (target-fixnum? value)
  "Return true if VALUE is an exact integer that fits in a word of the target."
  (and (exact-integer? value)
       (<= (target-most-negative-fixnum) value (target-most-positive-fixnum))))

(define (target-cpu)
  "Return the first part of the target's triplet."
  (car (split-triplet (target-type))))

(define (target-vendor)
  "Return the second part of the target's triplet."
  (cadr (split-triplet (target-type))))

(define (target-os)
  "Return the rest of the target's triplet, such as \"linux-gnu\"."
  (caddr (split-triplet (target-type))))

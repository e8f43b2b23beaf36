;;; What (system base target) makes of a triplet.
(use-modules (support check) (system base target) (system foreign) (rnrs bytevectors))

(define (layout) (list (target-endianness) (target-word-size)))
(check (cons (target-type) (layout)) (list %host-type (native-endianness) (sizeof '*)))
(check (with-target "arm-none-linux-gnueabihf"
         (lambda () (list (target-cpu) (target-vendor) (target-os) (with-native-target target-type))))
       (list "arm" "none" "linux-gnueabihf" %host-type))

(for-each (lambda (row) (check (cons (car row) (with-target (car row) layout)) row))
          '(("i686-pc-gnu" little 4) ("x86_64-pc-linux-gnux32" little 4)
            ("armv7eb-none-eabi" big 4) ("aarch64_be-none-elf" big 8) ("riscv64-none-elf" little 8)
            ("powerpc-none-elf" big 4) ("powerpc64le-none-elf" little 8)
            ("mips64el-none-linux-gnu" little 4) ("mips64-none-linux-gnuabi64" big 8)))

(for-each (lambda (triplet) (check-error (with-target triplet layout) 'misc-error))
          '("x86_64-linux" "x86_64--linux" "abacus-none-elf" 64))

(check (list (target-most-negative-fixnum) (target-most-positive-fixnum))
       (list most-negative-fixnum most-positive-fixnum))
(check (with-target "i686-pc-linux-gnu"
         (lambda () (map target-fixnum? '(536870911 536870912 -536870912 -536870913 1.0))))
       '(#t #f #t #f #f))

(finish)

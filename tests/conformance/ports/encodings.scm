(use-modules (support check) (ice-9 binary-ports) (ice-9 iconv) (ice-9 textual-ports))

(define-syntax-rule (check-both-ways text encoding bytes)
  (begin (check (string->bytevector text encoding) bytes)
         (check (bytevector->string bytes encoding) text)))

(check-both-ways "aé€" "UTF-8" #vu8(97 195 169 226 130 172))
(check-both-ways "aé" "iso-8859-1" #vu8(97 233))
(check-both-ways "a\U01f600" "UTF-16LE" #vu8(97 0 61 216 0 222))
(check-both-ways "a" "UTF-16BE" #vu8(0 97))
(check-both-ways "a" "UTF-16" #vu8(254 255 0 97))
(check-both-ways "λ" "UTF-32LE" #vu8(187 3 0 0))
(check-both-ways "aλ" "ISO-8859-7" #vu8(97 235))
(check-both-ways "aあ" "EUC-JP" #vu8(97 164 162))
(check (bytevector->string #vu8(255 254 97 0) "UTF-16") "a")
(check (bytevector->string #vu8(0 97) "UTF-16") "a")
(check-error (string->bytevector "a" "no-such-encoding") 'misc-error)

(check-error (string->bytevector "λ" "ISO-8859-1") 'encoding-error)
(check-error (string->bytevector "é" "ASCII") 'encoding-error)
(check (string->bytevector "aλ" "ISO-8859-1" 'substitute) #vu8(97 63))
(check (bytevector->string (string->bytevector "λ" "ISO-8859-1" 'escape) "ASCII") "\\u03bb")

(check-error (bytevector->string #vu8(255) "UTF-8") 'decoding-error)
(check-error (bytevector->string #vu8(237 160 128) "UTF-8") 'decoding-error)
(check-error (bytevector->string #vu8(0 216 97 0) "UTF-16LE") 'decoding-error)
(check (bytevector->string #vu8(226 130 97 255) "UTF-8" 'substitute) "\ufffda\ufffd")
(check (bytevector->string #vu8(97 226 130) "UTF-8" 'substitute) "a\ufffd")

(define (text-port bytes encoding)
  (let ((port (open-bytevector-input-port bytes)))
    (set-port-encoding! port encoding)
    port))

;; A byte-order mark is dropped at the start, and only there.
(check (get-string-all (text-port #vu8(239 187 191 97 239 187 191) "UTF-8")) "a\ufeff")
(check (get-u8 (text-port #vu8(239 187 191) "UTF-8")) 239)
(check (port-encoding (text-port #vu8() "utf-16le")) "UTF-16LE")

;; Bytes that cannot be decoded are still there to be read.
(let ((port (text-port #vu8(255 97) "UTF-8")))
  (set-port-conversion-strategy! port 'error)
  (check-error (read-char port) 'decoding-error)
  (check (get-u8 port) 255)
  (check (read-char port) #\a))
(let ((port (text-port #vu8(97 0) "UTF-16LE")))
  (unread-char #\λ port)
  (check (get-string-all port) "λa"))

(check (port-conversion-strategy #f) 'substitute)
(check (with-fluids ((%default-port-conversion-strategy 'escape))
         (port-conversion-strategy (open-output-string)))
       'escape)
(check (with-fluids ((%default-port-encoding "UTF-16BE"))
         (call-with-input-file *null-device* port-encoding))
       "UTF-16BE")
(check-error (set-port-conversion-strategy! (open-output-string) 'other) 'misc-error)

;; write escapes what the encoding lacks, so that it can be read back.
(check (call-with-encoded-output-string "ISO-8859-1" (lambda (port) (write "éλ" port)))
       (string->bytevector "\"é\\u03bb\"" "ISO-8859-1"))

(define (written-in encoding object)
  (call-with-output-string (lambda (port) (set-port-encoding! port encoding) (write object port))))
(check (written-in "ISO-8859-7" '(#\α "αβ" #\ж "ж")) "(#\\α \"αβ\" #\\2066 \"\\u0436\")")

(let ((port (open-output-string)))
  (display "abcd" port)
  (set-port-encoding! port "UTF-32")
  (set-port-conversion-strategy! port 'error)
  (check-error (get-output-string port) 'decoding-error))

(define (declared-after spaces)
  (file-encoding (open-input-string
                  (string-append (make-string spaces #\space) "; coding: KOI8-R"))))
(check (map declared-after '(491 492)) '("KOI8-R" #f))

(finish)

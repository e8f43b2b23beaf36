;;; In some encodings, one sequence of bytes stands for several characters.
(use-modules (support check) (ice-9 binary-ports) (ice-9 iconv) (ice-9 textual-ports))

(define (codes text) (map char->integer (string->list text)))
(check (codes (bytevector->string #vu8(#xa4 #xf7 97 #xa4 #xf7) "EUC-JISX0213"))
       '(#x304b #x309a 97 #x304b #x309a))
(check (codes (bytevector->string #vu8(#x88 #x62) "BIG5-HKSCS")) '(#xca #x304))
(check (codes (bytevector->string #vu8(#x82 97) "TSCII")) '(#xbb8 #xbcd #xbb0 #xbc0 97))
(let ((port (open-bytevector-input-port #vu8(#xa4 #xf7 97))))
  (set-port-encoding! port "EUC-JISX0213")
  (unread-char (read-char port) port)
  (unread-string (get-string-n port 2) port)
  (check (codes (get-string-all port)) '(#x304b #x309a 97))
  (seek port 0 SEEK_SET)
  (read-char port)
  (seek port 2 SEEK_SET)
  (check (read-char port) #\a))

(finish)

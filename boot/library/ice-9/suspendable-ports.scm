;;; Input and output that call a waiter, which may suspend to a prompt, where they would block.
;;;
;;; A continuation cannot come back into a primitive. So on a port that does not block, a read first
;;; gathers all that it needs and puts it back, and a write goes in pieces that the descriptor has
;;; room for. The primitive then never has to wait.
(define-module (ice-9 suspendable-ports)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 iconv)
  #:use-module (ice-9 match)
  #:use-module (ice-9 poll)
  #:use-module (ice-9 textual-ports)
  #:use-module (rnrs bytevectors)
  #:use-module ((lode internal) #:select (%poll))
  #:export (current-read-waiter current-write-waiter
            install-suspendable-ports! uninstall-suspendable-ports!))

(define (happens? port event milliseconds)
  (positive? (car (%poll (list port) (list event) milliseconds))))

(define current-read-waiter (make-parameter (lambda (port) (happens? port POLLIN -1))))
(define current-write-waiter (make-parameter (lambda (port) (happens? port POLLOUT -1))))

(define (await port event waiter)
  (unless (happens? port event 0)
    ((waiter) port)
    (await port event waiter)))

(define (nonblocking? port)
  (and (file-port? port) (not (port-closed? port)) (logtest O_NONBLOCK (fcntl port F_GETFL))))

(define (natural? object)
  (and (exact-integer? object) (>= object 0)))

;;; Reading

;; These stay as they are when the others are installed.
(define-values (plain-get-u8 plain-lookahead-u8 plain-get-bytevector-some plain-read-char
                             plain-peek-char)
  (values get-u8 lookahead-u8 get-bytevector-some read-char peek-char))

(define (more-input? port)
  (await port POLLIN current-read-waiter)
  (not (eof-object? (plain-lookahead-u8 port))))

(define (gather-bytes port count)
  "Have COUNT bytes in the buffer of PORT, or all that it will give if COUNT is #f."
  (let loop ((chunks '()) (total 0))
    (if (and (or (not count) (< total count)) (more-input? port))
        (let ((chunk (plain-get-bytevector-some port)))
          (loop (cons chunk chunks) (+ total (bytevector-length chunk))))
        (for-each (lambda (chunk) (unget-bytevector port chunk)) chunks))))

(define longest-character 4)

(define (gather-character port)
  (define (whole? bytes)
    (or (= (bytevector-length bytes) longest-character)
        (false-if-exception (bytevector->string bytes (port-encoding port) 'error))))
  (let loop ((reversed '()))
    (let ((bytes (u8-list->bytevector (reverse reversed))))
      (if (and (or (null? reversed) (not (whole? bytes))) (more-input? port))
          (loop (cons (plain-get-u8 port) reversed))
          (unget-bytevector port bytes)))))

(define (gather-text port count delimiters)
  "Have in the buffer of PORT one of DELIMITERS, or COUNT characters unless that is #f."
  (define line (port-line port))
  (define column (port-column port))
  (let loop ((reversed '()) (total 0))
    (if (and (not (eqv? total count))
             (not (and (pair? reversed) (string-index delimiters (car reversed))))
             (begin (gather-character port) (char? (plain-peek-char port))))
        (loop (cons (plain-read-char port) reversed) (+ total 1))
        (unread-string (reverse-list->string reversed) port)))
  (set-port-line! port line)
  (set-port-column! port column))

;; Wraps a primitive whose port is the argument at PORT-INDEX. Arguments that do not fit the
;; pattern are left for the primitive to refuse.
(define-syntax-rule (reader port-index port pattern gather)
  (lambda (primitive)
    (lambda arguments
      (let ((port (if (> (length arguments) port-index)
                      (list-ref arguments port-index)
                      (current-input-port))))
        (when (and (nonblocking? port) (input-port? port))
          (match arguments (pattern gather) (_ #f))))
      (apply primitive arguments))))

(define byte-reader (reader 0 port _ (more-input? port)))
(define character-reader (reader 0 port _ (gather-character port)))
(define line-reader (reader 0 port _ (gather-text port #f "\n")))

;;; Writing

;; A pipe that has room at all has it for 4096 bytes, and a character takes at most four.
(define piece-size 1024)

(define (write-piece port put)
  (await port POLLOUT current-write-waiter)
  (put)
  (force-output port))

(define (unit-writer primitive)
  (lambda (port unit)
    (if (and (nonblocking? port) (output-port? port))
        (write-piece port (lambda () (primitive port unit)))
        (primitive port unit))))

(define (sequence-writer sequence? size)
  (lambda (primitive)
    (define (write-range port items start end)
      (when (< start end)
        (let ((count (min piece-size (- end start))))
          (write-piece port (lambda () (primitive port items start count)))
          (write-range port items (+ start count) end))))
    (lambda (port items . range)
      (match (and (nonblocking? port) (output-port? port) (sequence? items)
                  (match range
                    (() (list 0 (size items)))
                    (((? natural? start)) (list start (size items)))
                    (((? natural? start) (? natural? count)) (list start (+ start count)))
                    (_ #f)))
        ((? (lambda (bounds) (and bounds (<= (car bounds) (cadr bounds) (size items)))) (start end))
         (write-range port items start end))
        (_ (apply primitive port items range))))))

;;; Sockets

(define (acceptor primitive)
  (lambda (socket . flags)
    (let retry ()
      (or (apply primitive socket flags)
          (begin ((current-read-waiter) socket) (retry))))))

(define (connector primitive)
  (lambda (socket . address)
    (unless (apply primitive socket address)
      (await socket POLLOUT current-write-waiter)
      (let ((code (getsockopt socket SOL_SOCKET SO_ERROR)))
        (unless (zero? code)
          (scm-error 'system-error "connect" "~A" (list (strerror code)) (list code)))))
    #t))

;;; Installing

;; Each entry is a variable, its own value, and the one that stands in for it.
(define (replacements module . names-and-wrappers)
  (match names-and-wrappers
    (() '())
    ((name wrap . more)
     (let* ((variable (module-variable (resolve-interface module) name))
            (primitive (variable-ref variable))
            (wrapper (wrap primitive)))
       (set-procedure-property! wrapper 'name name)
       (cons (list variable primitive wrapper) (apply replacements module more))))))

(define all-replacements
  (append
   (replacements '(guile)
                 'read-char character-reader 'peek-char character-reader
                 'accept acceptor 'connect connector)
   (replacements '(ice-9 binary-ports)
                 'get-u8 byte-reader 'lookahead-u8 byte-reader
                 'get-bytevector-some byte-reader 'get-bytevector-some! byte-reader
                 'get-bytevector-n (reader 0 port (_ (? natural? count)) (gather-bytes port count))
                 'get-bytevector-n! (reader 0 port (_ _ _ (? natural? count))
                                            (gather-bytes port count))
                 'get-bytevector-all (reader 0 port _ (gather-bytes port #f))
                 'put-u8 unit-writer
                 'put-bytevector (sequence-writer bytevector? bytevector-length))
   (replacements '(ice-9 textual-ports)
                 'get-char character-reader 'lookahead-char character-reader 'get-line line-reader
                 'get-string-n (reader 0 port (_ (? natural? count)) (gather-text port count ""))
                 'get-string-n! (reader 0 port (_ _ _ (? natural? count))
                                        (gather-text port count ""))
                 'get-string-all (reader 0 port _ (gather-bytes port #f))
                 'put-char unit-writer 'put-string (sequence-writer string? string-length))
   (replacements '(ice-9 rdelim)
                 'read-line line-reader '%read-line line-reader
                 'read-string (reader 0 port (or (_ (? natural? count)) (= (const #f) count))
                                      (gather-text port count ""))
                 'read-delimited (reader 1 port ((? string? delimiters) . _)
                                         (gather-text port #f delimiters)))))

(define (install-suspendable-ports!)
  "Have reads and writes call `current-read-waiter' or `current-write-waiter' with the port, when its
descriptor has O_NONBLOCK and is not ready."
  (for-each (match-lambda ((variable primitive wrapper) (variable-set! variable wrapper)))
            all-replacements))

(define (uninstall-suspendable-ports!)
  "Undo `install-suspendable-ports!'."
  (for-each (match-lambda ((variable primitive wrapper) (variable-set! variable primitive)))
            all-replacements))

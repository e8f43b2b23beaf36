;;; Stacks and frames, which are copies: nothing that runs later changes them.

(define %frame-type
  (make-record-type 'frame '(name procedure arguments source previous height prompts)
                    (lambda (frame port) (%print-frame-object frame port))))
(define %make-frame (record-constructor %frame-type))
(define %frame? (record-predicate %frame-type))
(define %frame-name (record-accessor %frame-type 'name))
(define %frame-procedure (record-accessor %frame-type 'procedure))
(define %frame-arguments (record-accessor %frame-type 'arguments))
(define %frame-source (record-accessor %frame-type 'source))
(define %frame-previous (record-accessor %frame-type 'previous))
;; Its place on the VM's stack, and that stack's prompts as (tag . height), innermost first.
(define %frame-height (record-accessor %frame-type 'height))
(define %frame-prompts (record-accessor %frame-type 'prompts))

(define %stack-type
  (make-record-type 'stack '(id frames)
                    (lambda (stack port) (simple-format port "#<stack ~a>" (%address-text stack)))))
(define %make-stack (record-constructor %stack-type))
(define %stack? (record-predicate %stack-type))
(define %stack-id (record-accessor %stack-type 'id))
(define %stack-vector (record-accessor %stack-type 'frames))

(define (%address-text object)
  (number->string (object-address object) 16))

(define (%print-frame-object frame port)
  (simple-format port "#<frame ~a ~a>" (%address-text frame) (or (%frame-name frame) '_)))

;; The tag of the prompt that start-stack sets.
(define-record-type <stack-start> (%make-stack-start id) %stack-start?
  (id %stack-start-id))

(define-public (%start-stack id thunk)
  "Call THUNK as the start of a stack called ID."
  (call-with-prompt (%make-stack-start id) thunk noop))

;;; Capturing

;; raise-exception has left the stack by the time a handler runs, so its frame is known by the
;; procedure that calls handlers.
(define %handler-caller #f)

(define (%find-handler-caller)
  (call-with-escape-continuation
   (lambda (return)
     (with-exception-handler
         (lambda (exception)
           (return (vector-ref (cadr (reverse (car (%copy-stack #t)))) 0)))
       (lambda () (raise-exception #f))))))

(define (%link-frames copies prompts)
  "Return the innermost frame for COPIES, or #f.  Of lode's own frames only a raise is kept."
  (unless %handler-caller (set! %handler-caller (%find-handler-caller)))
  (let loop ((copies copies) (previous #f))
    (if (null? copies)
        previous
        (let ((procedure (vector-ref (car copies) 0))
              (height (vector-ref (car copies) 1))
              (arguments (vector-ref (car copies) 2)))
          (loop (cdr copies)
                (cond (arguments
                       (%make-frame (procedure-name procedure) procedure arguments
                                    (vector-ref (car copies) 3) previous height prompts))
                      ((or (eq? procedure %find-handler) (%same-code? procedure %handler-caller))
                       (%make-frame 'raise-exception raise-exception (list '_) #f previous height
                                    prompts))
                      (else previous)))))))

(define (%capture who source cuts)
  "Return the innermost frame of SOURCE, or #f, and the prompts around it."
  (if (%frame? source)
      (values source (filter (lambda (prompt) (< (cdr prompt) (%frame-height source)))
                             (%frame-prompts source)))
      (let* ((copy (or (%copy-stack source) (reject-argument who 1 source)))
             (frame (%link-frames (car copy) (cdr copy))))
        (values (if (eq? source #t)
                    (%make-frame 'make-stack make-stack (cons #t cuts) #f frame most-positive-fixnum
                                 (cdr copy))
                    frame)
                (cdr copy)))))

(define (%innermost-start prompts)
  (or-map (lambda (prompt) (and (%stack-start? (car prompt)) prompt)) prompts))

(define (%id-among prompts)
  (let ((start (%innermost-start prompts)))
    (and start (%stack-start-id (car start)))))

(define (%frames-from frame)
  (let loop ((frame frame) (frames '()))
    (if frame (loop (%frame-previous frame) (cons frame frames)) (reverse! frames))))

(define (%inside-started-stack frames)
  "Return those of FRAMES, from %stack-frames, that are inside any start-stack."
  (let* ((copy (%copy-stack #t))
         (start (%innermost-start (cdr copy))))
    (define (inside? copy)
      (and (vector-ref copy 2) (> (vector-ref copy 1) (cdr start))))
    (if (not start)
        frames
        (let loop ((frames frames) (count (length (filter inside? (car copy)))))
          (if (or (null? frames) (zero? count))
              '()
              ;; A procedure that has made its tail call has no frame to count.
              (cons (car frames)
                    (loop (cdr frames) (if (vector-ref (car frames) 4) (- count 1) count))))))))

;;; Cutting

(define (%drop-frames-while unwanted? frames)
  (if (and (pair? frames) (unwanted? (car frames)))
      (%drop-frames-while unwanted? (cdr frames))
      frames))

(define (%runs? frame procedure)
  (let ((running (%frame-procedure frame)))
    (or (eq? running procedure)
        (%same-code? running procedure)
        (and (eq? running raise-exception) (memq procedure (list throw error scm-error))))))

(define (%cut-frames frames cut inner? prompts)
  "Return FRAMES without what CUT takes from their start, which is the inner end if INNER?."
  (cond ((exact-integer? cut)
         (when (negative? cut)
           (scm-error 'out-of-range "make-stack" "Value out of range: ~S" (list cut) (list cut)))
         (list-tail frames (min cut (length frames))))
        ((procedure? cut)
         (let ((rest (%drop-frames-while (lambda (frame) (not (%runs? frame cut))) frames)))
           (cond ((pair? rest) (cdr rest))
                 (inner? '())
                 (else frames))))
        ((assq cut prompts)
         => (lambda (prompt)
              (%drop-frames-while
               (lambda (frame) (eq? inner? (> (%frame-height frame) (cdr prompt))))
               frames)))
        (else (scm-error 'misc-error "make-stack" "Prompt tag not found while narrowing stack: ~S"
                         (list cut) #f))))

(define-public (make-stack source . cuts)
  "Return the stack of SOURCE, which is #t for the running one, a continuation or a frame; or #f if
it has no frames.  CUTS take frames from the inner and the outer end in turn.  Each is a count, a
procedure or the tag of a prompt."
  (receive (innermost prompts) (%capture "make-stack" source cuts)
    (let loop ((frames (%frames-from innermost)) (cuts cuts) (inner? #t))
      (cond ((null? frames) #f)
            ((null? cuts) (%make-stack (%id-among prompts) (list->vector frames)))
            (inner? (loop (%cut-frames frames (car cuts) #t prompts) (cdr cuts) #f))
            (else (loop (reverse (%cut-frames (reverse frames) (car cuts) #f prompts))
                        (cdr cuts) #t))))))

;;; Looking

(define-public (stack? object)
  "Return true if OBJECT is a stack."
  (%stack? object))

(define-public (stack-id stack)
  "Return the name that start-stack gave STACK, which may also be #t or a continuation; or #f."
  (if (%stack? stack)
      (%stack-id stack)
      (receive (innermost prompts) (%capture "stack-id" stack '())
        (%id-among prompts))))

(define (%frames-of who stack)
  (if (%stack? stack) (%stack-vector stack) (reject-argument who 1 stack)))

(define-public (stack-length stack)
  "Return the number of frames in STACK."
  (vector-length (%frames-of "stack-length" stack)))

(define-public (stack-ref stack index)
  "Return the frame of STACK at INDEX.  The innermost is at 0."
  (let ((frames (%frames-of "stack-ref" stack)))
    (unless (exact-integer? index) (reject-argument "stack-ref" 2 index))
    (unless (< -1 index (vector-length frames))
      (scm-error 'out-of-range "stack-ref" "Argument 2 out of range: ~S" (list index) (list index)))
    (vector-ref frames index)))

(define-public (frame? object)
  "Return true if OBJECT is a frame."
  (%frame? object))

(define (%frame-argument who frame)
  (if (%frame? frame) frame (reject-argument who 1 frame)))

(define-public (frame-previous frame)
  "Return the frame that FRAME returns to, or #f."
  (%frame-previous (%frame-argument "frame-previous" frame)))

(define-public (frame-procedure-name frame)
  "Return the name of the procedure that runs in FRAME, or #f."
  (%frame-name (%frame-argument "frame-procedure-name" frame)))

(define-public (frame-source frame)
  "Return (0 FILE LINE . COLUMN) for the place that FRAME has reached, or #f.  Lines count from 0."
  (%frame-source (%frame-argument "frame-source" frame)))

(define-public (frame-arguments frame)
  "Return the values of the parameters in FRAME.  One that is no longer known is the symbol _."
  (%frame-arguments (%frame-argument "frame-arguments" frame)))

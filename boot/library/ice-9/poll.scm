;;; Waiting for any of a set of ports and descriptors.
(define-module (ice-9 poll)
  #:use-module ((lode internal) #:select (%poll %poll-events))
  #:use-module (srfi srfi-9)
  #:export (POLLIN POLLPRI POLLOUT POLLERR POLLHUP POLLNVAL POLLRDHUP
            make-empty-poll-set poll-set? poll-set-nfds poll-set-find-port poll-set-port
            poll-set-events set-poll-set-events! poll-set-revents set-poll-set-revents!
            poll-set-add! poll-set-remove! poll))

(define-values (POLLIN POLLPRI POLLOUT POLLERR POLLHUP POLLNVAL POLLRDHUP)
  (apply values (vector->list (%poll-events))))

(define-record-type <entry>
  (make-entry file wanted happened)
  entry?
  (file entry-file)
  (wanted entry-wanted set-entry-wanted!)
  (happened entry-happened set-entry-happened!))

(define-record-type <poll-set>
  (make-poll-set entries count)
  poll-set?
  ;; A vector with room to grow.
  (entries poll-set-entries set-poll-set-entries!)
  (count poll-set-nfds set-poll-set-nfds!))

(define (checked-events who events)
  (unless (exact-integer? events)
    (scm-error 'wrong-type-arg who "Wrong type (expecting events): ~S" (list events) (list events)))
  (unless (<= 0 events #x7fff)
    (scm-error 'out-of-range who "Events out of range: ~S" (list events) (list events)))
  events)

(define (descriptor-of file)
  (if (exact-integer? file) file (fileno file)))

(define (entry-at set index)
  (unless (< -1 index (poll-set-nfds set))
    (error "poll set index out of bounds" index))
  (vector-ref (poll-set-entries set) index))

(define* (make-empty-poll-set #:optional (room 4))
  "Return a poll set with nothing in it, and ROOM for so many members before it must grow."
  (make-poll-set (make-vector room #f) 0))

(define (poll-set-find-port set file)
  "Return the index in SET of FILE, a port or descriptor, or #f."
  (define (open-descriptor file)
    (and (not (and (port? file) (port-closed? file)))
         (descriptor-of file)))
  (let ((descriptor (open-descriptor file)))
    (let search ((index 0))
      (and (< index (poll-set-nfds set))
           (let ((member (entry-file (entry-at set index))))
             (if (or (eq? member file) (and descriptor (eqv? (open-descriptor member) descriptor)))
                 index
                 (search (+ index 1))))))))

(define (poll-set-port set index)
  "Return the port or descriptor at INDEX in SET."
  (entry-file (entry-at set index)))

(define (poll-set-events set index)
  "Return the events that are awaited at INDEX in SET."
  (entry-wanted (entry-at set index)))

(define (set-poll-set-events! set index events)
  "Await EVENTS at INDEX in SET."
  (set-entry-wanted! (entry-at set index) (checked-events "set-poll-set-events!" events)))

(define (poll-set-revents set index)
  "Return the events that the last poll found at INDEX in SET."
  (entry-happened (entry-at set index)))

(define (set-poll-set-revents! set index events)
  "Make EVENTS what poll-set-revents returns for INDEX in SET."
  (set-entry-happened! (entry-at set index) (checked-events "set-poll-set-revents!" events)))

(define (poll-set-add! set file events)
  "Await EVENTS on FILE, a port or descriptor, at the end of SET.  Return the new size of SET."
  (descriptor-of file)
  (let ((entry (make-entry file (checked-events "poll-set-add!" events) 0))
        (count (poll-set-nfds set)))
    (when (= count (vector-length (poll-set-entries set)))
      (let ((larger (make-vector (+ 1 (* 2 count)) #f)))
        (vector-move-left! (poll-set-entries set) 0 count larger 0)
        (set-poll-set-entries! set larger)))
    (vector-set! (poll-set-entries set) count entry)
    (set-poll-set-nfds! set (+ count 1))
    (+ count 1)))

(define (poll-set-remove! set index)
  "Take the member at INDEX out of SET and return it.  The later ones move down."
  (let ((file (poll-set-port set index))
        (entries (poll-set-entries set))
        (count (poll-set-nfds set)))
    (vector-move-left! entries (+ index 1) count entries index)
    (vector-set! entries (- count 1) #f)
    (set-poll-set-nfds! set (- count 1))
    file))

(define* (poll set #:optional (milliseconds -1))
  "Wait for an event in SET, or for MILLISECONDS unless that is negative.  Return how many members
have events."
  (let* ((entries (list-head (vector->list (poll-set-entries set)) (poll-set-nfds set)))
         (events (%poll (map entry-file entries) (map entry-wanted entries) milliseconds)))
    (for-each set-entry-happened! entries events)
    (length (delv 0 events))))

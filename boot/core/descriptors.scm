;;; Ports from descriptors, and descriptors from ports.

(define-public (port-for-each procedure)
  "Call PROCEDURE with each open file port."
  (for-each procedure (%open-file-ports)))

(define-public (fdes->ports descriptor)
  "Return the list of the ports that use DESCRIPTOR."
  (filter (lambda (port) (= (fileno port) descriptor)) (%open-file-ports)))

(define-public (adjust-port-revealed! port change)
  "Add CHANGE to the revealed count of PORT."
  (set-port-revealed! port (+ (port-revealed port) change)))

(define-public (port->fdes port)
  "Return the descriptor of PORT, which stays open until release-port-handle is called."
  (adjust-port-revealed! port 1)
  (fileno port))

(define-public (release-port-handle port)
  "Undo one port->fdes of PORT."
  (when (positive? (port-revealed port))
    (adjust-port-revealed! port -1)))

(define (%descriptor->port descriptor suits? mode)
  (let ((ports (filter suits? (fdes->ports descriptor))))
    (cond ((null? ports) (fdopen descriptor mode))
          (else (adjust-port-revealed! (car ports) 1)
                (car ports)))))

(define-public (fdes->inport descriptor)
  "Return an input port on DESCRIPTOR, a new one if there is none."
  (%descriptor->port descriptor input-port? "r"))

(define-public (fdes->outport descriptor)
  "Return an output port on DESCRIPTOR, a new one if there is none."
  (%descriptor->port descriptor output-port? "w"))

(define-public (move->fdes source descriptor)
  "Move SOURCE, a port or descriptor, to DESCRIPTOR.  Return the port or the new descriptor."
  (cond ((port? source)
         (primitive-move->fdes source descriptor)
         (set-port-revealed! source 1)
         source)
        (else
         (unless (eqv? source descriptor)
           (dup->fdes source descriptor)
           (close source))
         descriptor)))

(define*-public (dup->port source mode #:optional descriptor)
  "Return a new port in MODE, on DESCRIPTOR if given, for the file of a port or descriptor."
  (let ((port (fdopen (if descriptor (dup->fdes source descriptor) (dup->fdes source)) mode)))
    (unless descriptor (set-port-revealed! port 0))
    port))

(define*-public (dup->inport source #:optional descriptor)
  "Return a new input port for the file of SOURCE, a port or descriptor."
  (dup->port source "r" descriptor))

(define*-public (dup->outport source #:optional descriptor)
  "Return a new output port for the file of SOURCE, a port or descriptor."
  (dup->port source "w" descriptor))

(define-public (duplicate-port port mode)
  "Return a new port in MODE for the file of PORT."
  (dup->port port mode))

(define-public (dup source . descriptor)
  "Return a new port or descriptor, as SOURCE is, for the same file."
  (if (port? source)
      (apply dup->port source (port-mode source) descriptor)
      (apply dup->fdes source descriptor)))

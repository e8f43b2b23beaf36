;;; The procedures on ports of the default environment, as a module of their own.
(define-module (ice-9 ports)
  #:re-export (port? input-port? output-port? file-port? port-closed? port-mode port-for-each
               %port-property %set-port-property! close-port close-input-port close-output-port
               current-input-port current-output-port current-error-port current-warning-port
               current-load-port
               set-current-input-port set-current-output-port set-current-error-port
               port-filename set-port-filename! port-line set-port-line! port-column
               set-port-column! port-encoding set-port-encoding! port-conversion-strategy
               set-port-conversion-strategy!
               read-char peek-char unread-char unread-string char-ready? drain-input
               eof-object? the-eof-object setvbuf force-output flush-all-ports
               seek ftell file-position file-set-position truncate-file SEEK_SET SEEK_CUR SEEK_END
               open-file open-input-file open-output-file open-io-file %make-void-port
               OPEN_READ OPEN_WRITE OPEN_BOTH *null-device*
               call-with-port call-with-input-file call-with-output-file call-with-input-string
               call-with-output-string with-input-from-port with-output-to-port with-error-to-port
               with-input-from-file with-output-to-file with-error-to-file with-input-from-string
               with-output-to-string with-error-to-string
               fileno fdopen isatty? dup dup2 dup->fdes dup->port dup->inport dup->outport
               duplicate-port redirect-port fdes->ports fdes->inport fdes->outport port->fdes
               move->fdes primitive-move->fdes port-revealed set-port-revealed!
               adjust-port-revealed! release-port-handle))

;;; Threads, mutexes and condition variables, and the parallel forms.
(define-module (ice-9 threads)
  #:use-module (ice-9 threads basics)
  #:use-module (ice-9 threads parallel)
  #:use-module ((lode internal)
                #:select (all-threads current-thread thread? thread-exited? yield
                          make-mutex make-recursive-mutex mutex? lock-mutex try-mutex unlock-mutex
                          mutex-owner mutex-level mutex-locked?
                          make-condition-variable condition-variable? wait-condition-variable
                          signal-condition-variable broadcast-condition-variable
                          total-processor-count current-processor-count))
  #:re-export (all-threads current-thread thread? thread-exited? yield
               make-mutex make-recursive-mutex mutex? lock-mutex try-mutex unlock-mutex
               mutex-owner mutex-level mutex-locked?
               make-condition-variable condition-variable? wait-condition-variable
               signal-condition-variable broadcast-condition-variable
               total-processor-count current-processor-count
               call-with-new-thread join-thread cancel-thread %thread-handler
               begin-thread make-thread with-mutex monitor
               parallel letpar par-map par-for-each n-par-map n-par-for-each n-for-each-par-map))

;;; Priorities, processors and the terminal.  What would change the machine is only made to fail.
(use-modules (support check) (support scratch) (support system))

(enter-scratch-folder)

(define (own-priority) (getpriority PRIO_PROCESS 0))

(let ((lower (min 19 (+ (own-priority) 1))))
  (check (exit-value-of (lambda () (nice 1) (= (own-priority) lower))) 0))
(check (exit-value-of (lambda () (nice #x7fffffff) (= (own-priority) 19))) 0)
(check (exit-value-of (lambda () (setpriority PRIO_PROCESS 0 19) (= (own-priority) 19))) 0)
(check (errno-of (getpriority 99 0)) EINVAL)

(let* ((first (bitvector-position (getaffinity 0) #t 0))
       (mask (make-bitvector (+ first 1) #f)))
  (check (errno-of (setaffinity 0 mask)) EINVAL)
  (bitvector-set-bit! mask first)
  (check (exit-value-of (lambda ()
                          (setaffinity 0 mask)
                          (= (bitvector-count (getaffinity (getpid))) 1)))
         0))
(check (errno-of (getaffinity -1)) ESRCH)

(check (ctermid) "/dev/tty")
(let ((file (open-output-file "file")))
  (check (errno-of (tcgetpgrp file)) ENOTTY)
  (check (errno-of (tcsetpgrp file (getpgrp))) ENOTTY))

;; A new session has no terminal, so getpass reads the standard input.
(write-text "answers" "sésame\nnext")
(check (exit-value-of (lambda ()
                        (setsid)
                        (dup2 (open-fdes "answers" O_RDONLY) 0)
                        (dup2 (open-fdes "prompts" (logior O_WRONLY O_CREAT)) 2)
                        (let* ((first (getpass "One: ")) (second (getpass "Two: ")))
                          (equal? (list first second) '("sésame" "next")))))
       0)
(check (stat:size (stat "prompts")) 10)

(let ((name (tmpnam)))
  (check (list (dirname name) (file-exists? name) (equal? name (tmpnam))) '("/tmp" #f #f)))

(check (errno-of (chroot "absent")) ENOENT)
(check-error (sethostname (make-string 1000 #\a)) 'system-error)
(check-error (setgroups #(-1)) 'out-of-range)

(check (list (< SIGSYS SIGRTMIN SIGRTMAX NSIG) SIGCLD EDEADLOCK O_NDELAY)
       (list #t SIGCHLD EDEADLK O_NONBLOCK))

(finish)

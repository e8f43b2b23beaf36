;;; Profiles: prefixes whose manifest says which variables should point into them.
(define-module (guix profiles)
  #:use-module (lode search-paths)
  #:use-module (lode profile)
  #:export (load-profile))

(define session-variables
  '("HOME" "USER" "LOGNAME" "DISPLAY" "XAUTHORITY" "TERM" "TZ" "PAGER"))

(define (unset-all-but names)
  (environ (filter (lambda (binding) (member (car (string-split binding #\=)) names)) (environ))))

(define* (load-profile folder #:key pure? (white-list session-variables))
  "Put the values of the profile in FOLDER in front of the environment's. With PURE?, first unset
every variable whose name is not in WHITE-LIST, and put the profile's values in place of any others."
  (unless (and (list? white-list) (and-map string? white-list))
    (scm-error 'wrong-type-arg "load-profile" "#:white-list must be a list of strings, not ~S"
               (list white-list) (list white-list)))
  ;; Read first, so that a bad manifest leaves the environment as it was.
  (let ((settings (profile-settings (list folder))))
    (when pure?
      (unset-all-but white-list))
    (for-each (lambda (setting)
                (let* ((variable (search-path-specification-variable (car setting)))
                       (separator (search-path-specification-separator (car setting)))
                       (current (or (getenv variable) "")))
                  (setenv variable
                          (if (or pure? (not separator) (string-null? current))
                              (cdr setting)
                              (string-append (cdr setting) separator current)))))
              settings)))

;;; lode does not measure coverage, so this exports nothing. It can be imported because many projects'
;;; test drivers do that, and call it only when they are asked for a report.
(define-module (system vm coverage))

;;; What geiser.cases uses to act as a user of Geiser.  -*- lexical-binding: t -*-
(package-initialize)
(require 'geiser)
(setq geiser-active-implementations '(guile)
      geiser-guile-binary "lode"
      geiser-repl-query-on-kill-p nil
      geiser-repl-history-filename (expand-file-name "history")
      geiser-repl-startup-time 60000)

(defconst repl-buffer "* Guile REPL *")

(defun show (template &rest values)
  (princ (concat (apply #'format template values) "\n")))

(defun buffer-text (name)
  "Return the text of the buffer NAME, less its empty lines and the blanks at the ends of lines."
  (with-current-buffer name
    (string-join (split-string (buffer-substring-no-properties (point-min) (point-max))
                               " *\n" t)
                 "\n")))

(defun wait-until (test)
  (let (result)
    (with-timeout (30 (error "Waited in vain; the REPL shows: %s" (buffer-text repl-buffer)))
      (while (not (setq result (funcall test)))
        (accept-process-output nil 0.02)))
    result))

(defun wait-for-prompt (start)
  "Wait for a prompt after START in the REPL, and return all that has come since."
  (with-current-buffer repl-buffer
    (wait-until (lambda ()
                  (let ((text (buffer-substring-no-properties start (point-max))))
                    (and (string-match-p "@([^)]*)[][ 0-9]*> \\'" text) (string-trim text)))))))

(defun enter (text)
  "Type TEXT and RET in the REPL, and return the answer with its prompt."
  (with-current-buffer repl-buffer
    (goto-char (point-max))
    (insert text)
    (geiser-repl--maybe-send)
    (wait-for-prompt (point))))

(defun type (text)
  (goto-char (point-max))
  (insert "\n" text))

(defun evaluate (text)
  "Type TEXT and C-x C-e in this buffer, and return what the echo area shows."
  (type text)
  (message "nothing")
  (save-current-buffer (geiser-eval-last-sexp nil))
  (with-current-buffer "*Messages*"
    (save-excursion
      (goto-char (point-max))
      (search-backward "nothing")
      (string-trim (buffer-substring-no-properties (line-end-position) (point-max))))))

(defun here ()
  (format "%s:%d:%d" (file-relative-name (buffer-file-name) (getenv "DIR"))
          (line-number-at-pos) (current-column)))

(defun follow-links (name)
  "Return the place to which each link in the buffer NAME leads."
  (let ((position 1) button places)
    (while (setq button (with-current-buffer name (next-button position)))
      (setq position (button-end button))
      (with-current-buffer name
        (button-activate button)
        (push (here) places)))
    (nreverse places)))

(defun hint (text)
  "Type TEXT, and return the hint about its parameters."
  (erase-buffer)
  (insert text)
  (geiser-autodoc--clean-cache)
  (substring-no-properties (wait-until #'geiser-autodoc--autodoc-at-point)))

(defun on-name (name command)
  "Type NAME, and call COMMAND with the cursor on it."
  (type name)
  (backward-char)
  (funcall command))

(defun documentation-page ()
  "Return the page of documentation, less the buttons at its foot."
  (car (split-string (buffer-text "*Geiser documentation*") "\n\\[manual\\]")))

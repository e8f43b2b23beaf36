(use-modules (support check) (support scratch) (ice-9 ftw))

(enter-scratch-folder)
(for-each mkdir '("t" "t/d" "t/e"))
(for-each (lambda (file) (close-port (open-output-file file))) '("t/a" "t/d/b" "t/e/c"))
(symlink "none" "t/stale")
(symlink ".." "t/d/up")

(define (sorted entries)
  (sort entries (lambda (a b) (string<? (object->string a) (object->string b)))))

(check (scandir "t") '("." ".." "a" "d" "e" "stale"))
(check (scandir "t" (lambda (name) (= (string-length name) 1)) string>?) '("e" "d" "a" "."))
(check (scandir "none") #f)

(define (events file . stat)
  (define (note kind) (lambda (name status result) (cons (list name kind) result)))
  (sorted (apply file-system-fold (lambda (name status result) (not (string=? name "t/e")))
                 (note 'leaf) (note 'down) (note 'up) (note 'skip)
                 (lambda (name status errno result) (cons (list name errno) result))
                 '() file stat)))

(check (events "t")
       '(("t" down) ("t" up) ("t/a" leaf) ("t/d" down) ("t/d" up) ("t/d/b" leaf) ("t/d/up" leaf)
         ("t/e" skip) ("t/stale" leaf)))
(check (events "t" stat)
       `(("t" down) ("t" up) ("t/a" leaf) ("t/d" down) ("t/d" up) ("t/d/b" leaf) ("t/e" skip)
         ("t/stale" ,ENOENT)))
(check (events "t/a") '(("t/a" leaf)))
(check (events "none") `(("none" ,ENOENT)))

(define (names tree) (cons (car tree) (sorted (map names (cddr tree)))))
(check (names (file-system-tree "t" (lambda (name status) (not (string=? name "t/e")))))
       '("t" ("a") ("d" ("b") ("up")) ("e") ("stale")))
(check (file-system-tree "none") #f)

(define (walked walk file . options)
  (let ((seen '()))
    (apply walk file
           (lambda (name status . details) (set! seen (cons (cons name details) seen)) #t)
           options)
    (reverse seen)))

(check (sorted (walked ftw "t"))
       '(("t" directory) ("t/a" regular) ("t/d" directory) ("t/d/b" regular) ("t/e" directory)
         ("t/e/c" regular) ("t/stale" symlink)))
(check (walked ftw "none") '(("none" invalid-stat)))
(check (ftw "t" (lambda (name status flag) (or (not (string=? name "t/d/b")) 'found))) 'found)
(check (walked nftw "t/e" 'depth) '(("t/e/c" regular 4 1) ("t/e" directory-processed 2 0)))
(check (assoc "t/d/up" (walked nftw "t" 'physical)) '("t/d/up" symlink 4 2))
(check (assoc "t/stale" (walked nftw "t")) '("t/stale" stale-symlink 2 1))

(let ((before (getcwd)))
  (check (nftw "t/e" (lambda (name status flag base level) (file-exists? (substring name base)))
               'chdir)
         #t)
  (check (getcwd) before))

(define (first-visited start)
  (ftw start (lambda (name status flag) name)))
(check (map first-visited '("t/" "/")) '("t" "/"))

(finish)

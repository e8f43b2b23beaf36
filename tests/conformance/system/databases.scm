;;; Walking the system's databases, and finding their entries again.  Hosts and networks are only
;;; walked, which asks no name server.
(use-modules (support check) (support system) (srfi srfi-1))

(define (walk start next end)
  (start)
  (let collect ((entries '()))
    (let ((entry (next)))
      (cond (entry (collect (cons entry entries)))
            (else (end) (reverse entries))))))

(define-syntax-rule (check-walk start next end entry?)
  (let ((entries (walk start next end)))
    (check (remove entry? entries) '())
    (check (walk start next end) entries)))

(check (find (lambda (user) (zero? (passwd:uid user))) (walk setpwent getpwent endpwent))
       (getpwuid 0))
(check (find (lambda (group) (zero? (group:gid group))) (walk setgrent getgrent endgrent))
       (getgrgid 0))
(check-walk setpwent getpwent endpwent
            (lambda (user) (equal? (passwd:name (getpwnam (passwd:name user))) (passwd:name user))))
(check-walk sethostent gethostent endhostent
            (lambda (host)
              (and (every string? (cons (hostent:name host) (hostent:aliases host)))
                   (= (hostent:length host) (if (= (hostent:addrtype host) AF_INET) 4 16))
                   (every (lambda (address) (inet-ntop (hostent:addrtype host) address))
                          (hostent:addr-list host)))))
(check-walk (lambda () (setnetent #t)) getnetent endnetent
            (lambda (network)
              (and (every string? (cons (netent:name network) (netent:aliases network)))
                   (= (netent:addrtype network) AF_INET)
                   (exact-integer? (netent:net network)))))
(check-walk setprotoent getprotoent endprotoent
            (lambda (protocol)
              (let ((number (protoent:proto protocol)))
                (and (= (protoent:proto (getprotobyname (protoent:name protocol))) number)
                     (= (protoent:proto (getprotobynumber number)) number)
                     (every string? (protoent:aliases protocol))))))
(check-walk setservent getservent endservent
            (lambda (service)
              (let ((name (servent:name service))
                    (port (servent:port service))
                    (protocol (servent:proto service)))
                (and (equal? (servent:proto (getservbyname name protocol)) protocol)
                     (= (servent:port (getservbyport port protocol)) port)
                     (or (not (equal? name "ssh")) (= port 22))
                     (every string? (servent:aliases service))))))

(check (errno-of (getproto "no such protocol")) ENOENT)
(check (errno-of (getserv "no such service" "tcp")) ENOENT)
(check-error (getserv 65536 "tcp") 'out-of-range)
(check-error (getpw "no such user") 'misc-error)
(check-error (getgr "no such group") 'system-error)

(finish)

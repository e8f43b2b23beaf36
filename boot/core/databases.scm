;;; The parts of socket addresses and of the entries of the system's databases, which are vectors,
;;; and the many names for asking those databases.

(define-public (sockaddr:fam address)
  "Return the family of ADDRESS, such as AF_INET."
  (vector-ref address 0))
(define-public (sockaddr:path address)
  "Return the file name of the Unix-domain ADDRESS, or #f if it has none."
  (vector-ref address 1))
(define-public (sockaddr:addr address)
  "Return the host of the Internet ADDRESS, as an integer."
  (vector-ref address 1))
(define-public (sockaddr:port address)
  "Return the port number of the Internet ADDRESS."
  (vector-ref address 2))
(define-public (sockaddr:flowinfo address)
  "Return the flow label of the IPv6 ADDRESS."
  (vector-ref address 3))
(define-public (sockaddr:scopeid address)
  "Return the scope of the IPv6 ADDRESS."
  (vector-ref address 4))

(define-public (addrinfo:flags info)
  "Return the AI_ flags of INFO."
  (vector-ref info 0))
(define-public (addrinfo:fam info)
  "Return the address family of INFO."
  (vector-ref info 1))
(define-public (addrinfo:socktype info)
  "Return the kind of socket that INFO is for."
  (vector-ref info 2))
(define-public (addrinfo:protocol info)
  "Return the protocol that INFO is for."
  (vector-ref info 3))
(define-public (addrinfo:addr info)
  "Return the socket address of INFO."
  (vector-ref info 4))
(define-public (addrinfo:canonname info)
  "Return the host's canonical name, if AI_CANONNAME asked for it, or #f."
  (vector-ref info 5))

(define-public (hostent:name host)
  "Return the official name of HOST."
  (vector-ref host 0))
(define-public (hostent:aliases host)
  "Return the list of the other names of HOST."
  (vector-ref host 1))
(define-public (hostent:addrtype host)
  "Return the family of the addresses of HOST."
  (vector-ref host 2))
(define-public (hostent:length host)
  "Return the size of each address of HOST, in bytes."
  (vector-ref host 3))
(define-public (hostent:addr-list host)
  "Return the list of the addresses of HOST, as integers."
  (vector-ref host 4))

(define-public (netent:name network)
  "Return the official name of NETWORK."
  (vector-ref network 0))
(define-public (netent:aliases network)
  "Return the list of the other names of NETWORK."
  (vector-ref network 1))
(define-public (netent:addrtype network)
  "Return the address family of NETWORK."
  (vector-ref network 2))
(define-public (netent:net network)
  "Return the number of NETWORK."
  (vector-ref network 3))

(define-public (protoent:name protocol)
  "Return the official name of PROTOCOL."
  (vector-ref protocol 0))
(define-public (protoent:aliases protocol)
  "Return the list of the other names of PROTOCOL."
  (vector-ref protocol 1))
(define-public (protoent:proto protocol)
  "Return the number of PROTOCOL."
  (vector-ref protocol 2))

(define-public (servent:name service)
  "Return the official name of SERVICE."
  (vector-ref service 0))
(define-public (servent:aliases service)
  "Return the list of the other names of SERVICE."
  (vector-ref service 1))
(define-public (servent:port service)
  "Return the port number of SERVICE."
  (vector-ref service 2))
(define-public (servent:proto service)
  "Return the name of the protocol of SERVICE."
  (vector-ref service 3))

(define-public (setpwent)
  "Start a walk over the users."
  (setpw #t))
(define-public (getpwent)
  "Return the entry of the next user, or #f after the last."
  (getpw))
(define-public (endpwent)
  "End the walk over the users."
  (setpw))

(define-public (setgrent)
  "Start a walk over the groups."
  (setgr #t))
(define-public (getgrent)
  "Return the entry of the next group, or #f after the last."
  (getgr))
(define-public (endgrent)
  "End the walk over the groups."
  (setgr))

(define-public (gethostbyname name)
  "Return the entry of the host NAME."
  (gethost name))
(define-public (gethostbyaddr address)
  "Return the entry of the host with the IPv4 ADDRESS."
  (gethost address))
(define*-public (sethostent #:optional stay-open?)
  "Start a walk over the hosts."
  (sethost stay-open?))
(define-public (gethostent)
  "Return the entry of the next host, or #f after the last."
  (gethost))
(define-public (endhostent)
  "End the walk over the hosts."
  (sethost))

(define-public (getnetbyname name)
  "Return the entry of the network NAME."
  (getnet name))
(define-public (getnetbyaddr number)
  "Return the entry of the network with that NUMBER."
  (getnet number))
(define*-public (setnetent #:optional stay-open?)
  "Start a walk over the networks."
  (setnet stay-open?))
(define-public (getnetent)
  "Return the entry of the next network, or #f after the last."
  (getnet))
(define-public (endnetent)
  "End the walk over the networks."
  (setnet))

(define-public (getprotobyname name)
  "Return the entry of the protocol NAME."
  (getproto name))
(define-public (getprotobynumber number)
  "Return the entry of the protocol with that NUMBER."
  (getproto number))
(define*-public (setprotoent #:optional stay-open?)
  "Start a walk over the protocols."
  (setproto stay-open?))
(define-public (getprotoent)
  "Return the entry of the next protocol, or #f after the last."
  (getproto))
(define-public (endprotoent)
  "End the walk over the protocols."
  (setproto))

(define-public (getservbyname name protocol)
  "Return the entry of the service NAME over PROTOCOL."
  (getserv name protocol))
(define-public (getservbyport port protocol)
  "Return the entry of the service at PORT over PROTOCOL."
  (getserv port protocol))
(define*-public (setservent #:optional stay-open?)
  "Start a walk over the services."
  (setserv stay-open?))
(define-public (getservent)
  "Return the entry of the next service, or #f after the last."
  (getserv))
(define-public (endservent)
  "End the walk over the services."
  (setserv))

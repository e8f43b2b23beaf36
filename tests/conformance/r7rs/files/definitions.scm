(define Mixed 'kept)
(define (lower) 'lower)

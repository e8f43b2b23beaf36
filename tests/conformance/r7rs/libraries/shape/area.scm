(define (square-area side) (square side))

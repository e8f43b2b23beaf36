(DEFINE (Perimeter SIDE) (* 4 side))
(DEFINE UNIT 'CM)

(export (rename square-area area) perimeter unit)
(import (scheme base))

(require 'graph)
(display "loading the released plot\n")
(provide 'plot)

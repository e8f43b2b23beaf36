(display "loading the released graph\n")
(provide 'graph)

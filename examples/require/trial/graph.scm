(display "loading the trial graph\n")
(provide 'graph)

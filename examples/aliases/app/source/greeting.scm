(display "Hello from the source folder.\n")

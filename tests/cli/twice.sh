#!/bin/bash
# Prints what lode prints with these arguments, and then any way in which a second run, from the
# cache, differs.
lode "$@" > .first 2>&1
lode "$@" > .second 2>&1
cat .first
diff .first .second

#!/usr/bin/env bash
# Usage: geiser.sh FILE.el
# Runs FILE.el in Emacs after geiser.el, and shows Emacs's own messages only if it fails.
mkdir -p "$HOME"
emacs --batch -l "$(dirname "$0")/geiser.el" -l "$1" 2> emacs.log && exit
tail -n 20 emacs.log
exit 1

# Completion for lode and lode-tools. The commands and options come from their own help texts.
# Where nothing is offered, bash completes a file's name.
# shellcheck shell=bash

# _lode_offer WORD: the lines of the standard input that start with WORD.
_lode_offer() {
  local line
  COMPREPLY=()
  while IFS= read -r line; do
    if [[ $line == "$1"* ]]; then COMPREPLY+=("$line"); fi
  done
  if [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} == *= ]]; then compopt -o nospace 2> /dev/null; fi
  return 0
}

# _lode_terms COMMAND...: the first column of the tables that it prints.
_lode_terms() {
  "$@" 2> /dev/null | sed -nE 's/^  ([^ ,]+(, [^ ,]+)*).*/\1/p' | tr -s ', ' '\n' | sed -E 's/\[.*//; s/=.*/=/'
}

_lode_folders() {
  compopt -o filenames 2> /dev/null
  _lode_offer "$1" < <(compgen -d -- "$1")
}

_lode() {
  local program=${1/#\~\//$HOME/} word=$2 before=$3 index
  COMPREPLY=()
  # What follows the script is the script's.
  for ((index = 1; index < COMP_CWORD; index++)); do
    case ${COMP_WORDS[index]} in
      -[LCxple] | = | :) ((++index)) ;;
      -s | -c | -- | [!-]*) return ;;
    esac
  done
  if [[ $before == -[LC] ]]; then
    _lode_folders "$word"
  elif [[ $before == --freshness || ($before == = && ${COMP_WORDS[COMP_CWORD - 2]} == --freshness) ]]; then
    _lode_offer "${word#=}" < <(printf '%s\n' content timestamp)
  elif [[ $word == -* ]]; then
    _lode_offer "$word" < <(_lode_terms "$program" --help)
  fi
}

_lode_tools() {
  local program=${1/#\~\//$HOME/} word=$2 before=$3
  COMPREPLY=()
  if ((COMP_CWORD == 1)) || [[ $COMP_CWORD == 2 && $before == help ]]; then
    _lode_offer "$word" < <(_lode_terms "$program" help)
  elif [[ $before == -[LC] || $before == --load-path ]]; then
    _lode_folders "$word"
  elif [[ $word == -* ]]; then
    _lode_offer "$word" < <(_lode_terms "$program" help "${COMP_WORDS[1]}")
  elif [[ $COMP_CWORD == 2 && $before == cache ]]; then
    _lode_offer "$word" < <(printf '%s\n' info prune clear)
  fi
}

complete -o default -F _lode lode
complete -o default -F _lode_tools lode-tools

// The lode program.
#include "boot/program/shell.h"
#include "boot/repl/readline_editor.h"

int main(int count, char** vector) {
  lode::line_editor = lode::readline_editor();
  return lode::obey_command_line(count, vector, lode::Interpreter::NotStarted);
}

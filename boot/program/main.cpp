// The lode program.
#include "boot/editor/readline_editor.h"
#include "boot/program/shell.h"

int main(int count, char** vector) {
  lode::line_editor = lode::readline_editor();
  return lode::obey_command_line(count, vector, lode::Interpreter::NotStarted);
}

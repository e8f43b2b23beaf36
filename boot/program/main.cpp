// The lode program.
#include "boot/program/command_line.h"
#include "boot/program/meta_switch.h"
#include "boot/repl/readline_editor.h"
#include "boot/start/version.h"

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

int print(const char* text) {
  if (std::fputs(text, stdout) != EOF && std::fflush(stdout) == 0) return EXIT_SUCCESS;
  return lode::report_failure("lode", std::string("cannot write: ") + std::strerror(errno));
}

} // namespace

int main(int count, char** vector) {
  lode::line_editor = lode::readline_editor();
  try {
    std::vector<std::string> arguments(vector, vector + count);
    if (arguments.empty()) arguments.emplace_back("lode");
    lode::expand_meta_switch(arguments);
    const lode::CommandLine command_line = lode::parse_command_line(arguments);
    switch (command_line.request) {
    case lode::Request::ShowHelp: return print(lode::help_text);
    case lode::Request::ShowVersion: return print("lode " LODE_VERSION "\n");
    case lode::Request::Run: lode::run_and_leave(command_line.launch);
    }
  } catch (const lode::UsageError& error) {
    return lode::report_failure("lode", error.message);
  }
}

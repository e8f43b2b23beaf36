#include "boot/program/shell.h"

#include "boot/program/command_line.h"
#include "boot/program/meta_switch.h"
#include "boot/start/version.h"

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace lode {
namespace {

int print(const char* text) {
  if (std::fputs(text, stdout) != EOF && std::fflush(stdout) == 0) return EXIT_SUCCESS;
  return report_failure("lode", std::string("cannot write: ") + std::strerror(errno));
}

// Build scripts take the first line of guile --version apart, so the stand-in's has Guile's form.
const char* version_text(std::string_view program) {
  const std::string_view name = program.substr(program.rfind('/') + 1);
  if (name != "guile" && name != "guile-3.0") return "lode " LODE_VERSION "\n";
  return "guile (GNU Guile) " LODE_GUILE_VERSION "\nThis is lode " LODE_VERSION
         ", standing in for Guile.\n";
}

// The stack was sized at start-up, and cannot be replaced under code that is running.
void keep_stack(Settings& settings) {
  if (settings.stack_limit != settings_from_environment().stack_limit)
    throw UsageError{"--stack-limit comes too late for this program; set LODE_STACK_LIMIT"};
  settings.stack_limit.reset();
}

} // namespace

int obey_command_line(int count, char** vector, Interpreter interpreter) {
  try {
    std::vector<std::string> arguments(vector, vector + count);
    if (arguments.empty()) arguments.emplace_back("lode");
    expand_meta_switch(arguments);
    CommandLine command_line = parse_command_line(arguments);
    if (interpreter == Interpreter::Running) keep_stack(command_line.launch.settings);
    switch (command_line.request) {
    case Request::ShowHelp: return print(help_text);
    case Request::ShowVersion: return print(version_text(arguments.front()));
    case Request::Run: run_and_leave(command_line.launch);
    }
  } catch (const UsageError& error) {
    return report_failure("lode", error.message);
  }
  return EXIT_FAILURE;
}

} // namespace lode

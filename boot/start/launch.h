// From a program's parsed command line to the end of its process.
#pragma once

#include "boot/start/settings.h"

#include <string>
#include <vector>

namespace lode {

// A procedure of the core, by name, and the strings to call it with.
struct Step {
  const char* procedure;
  std::vector<std::string> arguments = {};
};

struct Launch {
  Settings settings;
  std::vector<std::string> command_line; // what (command-line) returns
  std::vector<Step> steps;
};

// Starts the interpreter, takes the steps in order and reports an uncaught error. Then it flushes
// the ports and ends the process.
[[noreturn]] void run_and_leave(const Launch& launch);

// Prints "program: message" on the standard error stream and returns the exit status for it.
int report_failure(const char* program, const std::string& message);

} // namespace lode

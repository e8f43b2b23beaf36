// lode's switches, which are Guile's and a few more. See docs/command-line.md.
#pragma once

#include "boot/start/launch.h"

#include <cstdint>
#include <span>

namespace lode {

enum class Request : std::uint8_t { Run, ShowHelp, ShowVersion };

struct CommandLine {
  Request request = Request::Run;
  Launch launch;
};

// The first argument is the program's name. Throws UsageError.
CommandLine parse_command_line(std::span<const std::string> arguments);

extern const char* const help_text;

} // namespace lode

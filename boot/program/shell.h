// All that the lode program does, which a host can also ask for with scm_shell.
#pragma once

#include <cstdint>

namespace lode {

enum class Interpreter : std::uint8_t { NotStarted, Running };

// Ends the process if it runs Scheme. Otherwise, as for --help, it returns the exit status.
int obey_command_line(int count, char** vector, Interpreter interpreter);

} // namespace lode

// The lode-tools program. Its commands are in the module (lode tools).
#include "boot/start/launch.h"

int main(int count, char** vector) {
  try {
    lode::run_and_leave(
        {lode::settings_from_environment(), {vector, vector + count}, {{"%run-tools"}}});
  } catch (const lode::UsageError& error) {
    return lode::report_failure("lode-tools", error.message);
  }
}

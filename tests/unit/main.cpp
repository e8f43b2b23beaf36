#define CATCH_CONFIG_RUNNER
#include "tests/unit/catch.h"

#include "boot/start/start.h"

int main(int count, char** arguments) {
  lode::start_interpreter();
  return Catch::Session().run(count, arguments);
}

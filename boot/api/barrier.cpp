// Starting, and the barrier that keeps errors from a host.
#include "boot/api/barrier.h"

#include "boot/api/procedure.h"
#include "boot/program/shell.h"
#include "runtime/kernel/process_end.h"
#include "runtime/ports/port.h"

#include <cstdlib>

using namespace lode;
using namespace lode::api;

std::optional<Value> api::call_behind_barrier(Value procedure, Value arguments) {
  const Value outcome = call(core<"%call-behind-barrier">(), {procedure, arguments});
  if (outcome.is_pair()) return car(outcome);
  if (outcome.is_false()) return std::nullopt;
  const auto status = static_cast<int>(outcome.as_fixnum());
  end_process(flush_all_ports() || status != EXIT_SUCCESS ? status : EXIT_FAILURE);
}

namespace {

// Whether `body`, which calls C code, ran to its end and all that it printed was written.
template <class Body> bool run_behind_barrier(Body body) {
  return enter([&] {
    const bool finished = call_behind_barrier(make_effect(body)).has_value();
    return (CFrame::innermost() != nullptr || flush_all_ports()) && finished;
  });
}

} // namespace

void* scm_with_guile(void* (*function)(void* data), void* data) {
  void* result = nullptr;
  run_behind_barrier([&] { result = function(data); });
  return result;
}

void* scm_c_with_continuation_barrier(void* (*function)(void* data), void* data) {
  return scm_with_guile(function, data);
}

void scm_init_guile() {
  enter([] {});
}

void scm_boot_guile(int argc, char** argv, void (*main_function)(void* data, int argc, char** argv),
                    void* data) {
  scm_set_program_arguments(argc, argv, nullptr);
  std::exit(run_behind_barrier([&] { main_function(data, argc, argv); }) ? EXIT_SUCCESS
                                                                         : EXIT_FAILURE);
}

void scm_shell(int argc, char** argv) {
  int status = EXIT_FAILURE;
  enter([&] { status = obey_command_line(argc, argv, Interpreter::Running); });
  std::exit(status);
}

void scm_set_program_arguments(int argc, char** argv, char* first) {
  enter([&] {
    ListBuilder arguments;
    if (first != nullptr) arguments.add(make_string(first));
    for (int i = 0; argc < 0 ? argv[i] != nullptr : i < argc; ++i)
      arguments.add(make_string(argv[i]));
    invoke_core<"set-program-arguments">(arguments.finish());
  });
}

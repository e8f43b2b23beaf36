#include "boot/start/launch.h"

#include "boot/start/start.h"
#include "boot/start/version.h"
#include "runtime/kernel/process_end.h"
#include "runtime/ports/port.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <gmp.h>
#include <poll.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace lode {

namespace {

Value string_list(const std::vector<std::string>& texts) {
  ListBuilder strings;
  for (const std::string& text : texts) strings.add(make_string(text));
  return strings.finish();
}

// GMP's own functions abort when memory runs out, and no others may return or throw then.
void leave_in_order_if_gmp_lacks_memory() {
  static constexpr auto resize = [](void* old, std::size_t /*old_size*/, std::size_t size) {
    if (void* block = std::realloc(old, size)) return block;
    static_cast<void>(flush_all_ports());
    _exit(report_failure("lode", "out of memory"));
  };
  mp_set_memory_functions([](std::size_t size) { return resize(nullptr, 0, size); }, resize,
                          nullptr);
}

int run(const Launch& launch) {
  if (!has_foreign_code) leave_in_order_if_gmp_lacks_memory(); // a host's GMP is its own
  start_interpreter();
  apply_settings(launch.settings);
  call(core_value("set-program-arguments"), {string_list(launch.command_line)});
  ListBuilder steps;
  for (const Step& step : launch.steps)
    steps.add(cons(core_value(step.procedure), string_list(step.arguments)));
  return static_cast<int>(call(core_value("%run-program"), {steps.finish()}).as_fixnum());
}

constexpr std::array table{
    internal("%lode-version", Effect::None, "Return the version of lode itself.",
             [] { return std::string_view(LODE_VERSION); }),
    internal("%output-reader-is-gone?", Effect::Unkept,
             "Return true if the standard output is a pipe whose other end has been closed.",
             [] {
               pollfd output{STDOUT_FILENO, 0, 0};
               return poll(&output, 1, 0) == 1 && (output.revents & (POLLERR | POLLHUP)) != 0;
             }),
};
LODE_PRIMITIVES(table);

} // namespace

void run_and_leave(const Launch& launch) {
  int status = EXIT_FAILURE;
  try {
    status = run(launch);
  } catch (const std::bad_alloc&) {
    std::fputs("lode: out of memory\n", stderr);
  } catch (const SchemeError&) {
    const auto* key = SchemeError::key().try_as<Symbol>();
    report_failure("lode", std::string(key != nullptr ? key->name() : "an exception") +
                               ", which no handler could report");
  }
  // A native module may have written through the C library.
  const bool flushed = flush_all_ports() && std::fflush(nullptr) == 0;
  end_process(flushed || status != EXIT_SUCCESS ? status : EXIT_FAILURE);
}

int report_failure(const char* program, const std::string& message) {
  std::fprintf(stderr, "%s: %s\n", program, message.c_str());
  return EXIT_FAILURE;
}

} // namespace lode

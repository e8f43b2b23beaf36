#include "loader/cache/deferred.h"

#include "loader/cache/recorder.h"
#include "runtime/vm/call.h"

namespace lode {
namespace {

struct Deferred {
  Action action;
  const Origin* origin;
  Module* module;
};

GcVector<Deferred> deferred;
std::size_t next = 0;

} // namespace

void defer(const Action& action, const Origin* origin) {
  deferred.push_back({action, origin, current_module()});
  before_transformer = [](Value procedure) {
    const Unwatched unwatched;
    if (value_digest(procedure, nullptr).reads_program_state) run_deferred_actions();
  };
}

bool run_deferred_actions() {
  before_transformer = nullptr;
  const bool has_any = next < deferred.size();
  while (next < deferred.size()) {
    const auto [action, origin, module] = deferred[next++];
    if (const std::optional<PendingCall> pending = perform(action, origin))
      call(core_value("%call-in-module"), {module, pending->procedure});
  }
  return has_any;
}

ValueDigest settled_digest(const GlobalName& name, const Module* home) {
  ValueDigest result = variable_digest(name, home);
  return result.reads_program_state && run_deferred_actions() ? variable_digest(name, home)
                                                              : result;
}

} // namespace lode

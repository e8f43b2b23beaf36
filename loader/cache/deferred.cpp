#include "loader/cache/deferred.h"

#include "loader/cache/recorder.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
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

struct PassedOver {
  Value thunk;
  Module* module;
  const Variable* variable; // that it defines; null for an expression
  bool is_considered = false;
};

GcVector<PassedOver> passed_over;

Value thunk_of(const Action& action, const Origin* origin) {
  const std::optional<PendingCall> pending = perform(action, origin);
  return pending ? pending->procedure : False;
}

bool is_among(const Variable* variable, const GcVector<const Variable*>& variables) {
  return std::find(variables.begin(), variables.end(), variable) != variables.end();
}

// A variable that an expression could have changed stays without a value, as it would get a wrong
// one.
GcVector<const Variable*> variables_of_expressions() {
  ListBuilder thunks;
  for (const PassedOver& entry : passed_over)
    if (entry.variable == nullptr) thunks.add(entry.thunk);
  return value_digest(thunks.finish(), nullptr).unbound;
}

// Returns whether any definition ran.
bool compute(const GcVector<const Variable*>& variables) {
  if (variables.empty()) return false;
  std::optional<GcVector<const Variable*>> changeable;
  bool has_run = false;
  // By index, since a definition may load a module.
  for (std::size_t i = 0; i < passed_over.size(); ++i) {
    const PassedOver entry = passed_over[i];
    if (entry.is_considered || !is_among(entry.variable, variables)) continue;
    passed_over[i].is_considered = true;
    if (!changeable) changeable = variables_of_expressions();
    if (is_among(entry.variable, *changeable)) continue;
    GcVector<const Variable*> needed = value_digest(entry.thunk, nullptr).unbound;
    std::erase(needed, entry.variable);
    check_native_stack();
    compute(needed);
    call(core_value("%try-definition"), {entry.module, entry.thunk});
    has_run = true;
  }
  return has_run;
}

} // namespace

void pass_over(const Action& action, const Origin* origin) {
  Variable* variable = nullptr;
  if (action.kind == ActionKind::Compute) {
    // It gets no value, but it does hide a macro of that name.
    variable = current_module()->ensure_local(action.name);
    assign(variable, Absent);
  }
  if (action.has_code())
    passed_over.push_back({thunk_of(action, origin), current_module(), variable});
}

void compute_variables_for(const Action& action, const Origin* origin) {
  if (!passed_over.empty() && action.has_code() && !action.is_inert())
    compute(value_digest(thunk_of(action, origin), nullptr).unbound);
}

void forget_passed_over() { passed_over.clear(); }

void defer(const Action& action, const Origin* origin) {
  deferred.push_back({action, origin, current_module()});
  // Nothing would show later that another file was wanted.
  if (value_digest(thunk_of(action, origin), nullptr).steers_loading) {
    run_deferred_actions();
    return;
  }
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
  if (result.reads_program_state && run_deferred_actions()) result = variable_digest(name, home);
  while (compute(result.unbound)) result = variable_digest(name, home);
  return result;
}

} // namespace lode

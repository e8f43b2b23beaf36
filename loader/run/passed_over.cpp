#include "loader/run/passed_over.h"

#include "runtime/compiler/stored.h"
#include "runtime/expander/expansion.h"
#include "runtime/primitives/call.h"

namespace lode {
namespace {

struct Definition {
  Value thunk;
  Module* module;
};

IdentityMap<Variable*, Definition> definitions;
GcVector<const Code*> expressions;

// Whether an expression names the variable, or a procedure that does, and so on.
bool could_be_changed(const Variable* wanted) {
  IdentityMap<const Code*, bool> seen;
  for (GcVector<const Code*> waiting = expressions; !waiting.empty();) {
    const Code* code = waiting.back();
    waiting.pop_back();
    if (code->origin->is_builtin || seen.find(code) != nullptr) continue;
    seen.set(code, true);
    for (const GlobalName& name : globals_of(code)) {
      Module* module = name.searched(Lookup::Peek);
      const Variable* variable =
          module != nullptr ? module->find(name.name, Lookup::Peek) : nullptr;
      if (variable == wanted) return true;
      if (variable != nullptr && variable->value.is_closure())
        waiting.push_back(variable->value.as<Closure>()->code);
    }
  }
  return false;
}

// A variable that an expression could have changed stays without a value, as it would get a wrong
// one.
void compute(Variable* variable) {
  const Definition* found = definitions.find(variable);
  if (found == nullptr) return;
  const Definition definition = *found;
  definitions.remove(variable);
  if (could_be_changed(variable)) return;
  const Unwatched unwatched;
  const Temporarily<Expansion*> at_top_level(expansion, nullptr);
  call(core_value("%try-definition"), {definition.module, definition.thunk});
}

} // namespace

void pass_over(const Action& action, const Origin* origin) {
  if (!action.has_code()) return;
  const Value thunk = perform(action, origin)->procedure;
  if (action.kind != ActionKind::Compute) return expressions.push_back(thunk.as<Closure>()->code);
  // It gets no value, but it does hide a macro of that name.
  Variable* variable = current_module()->ensure_local(action.name);
  assign(variable, Absent);
  definitions.set(variable, {thunk, current_module()});
  supply_value = compute;
}

void forget_passed_over() {
  definitions.clear();
  expressions.clear();
  supply_value = nullptr;
}

} // namespace lode

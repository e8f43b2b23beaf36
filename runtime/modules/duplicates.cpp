#include "runtime/modules/duplicates.h"

#include "runtime/modules/arbitration.h"
#include "runtime/modules/changes.h"
#include "runtime/modules/merging.h"
#include "runtime/modules/module.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

using Choice = DuplicatePolicy::Choice;

Value default_handlers = False; // until a program sets them

Value as_list(Value handlers) { return proper_length(handlers) ? handlers : list(handlers); }

std::optional<Choice> choice_named(Value handler) {
  if (handler == "last"_symbol) return Choice::Last;
  if (handler == "first"_symbol) return Choice::First;
  if (handler == "check"_symbol) return Choice::Neither;
  return std::nullopt;
}

// lode warns of no duplicate, and merges generic functions before it asks a policy.
bool decides_nothing(Value handler) {
  return handler == "warn"_symbol || handler == "noop"_symbol ||
         handler == "merge-generics"_symbol || handler == "merge-accessors"_symbol;
}

Value default_binding_handlers(std::optional<Value> handlers) {
  if (handlers) {
    default_duplicate_policy = DuplicatePolicy::from_handlers(*handlers);
    default_handlers = as_list(*handlers);
    note_duplicate_handlers(nullptr, default_handlers);
    ++binding_changes;
    return Unspecified;
  }
  if (default_handlers.is_true()) return default_handlers;
  return list("replace"_symbol, "warn-override-core"_symbol, "warn"_symbol, "last"_symbol);
}

constexpr std::array table{
    primitive("default-duplicate-binding-handler", Effect::Unkept,
              "(handlers) Return what stands for #:duplicates in a module without it, or make that "
              "HANDLERS.",
              [](std::optional<Value> handlers) { return default_binding_handlers(handlers); }),
    internal("%set-module-duplicates!", Effect::Reports,
             "Let HANDLERS decide between MODULE's imports of one name; #f is the default.",
             [](Module* module, Value handlers) {
               module->note_change();
               module->duplicates = handlers.is_true()
                                        ? std::optional(DuplicatePolicy::from_handlers(handlers))
                                        : std::nullopt;
               forget_handler_procedures(module);
               note_duplicate_handlers(module, as_list(handlers));
             }),
    internal("%replaces?", Effect::Unkept,
             "Return true if INTERFACE's NAME wins over other imports.",
             [](Module* interface, Symbol* name) { return interface->replaces(name); }),
};
LODE_PRIMITIVES(table);

} // namespace

DuplicatePolicy DuplicatePolicy::from_handlers(Value handlers) {
  DuplicatePolicy policy{.honours_replace = false, .core_gives_way = false};
  std::optional<Choice> decision; // the handlers after it are never asked
  for (const Value handler : Elements(as_list(handlers))) {
    if (handler == "replace"_symbol) {
      policy.honours_replace = policy.honours_replace || !decision;
    } else if (handler == "warn-override-core"_symbol) {
      policy.core_gives_way = policy.core_gives_way || !decision;
    } else if (const std::optional<Choice> choice = choice_named(handler)) {
      decision = decision.value_or(*choice);
    } else if (!decides_nothing(handler)) {
      misc_error("invalid duplicate handler name: ~S", list(handler));
    }
  }
  policy.otherwise = decision.value_or(Choice::Last);
  return policy;
}

} // namespace lode

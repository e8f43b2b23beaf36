#include "runtime/modules/observers.h"

#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

bool is_observed(const Module* module) {
  for (const Value property : Elements(module->properties))
    if (property.is_pair() && car(property) == "observed?"_symbol) return true;
  return false;
}

void announce(Module* module, Symbol* name) {
  if (!is_observed(module)) return;
  call(core_value("%module-changed"), {module, name != nullptr ? Value(name) : False});
}

constexpr std::array table{
    internal("%announce-changes!", Effect::Reports,
             "Have %module-changed called after each change to MODULE's bindings or imports.",
             [](Module* module) {
               if (is_observed(module)) return;
               module->note_change();
               module->properties = cons(cons("observed?"_symbol, True), module->properties);
               has_observed_modules = true;
             }),
};
LODE_PRIMITIVES(table);

} // namespace

void announce_if_observed(Module* module, Symbol* name) {
  announce(module, name);
  Module* exports = module->public_interface;
  if (name != nullptr && module->has(Module::exports_all) && exports != nullptr &&
      exports != module)
    announce(exports, name);
}

} // namespace lode

#include "loader/cache/observation.h"

#include "reader/settings.h"
#include "runtime/expander/expander.h"
#include "runtime/values/hash.h"

namespace lode {
namespace {

constexpr Digest a_renamed_variable = 2;
constexpr Digest call_with_values = 3;
constexpr Digest no_variable = 0;
constexpr Digest no_value = 0;

// It covers the rules of a syntax-rules macro that is stored as bytes. Any other macro's content is
// observed when the macro is used.
Digest macro_meaning(const Macro* macro, const Module* home) {
  const Module* defined_in = macro->home != nullptr ? macro->home : internal_module();
  const bool has_rules = macro->origin != nullptr && !macro->origin->is_builtin;
  const Digest seed = hash_words({module_digest(defined_in, home), static_cast<Digest>(macro->kind),
                                  Digest{macro->is_parameter}, Digest{macro->takes_assignment}});
  return hash_bytes(has_rules                ? macro->stored_rules
                    : macro->name != nullptr ? macro->name->name()
                                             : "",
                    seed);
}

Digest meaning_digest(const Symbol* name, const Variable* variable, const Module* home) {
  if (variable == nullptr) return a_variable;
  if (const auto* macro = variable->value.try_as<Macro>()) {
    if (macro->home == internal_module() && macro->name == name) return the_core_macro_of_that_name;
    return macro_meaning(macro, home);
  }
  if (is_call_with_values(variable)) return call_with_values;
  return is_renamed(variable, name) ? a_renamed_variable : a_variable;
}

Observation observe_variable(Module* module, Symbol* name, Variable* variable, Interest interest,
                             const Module* home) {
  if (interest == Interest::Meaning) return {meaning_digest(name, variable, home)};
  if (module->has_other_link(name, variable)) return {std::nullopt};
  if (interest == Interest::Identity) {
    if (variable == nullptr) return {no_variable};
    return {Digest{variable->size} * 2 + (module->replaces(name) ? 2 : 1), identity_of(variable)};
  }
  if (!has_value(variable)) return {no_value};
  return interest == Interest::Boundness ? Observation{1}
                                         : observe_value(variable, variable->value, home);
}

} // namespace

Variable* look_up(Module* module, Symbol* name, Interest interest, Reach reach) {
  if (reach == Reach::Own) return module->find_local(name);
  return interest <= Interest::Identity ? variable_meant(module, name) : module->find(name);
}

Observation observe_name(Module* module, Symbol* name, Interest interest, Reach reach,
                         const Module* home) {
  Variable* variable = look_up(module, name, interest, reach);
  Observation observation = observe_variable(module, name, variable, interest, home);
  observation.variable = variable;
  // That a name is a variable stays so when it is defined as one. The expander looks closer only at
  // the core's names.
  if (interest != Interest::Meaning || observation.digest != a_variable ||
      (name->flags & Symbol::not_in_core) == 0)
    name->flags |= Symbol::assumed;
  if (variable != nullptr && interest >= Interest::Boundness) variable->flags |= Variable::assumed;
  return observation;
}

Observation observe_value(Value holder, Value value, const Module* home) {
  if (!value.is_pointer()) return {value.bits() ^ Absent.bits()};
  const Summary* summary = holder.is_true() ? summary_for(holder, value) : summarise(value);
  if (summary->unknown != nullptr) return {std::nullopt, summary};
  return {summary->digest(home), summary};
}

Observation observe_reader_extension(char32_t character, const Module* home) {
  const Value procedure = installed_extension(character);
  return observe_value(procedure, procedure, home);
}

} // namespace lode

#include "runtime/modules/merging.h"

#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/record.h"

namespace lode {
namespace {

struct Merged {
  GcVector<Value> parts;
  Variable* variable = make<Variable>();
};

struct Merger {
  bool merges = false; // for a module with handlers of its own
  IdentityMap<Symbol*, Merged*> names;
};

bool merges_by_default = false;
IdentityMap<Module*, Merger*> mergers;

Merger* merger_of(Module* module) {
  if (mergers.find(module) == nullptr) mergers.set(module, make<Merger>());
  return *mergers.find(module);
}

bool merges(Module* module) {
  if (module->has(Module::interface) || module->has(Module::builtin)) return false;
  if (!module->duplicates) return merges_by_default;
  Merger* const* merger = mergers.find(module);
  return merger != nullptr && (*merger)->merges;
}

// A handler that always decides leaves nothing for those after it.
bool asks_to_merge(Value handlers) {
  for (const Value handler : Elements(handlers)) {
    if (handler == "merge-generics"_symbol || handler == "merge-accessors"_symbol) return true;
    if (handler == "first"_symbol || handler == "last"_symbol || handler == "check"_symbol) break;
  }
  return false;
}

bool may_be_generic(Value value) {
  return is_struct_with(Trait::Applicable, value) && is_struct_with(Trait::Objects, value);
}

GcVector<Value> imported_generics(const Module* module, Symbol* name) {
  GcVector<Value> generics;
  for (Module* used : module->uses()) {
    const Variable* variable =
        used->has(Module::interface) ? used->find(name, Lookup::Peek) : nullptr;
    if (variable == nullptr) continue;
    const Value value = variable->value;
    if (!may_be_generic(value)) return {};
    if (std::ranges::count(generics, value) == 0) generics.push_back(value);
  }
  return generics;
}

constexpr std::array table{
    internal("%may-be-generic?", Effect::None,
             "Return true if OBJECT is an instance of GOOPS that can be called.",
             [](Value object) { return may_be_generic(object); }),
};
LODE_PRIMITIVES(table);

} // namespace

void note_duplicate_handlers(Module* module, Value handlers) {
  const bool is_asked = asks_to_merge(handlers);
  may_merge_generics = may_merge_generics || is_asked;
  if (module == nullptr) {
    merges_by_default = is_asked;
  } else if (may_merge_generics) {
    merger_of(module)->merges = is_asked;
  }
}

std::optional<Variable*> find_merged(Module* module, Symbol* name, Lookup lookup) {
  if (!merges(module)) return std::nullopt;
  const GcVector<Value> parts = imported_generics(module, name);
  if (parts.size() < 2) return std::nullopt;
  IdentityMap<Symbol*, Merged*>& names = merger_of(module)->names;
  if (names.find(name) == nullptr) names.set(name, make<Merged>());
  Merged* merged = *names.find(name);
  if (merged->parts == parts) return merged->variable;
  if (lookup == Lookup::Peek) return nullptr;
  // Whoever checks this look-up makes it again.
  const Unwatched unwatched;
  const Value generic = call(core_value("%merge-generics"), {name, list_from(parts)});
  if (generic.is_false()) return std::nullopt;
  ++binding_changes;
  merged->parts = parts;
  assign(merged->variable, generic);
  return merged->variable;
}

} // namespace lode

#include "runtime/modules/link.h"

#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"

namespace lode {

Module* GlobalName::searched(Lookup lookup) const {
  Module* found = lookup == Lookup::Full ? module.resolve() : module.peek();
  if (found == nullptr || !is_public) return found;
  if (found->public_interface == nullptr && lookup == Lookup::Full)
    misc_error("module ~S has no public interface", list(found->name));
  return found->public_interface;
}

// The forms of a file name the same few variables again and again.
Variable* GlobalName::peek_for_link() const {
  struct Recent {
    const Symbol* name;
    Value module; // or its key
    Variable* variable;
    std::uint32_t found_at;
    bool is_public;
  };
  constinit static std::array<Recent, 128> recent{};
  const Value named = module.module != nullptr ? Value(module.module) : Value(module.key);
  Recent& entry = recent[(name->hash ^ named.bits() >> 4) % recent.size()];
  if (entry.name == name && entry.module == named && entry.found_at == binding_changes &&
      entry.is_public == is_public)
    return entry.variable;
  Module* found = searched(Lookup::Peek);
  Variable* variable = found != nullptr ? found->find_for_link(name, Lookup::Peek) : nullptr;
  if (variable == nullptr) return nullptr;
  name->flags |= Symbol::assumed;
  entry = {name, named, variable, binding_changes, is_public};
  return variable;
}

Variable* Link::resolve(Access access) const {
  Module* module = target.searched(Lookup::Full);
  Variable* variable = module->find_for_link(target.name, Lookup::Full);
  if (Autoload* const* autoload =
          variable == nullptr ? module->autoloads.find(target.name) : nullptr)
    ModuleReference{nullptr, module_key((*autoload)->module_name)}.resolve(); // to say why
  if (variable == nullptr) module->refuse_if_ambiguous(target.name);
  if (variable == nullptr || (access == Access::Read && !has_value(variable)))
    unbound_variable(target.name, module);
  return variable;
}

void unbound_variable(Value what, Module* module) {
  throw SchemeError("unbound-variable"_symbol,
                    list(False, make_string("Unbound variable: ~S"), list(what),
                         module != nullptr ? list(module) : False));
}

} // namespace lode

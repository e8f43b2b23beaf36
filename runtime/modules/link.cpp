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

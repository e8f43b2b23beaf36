#include "runtime/modules/registry.h"

#include "runtime/primitives/primitive.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"

#include <set>

namespace lode {
namespace {

constexpr char separator = '\xff'; // never part of UTF-8

struct Entry {
  Module* module;
  std::size_t order;
};
IdentityMap<Symbol*, Entry> registry;
std::size_t registrations = 0;

// Each symbol that follows `name` in some longer name, in alphabetical order.
Value parts_after(Value name) {
  const std::string_view prefix = module_key(name)->name();
  std::set<std::string_view> parts;
  registry.for_each([&](Symbol* key, Entry entry) {
    const std::string_view text = key->name();
    if (text == prefix || !text.starts_with(prefix)) return;
    if (entry.module->has(Module::anonymous) && entry.module->key == key) return;
    parts.insert(text.substr(prefix.size(), text.find(separator, prefix.size()) - prefix.size()));
  });
  ListBuilder result;
  for (const std::string_view part : parts) result.add(intern(part));
  return result.finish();
}

// Compiled code goes on naming the module by its first name, which another run will know.
void add_name(Value name, Module* module) {
  const bool has_name = module->key != nullptr && registered_module(module->key) == module;
  Symbol* first = has_name ? module->key : module_key(name);
  register_module(module_key(name), module);
  module->key = first;
}

constexpr std::array table{
    internal("%name-parts-after", Effect::Unkept,
             "Return the symbols that follow NAME in the longer names of modules.",
             [](Value name) { return parts_after(name); }),
    internal("%registered-name", Effect::Unkept,
             "Return the name by which MODULE can be found, or #f if it has only a made-up one.",
             [](Module* module) {
               return is_known_by_name(module) ? module_name_from(module->key) : False;
             }),
    internal("%add-module-name!", Effect::Unkept,
             "Let NAME stand for MODULE, beside any name that does already.",
             [](Value name, Module* module) { add_name(name, module); }),
};
LODE_PRIMITIVES(table);

} // namespace

Symbol* module_key(Value name) {
  static std::string key; // keeps its room from call to call
  key.clear();
  if (!proper_length(name)) wrong_type(1, name, "module name");
  for (const Value part : Elements(name)) {
    if (!part.is<Symbol>()) wrong_type(1, name, "module name");
    key += part.as<Symbol>()->name();
    key += separator;
  }
  return intern(key);
}

Value module_name_from(const Symbol* key) {
  ListBuilder name;
  for (std::string_view rest = key->name(); !rest.empty();) {
    const std::size_t length = std::min(rest.find(separator), rest.size() - 1);
    name.add(intern(rest.substr(0, length)));
    rest.remove_prefix(length + 1);
  }
  return name.finish();
}

Module* registered_module(Symbol* key) {
  const Entry* entry = registry.find(key);
  return entry != nullptr ? entry->module : nullptr;
}

void register_module(Symbol* key, Module* module) {
  refuse_to_keep("gives a module a name");
  ++binding_changes;
  if (module == nullptr) return registry.remove(key);
  module->key = key;
  registry.set(key, {module, ++registrations});
}

GcVector<Module*> registered_modules() {
  GcVector<Entry> entries;
  registry.for_each([&](Symbol* /*key*/, Entry entry) { entries.push_back(entry); });
  std::sort(entries.begin(), entries.end(), [](Entry a, Entry b) { return a.order < b.order; });
  GcVector<Module*> modules;
  for (const Entry entry : entries) modules.push_back(entry.module);
  return modules;
}

Module* ModuleReference::seek() const {
  Module* known = peek();
  if (known != nullptr && (module != nullptr || known->public_interface != nullptr)) return known;
  if (auto* found = call(core_value("%seek-module"), {module_name_from(key)}).try_as<Module>())
    return found;
  // A module that a program has filled by hand may have no interface. An empty one is only what
  // resolve-module leaves for a missing module.
  const bool is_filled =
      known != nullptr && !(known->uses().empty() && known->local_names().empty());
  return is_filled ? known : nullptr;
}

Module* ModuleReference::resolve() const {
  if (Module* found = seek()) return found;
  return call(core_value("%require-module"), {module_name_from(key)}).as<Module>();
}

bool is_known_by_name(const Module* module) {
  return module->key != nullptr && !module->has(Module::anonymous) &&
         registered_module(module->key) == module;
}

} // namespace lode

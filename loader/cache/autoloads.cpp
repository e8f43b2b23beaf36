#include "loader/cache/autoloads.h"

#include "loader/cache/dependencies.h"
#include "loader/find/resolver.h"
#include "reader/file_data.h"
#include "runtime/modules/registry.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

std::optional<std::string> source_of(Value module_name) {
  std::optional<Found> found = find_module(module_name);
  if (!found || found->kind != FileKind::Source) return std::nullopt;
  return std::move(found->file);
}

std::optional<Digest> source_digest(Value module_name) {
  const std::optional<std::string> file = source_of(module_name);
  return file ? inquiry_digest(Inquiry::FileContent, *file) : std::nullopt;
}

// None if it cannot be read without the reader's extensions.
Value forms_of(const std::string& file) {
  try {
    return read_file_data(read_regular_file(file).value_or(""), intern_source_name(file));
  } catch (const SchemeError&) {
    return Null;
  }
}

Value defined_by(Value form) {
  Value target = cdr(form).is_pair() ? car(cdr(form)) : False;
  while (target.is_pair()) target = car(target);
  return target;
}

bool is_record_procedure(Value definition, const Symbol* name) {
  for (const Value part : Elements(cdr(definition))) {
    if (part == name) return true;
    for (const Value inner : Elements(part.is_pair() ? cdr(part) : Null))
      if (inner == name && cdr(cdr(definition)).is_pair() && part != car(cdr(cdr(definition))))
        return true;
  }
  return false;
}

// Whether the module's source has a definition of the name as a variable, and no other.
bool plainly_defines(Value module_name, const Symbol* name) {
  const std::optional<std::string> file = source_of(module_name);
  bool is_defined = false;
  for (const Value form : Elements(file ? forms_of(*file) : Null)) {
    if (!proper_length(form) || !form.is_pair()) continue;
    const Value keyword = car(form);
    if (keyword == "define"_symbol || keyword == "define*"_symbol ||
        keyword == "define-public"_symbol) {
      is_defined = is_defined || defined_by(form) == name;
    } else if (keyword == "define-record-type"_symbol) {
      is_defined = is_defined || is_record_procedure(form, name);
    } else if (keyword != "export"_symbol && keyword != "define-module"_symbol &&
               defined_by(form) == name) {
      return false;
    }
  }
  return is_defined;
}

// Adds the modules whose macros shaped it, and theirs in turn.
bool gather_sources(Module* module, GcVector<Module*>& modules) {
  if (module->has(Module::builtin) || std::ranges::count(modules, module) != 0) return true;
  modules.push_back(module);
  const Dependencies* dependencies = dependencies_of(module);
  return dependencies != nullptr && dependencies->is_self_contained && is_known_by_name(module) &&
         std::ranges::all_of(dependencies->modules,
                             [&](Module* used) { return gather_sources(used, modules); });
}

constexpr std::array table{
    internal("%plainly-defines?", Effect::Unkept,
             "Return true if the source of MODULE shows that NAME is a variable there.",
             [](Value module, Symbol* name) { return plainly_defines(module, name); }),
};
LODE_PRIMITIVES(table);

} // namespace

bool write_autoload_sources(ByteWriter& out, const Autoload& autoload) {
  Module* provider = registered_module(module_key(autoload.module_name));
  GcVector<Module*> modules;
  const bool is_own =
      provider != nullptr && provider->find_local(autoload.name, Lookup::Peek) != nullptr;
  if (!is_own || !gather_sources(provider, modules)) {
    if (autoload.outlook != Autoload::Outlook::NoMacro &&
        !plainly_defines(autoload.module_name, autoload.name))
      return false;
    modules.clear();
  }
  const std::optional<Digest> own = source_digest(autoload.module_name);
  if (!own) return false;
  out.word(*own);
  for (Module* module : modules) {
    if (module == provider) continue;
    out.text(module->key->name());
    out.word(dependencies_of(module)->files.front().answer);
  }
  return true;
}

bool are_autoload_sources_unchanged(ByteCursor in, const Autoload& autoload) {
  if (source_digest(autoload.module_name) != in.word()) return false;
  while (!in.at_end()) {
    const Value name = module_name_from(intern(in.text()));
    if (source_digest(name) != in.word()) return false;
  }
  return true;
}

} // namespace lode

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

bool mentions(Value form, const Symbol* name) {
  check_native_stack();
  for (; form.is_pair(); form = cdr(form))
    if (mentions(car(form), name)) return true;
  return form == name;
}

// (define-record-type type (constructor field ...) predicate (field accessor [modifier]) ...)
bool is_record_procedure(Value definition, const Symbol* name) {
  std::size_t index = 0;
  for (const Value part : Elements(cdr(definition))) {
    const bool is_constructor = index++ == 1;
    if (part.is_pair() ? (is_constructor ? car(part) == name : mentions(cdr(part), name))
                       : part == name)
      return true;
  }
  return false;
}

// As (inner . name) in an export list.
bool exports_another_as(Value form, const Symbol* name) {
  check_native_stack();
  for (; form.is_pair(); form = cdr(form))
    if (cdr(form) == name || exports_another_as(car(form), name)) return true;
  return false;
}

bool is_one_of(Value keyword, std::initializer_list<std::string_view> names) {
  return keyword.is<Symbol>() && std::ranges::count(names, keyword.as<Symbol>()->name()) != 0;
}

bool is_plain_definer(Value keyword) {
  return is_one_of(keyword, {"define", "define*", "define-public", "define*-public"});
}

// A variable's value can be a macro too, if it is made as one or taken from a module.
bool may_give_macro(Value definition) {
  const Value value = car(cdr(definition)).is_pair() ? Null : cdr(cdr(definition));
  return value.is_pair() && car(value).is_pair() &&
         is_one_of(car(car(value)), {"make-syntax-transformer", "module-ref", "variable-ref"});
}

// Whether the module's source has a definition of the name as a variable, and nothing that might
// give the name another meaning.
bool plainly_defines(Value module_name, const Symbol* name) {
  const std::optional<std::string> file = source_of(module_name);
  bool is_defined = false;
  for (const Value form : Elements(file ? forms_of(*file) : Null)) {
    if (!proper_length(form) || !form.is_pair()) continue;
    const Value keyword = car(form);
    const Value defined = defined_by(form);
    if (is_plain_definer(defined)) return false;
    if (is_plain_definer(keyword)) {
      if (defined == name && may_give_macro(form)) return false;
      is_defined = is_defined || defined == name;
    } else if (keyword == "define-record-type"_symbol) {
      is_defined = is_defined || is_record_procedure(form, name);
    } else if (is_one_of(keyword, {"define-module", "export", "export!", "re-export"})) {
      if (exports_another_as(form, name)) return false;
    } else if (defined == name ||
               is_one_of(keyword, {"include", "include-ci", "include-from-path", "load"}) ||
               (is_one_of(keyword, {"begin", "cond-expand", "eval-when"}) &&
                mentions(form, name))) {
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

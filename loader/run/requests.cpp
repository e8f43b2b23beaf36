// From a request to a Load, for each way of loading, and the primitives that drive one.
#include "loader/cache/deferred.h"
#include "loader/cache/user_cache.h"
#include "loader/find/files.h"
#include "loader/find/resolver.h"
#include "loader/run/load.h"
#include "loader/run/load_chain.h"
#include "loader/run/trace.h"
#include "runtime/values/list.h"
#include "runtime/vm/primitive.h"

#include <cerrno>

namespace lode {
namespace {

// What a compiled file skipped may be what puts the file in reach.
template <class Find> std::optional<Found> find_with_deferred(Find find) {
  std::optional<Found> found = find();
  return !found && run_deferred_actions() ? find() : found;
}

Load* open_found(const Found& found) {
  return make<Load>(found.kind == FileKind::Compiled ? UnitKind::Sourceless : UnitKind::Cached,
                    found.file, found.stem);
}

std::size_t load_depth() {
  std::size_t depth = 0;
  for (const Load* load = Load::innermost(); load != nullptr; load = load->outer()) ++depth;
  return depth;
}

bool is_being_loaded(const Symbol* key) {
  for (const Load* load = Load::innermost(); load != nullptr; load = load->outer())
    if (load->wanted_module == key) return true;
  return false;
}

// A transformer that asks for a module depends on whether there is one.
void note_existence(Value name, bool exists) {
  if (reflection_observer != nullptr)
    expansion->observer->note_answer("%module-exists?"_symbol, name, Value::boolean(exists));
}

// A Load; (file . init-function) for a native module; or #f.
Value open_module(Value name) {
  Symbol* key = module_key(name);
  if (is_being_loaded(key)) return False;
  std::optional<Found> found;
  {
    const Unwatched unwatched;
    found = find_with_deferred([&] { return find_module(name); });
  }
  note_existence(name, found.has_value());
  const Unwatched unwatched;
  if (!found) return False;
  if (found->kind == FileKind::Native) {
    trace_native_load(found->file, load_depth());
    return cons(make_string(found->file), make_string(found->init_function));
  }
  Load* load = open_found(*found);
  load->wanted_module = key;
  return load;
}

Value open_on_load_path(Value request) {
  const std::optional<Found> found = find_with_deferred([&] { return find_on_load_path(request); });
  return found ? Value(open_found(*found)) : False;
}

Found found_beside(Value request, const std::string& folder) {
  std::optional<Found> found = find_beside(request, folder);
  if (!found) raise_missing_beside(request, folder);
  return *found;
}

Load* open_beside(Value request, const std::string& folder) {
  Found found = found_beside(request, folder);
  if (request.is<String>() && found.stem.empty()) {
    // As in Guile, the compiled path may hold it under the name that was asked for.
    const std::string name = to_utf8(request.as<String>());
    if (!name.starts_with('/') && !name.starts_with('.'))
      found.stem = name.substr(0, name.size() - extension_part(name).size());
  }
  return open_found(found);
}

Load* open_for_evaluation(Value request) {
  Load* load = make<Load>(UnitKind::Evaluated, found_beside(request, "").file, "");
  load->restores_module = false;
  return load;
}

void write_compiled(Load* load, const std::string& file) {
  const Value source = make_string(source_name(load->unit.file().name));
  const bool is_for_cache = cached_file_name(source_name(load->unit.file().absolute)) == file;
  prepare_cache_for(file);
  if (!replace_file(file, load->unit.compiled_bytes(), is_for_cache ? 0700 : 0777))
    system_error(errno, make_string(file));
  note_outside_change();
  if (load->unit.obstacle() == nullptr) return;
  call(core_value("%warn-of-partial-compilation"), {source, make_string(load->unit.obstacle())});
}

Value describe_chain() {
  ListBuilder places;
  for (const SourcePosition position : load_chain()) {
    places.add(list(make_string(source_name(position.source())), Value::fixnum(position.line()),
                    Value::fixnum(position.column())));
  }
  return places.finish();
}

Value modules_being_loaded() {
  ListBuilder modules;
  for (const Load* load = Load::innermost(); load != nullptr; load = load->outer())
    if (load->first_defined != nullptr) modules.add(load->first_defined);
  return modules.finish();
}

Value note_imported(Value name) {
  Module* module = registered_module(module_key(name));
  if (module == nullptr || module->public_interface == nullptr) return False;
  module->flags |= Module::imported;
  note_existence(name, true);
  return module;
}

constexpr std::array table{
    internal("%open-module", "Find the module NAME. Return a load, (file . init-function), or #f.",
             [](Value name) { return open_module(name); }),
    internal("%module-exists?", "Return true if the module NAME is defined or can be found.",
             [](Value name) {
               const Unwatched unwatched;
               return note_imported(name).is_true() || find_module(name).has_value();
             }),
    internal("%open-on-load-path", "Return a load for what the load path has for REQUEST, or #f.",
             [](Value request) { return open_on_load_path(request); }),
    internal("%open-beside", "Return a load for REQUEST, which if relative is taken from FOLDER.",
             [](Value request, const std::string& folder) { return open_beside(request, folder); }),
    internal("%open-for-evaluation", "Return a load for REQUEST that passes over compiled files.",
             [](Value request) { return open_for_evaluation(request); }),
    internal("%open-compiled", "Return a load for the compiled FILE.",
             [](const std::string& file) { return make<Load>(UnitKind::CompiledOnly, file, ""); }),
    internal("%open-for-compiling",
             "Return a load that compiles FILE, and runs only what that needs.",
             [](Value file) {
               return make<Load>(UnitKind::Compiling, found_beside(file, "").file, "");
             }),
    internal("%write-compiled", "Write what LOAD has compiled to FILE.",
             [](Load* load, const std::string& file) { write_compiled(load, file); }),
    internal("%raise-missing-module", "Raise the error for the module NAME, which was not found.",
             [](Value name) { raise_missing_module(name); }),
    internal("%raise-missing-file", "Raise the error for REQUEST, which is not on the load path.",
             [](Value request) { raise_missing_on_load_path(request); }),
    internal("%enter-load!", "Note that control has come into LOAD.",
             [](Load* load) { load->enter(); }),
    internal("%leave-load!", "Note that control has left LOAD.", [](Load* load) { load->leave(); }),
    internal("%next-load-step", "Go on with LOAD from PLACE until a call is to be made.",
             [](Load* load, std::size_t place) { return load->step(place); }),
    internal("%load-file", "Return the name of the file of LOAD.",
             [](Load* load) { return source_name(load->unit.file().name); }),
    internal("%load-defined", "Return the first module that LOAD defined, or #f.",
             [](Load* load) {
               return load->first_defined != nullptr ? Value(load->first_defined) : False;
             }),
    internal("%defined-module",
             "Return the module called NAME if it has been defined, and else #f.",
             [](Value name) { return note_imported(name); }),
    internal("%module-to-define", "Return the module that a define-module of NAME is to fill.",
             [](Value name) {
               return Load::innermost() != nullptr ? Load::innermost()->module_to_define(name)
                                                   : module_to_define(name);
             }),
    internal("%load-chain",
             "Return (file line column) for the form that each load is at, innermost first.",
             [] { return describe_chain(); }),
    internal("%modules-being-loaded",
             "Return the modules whose files are being loaded, innermost first.",
             [] { return modules_being_loaded(); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

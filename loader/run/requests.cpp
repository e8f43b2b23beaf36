// From a request to a Load, for each way of loading, and the primitives that drive one.
#include "loader/cache/user_cache.h"
#include "loader/find/files.h"
#include "loader/find/load_chain.h"
#include "loader/find/resolver.h"
#include "loader/find/search_path.h"
#include "loader/run/gathering.h"
#include "loader/run/load.h"
#include "loader/run/surveys.h"
#include "loader/run/trace.h"
#include "runtime/kernel/location_names.h"
#include "runtime/kernel/outside.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

#include <cerrno>

namespace lode {
namespace {

// Reading a source shows that it is usable, and spares the search a system call.
class EarlyReader final : public SourceTrial {
public:
  bool can_use(const std::string& file) override {
    name_ = file;
    content_ = file.find('\0') == std::string::npos ? read_file(file.c_str()) : std::nullopt;
    return content_.has_value();
  }
  std::optional<FileContent> content_of(const Found& found) const {
    return found.kind == FileKind::Source && found.file == name_ ? content_ : std::nullopt;
  }

private:
  std::string name_;
  std::optional<FileContent> content_;
};

Load* open_found(const Found& found, std::optional<FileContent> content = std::nullopt,
                 Occasion occasion = Occasion::Load) {
  return make<Load>(found.kind == FileKind::Compiled ? UnitKind::Sourceless : UnitKind::Cached,
                    found.file, found.stem, content, occasion);
}

Value next_step(Load* load, std::size_t place, Value results) {
  const Load::Step step = load->step(place);
  if (const auto* next = std::get_if<Load::Call>(&step))
    return values({next->call.procedure, next->call.arguments, Value::fixnum(next->place_after)});
  return values({core_value("values"),
                 std::get<Load::End>(step).last_call_gave_value ? results : list(Unspecified),
                 False});
}

bool is_being_loaded(const Symbol* key) {
  for (const Load* load = Load::innermost(); load != nullptr; load = load->outer())
    if (load->wanted_module == key) return true;
  return false;
}

// A Load; (file . init-function) for a native module; or #f.
Value open_module(Value name) {
  Symbol* key = module_key(name);
  if (is_being_loaded(key)) return False;
  EarlyReader reader;
  const std::optional<Found> found = find_module(name, &reader);
  if (!found) return False;
  if (found->kind == FileKind::Native) {
    trace_native_load(found->file, Load::nesting());
    return cons(make_string(found->file), make_string(found->init_function));
  }
  Load* load = open_found(*found, reader.content_of(*found), Occasion::Import);
  load->wanted_module = key;
  offer_for_gathering(load);
  load->unit.put_large_source_aside();
  return load;
}

Value open_on_load_path(Value request) {
  const std::optional<Found> found = find_on_load_path(request);
  return found ? Value(open_found(*found)) : False;
}

Found found_beside(Value request, const std::string& folder) {
  std::optional<Found> found = find_beside(request, folder);
  if (!found) raise_missing_beside(request, folder);
  return *found;
}

// As in Guile, a folder that lies under the load path stands for its namesakes all along it.
std::optional<Found> find_beside_on_path(Value request, const std::string& folder) {
  if (folder.empty() || !request.is<String>()) return std::nullopt;
  const std::string name = to_utf8(request.as<String>());
  std::optional<std::string> under =
      folder.starts_with('/') ? name_under(load_path().value(), folder) : folder;
  if (!under) under = name_under(fallback_path().value(), folder);
  if (!under || name.starts_with('/')) return std::nullopt;
  return find_on_load_path(make_string(join_file_name(*under, name)));
}

Load* open_compiled(Value request) {
  if (!is_alias_specification(request))
    return make<Load>(UnitKind::CompiledOnly, expect<std::string>(request, 1), "");
  std::vector<std::string> extensions = compiled_extensions();
  extensions.emplace_back();
  ListBuilder tried;
  for (const std::string& name : expand_alias(request)) {
    for (const std::string& extension : extensions) {
      call(core_value("%note-alias-candidate"), {make_string(name + extension)});
      if (probe_file(name + extension) == Verdict::Usable)
        return make<Load>(UnitKind::CompiledOnly, name + extension, "");
      tried.add(make_string(name + extension));
    }
  }
  throw SchemeError("system-error"_symbol,
                    list(make_string("load-compiled"),
                         make_string("no compiled file for ~S; these were tried: ~S"),
                         list(request, tried.finish()), list(Value::fixnum(ENOENT))));
}

Load* open_beside(Value request, const std::string& folder) {
  std::optional<Found> beside = find_beside(request, folder);
  if (!beside) {
    if (const std::optional<Found> found = find_beside_on_path(request, folder))
      return open_found(*found);
    raise_missing_beside(request, folder);
  }
  Found& found = *beside;
  if (request.is<String>() && found.stem.empty()) {
    // As in Guile, the compiled path may hold it under the name that was asked for.
    const std::string name = to_utf8(request.as<String>());
    if (!name.starts_with('/') && !name.starts_with('.'))
      found.stem = name.substr(0, name.size() - extension_part(name).size());
  }
  Load* load = open_found(found);
  note_opened(load->unit.file().name, load->unit.file().absolute, load_path().value());
  return load;
}

Load* open_for_evaluation(Value request) {
  Load* load = make<Load>(UnitKind::Evaluated, found_beside(request, "").file, "");
  load->restores_module = false;
  return load;
}

void write_compiled(Load* load, const std::string& file, bool names_source) {
  const Value source = make_string(source_name(load->unit.file().name));
  const std::string_view absolute = source_name(load->unit.file().absolute);
  const bool is_for_cache = cached_file_name(absolute) == file;
  prepare_cache_for(file);
  if (!replace_file(file, load->unit.compiled_bytes(names_source ? absolute : ""),
                    is_for_cache ? 0700 : 0777))
    system_error(errno, make_string(file));
  note_outside_change();
  for (const Unit::Remark& remark : load->unit.remarks()) {
    call(core_value("%warn-of-unkept-form"),
         {source, Value::fixnum(remark.position.line()), Value::fixnum(remark.position.column()),
          make_string(remark.reason)});
  }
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

constexpr std::array table{
    internal("%open-module", Effect::Unkept,
             "Find the module NAME. Return a load, (file . init-function), or #f.",
             [](Value name) { return open_module(name); }),
    internal(
        "%module-exists?", Effect::Unkept,
        "Return true if the module NAME is defined or can be found.",
        [](Value name) { return note_imported(name).is_true() || find_module(name).has_value(); }),
    internal("%open-on-load-path", Effect::Unkept,
             "Return a load for what the load path has for REQUEST, or #f.",
             [](Value request) { return open_on_load_path(request); }),
    internal("%open-beside", Effect::Unkept,
             "Return a load for REQUEST, which if relative is taken from FOLDER.",
             [](Value request, const std::string& folder) { return open_beside(request, folder); }),
    internal("%open-for-evaluation", Effect::Unkept,
             "Return a load for REQUEST that passes over compiled files.",
             [](Value request) { return open_for_evaluation(request); }),
    internal("%open-compiled", Effect::Unkept, "Return a load for the compiled FILE.",
             [](Value file) { return open_compiled(file); }),
    internal("%open-for-compiling", Effect::Unkept,
             "Return a load that compiles FILE, and runs only what that needs.",
             [](Value file) {
               Load* load = make<Load>(UnitKind::Compiling, found_beside(file, "").file, "");
               offer_for_survey(load);
               return load;
             }),
    internal(
        "%write-compiled", Effect::Unkept,
        "Write what LOAD has compiled to FILE, and if NAMES-SOURCE? its source's absolute name.",
        [](Load* load, const std::string& file, bool names_source) {
          write_compiled(load, file, names_source);
        }),
    internal("%watched?", Effect::None,
             "Return true if a file's form is being expanded, and so watched.",
             [] { return watcher != nullptr; }),
    internal("%seek-module-for-watcher", Effect::Reports,
             "As %seek-module, while a form is watched.",
             [](Value name) {
               module_key(name); // raises unless it is a name
               return watcher != nullptr ? watcher->seek_module(name) : False;
             }),
    internal("%raise-missing-module", Effect::Reports,
             "Raise the error for the module NAME, which was not found.",
             [](Value name) { raise_missing_module(name); }),
    internal("%raise-missing-file", Effect::Unkept,
             "Raise the error for REQUEST, which is not on the load path.",
             [](Value request) { raise_missing_on_load_path(request); }),
    internal("%enter-load!", Effect::Unkept, "Note that control has come into LOAD.",
             [](Load* load) { load->enter(); }),
    internal("%leave-load!", Effect::Unkept, "Note that control has left LOAD.",
             [](Load* load) { load->leave(); }),
    internal("%next-load-step", Effect::Unkept,
             "Go on with LOAD from PLACE, where a call gave RESULTS.  Return the procedure to call "
             "next, its arguments, and the place after that, or #f if it gives the file's values.",
             [](Load* load, std::size_t place, Value results) {
               return next_step(load, place, results);
             }),
    internal("%load-file", Effect::Unkept, "Return the name of the file of LOAD.",
             [](Load* load) { return source_name(load->unit.file().name); }),
    internal("%load-defined", Effect::Unkept, "Return the first module that LOAD defined, or #f.",
             [](Load* load) {
               return load->first_defined != nullptr ? Value(load->first_defined) : False;
             }),
    internal("%defined-module", Effect::Unkept,
             "Return the module called NAME if it has been defined, and else #f.",
             [](Value name) { return note_imported(name); }),
    internal("%module-to-define", Effect::Unkept,
             "Return the module that a define-module of NAME is to fill.",
             [](Value name) {
               return Load::innermost() != nullptr ? Load::innermost()->module_to_define(name)
                                                   : module_to_define(name);
             }),
    internal("%innermost-load", Effect::Unkept, "Return the load that is under way, or #f.",
             [] { return Load::innermost() != nullptr ? Value(Load::innermost()) : False; }),
    internal("%load-chain", Effect::Unkept,
             "Return (file line column) for the form that each load is at, innermost first.",
             [] { return describe_chain(); }),
    internal("%modules-being-loaded", Effect::Unkept,
             "Return the modules whose files are being loaded, innermost first.",
             [] { return modules_being_loaded(); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

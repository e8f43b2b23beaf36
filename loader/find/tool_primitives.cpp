// What (lode loader) and lode-tools need of the finders.
#include "loader/find/catalog.h"
#include "loader/find/data_file.h"
#include "loader/find/native_finder.h"
#include "loader/find/search.h"
#include "reader/file_data.h"
#include "runtime/kernel/outside.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"
#include "runtime/values/syntax.h"

#include <cerrno>

namespace lode {
namespace {

Value string_or_false(std::string_view text) { return text.empty() ? False : make_string(text); }

Value kind_symbol(FileKind kind) {
  switch (kind) {
  case FileKind::Source: return "source"_symbol;
  case FileKind::Compiled: return "compiled"_symbol;
  case FileKind::Native: return "native"_symbol;
  }
  return False;
}

Value verdict_symbol(Verdict verdict) {
  switch (verdict) {
  case Verdict::Usable: return "taken"_symbol;
  case Verdict::Hidden: return "hidden"_symbol;
  case Verdict::Missing: return "missing"_symbol;
  case Verdict::Folder: return "folder"_symbol;
  case Verdict::Unreadable: return "unreadable"_symbol;
  case Verdict::BrokenLink: return "broken-link"_symbol;
  case Verdict::NotListed: return "not-listed"_symbol;
  case Verdict::NoInitFunction: return "no-init-function"_symbol;
  case Verdict::CutShort: return "cut-short"_symbol;
  case Verdict::NoSharedObject: return "no-shared-object"_symbol;
  case Verdict::NeedsGuile: return "needs-guile"_symbol;
  case Verdict::Replaced: return "replaced"_symbol;
  case Verdict::GuileCompiled: return "compiled-by-guile"_symbol;
  }
  return False;
}

Value tier_symbol(Tier tier) {
  switch (tier) {
  case Tier::Ordinary: break;
  case Tier::Fallback: return "fallback"_symbol;
  case Tier::StandIn: return "stand-in"_symbol;
  }
  return False;
}

bool is_module_request(Value request) {
  return request.is_pair() && !is_alias_specification(request);
}

Value explain(Value request, const std::optional<std::string>& folder) {
  const Explanation explanation = folder                       ? explain_beside(request, *folder)
                                  : is_module_request(request) ? explain_module(request)
                                                               : explain_on_load_path(request);
  ListBuilder attempts;
  for (const auto& [place, verdict, catalog] : explanation.attempts) {
    attempts.add(list(make_string(place.file), kind_symbol(place.kind), verdict_symbol(verdict),
                      make_string(describe(verdict)), string_or_false(catalog),
                      string_or_false(place.stem), tier_symbol(place.tier)));
  }
  return attempts.finish();
}

Value find_file(Value request, const std::optional<std::string>& folder) {
  const std::optional<Found> found = folder                       ? find_beside(request, *folder)
                                     : is_module_request(request) ? find_module(request)
                                                                  : find_on_load_path(request);
  if (!found) return False;
  return cons(make_string(found->file), kind_symbol(found->kind));
}

std::string bytes_of(const std::string& file) {
  note_inquiry(Inquiry::FileContent, file);
  std::optional<std::string> bytes = read_regular_file(file);
  if (!bytes) {
    const int code = errno;
    if (code == EINVAL)
      throw_error("system-error"_symbol, "~A is not a regular file", list(make_string(file)),
                  list(Value::fixnum(code)));
    system_error(code, make_string(file));
  }
  return std::move(*bytes);
}

Value read_forms(const std::string& file) {
  const DataFile data = read_data(bytes_of(file), file);
  ListBuilder forms;
  for (const Value form : Elements(data.forms)) forms.add(strip_syntax(form));
  return values({forms.finish(), string_or_false(data.problem)});
}

Value read_catalog(const std::string& file) {
  const Catalog catalog = parse_catalog(bytes_of(file), file);
  ListBuilder entries;
  for (const CatalogEntry& entry : catalog.entries) {
    ListBuilder name;
    for (const std::string& part : entry.module) name.add(intern(part));
    entries.add(entry.kind == FileKind::Native
                    ? list(name.finish(), "shared"_symbol, make_string(entry.file),
                           make_string(entry.init_function))
                    : list(name.finish(), "scheme"_symbol, make_string(entry.file)));
  }
  return values({entries.finish(), string_or_false(catalog.problem)});
}

constexpr std::array table{
    primitive("disable-module-catalogs!", Effect::Unkept,
              "Find modules by their file names only, from now on, and consult no catalog.",
              [] { disable_catalogs(); }),
    internal("%explain-search", Effect::Unkept,
             "Return a (file kind verdict description catalog stem tier) for each place that the\n"
             "search for REQUEST tries or hides. With FOLDER, search as load does from there.",
             [](Value request, const std::optional<std::string>& folder) {
               return explain(request, folder);
             }),
    internal(
        "%find-file", Effect::Unkept,
        "Return (file . kind) for REQUEST, or #f. With FOLDER, search as load does from there.",
        [](Value request, const std::optional<std::string>& folder) {
          return find_file(request, folder);
        }),
    internal("%raise-not-found", Effect::Unkept,
             "Raise the error that loading the missing REQUEST would.",
             [](Value request) {
               if (is_module_request(request)) raise_missing_module(request);
               raise_missing_on_load_path(request);
             }),
    internal("%read-forms", Effect::Reports,
             "Return two values: the data in FILE up to any fault, and that fault's text or #f.",
             [](const std::string& file) { return read_forms(file); }),
    internal("%read-catalog", Effect::Reports,
             "Return two values: the sound entries of the catalog FILE, and its first fault or #f.",
             [](const std::string& file) { return read_catalog(file); }),
    internal("%init-function-name", Effect::None,
             "Return the name of the init function of the module at STEM.",
             [](const std::string& stem) { return init_function_name(stem); }),
    internal("%native-module?", Effect::Unkept,
             "Return whether FILE, a shared object or .la file, has FUNCTION.",
             [](const std::string& file, const std::string& function) {
               return is_native_module({FileKind::Native, file, {}, function});
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

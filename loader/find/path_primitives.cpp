// The load paths' variables, and the procedures that parse and search paths.
#include "loader/find/installation.h"
#include "loader/find/installed_guile.h"
#include "loader/find/resolver.h"
#include "loader/find/search_path.h"
#include "runtime/kernel/outside.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

enum class Ellipsis : std::uint8_t { Plain, StandsForBase };

// `base` goes in place of the first "...", if that is asked for and there is one; else at the end.
Value parse_path(const std::optional<std::string>& text, Value base, Ellipsis ellipsis) {
  if (!text) return base;
  ListBuilder folders;
  for (std::size_t start = 0; start <= text->size();) {
    const std::size_t end = std::min(text->find(':', start), text->size());
    const std::string_view folder = std::string_view(*text).substr(start, end - start);
    start = end + 1;
    if (ellipsis == Ellipsis::StandsForBase && folder == "...") {
      if (!proper_length(base)) wrong_type(2, base, "list");
      for (const Value element : Elements(base)) folders.add(element);
      base = Null;
      ellipsis = Ellipsis::Plain;
    } else {
      folders.add(make_string(folder));
    }
  }
  return folders.finish(base);
}

std::optional<std::string> string_or_false(Value text) {
  if (text.is_false()) return std::nullopt;
  return expect<std::string>(text, 1);
}

Value installed(InstalledFolder folder) { return make_string(installed_folder(folder)); }

Value initial_fallback_path() {
  const Surroundings& surroundings = starting_surroundings();
  const std::optional<std::string>& setting = surroundings.fallback_path;
  if (setting && setting->empty()) return Null;
  ListBuilder folders;
  if (!setting || (':' + *setting + ':').find(":...:") != std::string::npos)
    for (const std::string& folder :
         installed_guile_folders(surroundings.program_path.value_or("")))
      folders.add(make_string(folder));
  return parse_path(setting, folders.finish(), Ellipsis::StandsForBase);
}

bool is_usable(const std::string& file) {
  note_inquiry(Inquiry::FileExistence, file);
  return probe_file(file) == Verdict::Usable;
}

std::optional<std::string> search_path(Value path, const std::string& name, Value extensions,
                                       bool require_extension) {
  if (!extensions.is_null() && !extensions.is_pair()) wrong_type(3, extensions, "list");
  const std::vector<std::string> names =
      names_to_try(name, checked_extensions(extensions), require_extension);
  if (name.starts_with('/'))
    return !names.empty() && is_usable(name) ? std::optional(name) : std::nullopt;
  for (const std::string& folder : checked_folders(path)) {
    for (const std::string& candidate : names)
      if (std::string file = join_file_name(folder, candidate); is_usable(file)) return file;
  }
  return std::nullopt;
}

Value file_on_load_path(Value request) {
  if (is_alias_specification(request)) refuse_to_keep("searches for a file by an alias");
  bool depends_on_caller = false;
  const Value file = [&] {
    const Unwatched unwatched;
    const std::optional<std::string> found = search_load_path(request);
    depends_on_caller = !found && request.is<String>() && is_called_from_fallback();
    return detail::to_value(depends_on_caller ? search_for_fallback_code(request) : found);
  }();
  if (depends_on_caller) refuse_to_keep("searches %fallback-load-path for a file");
  if (watcher != nullptr) watcher->note_answer("%search-load-path", list(request), file);
  return file;
}

// Where lode is installed is no part of its build.
template <InstalledFolder folder> Value report_installed() {
  const Value name = installed(folder);
  if (watcher != nullptr) watcher->note_answer(running_primitive()->name, Null, name);
  return name;
}

using enum InstalledFolder;

constexpr std::array table{
    definition("%load-path",
               [] {
                 return parse_path(starting_surroundings().load_path,
                                   list(installed(Library), installed(Site), installed(GlobalSite),
                                        installed(PackageData)),
                                   Ellipsis::StandsForBase);
               }),
    definition("%load-compiled-path",
               [] {
                 return parse_path(starting_surroundings().compiled_path,
                                   list(installed(Compiled), installed(SiteCompiled)),
                                   Ellipsis::StandsForBase);
               }),
    definition("%fallback-load-path", [] { return initial_fallback_path(); }),
    definition("%load-extensions", [] { return list(make_string(""), make_string(".scm")); }),
    definition("%load-compiled-extensions", [] { return list(make_string(".go")); }),

    primitive("%library-dir", Effect::Reports,
              "Return the folder of the modules that come with lode.",
              [] { return report_installed<Library>(); }),
    primitive("%site-dir", Effect::Reports,
              "Return the folder for other packages' modules for this version.",
              [] { return report_installed<Site>(); }),
    primitive("%global-site-dir", Effect::Reports,
              "Return the folder for other packages' modules for any version.",
              [] { return report_installed<GlobalSite>(); }),
    primitive("%package-data-dir", Effect::Reports,
              "Return the folder under which lode keeps its Scheme files.",
              [] { return report_installed<PackageData>(); }),
    primitive("%site-ccache-dir", Effect::Reports,
              "Return the folder for other packages' compiled files.",
              [] { return report_installed<SiteCompiled>(); }),
    internal("%installation-prefix", Effect::Reports,
             "Return the folder in which lode is installed.",
             [] { return report_installed<Prefix>(); }),
    internal("%extension-dir", Effect::Reports,
             "Return the folder of the installation's native objects.",
             [] { return report_installed<Extensions>(); }),

    primitive("parse-path", Effect::None,
              "(path tail) Split PATH at its colons and put TAIL after the parts. PATH may be #f, "
              "for none.",
              [](Value path, std::optional<Value> tail) {
                return parse_path(string_or_false(path), tail.value_or(Null), Ellipsis::Plain);
              }),
    primitive("parse-path-with-ellipsis", Effect::None,
              "(path base) Split PATH at its colons, with the list BASE in place of \"...\" or "
              "else at the end.",
              [](Value path, Value base) {
                return parse_path(string_or_false(path), base, Ellipsis::StandsForBase);
              }),
    primitive(
        "search-path", Effect::Reports,
        "(path name extensions require-extension?) Return the first readable file called NAME in "
        "the folders of PATH, or #f. A NAME\n"
        "without an extension is tried with each of EXTENSIONS. With REQUIRE-EXTENSION?, one that\n"
        "has an extension must have one of those.",
        [](Value path, const std::string& name, std::optional<Value> extensions,
           std::optional<bool> require_extension) {
          return search_path(path, name, extensions.value_or(Null),
                             require_extension.value_or(false));
        }),
    primitive(
        "%search-load-path", Effect::Reports,
        "(name) Return the file that NAME, a string or (alias \"name\"), is on %load-path, or #f.",
        [](Value name) { return file_on_load_path(name); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

#include "loader/find/resolver.h"

#include "loader/find/guile_modules.h"
#include "loader/find/installation.h"
#include "loader/find/installed_guile.h"
#include "loader/find/load_chain.h"
#include "loader/find/search.h"
#include "loader/find/search_path.h"
#include "runtime/kernel/location_names.h"
#include "runtime/kernel/outside.h"
#include "runtime/primitives/call.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"
#include "runtime/values/symbol.h"

#include <cerrno>

namespace lode {
namespace {

using Demand = FolderIndex::Demand;

bool consider_file(Search& search, FileKind kind, std::string file, std::string_view stem) {
  const Verdict verdict = probe_file(file);
  return search.consider({kind, std::move(file), std::string(stem), {}}, verdict);
}

std::vector<std::string> compiled_names(std::string_view stem) {
  std::vector<std::string> names = compiled_extensions();
  for (std::string& name : names) name.insert(0, stem);
  return names;
}

// A source does not hide its compiled file, so this looks only if nothing has been found.
void find_sourceless(std::string_view stem, Search& search) {
  if (search.has_found()) return;
  search.along(compiled_path().begin_search(), compiled_names(stem), Demand::FirstMatch,
               [&](std::string file) {
                 Verdict verdict = probe_file(file);
                 if (verdict == Verdict::Usable && is_compiled_by_guile(file))
                   verdict = Verdict::GuileCompiled;
                 return search.consider(
                     {FileKind::Compiled, std::move(file), std::string(stem), {}}, verdict);
               });
}

Verdict try_source(const std::string& file, SourceTrial* trial) {
  if (trial == nullptr) return probe_file(file);
  if (trial->can_use(file)) return Verdict::Usable;
  return errno == ENOENT ? Verdict::Missing : probe_file(file);
}

// Geiser puts its own Scheme side on the path, and that needs Guile's compiler.
bool is_geisers_own(std::string_view file, std::string_view stem) {
  return stem == "geiser/emacs" && probe_file(std::string(file.substr(0, file.rfind('/'))) +
                                              "/evaluation.scm") == Verdict::Usable;
}

bool belongs_to_guile(const std::string& file, std::string_view stem) {
  return may_need_own_version(stem) ? is_guiles_own(file, stem) : is_geisers_own(file, stem);
}

// Where Guile's own library has a file, lode's version of it is taken in that very place.
bool consider_source(Search& search, std::string file, std::string_view stem,
                     SourceTrial* trial = nullptr) {
  static const std::string library = installed_folder(InstalledFolder::Library) + '/';
  Found place{FileKind::Source, std::move(file), std::string(stem), {}};
  const Verdict verdict = try_source(place.file, trial);
  if (verdict != Verdict::Usable || search.has_found() || place.file.starts_with(library) ||
      !belongs_to_guile(place.file, stem))
    return search.consider(std::move(place), verdict);

  std::string own = library + place.stem + ".scm";
  if (probe_file(own) != Verdict::Usable)
    return search.consider(std::move(place),
                           obstacle_to_running(stem) ? Verdict::NeedsGuile : verdict);
  search.consider(std::move(place), Verdict::Replaced);
  const Tier tier = search.tier();
  search.enter(Tier::Ordinary);
  const bool is_over = consider_file(search, FileKind::Source, std::move(own), stem);
  search.enter(tier);
  return is_over;
}

// They lie in the library, so that they are compiled with it, but not where their names lead.
void find_stand_in(std::string_view stem, Search& search) {
  search.enter(Tier::StandIn);
  const std::string own_stem = "lode/stand-ins/" + std::string(stem);
  std::string file = join_file_name(installed_folder(InstalledFolder::Library), own_stem + ".scm");
  if (stem.find("..") == std::string_view::npos && probe_file(file) == Verdict::Usable)
    search.consider({FileKind::Source, std::move(file), own_stem, {}}, Verdict::Usable);
}

void find_scheme_file(const ModuleRequest& request, Search& search) {
  // The bare name comes last, since it may be a program that lies beside its module.
  std::vector<std::string> names = load_extensions();
  const bool tries_bare_name = std::erase(names, "") > 0 || names.empty();
  if (tries_bare_name) names.emplace_back();
  for (std::string& name : names) name.insert(0, request.stem);

  search.along(request.path, names, Demand::FirstMatch, [&](std::string file) {
    return consider_source(search, std::move(file), request.stem, request.trial);
  });
}

constexpr std::array module_finders{find_in_catalogs, find_native_object, find_scheme_file};

// The order of every search that loads from the path. `look_along` searches one list of folders.
template <class Look>
Explanation search_tiers(std::string_view stem, std::string_view compiled_stem, Purpose purpose,
                         Look look_along) {
  Search search(purpose);
  look_along(load_path().begin_search(), search);
  find_sourceless(compiled_stem, search);
  if (!search.is_over()) {
    search.enter(Tier::Fallback);
    look_along(fallback_path().begin_search(), search);
  }
  if (!search.is_over()) find_stand_in(stem, search);
  return search.finish();
}

Explanation search_module(Value name, Purpose purpose, SourceTrial* trial = nullptr) {
  const std::optional<std::string> stem = module_stem(name);
  if (!stem) wrong_type(0, name, "module name");
  return search_tiers(*stem, *stem, purpose, [&](FolderIndex& path, Search& search) {
    const ModuleRequest request{name, *stem, path, trial};
    for (const auto finder : module_finders)
      if (!search.is_over()) finder(request, search);
  });
}

std::string file_name_of(Value request) {
  if (!request.is<String>()) wrong_type(1, request, "string");
  return to_utf8(request.as<String>());
}

void find_by_alias(Value specification, Search& search) {
  const std::vector<std::string> expansions = expand_alias(specification);
  std::vector<std::string> extensions = load_extensions();
  if (std::find(extensions.begin(), extensions.end(), "") == extensions.end())
    extensions.emplace_back();
  for (const std::string& expansion : expansions) {
    for (const std::string& extension : extensions) {
      const std::string file = expansion + extension;
      if (!search.is_explaining()) call(core_value("%note-alias-candidate"), {make_string(file)});
      if (consider_file(search, FileKind::Source, file, {})) return;
    }
  }
}

// "a/b" for both "a/b" and "a/b.scm".
std::string_view stem_of(std::string_view name, std::span<const std::string> extensions) {
  const std::string_view extension = extension_part(name);
  if (std::find(extensions.begin(), extensions.end(), extension) != extensions.end())
    name.remove_suffix(extension.size());
  return name;
}

// Until a file has come from the fallback, no search needs to ask whether one is at work.
bool has_used_fallback = false;

bool lies_in_fallback(std::string_view file) {
  return name_under(fallback_path().value(), std::string(file)).has_value();
}

bool is_loading_from_fallback() {
  if (!has_used_fallback) return false;
  const std::vector<SourcePosition> chain = load_chain();
  return !chain.empty() && lies_in_fallback(source_name(chain.front().source()));
}

enum class Breadth : std::uint8_t { LoadPathOnly, WithFallback, WhateverLoads };

Explanation search_on_load_path(Value request, Purpose purpose, Breadth breadth) {
  Search search(purpose);
  if (is_alias_specification(request)) {
    find_by_alias(request, search);
    return search.finish();
  }
  const std::string name = file_name_of(request);
  if (name.starts_with('/')) {
    consider_file(search, FileKind::Source, name, {});
    return search.finish();
  }
  const std::vector<std::string> extensions = load_extensions();
  const std::string_view stem = stem_of(name, extensions);
  const std::vector<std::string> names = names_to_try(name, extensions, false);
  if (breadth != Breadth::WhateverLoads) {
    const auto consider = [&](std::string file) {
      return consider_file(search, FileKind::Source, std::move(file), stem);
    };
    search.along(load_path().begin_search(), names, Demand::FirstMatch, consider);
    if (!search.has_found() && (breadth == Breadth::WithFallback || is_loading_from_fallback()))
      search.along(fallback_path().begin_search(), names, Demand::FirstMatch, consider);
    return search.finish();
  }
  return search_tiers(stem, stem_of(name, compiled_extensions()), purpose,
                      [&](FolderIndex& path, Search& tiered) {
                        tiered.along(path, names, Demand::FirstMatch, [&](std::string file) {
                          return consider_source(tiered, std::move(file), stem);
                        });
                      });
}

Explanation search_beside(Value request, std::string_view folder, Purpose purpose) {
  Search search(purpose);
  if (is_alias_specification(request)) {
    find_by_alias(request, search);
  } else {
    const std::string name = file_name_of(request);
    consider_file(search, FileKind::Source,
                  name.starts_with('/') ? name : join_file_name(folder, name), {});
  }
  return search.finish();
}

std::optional<std::string> file_of(Explanation result) {
  if (!result.found) return std::nullopt;
  return std::move(result.found->file);
}

// A miss is about to become an error, so it must not rest on what the disk held a moment ago.
template <class Find> std::optional<Found> confirmed(Find find) {
  std::optional<Found> found = find().found;
  if (!found) {
    load_path().distrust();
    compiled_path().distrust();
    fallback_path().distrust();
    found = find().found;
  }
  if (found && found->tier == Tier::Fallback) has_used_fallback = true;
  return found;
}

} // namespace

std::optional<Found> find_module(Value name, SourceTrial* trial) {
  return confirmed([&] { return search_module(name, Purpose::Load, trial); });
}

std::optional<Found> find_on_load_path(Value request) {
  const auto find = [&] {
    return search_on_load_path(request, Purpose::Load, Breadth::WhateverLoads);
  };
  return is_alias_specification(request) ? find().found : confirmed(find);
}

std::optional<Found> find_beside(Value request, std::string_view folder) {
  return search_beside(request, folder, Purpose::Load).found;
}

Explanation explain_module(Value name) { return search_module(name, Purpose::Explain); }

Explanation explain_on_load_path(Value request) {
  return search_on_load_path(request, Purpose::Explain, Breadth::WhateverLoads);
}

Explanation explain_beside(Value request, std::string_view folder) {
  return search_beside(request, folder, Purpose::Explain);
}

std::vector<std::string> find_compiled(std::string_view stem) {
  std::vector<std::string> files;
  if (stem.empty()) return files;
  Search(Purpose::Load)
      .along(compiled_path().begin_search(), compiled_names(stem), Demand::FirstMatch,
             [&](std::string file) {
               if (probe_file(file) == Verdict::Usable) files.push_back(std::move(file));
               return false;
             });
  return files;
}

std::optional<std::string> search_load_path(Value request) {
  return file_of(search_on_load_path(request, Purpose::Load, Breadth::LoadPathOnly));
}

bool is_called_from_fallback() {
  if (!has_used_fallback || is_loading_from_fallback()) return false;
  const auto* file = call(core_value("%calling-file")).try_as<String>();
  return file != nullptr && lies_in_fallback(to_utf8(file));
}

std::optional<std::string> search_for_fallback_code(Value request) {
  return file_of(search_on_load_path(request, Purpose::Load, Breadth::WithFallback));
}

bool is_alias_specification(Value request) {
  return proper_length(request) == 2 && car(request).is<Symbol>() && car(cdr(request)).is<String>();
}

std::vector<std::string> expand_alias(Value specification) {
  return checked_folders(call(core_value("%expand-alias"), {specification}));
}

} // namespace lode

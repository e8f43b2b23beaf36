#include "loader/native/extension_finder.h"

#include "loader/find/installation.h"
#include "loader/find/native_finder.h"
#include "runtime/kernel/outside.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

#include <cstdlib>

namespace lode {
namespace {

bool has_native_extension(std::string_view name) {
  const std::string_view base = base_part(name);
  return base.ends_with(".so") || base.ends_with(".la") || base.find(".so.") != base.npos;
}

// Nothing if the variable is not set. Empty parts are dropped.
std::optional<std::vector<std::string>> folders_in(const char* variable) {
  const char* value = std::getenv(variable);
  if (value == nullptr) return std::nullopt;
  std::vector<std::string> folders;
  for (std::string_view rest = value; !rest.empty();) {
    const std::size_t end = std::min(rest.find(':'), rest.size());
    if (end > 0) folders.emplace_back(rest.substr(0, end));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return folders;
}

std::vector<std::string> extension_folders() {
  using Folders = std::vector<std::string>;
  if (list_extension_folders.is_true()) {
    Folders listed;
    for (const Value folder : Elements(call(list_extension_folders)))
      listed.push_back(expect<std::string>(folder, 0));
    return listed;
  }
  Folders folders = folders_in("GUILE_EXTENSIONS_PATH").value_or(Folders());
  for (const std::string& folder : folders_in("LTDL_LIBRARY_PATH").value_or(Folders())) {
    folders.push_back(folder);
    folders.push_back(join_file_name(folder, ".libs"));
  }
  const Folders installed{join_file_name(installed_folder(InstalledFolder::Prefix), "lib"),
                          installed_folder(InstalledFolder::Extensions)};
  for (const std::string& folder : folders_in("GUILE_SYSTEM_EXTENSIONS_PATH").value_or(installed))
    folders.push_back(folder);
  return folders;
}

// The file names that a request may stand for, before any extension is added.
std::vector<std::string> stems_of(Value request) {
  if (is_alias_specification(request)) return expand_alias(request);
  const auto name = expect<std::string>(request, 1);
  if (name.find('/') != name.npos) return {name};
  std::vector<std::string> stems = extension_folders();
  for (std::string& stem : stems) stem = join_file_name(stem, name);
  return stems;
}

} // namespace

std::string shared_object_name(const std::string& name) {
  return has_native_extension(name) ? name : name + ".so";
}

Explanation find_extension(Value request, const std::string& init_function) {
  Explanation result;
  for (const std::string& stem : stems_of(request)) {
    std::vector<std::string> files{shared_object_name(stem)};
    if (!has_native_extension(stem)) files.push_back(stem + ".la");
    for (std::string& file : files) {
      if (is_alias_specification(request))
        call(core_value("%note-alias-candidate"), {make_string(file)});
      Found place{FileKind::Native, std::move(file), {}, init_function};
      const Verdict verdict = judge_native_object(place);
      // The caller chose this object by name, so a missing function is an error and not a miss.
      if (verdict == Verdict::Usable || verdict == Verdict::NoInitFunction) {
        result.found = std::move(place);
        return result;
      }
      result.attempts.push_back({std::move(place), verdict, {}});
    }
  }
  return result;
}

} // namespace lode

#include "loader/find/search_path.h"

#include "runtime/primitives/call.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"

#include <algorithm>

namespace lode {
namespace {

std::vector<std::string> checked_strings(Value strings, std::string_view complaint) {
  const std::optional<std::size_t> length = proper_length(strings);
  if (!length) misc_error(complaint, list(strings));
  std::vector<std::string> result;
  result.reserve(*length);
  for (const Value element : Elements(strings)) {
    if (!element.is<String>()) wrong_type(0, element, "string");
    result.push_back(to_utf8(element.as<String>()));
  }
  return result;
}

} // namespace

std::vector<std::string> checked_folders(Value path) {
  return checked_strings(path, "path is not a proper list: ~a");
}

std::vector<std::string> checked_extensions(Value extensions) {
  return checked_strings(extensions, "bad extensions list: ~a");
}

// The list is walked, since set-car! and append! change it without touching the variable.
bool SearchPath::is_unchanged() const {
  Value rest = value();
  for (const Value folder : seen_folders_) {
    if (!rest.is_pair() || car(rest) != folder) return false;
    rest = cdr(rest);
  }
  return rest.is_null() && seen_string_changes_ == watched_string_changes;
}

FolderIndex& SearchPath::begin_search() {
  if (!is_unchanged()) {
    const std::vector<std::string> folders = checked_folders(value());
    index_.set_folders(folders);
    seen_folders_.clear();
    seen_folders_.reserve(folders.size());
    for (const Value folder : Elements(value())) {
      auto* string = folder.as<String>();
      if ((string->flags & String::read_only) == 0) string->flags |= String::watched;
      seen_folders_.push_back(folder);
    }
    seen_string_changes_ = watched_string_changes;
  }
  index_.begin_search();
  return index_;
}

SearchPath& load_path() {
  static auto* const path = make<SearchPath>(core_variable("%load-path"));
  return *path;
}

SearchPath& compiled_path() {
  static auto* const path = make<SearchPath>(core_variable("%load-compiled-path"));
  return *path;
}

SearchPath& fallback_path() {
  static auto* const path = make<SearchPath>(core_variable("%fallback-load-path"));
  return *path;
}

std::vector<std::string> load_extensions() {
  static const Variable* const variable = core_variable("%load-extensions");
  return checked_extensions(variable->value);
}

std::vector<std::string> compiled_extensions() {
  static const Variable* const variable = core_variable("%load-compiled-extensions");
  return checked_extensions(variable->value);
}

std::vector<std::string> names_to_try(const std::string& name,
                                      std::span<const std::string> extensions,
                                      bool require_extension) {
  if (name.starts_with('/') || !extension_part(name).empty()) {
    const auto ends_name = [&](const std::string& extension) { return name.ends_with(extension); };
    if (require_extension && std::none_of(extensions.begin(), extensions.end(), ends_name))
      return {};
    return {name};
  }
  if (extensions.empty()) return {name};
  std::vector<std::string> names;
  for (const std::string& extension : extensions) names.push_back(name + extension);
  return names;
}

} // namespace lode

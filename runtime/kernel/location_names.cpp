#include "runtime/kernel/location_names.h"

#include "runtime/kernel/real_name.h"
#include "runtime/values/identity_map.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

struct Location {
  std::string_view name{}; // empty until it is known
  SourceId absolute = SourceId::Unknown;
  Value load_path = Null;
};

GcVector<Location> locations;                // by source
IdentityMap<Symbol*, SourceId> told_sources; // by the names that programs have been given

Location& location_of(SourceId source) {
  const auto index = static_cast<std::size_t>(source);
  if (index >= locations.size()) locations.resize(index + 1);
  return locations[index];
}

} // namespace

void note_found_on_path(SourceId source, std::size_t length) {
  const std::string_view name = source_name(source);
  location_of(source) = {name.substr(name.size() - length)};
}

void note_opened(SourceId source, SourceId absolute, Value load_path) {
  location_of(source) = {{}, absolute, load_path};
}

std::string_view location_name(SourceId source) {
  Location& location = location_of(source);
  if (location.absolute != SourceId::Unknown) {
    const std::string absolute(source_name(std::exchange(location.absolute, SourceId::Unknown)));
    if (const std::optional<std::string> name = name_under(location.load_path, absolute))
      location.name = collected_bytes(*name);
  }
  if (location.name.empty()) return source_name(source);
  told_sources.set(intern(location.name), source);
  return location.name;
}

SourceId source_located_at(std::string_view name) {
  const SourceId* source = told_sources.find(intern(name));
  return source != nullptr ? *source : intern_source_name(name);
}

std::optional<std::string> name_under(Value folders, const std::string& file) {
  if (!proper_length(folders)) return std::nullopt;
  const std::string real = real_name(file);
  std::size_t longest = 0;
  for (const Value folder : Elements(folders)) {
    if (!folder.is<String>()) continue;
    const std::string name = to_utf8(folder.as<String>());
    std::string prefix = real_name(name.empty() ? "." : name);
    if (!prefix.ends_with('/')) prefix += '/';
    if ((real + '/').starts_with(prefix)) longest = std::max(longest, prefix.size());
  }
  if (longest == 0) return std::nullopt;
  return real.substr(std::min(longest, real.size()));
}

} // namespace lode

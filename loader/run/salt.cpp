#include "loader/run/salt.h"

#include "runtime/modules/registry.h"
#include "runtime/values/hash.h"

namespace lode {
namespace {

// A script is compiled in a module with no name, and mostly run in (guile-user).
std::string_view lasting_name(const Module* module) {
  const bool counts = is_known_by_name(module) && module->key != "guile-user\xff"_symbol;
  return counts ? module->key->name() : "";
}

} // namespace

std::uint64_t salt_for(const SourceFile& file, const Module* module) {
  struct Namesakes {
    SourceId first;
    std::uint32_t others;
  };
  static IdentityMap<std::uint64_t, Namesakes> by_name;
  static IdentityMap<std::uint64_t, std::uint64_t> of_others;
  const std::string_view name = source_name(file.absolute);
  const std::uint64_t usual =
      hash_bytes(name.substr(name.rfind('/') + 1), hash_bytes(lasting_name(module))) | 1;
  if (by_name.find(usual) == nullptr) by_name.set(usual, {file.absolute, 0});
  Namesakes& namesakes = *by_name.find(usual);
  if (namesakes.first == file.absolute) return usual;
  const std::uint64_t key = hash_bytes(name, usual) | 1;
  if (of_others.find(key) == nullptr) of_others.set(key, hash_words({++namesakes.others}, usual));
  return *of_others.find(key);
}

} // namespace lode

#include "loader/cache/digest.h"

#include "loader/cache/digester.h"
#include "runtime/collections/given_properties.h"
#include "runtime/modules/registry.h"
#include "runtime/values/hash.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

// Digesting a large value again for each form would take longer than expanding the forms.
constexpr std::size_t large_value = 2000;
constexpr std::size_t most_changes_of_large_value = 20;
constexpr std::size_t most_sharings_remembered = 10'000;

constexpr Digest the_home = 0;
constexpr Digest a_module_with_no_name = 1;

Summary* new_summary(Value value) {
  static std::uint64_t summaries = 0;
  auto* summary = make<Summary>(value);
  summary->serial = ++summaries;
  summary->given_checked_at = property_changes;
  return summary;
}

Digest find_sharing(std::span<const Summary* const> summaries) {
  IdentityMap<Value, std::uint64_t> first_seen;
  std::size_t count = 0;
  for (const Summary* summary : summaries) count += summary->objects.size();
  first_seen.reserve(count);
  Digest digest = 0;
  std::uint64_t place = 0;
  for (const Summary* summary : summaries) {
    for (const Value object : summary->objects) {
      if (const std::uint64_t* earlier = first_seen.find(object)) {
        digest = hash_words({place, *earlier}, digest);
      } else {
        first_seen.set(object, place);
      }
      ++place;
    }
  }
  for (const Summary* summary : summaries) {
    for (const auto [object, place_in_code] : summary->literals)
      if (const std::uint64_t* other = first_seen.find(object))
        digest = hash_words({place_in_code, *other}, digest);
  }
  first_seen.release();
  return digest;
}

} // namespace

Digest Summary::digest(const Module* home) const {
  Digest result = shape;
  for (const Value member : members)
    if (const auto* module = member.try_as<Module>())
      result = hash_words({module_digest(module, home)}, result);
  return result;
}

bool Summary::is_current() const {
  if (is_volatile || !snapshot.matches()) return false;
  if (given_checked_at == property_changes) return true;
  for (const auto [procedure, properties] : given)
    if (given_to(procedure) != properties) return false;
  given_checked_at = property_changes;
  return true;
}

bool Summary::has_changed() const {
  if (unknown != nullptr || is_current()) return false;
  const Summary* now = summarise(value);
  return now->unknown != nullptr || now->shape != shape || now->members != members ||
         (!is_volatile && now->objects != objects);
}

const Summary* summarise(Value value) {
  Summary* summary = new_summary(value);
  fill_in(*summary);
  return summary;
}

const Summary* summary_for(Value holder, Value value) {
  struct Latest {
    const Summary* summary;
    std::size_t large_changes;
  };
  static IdentityMap<Value, Latest> latest;
  const Latest* found = latest.find(holder);
  Latest known = found != nullptr ? *found : Latest{};
  if (known.summary != nullptr && known.summary->value == value && known.summary->is_current())
    return known.summary;
  if (known.large_changes > most_changes_of_large_value) {
    Summary* summary = new_summary(value);
    summary->unknown = "much data that keeps changing";
    return summary;
  }
  const Summary* summary = summarise(value);
  if (known.summary != nullptr && summary->objects.size() > large_value &&
      summary->shape != known.summary->shape)
    ++known.large_changes;
  latest.set(holder, {summary, known.large_changes});
  return summary;
}

const Summary* identity_of(Variable* variable) {
  static IdentityMap<Variable*, const Summary*> identities;
  if (const Summary** known = identities.find(variable)) return *known;
  Summary* summary = new_summary(variable);
  summary->objects.emplace_back(variable);
  identities.set(variable, summary);
  return summary;
}

Digest sharing_digest(std::span<const Summary* const> summaries) {
  if (summaries.empty() || (summaries.size() == 1 && summaries[0]->literals.empty())) return 0;
  static IdentityMap<std::uint64_t, Digest> remembered;
  static std::vector<std::uint64_t> serials;
  serials.resize(summaries.size());
  std::ranges::transform(summaries, serials.begin(), &Summary::serial);
  const std::uint64_t key = hash_words(serials) | 1;
  if (const Digest* known = remembered.find(key)) return *known;
  if (remembered.size() > most_sharings_remembered) remembered.clear();
  const Digest digest = find_sharing(summaries);
  remembered.set(key, digest);
  return digest;
}

Module* named_like(const Module* interface) {
  if (!proper_length(interface->name)) return nullptr;
  for (const Value part : Elements(interface->name))
    if (!part.is<Symbol>()) return nullptr;
  return registered_module(module_key(interface->name));
}

Module* owner_of_interface(const Module* module) {
  Module* owner = module->has(Module::interface) ? named_like(module) : nullptr;
  return owner != nullptr && owner->public_interface == module && is_known_by_name(owner) ? owner
                                                                                          : nullptr;
}

Digest module_digest(const Module* module, const Module* home) {
  if (module == home) return the_home;
  if (is_known_by_name(module)) return hash_bytes(module->key->name());
  const Module* owner = owner_of_interface(module);
  return owner != nullptr ? ~module_digest(owner, home) : a_module_with_no_name;
}

} // namespace lode

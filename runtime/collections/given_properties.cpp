#include "runtime/collections/given_properties.h"

#include "runtime/collections/hash_table.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

HashTable* given_properties = nullptr; // from a procedure to an alist

} // namespace

Value given_to(Value procedure) {
  return given_properties != nullptr ? given_properties->get(Equivalence::Eq, procedure, Null)
                                     : Null;
}

void give_properties(Value procedure, Value alist) {
  ++property_changes;
  if (given_properties == nullptr) given_properties = HashTable::create(Weakness::Keys);
  given_properties->set(Equivalence::Eq, procedure, alist);
}

std::optional<Value> find_property(Value alist, Value key) {
  for (const Value entry : Elements(alist))
    if (entry.is_pair() && car(entry) == key) return cdr(entry);
  return std::nullopt;
}

std::optional<Value> given_property(Value procedure, Value key) {
  return find_property(given_to(procedure), key);
}

} // namespace lode

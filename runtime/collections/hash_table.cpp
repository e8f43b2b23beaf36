#include "runtime/collections/hash_table.h"

#include "runtime/collections/hashing.h"

#include <algorithm>
#include <span>

namespace lode {
namespace {

constexpr std::size_t least_capacity = 4;
constexpr std::size_t largest_size_hint = std::size_t{1} << 24;

// In malloc's memory, so being listed here does not keep a table alive.
std::vector<HashTable*>* weak_tables = nullptr;

} // namespace

HashTable* HashTable::create(Weakness weakness, std::size_t expected_count) {
  const auto hint = static_cast<std::uint32_t>(std::min(expected_count, largest_size_hint));
  auto* table = new (allocate(sizeof(HashTable))) HashTable(weakness, hint);
  if (weakness == Weakness::None) return table;
  if (weak_tables == nullptr) {
    weak_tables = new std::vector<HashTable*>;
    heap::add_sweeper(sweep_weak_tables);
  }
  weak_tables->push_back(table);
  return table;
}

std::size_t HashTable::bucket_count() const {
  static constexpr std::array<std::size_t, 20> primes{
      31,    61,    113,    223,    443,    883,    1759,    3517,    7027,    14051,
      28099, 56197, 112363, 224717, 449419, 898823, 1797641, 3595271, 7190537, 14381041};
  return *std::find_if(primes.begin(), primes.end() - 1, [&](std::size_t prime) {
    return prime >= size_hint_ && prime * 9 / 10 >= size;
  });
}

Value HashTable::get(Equivalence equivalence, Value key, Value otherwise) const {
  const auto position = find(equivalence, hash_under(equivalence, key), key);
  return position ? value_at(*position) : otherwise;
}

void HashTable::set(Equivalence equivalence, Value key, Value value) {
  const std::uint32_t hash = hash_under(equivalence, key);
  if (const auto position = find(equivalence, hash, key)) {
    set_value_at(*position, value);
  } else {
    add(hash, key, value);
  }
}

std::vector<std::uint32_t> HashTable::hashes() const {
  std::vector<std::uint32_t> result(used_);
  for (const Slot slot : std::span(slots_, slot_count()))
    if (slot.position != vacant) result[slot.position] = slot.hash;
  return result;
}

void HashTable::clear() { *this = HashTable(weakness_, size_hint_); }

Value HashTable::handle_at(Position position) {
  if (!has_handles_) {
    auto* handles = allocate_array<Value>(capacity_);
    for (Position at = 0; at < used_; ++at)
      if (keys_[at] != Absent) handles[at] = cons(keys_[at], values_[at]);
    values_ = handles;
    has_handles_ = true;
  }
  return values_[position];
}

void HashTable::remove_at(Position position) {
  keys_[position] = Absent;
  values_[position] = Absent;
  --size;
}

HashTable::Position HashTable::add(std::uint32_t hash, Value key, Value value) {
  if (used_ == capacity_) make_room();
  values_[used_] = has_handles_ ? cons(key, value) : value;
  keys_[used_] = key;
  place({hash, used_});
  ++size;
  return used_++;
}

// A key that is removed and added again takes its old slot, or searches would grow ever longer.
void HashTable::place(Slot slot) {
  std::size_t at = home(slot.hash);
  while (slots_[at].position != vacant &&
         (slots_[at].hash != slot.hash || keys_[slots_[at].position] != Absent))
    at = next(at);
  slots_[at] = slot;
}

void HashTable::make_room() {
  const std::size_t wanted =
      std::max<std::size_t>(size + size / 2 + 1, capacity_ == 0 ? size_hint_ : 0);
  const std::size_t capacity = std::bit_ceil(std::max(least_capacity, wanted));
  const auto holds = [&](Weakness side) { return is_weak(side) ? Holds::Bytes : Holds::Pointers; };
  // Allocating may sweep this table, so it stays whole until all is at hand.
  auto* slots = allocate_array<Slot>(checked_size(capacity * 2), Holds::Bytes);
  auto* keys = allocate_array<Value>(capacity, holds(Weakness::Keys));
  auto* values = allocate_array<Value>(capacity, holds(Weakness::Values));
  const bool has_gaps = size != used_;
  std::vector<Position> moved_to(has_gaps ? used_ : 0, vacant);

  Position kept = 0;
  for (Position at = 0; at < used_; ++at) {
    if (keys_[at] == Absent) continue;
    if (has_gaps) moved_to[at] = kept;
    keys[kept] = keys_[at];
    values[kept++] = values_[at];
  }
  const std::span old_slots(slots_, slot_count());
  slots_ = slots;
  keys_ = keys;
  values_ = values;
  capacity_ = static_cast<std::uint32_t>(capacity);
  used_ = kept;
  std::fill_n(slots_, slot_count(), Slot{0, vacant});
  for (Slot slot : old_slots) {
    if (has_gaps && slot.position != vacant) slot.position = moved_to[slot.position];
    if (slot.position != vacant) place(slot);
  }
}

void HashTable::forget_dead_entries() {
  for (Position at = 0; at < used_; ++at) {
    if (keys_[at] == Absent) continue;
    if ((is_weak(Weakness::Keys) && !heap::survived(keys_[at])) ||
        (is_weak(Weakness::Values) && !heap::survived(values_[at])))
      remove_at(at);
  }
}

void HashTable::sweep_weak_tables() {
  std::erase_if(*weak_tables, [](HashTable* table) { return !heap::survived(Value(table)); });
  for (HashTable* table : *weak_tables) table->forget_dead_entries();
}

} // namespace lode

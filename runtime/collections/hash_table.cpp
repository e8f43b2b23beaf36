#include "runtime/collections/hash_table.h"

#include "runtime/collections/hashing.h"

#include <algorithm>
#include <span>

namespace lode {
namespace {

constexpr std::size_t least_capacity = 4;
constexpr std::size_t most_gaps_ignored = 32;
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
    heap::add_breaker([] {
      for (HashTable* weak : *weak_tables) weak->forget_dead_entries();
    });
    heap::add_sweeper([] {
      std::erase_if(*weak_tables, [](HashTable* weak) { return !heap::survived(Value(weak)); });
    });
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

void HashTable::clear() {
  Numbering* numbering = used_ == 0 ? numbering_ : make<Numbering>(serial_at(used_), Position{0});
  const std::uint8_t kept_flags = flags;
  *this = HashTable(weakness_, size_hint_);
  flags = kept_flags;
  numbering_ = numbering;
}

HashTable::Serial HashTable::begin_walk() {
  if (weakness_ != Weakness::None) shrink_if_sparse(); // a collection can only leave gaps
  return serial_at(used_);
}

std::optional<HashTable::Position> HashTable::first_between(Serial from, Serial end) const {
  std::size_t at = from;
  if (numbering_ != nullptr) {
    const std::span<Serial> serials = numbering_->serials();
    at = from >= numbering_->dropped + serials.size()
             ? from - numbering_->dropped
             : static_cast<std::size_t>(std::ranges::lower_bound(serials, from) - serials.begin());
  }
  while (at < used_ && keys_[at] == Absent) ++at;
  const auto position = static_cast<Position>(at);
  return at < used_ && serial_at(position) < end ? std::optional(position) : std::nullopt;
}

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
  leave_gap(position);
  shrink_if_sparse();
}

void HashTable::shrink_if_sparse() {
  if (used_ > most_gaps_ignored && size < used_ / 8) rebuild();
}

void HashTable::leave_gap(Position position) {
  keys_[position] = Absent;
  values_[position] = Absent;
  --size;
}

HashTable::Position HashTable::add(std::uint32_t hash, Value key, Value value) {
  if (used_ == capacity_) rebuild();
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

// Closes the gaps, and leaves room for half as many entries again.
void HashTable::rebuild() {
  const std::size_t wanted =
      std::max<std::size_t>(size + size / 2 + 1, capacity_ == 0 ? size_hint_ : 0);
  const std::size_t capacity = std::bit_ceil(std::max(least_capacity, wanted));
  const auto holds = [&](Weakness side) { return is_weak(side) ? Holds::Bytes : Holds::Pointers; };
  // Allocating may sweep this table, so it stays whole until all is at hand.
  auto* slots = allocate_array<Slot>(checked_size(capacity * 2), Holds::Bytes);
  auto* keys = allocate_array<Value>(capacity, holds(Weakness::Keys));
  auto* values = allocate_array<Value>(capacity, holds(Weakness::Values));
  std::byte* room_for_numbering =
      size != used_ || weakness_ != Weakness::None
          ? allocate(sizeof(Numbering) + size * sizeof(Serial), Holds::Bytes)
          : nullptr;
  const bool has_gaps = size != used_;
  Numbering* numbering =
      has_gaps ? new (room_for_numbering) Numbering{serial_at(used_) - size, size} : numbering_;
  std::vector<Position> moved_to(has_gaps ? used_ : 0, vacant);

  Position kept = 0;
  for (Position at = 0; at < used_; ++at) {
    if (keys_[at] == Absent) continue;
    if (has_gaps) {
      moved_to[at] = kept;
      numbering->serials()[kept] = serial_at(at);
    }
    keys[kept] = keys_[at];
    values[kept++] = values_[at];
  }
  const std::span old_slots(slots_, slot_count());
  slots_ = slots;
  keys_ = keys;
  values_ = values;
  numbering_ = numbering;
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
      leave_gap(at);
  }
}

} // namespace lode

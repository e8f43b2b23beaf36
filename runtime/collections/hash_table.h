// Hash tables. As in Guile, each operation brings its own equivalence, so a table remembers the
// hash of each key. Entries lie in the order of their insertion, which makes iteration the same in
// every run. Keys and values have arrays of their own: a weak side is one that the collector does
// not scan.
#pragma once

#include "runtime/collections/equality.h"
#include "runtime/values/heap.h"

#include <optional>
#include <span>

namespace lode {

enum class Weakness : std::uint8_t { None, Keys, Values, Both };

class HashTable : public Tagged<Type::HashTable> {
public:
  static constexpr const char* expected = "hash-table";
  using Position = std::uint32_t; // of an entry; adding or removing another may move it
  // How many entries had ever been added before this one. A walk goes by these, as they stay.
  using Serial = std::uint64_t;

  static HashTable* create(Weakness weakness = Weakness::None, std::size_t expected_count = 0);

  Weakness weakness() const { return weakness_; }
  std::size_t count() const { return size; }
  // For #<hash-table count/buckets>: a prime that grows with the count, as in Guile.
  std::size_t bucket_count() const;

  Value get(Equivalence equivalence, Value key, Value otherwise = False) const;
  void set(Equivalence equivalence, Value key, Value value);
  void clear();

  // Positions below end() hold an entry unless their key is Absent.
  Position end() const { return used_; }
  Value key_at(Position position) const { return keys_[position]; }
  Value value_at(Position position) const {
    return has_handles_ ? cdr(values_[position]) : values_[position];
  }
  void set_value_at(Position position, Value value) {
    (has_handles_ ? values_[position].as<Pair>()->cdr : values_[position]) = value;
  }
  // The (key . value) pair through which the entry can be changed. Not for weak tables.
  Value handle_at(Position position);
  void remove_at(Position position); // may move the other entries
  // By position: the hash that each entry was stored under.
  std::vector<std::uint32_t> hashes() const;
  // Nothing changes in a strong table without a change here, or in a handle.
  std::span<const Value> keys() const { return {keys_, used_}; }
  std::span<const Value> values_or_handles() const { return {values_, used_}; }
  bool has_handles() const { return has_handles_; }

  // The serial of the next entry to be added, where a walk that begins now is to end.
  Serial begin_walk();
  Serial serial_at(Position position) const {
    if (numbering_ == nullptr) return position;
    return position < numbering_->count ? numbering_->serials()[position]
                                        : position + numbering_->dropped;
  }
  // The first entry whose serial is at least `from` and less than `end`.
  std::optional<Position> first_between(Serial from, Serial end) const;

  // The first entry with this hash whose key `matches`.
  template <class Matches> std::optional<Position> find(std::uint32_t hash, Matches matches) const {
    if (size == 0) return std::nullopt;
    for (std::size_t at = home(hash); slots_[at].position != vacant; at = next(at)) {
      const Slot slot = slots_[at];
      if (slot.hash != hash || keys_[slot.position] == Absent) continue;
      const Slot* slots = slots_;
      const bool is_match = matches(slot.position);
      // A method of equal? may have changed the table.
      if (slots_ != slots || keys_[slot.position] == Absent) return std::nullopt;
      if (is_match) return slot.position;
    }
    return std::nullopt;
  }
  std::optional<Position> find(Equivalence equivalence, std::uint32_t hash, Value key) const {
    return find(hash, [&](Position at) { return are_equivalent(equivalence, key, keys_[at]); });
  }
  // The key is not in the table yet.
  Position add(std::uint32_t hash, Value key, Value value);

private:
  struct Slot {
    std::uint32_t hash;
    Position position;
  };
  static constexpr Position vacant = UINT32_MAX;

  // Made when gaps are closed. The serials of the entries that were kept follow it.
  struct Numbering {
    Serial dropped; // a later entry's serial is this much more than its position
    Position count;
    std::span<Serial> serials() { return {reinterpret_cast<Serial*>(this + 1), count}; }
  };

  HashTable(Weakness weakness, std::uint32_t size_hint)
      : size_hint_(size_hint), weakness_(weakness) {}

  // There are two slots for each entry that fits.
  std::size_t slot_count() const { return std::size_t{capacity_} * 2; }
  std::size_t home(std::uint32_t hash) const {
    return (static_cast<std::uint32_t>(hash * 0x9e3779b9U) * slot_count()) >> 32;
  }
  std::size_t next(std::size_t at) const { return (at + 1) & (slot_count() - 1); }
  bool is_weak(Weakness side) const { return weakness_ == side || weakness_ == Weakness::Both; }
  void place(Slot slot);
  void leave_gap(Position position);
  void shrink_if_sparse();
  void rebuild();
  void forget_dead_entries();

  Slot* slots_ = nullptr;
  Value* keys_ = nullptr;
  Value* values_ = nullptr; // or handles, once a program has asked for one
  Numbering* numbering_ = nullptr;
  std::uint32_t capacity_ = 0;
  std::uint32_t used_ = 0;
  std::uint32_t size_hint_;
  Weakness weakness_;
  bool has_handles_ = false;
};

} // namespace lode

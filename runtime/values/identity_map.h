// A small hash map in the collected heap, keyed by a pointer or by the bits of a pointer Value.
// A key of all zero bits marks an empty slot. Iteration follows addresses, so its order varies.
#pragma once

#include "runtime/values/heap.h"

#include <span>

namespace lode {

template <class Key, class Mapped> class IdentityMap {
public:
  std::size_t size() const { return count_; }
  void clear() { *this = {}; }

  // As clear(), and its memory serves the next allocation. No copy of the map may be in use.
  void release() {
    if (capacity_ * sizeof(Slot) > heap::largest_cell)
      heap::release(reinterpret_cast<const std::byte*>(slots_));
    clear();
  }

  Mapped* find(Key key) const {
    if (count_ == 0) return nullptr;
    Slot& slot = slot_for(key);
    return is_used(slot) ? &slot.mapped : nullptr;
  }

  void set(Key key, Mapped mapped) { claim(key).mapped = mapped; }
  // Returns what the key had, or else all zero bits.
  Mapped exchange(Key key, Mapped mapped) { return std::exchange(claim(key).mapped, mapped); }

  void remove(Key key) {
    if (find(key) == nullptr) return;
    auto at = static_cast<std::size_t>(&slot_for(key) - slots_);
    slots_[at] = {};
    --count_;
    // Place the rest of the cluster again, so that no search stops at the hole.
    for (at = next(at); is_used(slots_[at]); at = next(at)) {
      const Slot moved = std::exchange(slots_[at], Slot{});
      slot_for(moved.key) = moved;
    }
  }

  void reserve(std::size_t count) {
    const std::size_t capacity = std::bit_ceil(count < 3 ? 4 : (count * 4 + 2) / 3);
    if (capacity <= capacity_) return;
    const std::span old(slots_, capacity_);
    slots_ = allocate_array<Slot>(capacity);
    capacity_ = checked_size(capacity);
    for (const Slot& slot : old)
      if (is_used(slot)) slot_for(slot.key) = slot;
  }

  template <class Visitor> void for_each(Visitor&& visitor) const {
    for (const Slot& slot : std::span(slots_, capacity_))
      if (is_used(slot)) visitor(slot.key, slot.mapped);
  }

private:
  struct Slot {
    Key key;
    Mapped mapped;
  };

  static bool is_used(const Slot& slot) { return std::bit_cast<std::uint64_t>(slot.key) != 0; }
  std::size_t next(std::size_t at) const { return (at + 1) & (capacity_ - 1); }

  Slot& claim(Key key) {
    if ((count_ + 1) * std::size_t{4} > capacity_ * std::size_t{3})
      reserve(count_ * std::size_t{2});
    Slot& slot = slot_for(key);
    if (!is_used(slot)) ++count_;
    slot.key = key;
    return slot;
  }

  Slot& slot_for(Key key) const {
    const std::uint64_t mixed = std::bit_cast<std::uint64_t>(key) * 0x9e3779b97f4a7c15U;
    std::size_t at = (mixed >> 32) & (capacity_ - 1);
    while (is_used(slots_[at]) && slots_[at].key != key) at = next(at);
    return slots_[at];
  }

  Slot* slots_ = nullptr;
  std::uint32_t capacity_ = 0;
  std::uint32_t count_ = 0;
};

} // namespace lode

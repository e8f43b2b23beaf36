#include "runtime/values/symbol.h"

#include "runtime/values/hash.h"
#include "runtime/values/identity_map.h"

#include <cstring>
#include <memory>

namespace lode {
namespace {

// Open addressing in memory that the collector does not scan, swept after each collection. A slot
// holds the low bits of its symbol's hash too, so that a search or a move seldom visits a symbol.
class SymbolTable {
public:
  SymbolTable() : slots_(new_slots(512)) {}

  Symbol* find(std::string_view name, std::uint32_t hash) const {
    for (std::size_t at = hash & mask(); !slots_[at].is_empty(); at = (at + 1) & mask()) {
      const Slot slot = slots_[at];
      if (slot.short_hash() == hash % Slot::hashes && slot.symbol()->name() == name)
        return slot.symbol();
    }
    return nullptr;
  }

  void add(Symbol* symbol) {
    if ((count_ + 1) * 3 > slots_.size() * 2) {
      const std::span larger = new_slots(slots_.size() * 4);
      const std::span former = std::exchange(slots_, larger);
      for (const Slot slot : former)
        if (!slot.is_empty()) place(slot);
      heap::release(reinterpret_cast<std::byte*>(former.data()));
    }
    ++count_;
    place(Slot(symbol));
  }

  // From an empty slot on, so that what follows a hole in a cluster can move into it.
  void sweep() {
    std::size_t at = 0;
    while (!slots_[at].is_empty()) ++at;
    bool follows_hole = false;
    for (std::size_t left = slots_.size(); left > 0; --left, at = (at + 1) & mask()) {
      const Slot slot = slots_[at];
      const bool is_dead = !slot.is_empty() && !heap::survived(slot.symbol());
      follows_hole = !slot.is_empty() && (follows_hole || is_dead);
      if (!follows_hole) continue;
      slots_[at] = {};
      if (is_dead) {
        --count_;
      } else {
        place(slot);
      }
    }
  }

private:
  // An address has 48 bits, of which the last four are zero.
  class Slot {
  public:
    static constexpr std::uint64_t hashes = 1 << 20;
    Slot() = default;
    explicit Slot(Symbol* symbol)
        : bits_(reinterpret_cast<std::uint64_t>(symbol) << 16 | symbol->hash % hashes) {}
    bool is_empty() const { return bits_ == 0; }
    Symbol* symbol() const { return reinterpret_cast<Symbol*>(bits_ / hashes << 4); }
    std::uint64_t short_hash() const { return bits_ % hashes; }

  private:
    std::uint64_t bits_ = 0;
  };

  static std::span<Slot> new_slots(std::size_t count) {
    Slot* slots = allocate_array<Slot>(count, Holds::Bytes);
    std::uninitialized_fill_n(slots, count, Slot());
    return {slots, count};
  }

  std::size_t mask() const { return slots_.size() - 1; }

  void place(Slot slot) {
    std::size_t at =
        (slots_.size() <= Slot::hashes ? slot.short_hash() : slot.symbol()->hash) & mask();
    while (!slots_[at].is_empty()) at = (at + 1) & mask();
    slots_[at] = slot;
  }

  std::span<Slot> slots_;
  std::size_t count_ = 0;
};

SymbolTable& symbols() {
  static SymbolTable table = [] {
    const SymbolTable first;
    heap::add_sweeper([] { symbols().sweep(); });
    return first;
  }();
  return table;
}

Symbol* allocate_symbol(std::string_view name, std::uint32_t hash) {
  std::byte* block = allocate(sizeof(Symbol) + name.size(), Holds::Bytes);
  std::copy(name.begin(), name.end(), reinterpret_cast<char*>(block + sizeof(Symbol)));
  return new (block) Symbol(checked_size(name.size()), hash);
}

IdentityMap<Symbol*, Keyword*> keywords;

} // namespace

std::uint32_t hash_name(std::string_view name) {
  return static_cast<std::uint32_t>(hash_bytes(name));
}

Symbol* intern(std::string_view name) {
  const std::uint32_t hash = hash_name(name);
  Symbol* symbol = symbols().find(name, hash);
  if (symbol == nullptr) {
    symbol = allocate_symbol(name, hash);
    symbols().add(symbol);
  }
  return symbol;
}

Symbol* make_uninterned_symbol(std::string_view name) {
  Symbol* symbol = allocate_symbol(name, hash_name(name));
  symbol->flags |= Symbol::uninterned;
  return symbol;
}

Keyword* intern_keyword(Symbol* symbol) {
  if (Keyword** known = keywords.find(symbol)) return *known;
  auto* keyword = make<Keyword>(symbol);
  keywords.set(symbol, keyword);
  return keyword;
}

} // namespace lode

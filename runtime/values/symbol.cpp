#include "runtime/values/symbol.h"

#include "runtime/values/hash.h"
#include "runtime/values/identity_map.h"

#include <cstring>

namespace lode {
namespace {

// Open addressing in memory that the collector does not see, swept after each collection.
class SymbolTable {
public:
  SymbolTable() : slots_(1024) {}

  Symbol* find(std::string_view name, std::uint32_t hash) const {
    for (std::size_t at = hash;; ++at) {
      Symbol* symbol = slots_[at & (slots_.size() - 1)];
      if (symbol == nullptr || (symbol->hash == hash && symbol->name() == name)) return symbol;
    }
  }

  void add(Symbol* symbol) {
    if (++count_ * 2 > slots_.size()) rebuild(slots_.size() * 4);
    place(symbol);
  }

  void sweep() {
    const std::size_t before = count_;
    for (Symbol*& symbol : slots_) {
      if (symbol == nullptr || heap::survived(symbol)) continue;
      symbol = nullptr;
      --count_;
    }
    if (count_ != before) rebuild(slots_.size());
  }

private:
  void place(Symbol* symbol) {
    std::size_t at = symbol->hash;
    while (slots_[at & (slots_.size() - 1)] != nullptr) ++at;
    slots_[at & (slots_.size() - 1)] = symbol;
  }

  void rebuild(std::size_t size) {
    for (Symbol* symbol : std::exchange(slots_, std::vector<Symbol*>(size)))
      if (symbol != nullptr) place(symbol);
  }

  std::vector<Symbol*> slots_;
  std::size_t count_ = 0;
};

SymbolTable& symbols() {
  static SymbolTable* const table = [] {
    heap::add_sweeper([] { symbols().sweep(); });
    return new SymbolTable;
  }();
  return *table;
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

// Symbols and keywords. Symbols are interned weakly: one that nothing mentions is collected.
#pragma once

#include "runtime/values/heap.h"

#include <algorithm>
#include <string_view>

namespace lode {

// Names a module without keeping it alive.
enum class ModuleSerial : std::uint32_t { None = 0, Several = 1 };

struct Symbol : Tagged<Type::Symbol> {
  static constexpr const char* expected = "symbol";
  static constexpr std::uint8_t uninterned = 1;
  static constexpr std::uint8_t bound_lexically = 2; // else the expander need not search scopes
  static constexpr std::uint8_t not_in_core = 4;     // remembers a miss in the core's index
  static constexpr std::uint8_t assumed = 8;         // see modules/changes.h

  static constexpr std::uint8_t in_a_module = 16; // else only the core can have it

  std::uint32_t hash;                         // of the name, and the same in every run
  ModuleSerial exporter = ModuleSerial::None; // lets a look-up skip a long list of imports

  Symbol(std::uint32_t bytes, std::uint32_t hash) : Tagged(bytes), hash(hash) {}
  std::string_view name() const { return {reinterpret_cast<const char*>(this + 1), size}; } // UTF-8
};

struct Keyword : Tagged<Type::Keyword> {
  static constexpr const char* expected = "keyword";
  Symbol* symbol;
  explicit Keyword(Symbol* symbol) : symbol(symbol) {}
};

std::uint32_t hash_name(std::string_view name);
Symbol* intern(std::string_view name);
Symbol* make_uninterned_symbol(std::string_view name);
Keyword* intern_keyword(Symbol* symbol);

template <std::size_t length> struct Spelling {
  std::array<char, length> letters{};
  constexpr Spelling(const char (&text)[length]) { // NOLINT(modernize-avoid-c-arrays)
    std::copy_n(text, length, letters.data());
  }
};

// "name"_symbol is interned on first use.
template <Spelling spelling> Symbol* operator""_symbol() {
  static Symbol* symbol = nullptr;
  if (symbol == nullptr) symbol = intern({spelling.letters.data(), spelling.letters.size() - 1});
  return symbol;
}

template <Spelling spelling> Keyword* operator""_keyword() {
  static Keyword* keyword = nullptr;
  if (keyword == nullptr) keyword = intern_keyword(operator""_symbol<spelling>());
  return keyword;
}

} // namespace lode

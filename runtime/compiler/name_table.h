// The names of one compiled file. Its code and its assumptions give a name by its number here, so
// each is stored once, and interned at most once. The table only grows: a number never changes its
// meaning, and what was written with an earlier table can be read with a later one.
#pragma once

#include "runtime/compiler/bytes.h"
#include "runtime/values/identity_map.h"
#include "runtime/values/symbol.h"

#include <optional>

namespace lode {

// Lives in the collected heap.
class NameTable {
public:
  NameTable() = default;
  // `stored` is a count and that many texts. It lies in the block `storage`, which is kept alive.
  NameTable(std::string_view stored, const char* storage);

  Symbol* at(std::size_t number) {
    if (number >= entries_.size()) damaged_code();
    Value& entry = entries_[number];
    if (entry.is_fixnum()) entry = intern(spelling_of(entry));
    return entry.as<Symbol>();
  }

  // These read a number.
  Symbol* read(ByteCursor& in) { return at(in.number()); }
  std::string_view read_spelling(ByteCursor& in) const {
    return spelling_of(entries_[in.number_below(entries_.size())]);
  }
  // As hash_name(), and interns nothing.
  std::uint32_t read_hash(ByteCursor& in) const {
    const Value entry = entries_[in.number_below(entries_.size())];
    return entry.is_fixnum() ? hash_name(spelling_of(entry)) : entry.as<Symbol>()->hash;
  }

  // Adds the name if it is new.
  std::size_t number_of(Symbol* name);
  // For the text of a string. Only one that keeps coming up, as a macro's does, gets a number.
  std::optional<std::size_t> number_if_repeated(std::string_view text);

  // Whether the table that is stored so starts with all of this one, to which nothing was added.
  bool is_start_of(std::string_view stored) const;
  std::string format() const;

private:
  std::string_view spelling_of(Value entry) const {
    return entry.is_fixnum()
               ? ByteCursor(texts_.substr(static_cast<std::size_t>(entry.as_fixnum()))).text()
               : entry.as<Symbol>()->name();
  }

  [[maybe_unused]] const char* storage_ = nullptr;
  std::string_view texts_;
  GcVector<Value> entries_; // a symbol, or until that is needed the place of its text
  IdentityMap<Symbol*, std::size_t> numbers_;
  IdentityMap<std::uint64_t, bool> strings_seen_; // by their hashes
};

} // namespace lode

// What changes the way text is read: the options of read-set!, the directives of one file or port,
// and the procedures of read-hash-extend.
#pragma once

#include "runtime/text/notation.h"
#include "runtime/values/value.h"

namespace lode {

// Options that a file or port has fixed for itself, as #!fold-case does.
class Directives {
public:
  Directives() = default;
  explicit Directives(std::uint32_t bits) : bits_(bits) {}
  std::uint32_t bits() const { return bits_; }

  // Obeys #!NAME. False when that is no directive, and so opens a comment.
  bool obey(std::string_view name);
  void fix(bool ReadOptions::*option, bool value);
  ReadOptions applied_to(ReadOptions options) const;

  // A port keeps its directives among its properties.
  static Directives from_properties(Value properties);
  Value added_to(Value properties) const;

private:
  std::uint32_t bits_ = 0;
};

// The procedure that reads what follows # and `c`, or #f.
Value hash_extension(char32_t c);

} // namespace lode

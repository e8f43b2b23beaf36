// What changes the way text is read: the options of read-set!, the directives of one file or port,
// and the procedures of read-hash-extend.
#pragma once

#include "runtime/text/notation.h"
#include "runtime/values/value.h"

namespace lode {

// The option `positions`.
inline constinit bool read_records_positions = true;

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

// The same, but only one that read-hash-extend has installed, and with no report to the watcher.
Value installed_extension(char32_t c);

// Some of the options that read-set! changes, a bit for each.
enum class OptionSet : std::uint8_t { All = 0xff };
// Those that could decide how the text is read as source.
OptionSet options_that_affect(std::string_view text);
// A number that tells how they stand now.
std::uint32_t settings_of(OptionSet options);

} // namespace lode

// The printed forms of values. Deep or circular data neither overflows the stack nor loops.
#pragma once

#include "runtime/values/value.h"

#include <string>

namespace lode {

class Port;

// How data that leads back to itself is shown.
enum class Sharing : std::uint8_t {
  Relative,    // as Guile does: #-2# is two steps up from here
  LabelCycles, // #0=(a . #0#)
  LabelAll,    // likewise, and for all that appears twice
  Ignore,      // not at all, so that printing it never ends
};

enum class Dialect : std::uint8_t { Guile, R7rs };

struct PrintStyle {
  bool quotes; // as `write` does, and `display` does not
  Dialect dialect = Dialect::Guile;
  Sharing sharing = Sharing::Relative;
};

inline constexpr PrintStyle write_style{true};
inline constexpr PrintStyle display_style{false};

// Calls the printers of record types that have one.
void print(Value value, Port* port, PrintStyle style);

// As UTF-8.
std::string write_to_string(Value value);
std::string display_to_string(Value value);

} // namespace lode

// Reads a shared object's dynamic symbols without loading it, since loading runs its constructors.
#pragma once

#include <cstdint>
#include <string_view>

namespace lode {

enum class SymbolAnswer : std::uint8_t {
  Defined,
  NotDefined,
  CutShort, // its segments reach past its end
  Foreign,  // not a shared object of this machine's kind; the linker can say more
};

// `image` is the whole file, and may hold anything.
SymbolAnswer look_for_function(std::string_view image, std::string_view name);

} // namespace lode

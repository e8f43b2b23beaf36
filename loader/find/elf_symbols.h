// Reads a shared object's dynamic symbols without loading it, since loading runs its constructors.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lode {

enum class SymbolAnswer : std::uint8_t {
  Defined,
  NotDefined,
  CutShort, // its segments reach past its end
  Foreign,  // not a shared object of this machine's kind
};

// `image` is the whole file, and may hold anything.
SymbolAnswer look_for_function(std::string_view image, std::string_view name);
std::vector<std::string> needed_libraries(std::string_view image);
// The symbols that it uses and does not define.
std::vector<std::string> imported_symbols(std::string_view image);

} // namespace lode

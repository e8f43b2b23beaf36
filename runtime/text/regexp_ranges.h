// The C library refuses a range that ends beyond ASCII, such as [а-я], in the locale C.UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lode {

// The UTF-8 pattern with each such range replaced by its characters, in the order of their codes.
// Nothing if they would be too many.
std::optional<std::string> with_ranges_spelled_out(std::string_view pattern);

} // namespace lode

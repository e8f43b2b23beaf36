// Numbers to and from text, as string->number and number->string do it.
#pragma once

#include "runtime/values/value.h"

#include <optional>
#include <string>
#include <string_view>

namespace lode {

inline constexpr int largest_radix = 36;

std::optional<Value> parse_number(std::string_view text, int radix = 10);
std::string number_to_string(Value number, int radix = 10);

} // namespace lode

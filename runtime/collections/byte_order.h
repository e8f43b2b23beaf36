// Numbers in memory, in either order of bytes.
#pragma once

#include "runtime/primitives/primitive.h"
#include "runtime/values/symbol.h"

#include <algorithm>

namespace lode {

using ByteOrder = std::endian;

template <> struct Argument<ByteOrder> {
  static ByteOrder from(Value value, std::size_t position) {
    if (value == "big"_symbol) return ByteOrder::big;
    if (value != "little"_symbol) wrong_type(position, value, "big or little");
    return ByteOrder::little;
  }
};

template <class Number> Number load(const std::uint8_t* place, ByteOrder order) {
  std::array<std::uint8_t, sizeof(Number)> bytes{};
  std::copy_n(place, bytes.size(), bytes.data());
  if (order != ByteOrder::native) std::ranges::reverse(bytes);
  return std::bit_cast<Number>(bytes);
}

template <class Number> void store(std::uint8_t* place, Number number, ByteOrder order) {
  auto bytes = std::bit_cast<std::array<std::uint8_t, sizeof(Number)>>(number);
  if (order != ByteOrder::native) std::ranges::reverse(bytes);
  std::copy_n(bytes.data(), bytes.size(), place);
}

} // namespace lode

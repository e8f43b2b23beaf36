// Vectors of booleans, written #*0110. Eight bits share a byte, and the spare bits of the last
// byte are always clear, so equal vectors have equal bytes.
#pragma once

#include "runtime/values/objects.h"

namespace lode {

struct Bitvector : OpaqueOf<Bitvector> {
  static constexpr const char* expected = "bitvector";
  static Value content(Opaque& vector);
  static constexpr OpaqueKind kind{"bitvector", nullptr, content};

  std::size_t length;
  Bytevector* storage;

  explicit Bitvector(std::size_t length)
      : length(length), storage(make_bytevector((length + 7) / 8)) {}

  std::span<std::uint8_t> bytes() const { return storage->bytes(); }
  bool at(std::size_t index) const { return ((bytes()[index / 8] >> (index % 8)) & 1) != 0; }
  void set(std::size_t index, bool bit) const {
    if (at(index) != bit) bytes()[index / 8] ^= static_cast<std::uint8_t>(1U << (index % 8));
  }
};

// To and from the digits 0 and 1, one for each bit.
std::string bit_text(const Bitvector* vector);
Bitvector* bitvector_from_text(std::string_view digits);

} // namespace lode

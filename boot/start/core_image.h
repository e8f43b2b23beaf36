// The core as the build embeds it: an index of every name, and the stored code of the Scheme half.
#pragma once

#include "runtime/values/hash.h"

#include <span>

namespace lode {

// A slot of a hash table that is probed linearly from a name's hash. An empty one has no flags.
struct CoreSlot {
  static constexpr std::uint16_t is_public = 1;
  static constexpr std::uint16_t is_macro = 2;
  static constexpr std::uint16_t is_primitive = 4;
  static constexpr std::uint16_t is_scheme = 8;

  std::uint32_t hash;
  // For a primitive, its table's id. Else the offset in the image's bytes of the name as a text,
  // which the offset of the definition's actions, also a text, follows.
  std::uint32_t place;
  std::uint16_t position; // in that table
  std::uint16_t flags;
};

struct CoreImage {
  ContentHash build_identity;
  std::span<const CoreSlot> slots; // a power of two of them
  std::string_view bytes;
};

// boot/bootstrap writes its definition.
extern const CoreImage core_image;

} // namespace lode

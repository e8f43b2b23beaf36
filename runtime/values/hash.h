// Hashes of bytes (XXH3). They are the same in every run, so they may be stored.
#pragma once

#include <cstdint>
#include <string_view>

namespace lode {

std::uint64_t hash_bytes(std::string_view bytes, std::uint64_t seed = 0);

// Recognises the content of a file.
struct ContentHash {
  std::uint64_t low = 0;
  std::uint64_t high = 0;
  bool operator==(const ContentHash&) const = default;
};

ContentHash hash_content(std::string_view bytes);

} // namespace lode

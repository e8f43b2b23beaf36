// Hashes of bytes (XXH3). They are the same in every run, so they may be stored.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>

namespace lode {

std::uint64_t hash_bytes(std::string_view bytes, std::uint64_t seed = 0);

inline std::uint64_t hash_words(std::span<const std::uint64_t> words, std::uint64_t seed = 0) {
  return hash_bytes({reinterpret_cast<const char*>(words.data()), words.size_bytes()}, seed);
}
inline std::uint64_t hash_words(std::initializer_list<std::uint64_t> words,
                                std::uint64_t seed = 0) {
  return hash_words(std::span(words.begin(), words.size()), seed);
}

// Recognises the content of a file.
struct ContentHash {
  std::uint64_t low = 0;
  std::uint64_t high = 0;
  bool operator==(const ContentHash&) const = default;
};

ContentHash hash_content(std::string_view bytes);

} // namespace lode

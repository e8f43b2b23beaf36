// A set of characters is a sorted list of ranges, with a bit map for Latin-1 in front. A standard
// set answers from Unicode's tables, and lists its ranges only when an operation needs them.
#pragma once

#include "runtime/text/unicode.h"
#include "runtime/values/objects.h"

#include <optional>

namespace lode {

struct CharRange {
  char32_t first;
  char32_t last;
  bool operator==(const CharRange&) const = default;
};

using CharRanges = std::vector<CharRange>;

class CharSet : public OpaqueOf<CharSet> {
public:
  static std::string describe(Opaque& set);
  static Value content(Opaque& set);
  static constexpr std::uint8_t constant = 1;
  static constexpr const char* expected = "char-set";
  static constexpr OpaqueKind kind{"charset", describe, content};

  // The ranges may overlap and come in any order. Codes that are not characters are left out.
  static CharSet* of(CharRanges ranges);
  static CharSet* of(CharacterClass standard);

  bool contains(char32_t c) const {
    return c <= 0xff ? ((latin1_[c / 64] >> (c % 64)) & 1) != 0 : contains_wide(c);
  }
  std::span<const CharRange> ranges(); // in order, and no two touch
  std::size_t count();
  std::optional<char32_t> first_from(char32_t c);

  // For the procedures that may update an argument. A constant set is spared, and `result`
  // returned.
  CharSet* become(CharSet* result);

private:
  bool contains_wide(char32_t c) const;
  void store(const CharRanges& ranges);

  std::array<std::uint64_t, 4> latin1_{};
  std::span<const CharRange> ranges_;
  std::optional<CharacterClass> standard_;
};

CharSet* complement(CharSet* set);
CharSet* set_union(CharSet* a, CharSet* b);
CharSet* intersection(CharSet* a, CharSet* b);
CharSet* difference(CharSet* a, CharSet* b);
CharSet* exclusive_or(CharSet* a, CharSet* b);

} // namespace lode

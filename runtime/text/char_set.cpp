#include "runtime/text/char_set.h"

#include "runtime/text/notation.h"

#include <algorithm>

namespace lode {
namespace {

constexpr std::array<CharRange, 2> scalar_values{{{0, 0xd7ff}, {0xe000, highest_character}}};

void extend(CharRanges& ranges, CharRange next) {
  if (!ranges.empty() && next.first <= ranges.back().last + 1) {
    ranges.back().last = std::max(ranges.back().last, next.last);
  } else {
    ranges.push_back(next);
  }
}

// Where the members of a class can be, so that listing it need not try a million codes.
CharRanges places_of(CharacterClass kind) {
  switch (kind) {
  case CharacterClass::Ascii:
  case CharacterClass::Control:
  case CharacterClass::HexDigit: return {{0, 0xff}};
  case CharacterClass::Blank:
  case CharacterClass::Whitespace: return {{0, 0x3000}};
  case CharacterClass::Designated: return {{0, highest_character}};
  default: return {{0, 0x3ffff}, {0xe0000, 0xe0fff}}; // the rest is private or unassigned
  }
}

const CharRange* first_reaching(std::span<const CharRange> ranges, char32_t c) {
  const auto found = std::partition_point(ranges.begin(), ranges.end(),
                                          [c](CharRange range) { return range.last < c; });
  return found == ranges.end() ? nullptr : &*found;
}

CharSet* allocate_set() { return new (allocate(sizeof(CharSet))) CharSet; }

} // namespace

CharSet* CharSet::of(CharRanges ranges) {
  std::sort(ranges.begin(), ranges.end(),
            [](CharRange a, CharRange b) { return a.first < b.first; });
  CharRanges merged;
  for (const CharRange valid : scalar_values) {
    for (const CharRange range : ranges) {
      const CharRange kept{std::max(range.first, valid.first), std::min(range.last, valid.last)};
      if (kept.first <= kept.last) extend(merged, kept);
    }
  }
  CharSet* set = allocate_set();
  set->store(merged);
  for (const CharRange range : merged)
    for (char32_t c = range.first; c <= range.last && c <= 0xff; ++c)
      set->latin1_[c / 64] |= std::uint64_t{1} << (c % 64);
  return set;
}

CharSet* CharSet::of(CharacterClass standard) {
  CharSet* set = allocate_set();
  set->standard_ = standard;
  for (char32_t c = 0; c <= 0xff; ++c)
    set->latin1_[c / 64] |= std::uint64_t{is_in_class(c, standard)} << (c % 64);
  return set;
}

void CharSet::store(const CharRanges& ranges) {
  if (ranges.empty()) return;
  auto* stored = allocate_array<CharRange>(ranges.size(), Holds::Bytes);
  std::copy(ranges.begin(), ranges.end(), stored);
  ranges_ = {stored, ranges.size()};
}

bool CharSet::contains_wide(char32_t c) const {
  if (standard_) return is_in_class(c, *standard_);
  const CharRange* range = first_reaching(ranges_, c);
  return range != nullptr && range->first <= c;
}

std::span<const CharRange> CharSet::ranges() {
  if (standard_ && ranges_.empty()) {
    CharRanges members;
    for (const CharRange place : places_of(*standard_))
      for (char32_t c = place.first; c <= place.last; ++c)
        if (is_in_class(c, *standard_)) extend(members, {c, c});
    store(members);
  }
  return ranges_;
}

std::size_t CharSet::count() {
  std::size_t total = 0;
  for (const CharRange range : ranges()) total += range.last - range.first + 1;
  return total;
}

std::optional<char32_t> CharSet::first_from(char32_t c) {
  const CharRange* range = first_reaching(ranges(), c);
  return range != nullptr ? std::optional(std::max(c, range->first)) : std::nullopt;
}

CharSet* CharSet::become(CharSet* result) {
  if ((flags & constant) != 0) return result;
  ranges_ = result->ranges();
  latin1_ = result->latin1_;
  return this;
}

std::string CharSet::describe(Opaque& set) {
  constexpr int most_ranges = 50;
  std::string text = "{";
  int shown = 0;
  for (const CharRange range : static_cast<CharSet&>(set).ranges()) {
    if (text.size() > 1) text += ' ';
    if (shown++ == most_ranges) return text + "...}";
    append_written_character(text, range.first);
    if (range.last != range.first) append_written_character(text += "..", range.last);
  }
  return text + '}';
}

Value CharSet::content(Opaque& set) {
  auto& members = static_cast<CharSet&>(set);
  if (members.standard_) return Value::fixnum(static_cast<int>(*members.standard_));
  return make_bytevector({reinterpret_cast<const std::uint8_t*>(members.ranges_.data()),
                          members.ranges_.size_bytes()});
}

CharSet* complement(CharSet* set) {
  CharRanges gaps;
  char32_t next = 0;
  for (const CharRange range : set->ranges()) {
    if (range.first > next) gaps.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  gaps.push_back({next, highest_character});
  return CharSet::of(std::move(gaps));
}

CharSet* set_union(CharSet* a, CharSet* b) {
  CharRanges both;
  for (CharSet* set : {a, b})
    for (const CharRange range : set->ranges()) both.push_back(range);
  return CharSet::of(std::move(both));
}

CharSet* intersection(CharSet* a, CharSet* b) { return difference(a, complement(b)); }
CharSet* difference(CharSet* a, CharSet* b) { return complement(set_union(complement(a), b)); }
CharSet* exclusive_or(CharSet* a, CharSet* b) {
  return set_union(difference(a, b), difference(b, a));
}

} // namespace lode

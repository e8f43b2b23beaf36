// SRFI 14, less the procedures that call their arguments, and the scanning of strings for a set.
#include "runtime/primitives/primitive.h"
#include "runtime/text/char_set.h"
#include "runtime/text/notation.h"
#include "runtime/text/slice.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

struct Cursor : OpaqueOf<Cursor> {
  static std::string describe(Opaque& cursor) {
    const std::optional<char32_t> at = static_cast<Cursor&>(cursor).at;
    return at ? std::to_string(std::uint32_t{*at}) : "(empty)";
  }
  static constexpr const char* expected = "char-set cursor";
  static constexpr OpaqueKind kind{"charset-cursor", describe};

  std::optional<char32_t> at;
  explicit Cursor(std::optional<char32_t> at) : at(at) {}
};

char32_t character_at(CharSet* set, Cursor* cursor) {
  if (!cursor->at || !set->contains(*cursor->at))
    misc_error("invalid character set cursor: ~A", list(cursor));
  return *cursor->at;
}

CharSet* empty_set() { return CharSet::of(CharRanges{}); }
CharSet* full_set() { return CharSet::of({{0, highest_character}}); }

template <class Range> CharSet* set_of_characters(const Range& characters) {
  CharRanges ranges;
  for (const Value element : characters) {
    const auto c = expect<char32_t>(element, 0);
    ranges.push_back({c, c});
  }
  return CharSet::of(std::move(ranges));
}

CharSet* set_of_list(Value characters) {
  if (!proper_length(characters)) wrong_type(1, characters);
  return set_of_characters(Elements(characters));
}

CharSet* set_of_string(const String* string) {
  CharRanges ranges;
  for (std::size_t i = 0; i < string->length(); ++i)
    ranges.push_back({string->at(i), string->at(i)});
  return CharSet::of(std::move(ranges));
}

CharSet* set_of_codes(std::size_t start, std::size_t end, bool must_be_characters) {
  constexpr std::size_t limit = highest_character + 1;
  if (end < start || (must_be_characters && end > limit)) out_of_range(2, Value::fixnum(end));
  if (start == end || start >= limit) return empty_set();
  return CharSet::of(
      {{static_cast<char32_t>(start), static_cast<char32_t>(std::min(end, limit) - 1)}});
}

CharSet* added_to(std::optional<CharSet*> base, CharSet* set) {
  return base ? set_union(*base, set) : set;
}

CharSet* coerce(Value object) {
  if (object.is<String>()) return set_of_string(object.as<String>());
  if (object.is_character()) return set_of_characters(std::array{object});
  if (!object.is<CharSet>()) wrong_type(0, object);
  return object.as<CharSet>();
}

using Operation = CharSet* (*)(CharSet*, CharSet*);

// Always a new set. The first of `others` is the argument at `position`.
CharSet* combine(Operation operation, CharSet* set, Rest others, std::size_t position) {
  if (others.empty()) return set_union(set, set);
  for (const Value other : others) set = operation(set, expect<CharSet*>(other, position++));
  return set;
}

template <Operation operation> struct CombineInPlace {
  CharSet* operator()(CharSet* set, Rest others) const {
    return set->become(combine(operation, set, others, 2));
  }
};

bool are_same(CharSet* a, CharSet* b) {
  return std::equal(a->ranges().begin(), a->ranges().end(), b->ranges().begin(), b->ranges().end());
}
bool is_subset(CharSet* a, CharSet* b) { return difference(a, b)->ranges().empty(); }

template <bool (*holds)(CharSet*, CharSet*)> struct Chained {
  bool operator()(Rest sets) const {
    for (std::size_t i = 0; i < sets.size(); ++i) {
      auto* set = expect<CharSet*>(sets[i], i + 1);
      if (i > 0 && !holds(sets[i - 1].as<CharSet>(), set)) return false;
    }
    return true;
  }
};

std::u32string members_of(CharSet* set) {
  std::u32string members;
  for (const CharRange range : set->ranges())
    for (char32_t c = range.first; c <= range.last; ++c) members += c;
  return members;
}

std::size_t hash_of(CharSet* set, Index bound) {
  constexpr std::size_t default_bound = 1U << 30;
  std::size_t hash = 0;
  for (const CharRange range : set->ranges()) hash = (hash * 31 + range.first) * 31 + range.last;
  return hash % (bound.value_or(0) == 0 ? default_bound : *bound);
}

CharSet* constant(CharSet* set) {
  set->flags |= CharSet::constant;
  return set;
}

template <CharacterClass kind> struct Standard {
  CharSet* operator()() const { return constant(CharSet::of(kind)); }
};

// A character or a set, which a character of a string may match.
class Matcher {
public:
  explicit Matcher(Value test)
      : set_(test.is_character() ? nullptr : expect<CharSet*>(test, 2)),
        only_(test.as_character()) {}
  bool matches(char32_t c) const { return set_ != nullptr ? set_->contains(c) : c == only_; }

  Index find(Slice part, bool wanted) const {
    return part.visit([&](auto characters) -> Index {
      for (std::size_t i = 0; i < characters.size(); ++i)
        if (matches(characters[i]) == wanted) return part.start + i;
      return std::nullopt;
    });
  }

  std::ptrdiff_t count(Slice part) const {
    return part.visit([&](auto characters) {
      return std::count_if(characters.begin(), characters.end(),
                           [&](char32_t c) { return matches(c); });
    });
  }

  Index find_last(Slice part, bool wanted) const {
    for (std::size_t i = part.size(); i > 0; --i)
      if (matches(part[i - 1]) == wanted) return part.start + i - 1;
    return std::nullopt;
  }

private:
  const CharSet* set_;
  char32_t only_;
};

Value tokens_of(Slice rest, Matcher constituent) {
  ListBuilder tokens;
  while (const Index start = constituent.find(rest, true)) {
    rest.start = *start;
    rest.start = constituent.find(rest, false).value_or(rest.end);
    tokens.add(copy_of({rest.string, start, rest.start}));
  }
  return tokens.finish();
}

constexpr std::array table{
    primitive("char-set?", Effect::None, "(object) Return #t if OBJECT is a character set.",
              [](Value object) { return object.is<CharSet>(); }),
    primitive("char-set-contains?", Effect::None, "(set char) Return #t if SET holds CHAR.",
              [](CharSet* set, char32_t c) { return set->contains(c); }),
    primitive("char-set-size", Effect::None, "(set) Return the number of characters in SET.",
              [](CharSet* set) { return set->count(); }),
    primitive("char-set=", Effect::None, "(sets) Return #t if the SETS hold the same characters.",
              Chained<are_same>{}),
    primitive("char-set<=", Effect::None,
              "(sets) Return #t if each of the SETS is a subset of the next.",
              Chained<is_subset>{}),
    primitive("char-set-hash", Effect::None,
              "(set bound) Return a hash of SET that is less than BOUND.",
              [](CharSet* set, Index bound) { return hash_of(set, bound); }),

    primitive("char-set-cursor", Effect::None,
              "(set) Return a cursor at the first character of SET.",
              [](CharSet* set) { return make<Cursor>(set->first_from(0)); }),
    primitive("char-set-cursor-next", Effect::None,
              "(set cursor) Move CURSOR to the next character of SET, and return it.",
              [](CharSet* set, Cursor* cursor) {
                cursor->at = set->first_from(character_at(set, cursor) + 1);
                return cursor;
              }),
    primitive("char-set-ref", Effect::None, "(set cursor) Return the character of SET at CURSOR.",
              [](CharSet* set, Cursor* cursor) { return character_at(set, cursor); }),
    primitive("end-of-char-set?", Effect::None,
              "(cursor) Return #t if CURSOR has passed the last character of its set.",
              [](Cursor* cursor) { return !cursor->at; }),

    primitive("char-set", Effect::None, "(chars) Return the set of the CHARS.",
              [](Rest characters) { return set_of_characters(characters); }),
    primitive("char-set-copy", Effect::None, "(set) Return a new set with the characters of SET.",
              [](CharSet* set) { return set_union(set, set); }),
    primitive("->char-set", Effect::None,
              "(object) Return OBJECT, a string, character or set, as a set.",
              [](Value object) { return coerce(object); }),
    primitive("list->char-set", Effect::None,
              "(list base) Return the set of the characters in LIST and in BASE.",
              [](Value characters, std::optional<CharSet*> base) {
                return added_to(base, set_of_list(characters));
              }),
    primitive("list->char-set!", Effect::None,
              "(characters base) Like `list->char-set', but BASE may be changed.",
              [](Value characters, CharSet* base) {
                return base->become(added_to(base, set_of_list(characters)));
              }),
    primitive("string->char-set", Effect::None,
              "(string base) Return the set of the characters in STRING and in BASE.",
              [](String* string, std::optional<CharSet*> base) {
                return added_to(base, set_of_string(string));
              }),
    primitive("string->char-set!", Effect::None,
              "(string base) Like `string->char-set', but BASE may be changed.",
              [](String* string, CharSet* base) {
                return base->become(added_to(base, set_of_string(string)));
              }),
    primitive("ucs-range->char-set", Effect::None,
              "(start end error? base) Return the set of the characters with codes from START to "
              "before END, and those in "
              "BASE. With ERROR?, a code beyond Unicode is an error.",
              [](std::size_t start, std::size_t end, std::optional<bool> error,
                 std::optional<CharSet*> base) {
                return added_to(base, set_of_codes(start, end, error.value_or(false)));
              }),
    primitive("ucs-range->char-set!", Effect::None,
              "(start end error base) Like `ucs-range->char-set', but BASE may be changed.",
              [](std::size_t start, std::size_t end, bool error, CharSet* base) {
                return base->become(added_to(base, set_of_codes(start, end, error)));
              }),
    primitive("char-set->string", Effect::None,
              "(set) Return a string of the characters in SET, in order.",
              [](CharSet* set) { return make_string(members_of(set)); }),
    primitive("char-set->list", Effect::None,
              "(set) Return the list of the characters in SET, in order.",
              [](CharSet* set) {
                ListBuilder members;
                for (const char32_t c : members_of(set)) members.add(Value::character(c));
                return members.finish();
              }),

    primitive("char-set-adjoin", Effect::None, "(set chars) Return SET with the CHARS added.",
              [](CharSet* set, Rest characters) {
                return set_union(set, set_of_characters(characters));
              }),
    primitive("char-set-delete", Effect::None, "(set chars) Return SET without the CHARS.",
              [](CharSet* set, Rest characters) {
                return difference(set, set_of_characters(characters));
              }),
    primitive("char-set-complement", Effect::None,
              "(set) Return the set of the characters that are not in SET.",
              [](CharSet* set) { return complement(set); }),
    primitive("char-set-union", Effect::None,
              "(sets) Return the set of the characters in any of the SETS.",
              [](Rest sets) { return combine(set_union, empty_set(), sets, 1); }),
    primitive("char-set-intersection", Effect::None,
              "(sets) Return the set of the characters in all of the SETS.",
              [](Rest sets) { return combine(intersection, full_set(), sets, 1); }),
    primitive("char-set-xor", Effect::None,
              "(sets) Return the set of the characters in an odd number of the SETS.",
              [](Rest sets) { return combine(exclusive_or, empty_set(), sets, 1); }),
    primitive("char-set-difference", Effect::None,
              "(set others) Return the set of the characters in SET and in none of the OTHERS.",
              [](CharSet* set, Rest others) { return combine(difference, set, others, 2); }),
    primitive("char-set-diff+intersection", Effect::None,
              "(set others) Return two sets: the characters of SET in none of the OTHERS, and the "
              "rest of SET.",
              [](CharSet* set, Rest others) {
                CharSet* outside = combine(difference, set, others, 2);
                return values({outside, difference(set, outside)});
              }),
    primitive("char-set-adjoin!", Effect::None,
              "(set characters) Like `char-set-adjoin', but SET may be changed.",
              [](CharSet* set, Rest characters) {
                return set->become(set_union(set, set_of_characters(characters)));
              }),
    primitive("char-set-delete!", Effect::None,
              "(set characters) Like `char-set-delete', but SET may be changed.",
              [](CharSet* set, Rest characters) {
                return set->become(difference(set, set_of_characters(characters)));
              }),
    primitive("char-set-complement!", Effect::None,
              "(set) Like `char-set-complement', but SET may be changed.",
              [](CharSet* set) { return set->become(complement(set)); }),
    primitive("char-set-union!", Effect::None,
              "(set sets) Like `char-set-union', but the first set may be changed.",
              CombineInPlace<set_union>{}),
    primitive("char-set-intersection!", Effect::None,
              "(set sets) Like `char-set-intersection', but the first set may be changed.",
              CombineInPlace<intersection>{}),
    primitive("char-set-xor!", Effect::None,
              "(set sets) Like `char-set-xor', but the first set may be changed.",
              CombineInPlace<exclusive_or>{}),
    primitive("char-set-difference!", Effect::None,
              "(set sets) Like `char-set-difference', but SET may be changed.",
              CombineInPlace<difference>{}),
    primitive(
        "char-set-diff+intersection!", Effect::None,
        "(set second others) Like `char-set-diff+intersection', but the first two sets may be "
        "changed.",
        [](CharSet* set, CharSet* second, Rest others) {
          CharSet* outside = combine(difference, difference(set, second), others, 3);
          CharSet* inside = difference(set, outside);
          return values({set->become(outside), set == second ? inside : second->become(inside)});
        }),

    definition("char-set:empty", [] { return constant(empty_set()); }),
    definition("char-set:full", [] { return constant(full_set()); }),
    definition("char-set:lower-case", Standard<CharacterClass::LowerCase>{}),
    definition("char-set:upper-case", Standard<CharacterClass::UpperCase>{}),
    definition("char-set:title-case", Standard<CharacterClass::TitleCase>{}),
    definition("char-set:letter", Standard<CharacterClass::Letter>{}),
    definition("char-set:digit", Standard<CharacterClass::Digit>{}),
    definition("char-set:letter+digit", Standard<CharacterClass::LetterOrDigit>{}),
    definition("char-set:graphic", Standard<CharacterClass::Graphic>{}),
    definition("char-set:printing", Standard<CharacterClass::Printing>{}),
    definition("char-set:whitespace", Standard<CharacterClass::Whitespace>{}),
    definition("char-set:iso-control", Standard<CharacterClass::Control>{}),
    definition("char-set:punctuation", Standard<CharacterClass::Punctuation>{}),
    definition("char-set:symbol", Standard<CharacterClass::Symbol>{}),
    definition("char-set:hex-digit", Standard<CharacterClass::HexDigit>{}),
    definition("char-set:blank", Standard<CharacterClass::Blank>{}),
    definition("char-set:ascii", Standard<CharacterClass::Ascii>{}),
    definition("char-set:designated", Standard<CharacterClass::Designated>{}),

    primitive("string-tokenize", Effect::None,
              "(string set start end) Return the list of the runs in STRING of characters in SET, "
              "by default the graphic ones.",
              [](String* string, std::optional<CharSet*> set, Index start, Index end) {
                static CharSet* const graphic = CharSet::of(CharacterClass::Graphic);
                return tokens_of({string, start, end}, Matcher(set.value_or(graphic)));
              }),
    internal("%char-set-first-from", Effect::None,
             "Return the first character in SET with CODE or a higher one, or #f.",
             [](CharSet* set, std::uint32_t code) { return set->first_from(code); }),
    internal("%string-scan", Effect::None,
             "Return the first index in STRING from START to END at which matching TEST, a "
             "character or set, gives WANTED; or #f.",
             [](String* string, Value test, std::size_t start, std::size_t end, bool wanted) {
               return Matcher(test).find({string, start, end}, wanted);
             }),
    internal(
        "%string-count", Effect::None,
        "Return how many characters of STRING from START to END match TEST, a character or set.",
        [](String* string, Value test, std::size_t start, std::size_t end) {
          return Matcher(test).count({string, start, end});
        }),
    internal("%string-scan-right", Effect::None,
             "Like `%string-scan', but return the last such index.",
             [](String* string, Value test, std::size_t start, std::size_t end, bool wanted) {
               return Matcher(test).find_last({string, start, end}, wanted);
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

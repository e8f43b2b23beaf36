// Comparing strings, and finding one in another.
#include "runtime/primitives/primitive.h"
#include "runtime/text/slice.h"
#include "runtime/text/unicode.h"
#include "runtime/values/hash.h"

#include <cstring>
#include <functional>

namespace lode {
namespace {

enum class Case : std::uint8_t { Matters, Ignored };

char32_t key(char32_t c, Case letter_case) {
  return letter_case == Case::Ignored ? foldcase(c) : c;
}

bool are_plain_bytes(Slice a, Slice b, Case letter_case) {
  return letter_case == Case::Matters && !a.string->is_wide() && !b.string->is_wide();
}

std::string_view bytes_of(Slice narrow) {
  return {reinterpret_cast<const char*>(narrow.string->storage) + narrow.start, narrow.size()};
}

std::size_t prefix_length(Slice a, Slice b, Case letter_case) {
  const std::size_t most = std::min(a.size(), b.size());
  std::size_t length = 0;
  while (length < most && key(a[length], letter_case) == key(b[length], letter_case)) ++length;
  return length;
}

std::size_t suffix_length(Slice a, Slice b, Case letter_case) {
  const std::size_t most = std::min(a.size(), b.size());
  std::size_t length = 0;
  while (length < most &&
         key(a[a.size() - 1 - length], letter_case) == key(b[b.size() - 1 - length], letter_case))
    ++length;
  return length;
}

// Negative, zero or positive.
int compare(Slice a, Slice b, Case letter_case) {
  if (are_plain_bytes(a, b, letter_case)) return bytes_of(a).compare(bytes_of(b));
  const std::size_t at = prefix_length(a, b, letter_case);
  if (at == a.size() || at == b.size()) return int{at < a.size()} - int{at < b.size()};
  return key(a[at], letter_case) < key(b[at], letter_case) ? -1 : 1;
}

bool is_prefix(Slice a, Slice b, Case letter_case) {
  return prefix_length(a, b, letter_case) == a.size();
}
bool is_suffix(Slice a, Slice b, Case letter_case) {
  return suffix_length(a, b, letter_case) == a.size();
}

template <class Relation> bool holds(Slice a, Slice b, Case letter_case) {
  if (std::same_as<Relation, std::equal_to<>> && a.size() != b.size()) return false;
  return Relation{}(compare(a, b, letter_case), 0);
}

Index find(Slice text, Slice pattern, Case letter_case) {
  if (are_plain_bytes(text, pattern, letter_case)) {
    const std::string_view bytes = bytes_of(text);
    const auto* found = static_cast<const char*>(
        memmem(bytes.data(), bytes.size(), bytes_of(pattern).data(), pattern.size()));
    if (found == nullptr) return std::nullopt;
    return text.start + static_cast<std::size_t>(found - bytes.data());
  }
  for (; text.size() >= pattern.size(); ++text.start)
    if (is_prefix(pattern, text, letter_case)) return text.start;
  return std::nullopt;
}

// SRFI 13's procedures on two strings take the bounds of both after them.
template <auto operation, Case letter_case = Case::Matters> struct OnParts {
  auto operator()(String* a, String* b, Index a_start, Index a_end, Index b_start,
                  Index b_end) const {
    const Slice first(a, a_start, a_end);
    return operation(first, Slice(b, b_start, b_end), letter_case);
  }
};

template <class Relation, Case letter_case = Case::Matters>
using Related = OnParts<holds<Relation>, letter_case>;

template <class Relation, Case letter_case = Case::Matters> struct Ordered {
  bool operator()(Rest strings) const {
    for (std::size_t i = 1; i < strings.size(); ++i) {
      const String* before = expect<String*>(strings[i - 1], i);
      if (!holds<Relation>(before, expect<String*>(strings[i], i + 1), letter_case)) return false;
    }
    return true;
  }
};

// Equal strings hash alike whatever their width.
std::uint64_t hash_of(Slice part, Case letter_case) {
  if (are_plain_bytes(part, part, letter_case)) return hash_bytes(bytes_of(part));
  std::u32string characters = to_utf32(part);
  for (char32_t& c : characters) c = key(c, letter_case);
  const String* keyed = make_string(characters);
  const std::size_t unit = keyed->is_wide() ? sizeof(char32_t) : 1;
  return hash_bytes({reinterpret_cast<const char*>(keyed->storage), keyed->length() * unit});
}

template <Case letter_case> struct Hash {
  std::size_t operator()(String* string, Index bound, Index start, Index end) const {
    const std::size_t limit =
        checked_index(bound.value_or(Value::max_fixnum), 1, Value::max_fixnum);
    return hash_of({string, start, end}, letter_case) % limit;
  }
};

using Equal = std::equal_to<>;
using Different = std::not_equal_to<>;
using Before = std::less<>;
using After = std::greater<>;
using NotAfter = std::less_equal<>;
using NotBefore = std::greater_equal<>;

constexpr std::array table{
    primitive("string=?", Effect::None,
              "(strings) Return #t if the STRINGS have the same characters.", Ordered<Equal>{}),
    primitive("string<?", Effect::None,
              "(strings) Return #t if the STRINGS increase, by code points.", Ordered<Before>{}),
    primitive("string>?", Effect::None, "(strings) Return #t if the STRINGS decrease.",
              Ordered<After>{}),
    primitive("string<=?", Effect::None, "(strings) Return #t if the STRINGS never decrease.",
              Ordered<NotAfter>{}),
    primitive("string>=?", Effect::None, "(strings) Return #t if the STRINGS never increase.",
              Ordered<NotBefore>{}),
    primitive("string-ci=?", Effect::None, "(strings) Like `string=?', ignoring case.",
              Ordered<Equal, Case::Ignored>{}),
    primitive("string-ci<?", Effect::None, "(strings) Like `string<?', ignoring case.",
              Ordered<Before, Case::Ignored>{}),
    primitive("string-ci>?", Effect::None, "(strings) Like `string>?', ignoring case.",
              Ordered<After, Case::Ignored>{}),
    primitive("string-ci<=?", Effect::None, "(strings) Like `string<=?', ignoring case.",
              Ordered<NotAfter, Case::Ignored>{}),
    primitive("string-ci>=?", Effect::None, "(strings) Like `string>=?', ignoring case.",
              Ordered<NotBefore, Case::Ignored>{}),

    primitive("string=", Effect::None,
              "(a b a-start a-end b-start b-end) Return #t if A and B, or the given parts of them, "
              "are the same.",
              Related<Equal>{}),
    primitive("string<>", Effect::None,
              "(a b a-start a-end b-start b-end) Return #t if A and B, or the given parts of them, "
              "differ.",
              Related<Different>{}),
    primitive(
        "string<", Effect::None,
        "(a b a-start a-end b-start b-end) Return #t if A, or its given part, sorts before B.",
        Related<Before>{}),
    primitive("string>", Effect::None,
              "(a b a-start a-end b-start b-end) Return #t if A, or its given part, sorts after B.",
              Related<After>{}),
    primitive(
        "string<=", Effect::None,
        "(a b a-start a-end b-start b-end) Return #t unless A, or its given part, sorts after B.",
        Related<NotAfter>{}),
    primitive(
        "string>=", Effect::None,
        "(a b a-start a-end b-start b-end) Return #t unless A, or its given part, sorts before B.",
        Related<NotBefore>{}),
    primitive("string-ci=", Effect::None,
              "(a b a-start a-end b-start b-end) Like `string=', ignoring case.",
              Related<Equal, Case::Ignored>{}),
    primitive("string-ci<>", Effect::None,
              "(a b a-start a-end b-start b-end) Like `string<>', ignoring case.",
              Related<Different, Case::Ignored>{}),
    primitive("string-ci<", Effect::None,
              "(a b a-start a-end b-start b-end) Like `string<', ignoring case.",
              Related<Before, Case::Ignored>{}),
    primitive("string-ci>", Effect::None,
              "(a b a-start a-end b-start b-end) Like `string>', ignoring case.",
              Related<After, Case::Ignored>{}),
    primitive("string-ci<=", Effect::None,
              "(a b a-start a-end b-start b-end) Like `string<=', ignoring case.",
              Related<NotAfter, Case::Ignored>{}),
    primitive("string-ci>=", Effect::None,
              "(a b a-start a-end b-start b-end) Like `string>=', ignoring case.",
              Related<NotBefore, Case::Ignored>{}),

    primitive("string-prefix?", Effect::None,
              "(prefix string prefix-start prefix-end start end) Return #t if PREFIX is how STRING "
              "starts.",
              OnParts<is_prefix>{}),
    primitive(
        "string-suffix?", Effect::None,
        "(suffix string suffix-start suffix-end start end) Return #t if SUFFIX is how STRING ends.",
        OnParts<is_suffix>{}),
    primitive("string-prefix-length", Effect::None,
              "(a b a-start a-end b-start b-end) Return how many characters A and B share at their "
              "start.",
              OnParts<prefix_length>{}),
    primitive(
        "string-suffix-length", Effect::None,
        "(a b a-start a-end b-start b-end) Return how many characters A and B share at their end.",
        OnParts<suffix_length>{}),
    primitive("string-contains", Effect::None,
              "(string pattern start end pattern-start pattern-end) Return the first index in "
              "STRING at which PATTERN occurs, or #f.",
              OnParts<find>{}),
    primitive(
        "string-prefix-ci?", Effect::None,
        "(prefix string prefix-start prefix-end start end) Like `string-prefix?', ignoring case.",
        OnParts<is_prefix, Case::Ignored>{}),
    primitive(
        "string-suffix-ci?", Effect::None,
        "(suffix string suffix-start suffix-end start end) Like `string-suffix?', ignoring case.",
        OnParts<is_suffix, Case::Ignored>{}),
    primitive("string-prefix-length-ci", Effect::None,
              "(a b a-start a-end b-start b-end) Like `string-prefix-length', ignoring case.",
              OnParts<prefix_length, Case::Ignored>{}),
    primitive("string-suffix-length-ci", Effect::None,
              "(a b a-start a-end b-start b-end) Like `string-suffix-length', ignoring case.",
              OnParts<suffix_length, Case::Ignored>{}),
    primitive("string-contains-ci", Effect::None,
              "(string pattern start end pattern-start pattern-end) Like `string-contains', "
              "ignoring case.",
              OnParts<find, Case::Ignored>{}),

    primitive("string-hash", Effect::None,
              "(string bound start end) Return a hash of STRING that is less than BOUND.",
              Hash<Case::Matters>{}),
    primitive("string-hash-ci", Effect::None,
              "(string bound start end) Like `string-hash', ignoring case.", Hash<Case::Ignored>{}),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

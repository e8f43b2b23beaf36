// Letter case and normalisation. Guile's procedures map a character at a time; the internal ones,
// for the reports' libraries, follow Unicode's full rules and may change a string's length.
#include "runtime/primitives/primitive.h"
#include "runtime/text/slice.h"
#include "runtime/text/unicode.h"

#include <unicase.h>
#include <uninorm.h>

#include <cstdlib>
#include <memory>

namespace lode {
namespace {

enum class Casing : std::uint8_t { Upper, Lower, Title };

template <Casing casing> struct ChangeCase {
  String* operator()(String* string, Index start, Index end) const {
    const Slice part(string, start, end);
    if (part.size() > 0) string->prepare_to_change();
    bool in_word = false;
    for (std::size_t i = part.start; i < part.end; ++i) {
      const char32_t c = string->at(i);
      if constexpr (casing == Casing::Title) {
        const bool is_letter = is_in_class(c, CharacterClass::Letter);
        if (is_letter) string->put(i, in_word ? downcase(c) : titlecase(c));
        in_word = is_letter;
      } else {
        string->put(i, casing == Casing::Upper ? upcase(c) : downcase(c));
      }
    }
    return string;
  }
};

template <Casing casing> struct CopyInCase {
  String* operator()(String* string, Index start, Index end) const {
    return ChangeCase<casing>{}(copy_of(string), start, end);
  }
};

struct Free {
  void operator()(std::uint32_t* characters) const { std::free(characters); }
};

// `convert` is a function of libunistring, which returns memory from malloc.
template <class Convert> String* converted(const String* string, Convert convert) {
  const std::u32string text = to_utf32(string);
  if (text.empty()) return make_string("");
  std::size_t length = 0;
  const std::unique_ptr<std::uint32_t, Free> result(
      convert(reinterpret_cast<const std::uint32_t*>(text.data()), text.size(), &length));
  if (result == nullptr) out_of_memory(text.size() * sizeof(char32_t));
  return make_string(std::u32string_view(reinterpret_cast<const char32_t*>(result.get()), length));
}

String* normalized(const String* string, uninorm_t form) {
  return converted(string,
                   [form](const std::uint32_t* text, std::size_t size, std::size_t* length) {
                     return u32_normalize(form, text, size, nullptr, length);
                   });
}

template <auto map> struct MapFully {
  String* operator()(String* string) const {
    return converted(string, [](const std::uint32_t* text, std::size_t size, std::size_t* length) {
      return map(text, size, nullptr, nullptr, nullptr, length);
    });
  }
};

constexpr std::array table{
    primitive("string-upcase", Effect::None,
              "(string start end) Return a copy of STRING, in upper case from START to END.",
              CopyInCase<Casing::Upper>{}),
    primitive("string-downcase", Effect::None,
              "(string start end) Return a copy of STRING, in lower case from START to END.",
              CopyInCase<Casing::Lower>{}),
    primitive("string-titlecase", Effect::None,
              "(string start end) Return a copy of STRING in which each word from START to END is "
              "capitalised.",
              CopyInCase<Casing::Title>{}),
    primitive("string-capitalize", Effect::None,
              "(string) Return a copy of STRING in which each word is capitalised.",
              [](String* string) { return CopyInCase<Casing::Title>{}(string, {}, {}); }),
    primitive("string-upcase!", Effect::None,
              "(string start end) Like `string-upcase', but change STRING and return it.",
              ChangeCase<Casing::Upper>{}),
    primitive("string-downcase!", Effect::None,
              "(string start end) Like `string-downcase', but change STRING and return it.",
              ChangeCase<Casing::Lower>{}),
    primitive("string-titlecase!", Effect::None,
              "(string start end) Like `string-titlecase', but change STRING and return it.",
              ChangeCase<Casing::Title>{}),
    primitive("string-capitalize!", Effect::None,
              "(string) Like `string-capitalize', but change STRING and return it.",
              [](String* string) { return ChangeCase<Casing::Title>{}(string, {}, {}); }),

    primitive("string-normalize-nfc", Effect::None,
              "(string) Return STRING in Unicode's canonical composed form.",
              [](String* string) { return normalized(string, UNINORM_NFC); }),
    primitive("string-normalize-nfd", Effect::None,
              "(string) Return STRING in Unicode's canonical decomposed form.",
              [](String* string) { return normalized(string, UNINORM_NFD); }),
    primitive("string-normalize-nfkc", Effect::None,
              "(string) Return STRING in Unicode's compatibility composed form.",
              [](String* string) { return normalized(string, UNINORM_NFKC); }),
    primitive("string-normalize-nfkd", Effect::None,
              "(string) Return STRING in Unicode's compatibility decomposed form.",
              [](String* string) { return normalized(string, UNINORM_NFKD); }),

    internal("%string-upcase-fully", Effect::None, "(string) Return STRING in upper case.",
             MapFully<u32_toupper>{}),
    internal("%string-downcase-fully", Effect::None, "(string) Return STRING in lower case.",
             MapFully<u32_tolower>{}),
    internal("%string-titlecase-fully", Effect::None,
             "(string) Return STRING with each word in title case.", MapFully<u32_totitle>{}),
    internal("%string-foldcase", Effect::None, "(string) Return STRING with its case folded.",
             MapFully<u32_casefold>{}),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

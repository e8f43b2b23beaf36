// Ordering text, changing its case and reading numbers by a locale. (ice-9 i18n) exports these.
// Wide characters are Unicode in every locale, so nothing depends on the locale's encoding.
#include "runtime/numbers/integer.h"
#include "runtime/system/locale.h"
#include "runtime/text/slice.h"

#include <unicase.h>

#include <cerrno>
#include <cstdlib>
#include <cwchar>
#include <memory>

namespace lode {
namespace {

std::wstring wide(std::u32string_view text) { return {text.begin(), text.end()}; }

using CaseMapping = decltype(&u32_toupper);

// By the rules of the language of the thread's locale.
std::u32string mapped(CaseMapping map, const std::u32string& text, uninorm_t form = nullptr) {
  if (text.empty()) return text;
  std::size_t length = 0;
  const std::unique_ptr<std::uint32_t, void (*)(void*)> result(
      map(reinterpret_cast<const std::uint32_t*>(text.data()), text.size(), uc_locale_language(),
          form, nullptr, &length),
      std::free);
  if (result == nullptr) out_of_memory(text.size() * sizeof(char32_t));
  return {result.get(), result.get() + length};
}

// The C library stops at a NUL, so the pieces between those are compared in turn. It finds no
// difference between characters that the locale leaves out, so their codes decide.
int collate(const std::wstring& a, const std::wstring& b) {
  for (std::size_t i = 0, j = 0;; ++i, ++j) {
    if (const int order = std::wcscoll(&a[i], &b[j]); order != 0) return order;
    i += std::wcslen(&a[i]);
    j += std::wcslen(&b[j]);
    if (i == a.size() && j == b.size()) return a.compare(b);
    if (i == a.size() || j == b.size()) return int{i < a.size()} - int{j < b.size()};
  }
}

std::u32string text_of(String* string) { return to_utf32(string); }
std::u32string text_of(char32_t character) { return {character}; }

enum class Case : std::uint8_t { Matters, Ignored };

template <class Text, class Holds, Case letter_case> struct Compare {
  bool operator()(Text a, Text b, OptionalLocale locale) const {
    const InLocale scope(locale);
    const auto key = [](const std::u32string& text) {
      return wide(letter_case == Case::Ignored ? mapped(u32_casefold, text, UNINORM_NFC) : text);
    };
    return Holds()(collate(key(text_of(a)), key(text_of(b))), 0);
  }
};

template <CaseMapping map> struct MapString {
  String* operator()(String* string, OptionalLocale locale) const {
    const InLocale scope(locale);
    return make_string(mapped(map, text_of(string)));
  }
};

// A character that would become several stays as it is.
template <CaseMapping map> struct MapCharacter {
  char32_t operator()(char32_t character, OptionalLocale locale) const {
    const InLocale scope(locale);
    const std::u32string result = mapped(map, text_of(character));
    return result.size() == 1 ? result[0] : character;
  }
};

// `text` is what wcstol took for a number, and found too large.
Value large_integer(std::wstring_view text, int base) {
  std::string digits;
  for (const wchar_t c : text.substr(text.find_first_of(L"+-") + 1))
    if (c > L' ' && c < 0x7f) digits.push_back(static_cast<char>(c));
  if (base == 16 && (digits.starts_with("0x") || digits.starts_with("0X"))) digits.erase(0, 2);
  if (text.find(L'-') != std::wstring_view::npos) digits.insert(digits.begin(), '-');
  return compute_integer(mpz_set_str, digits.c_str(), base);
}

Value read_integer(String* string, int base, OptionalLocale locale) {
  if (base < 0 || base == 1 || base > 36) out_of_range(2, Value::fixnum(base));
  const InLocale scope(locale);
  const std::wstring text = wide(text_of(string));
  wchar_t* end = nullptr;
  errno = 0;
  const long number = std::wcstol(text.c_str(), &end, base);
  const std::wstring_view used(text.c_str(), end);
  const Value result = errno == ERANGE ? large_integer(used, base) : make_integer(number);
  return values({used.empty() ? False : result, Value::fixnum(used.size())});
}

Value read_inexact(String* string, OptionalLocale locale) {
  const InLocale scope(locale);
  const std::wstring text = wide(text_of(string));
  wchar_t* end = nullptr;
  const double number = std::wcstod(text.c_str(), &end);
  const std::ptrdiff_t used = end - text.c_str();
  return values({used == 0 ? False : make_flonum(number), Value::fixnum(used)});
}

constexpr std::array table{
    internal("string-locale<?", Effect::Unkept,
             "(a b locale) Return true if the string A comes before B in LOCALE.",
             Compare<String*, std::less<>, Case::Matters>()),
    internal("string-locale>?", Effect::Unkept,
             "(a b locale) Return true if the string A comes after B in LOCALE.",
             Compare<String*, std::greater<>, Case::Matters>()),
    internal(
        "string-locale-ci<?", Effect::Unkept,
        "(a b locale) Return true if the string A comes before B in LOCALE, whatever their case.",
        Compare<String*, std::less<>, Case::Ignored>()),
    internal(
        "string-locale-ci>?", Effect::Unkept,
        "(a b locale) Return true if the string A comes after B in LOCALE, whatever their case.",
        Compare<String*, std::greater<>, Case::Ignored>()),
    internal("string-locale-ci=?", Effect::Unkept,
             "(a b locale) Return true if the string A is B in LOCALE, whatever their case.",
             Compare<String*, std::equal_to<>, Case::Ignored>()),
    internal("string-locale-upcase", Effect::Unkept,
             "(string locale) Return STRING in upper case, by the rules of LOCALE.",
             MapString<u32_toupper>()),
    internal("string-locale-downcase", Effect::Unkept,
             "(string locale) Return STRING in lower case, by the rules of LOCALE.",
             MapString<u32_tolower>()),
    internal("string-locale-titlecase", Effect::Unkept,
             "(string locale) Return STRING in title case, by the rules of LOCALE.",
             MapString<u32_totitle>()),
    internal("char-locale<?", Effect::Unkept,
             "(a b locale) Return true if the character A comes before B in LOCALE.",
             Compare<char32_t, std::less<>, Case::Matters>()),
    internal("char-locale>?", Effect::Unkept,
             "(a b locale) Return true if the character A comes after B in LOCALE.",
             Compare<char32_t, std::greater<>, Case::Matters>()),
    internal("char-locale-ci<?", Effect::Unkept,
             "(a b locale) Return true if the character A comes before B in LOCALE, whatever their "
             "case.",
             Compare<char32_t, std::less<>, Case::Ignored>()),
    internal(
        "char-locale-ci>?", Effect::Unkept,
        "(a b locale) Return true if the character A comes after B in LOCALE, whatever their case.",
        Compare<char32_t, std::greater<>, Case::Ignored>()),
    internal("char-locale-ci=?", Effect::Unkept,
             "(a b locale) Return true if the character A is B in LOCALE, whatever their case.",
             Compare<char32_t, std::equal_to<>, Case::Ignored>()),
    internal("char-locale-upcase", Effect::Unkept,
             "(character locale) Return CHARACTER in upper case, by the rules of LOCALE.",
             MapCharacter<u32_toupper>()),
    internal("char-locale-downcase", Effect::Unkept,
             "(character locale) Return CHARACTER in lower case, by the rules of LOCALE.",
             MapCharacter<u32_tolower>()),
    internal("char-locale-titlecase", Effect::Unkept,
             "(character locale) Return CHARACTER in title case, by the rules of LOCALE.",
             MapCharacter<u32_totitle>()),
    internal("locale-string->integer", Effect::Unkept,
             "(string base locale) Return the integer in BASE at the start of STRING, or #f, and "
             "how many characters it "
             "takes in LOCALE.",
             [](String* string, std::optional<int> base, OptionalLocale locale) {
               return read_integer(string, base.value_or(10), locale);
             }),
    internal("locale-string->inexact", Effect::Unkept,
             "(string locale) Return the number at the start of STRING, or #f, and how many "
             "characters it takes in "
             "LOCALE.",
             [](String* string, OptionalLocale locale) { return read_inexact(string, locale); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

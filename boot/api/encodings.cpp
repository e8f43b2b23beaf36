// Strings to and from C's text, in each encoding.
#include "boot/api/boundary.h"

#include <cstdlib>
#include <memory>

using namespace lode;
using namespace lode::api;

namespace {

// With a zero at its end, in malloc's memory.
template <class Unit>
Unit* copy_for_c(std::basic_string_view<Unit> text, SCM string, size_t* length) {
  if (length == nullptr && text.find(Unit{}) != text.npos)
    misc_error("string contains #\\nul character: ~S", list(unwrap(string)));
  const std::size_t bytes = (text.size() + 1) * sizeof(Unit);
  auto* copy = static_cast<Unit*>(std::malloc(bytes));
  if (copy == nullptr) out_of_memory(bytes);
  copy[text.copy(copy, text.size())] = Unit{};
  if (length != nullptr) *length = text.size();
  return copy;
}

template <class Unit> std::basic_string_view<Unit> units_of(const Unit* text, std::size_t length) {
  if (length == 0) return {};
  require_text(reinterpret_cast<const char*>(text));
  return {text, length == SIZE_MAX ? std::char_traits<Unit>::length(text) : length};
}

SCM encoding_name(const char* encoding) {
  return scm_from_latin1_string(encoding != nullptr ? encoding : "ISO-8859-1");
}

SCM strategy_for(scm_t_string_failed_conversion_handler handler) {
  if (handler == SCM_FAILED_CONVERSION_ERROR) return scm_from_utf8_symbol("error");
  return scm_from_utf8_symbol(handler == SCM_FAILED_CONVERSION_QUESTION_MARK ? "substitute"
                                                                             : "escape");
}

SCM decode(const char* text, std::size_t length, SCM encoding, SCM strategy) {
  SCM bytes = enter([&] {
    const std::string_view view = units_of(text, length);
    return make_bytevector({reinterpret_cast<const std::uint8_t*>(view.data()), view.size()});
  });
  return scm_call_3(scm_c_public_ref("ice-9 iconv", "bytevector->string"), bytes, encoding,
                    strategy);
}

char* encode(SCM string, size_t* length, SCM encoding, SCM strategy) {
  SCM encoded =
      scm_call_3(scm_c_public_ref("ice-9 iconv", "string->bytevector"), string, encoding, strategy);
  return enter([&] {
    const std::span<std::uint8_t> bytes = expect_of<Bytevector*>(encoded)->bytes();
    return copy_for_c<char>({reinterpret_cast<char*>(bytes.data()), bytes.size()}, string, length);
  });
}

} // namespace

SCM scm_from_utf8_stringn(const char* text, size_t length) {
  return enter([&] { return make_string(checked_text(text, length)); });
}

SCM scm_from_utf8_string(const char* text) { return scm_from_utf8_stringn(text, SIZE_MAX); }
SCM scm_from_locale_string(const char* text) { return scm_from_utf8_string(text); }
SCM scm_from_locale_stringn(const char* text, size_t length) {
  return scm_from_utf8_stringn(text, length);
}

SCM scm_take_locale_stringn(char* text, size_t length) {
  return enter([&] {
    const std::unique_ptr<char, void (*)(void*)> owner(text, std::free);
    return make_string(checked_text(text, length));
  });
}

SCM scm_take_locale_string(char* text) { return scm_take_locale_stringn(text, SIZE_MAX); }

char* scm_to_utf8_stringn(SCM string, size_t* length) {
  return enter([&] { return copy_for_c<char>(expect_of<std::string>(string), string, length); });
}

char* scm_to_utf8_string(SCM string) { return scm_to_utf8_stringn(string, nullptr); }
char* scm_to_locale_string(SCM string) { return scm_to_utf8_string(string); }
char* scm_to_locale_stringn(SCM string, size_t* length) {
  return scm_to_utf8_stringn(string, length);
}

size_t scm_to_locale_stringbuf(SCM string, char* buffer, size_t size) {
  return enter([&] {
    const auto text = expect_of<std::string>(string);
    text.copy(buffer, size);
    return text.size();
  });
}

SCM scm_from_latin1_stringn(const char* text, size_t length) {
  return enter([&] {
    const std::string_view view = units_of(text, length);
    String* string = allocate_string(view.size(), Width::Narrow);
    std::copy(view.begin(), view.end(), string->narrow().begin());
    return string;
  });
}

SCM scm_from_latin1_string(const char* text) { return scm_from_latin1_stringn(text, SIZE_MAX); }

char* scm_to_latin1_stringn(SCM string, size_t* length) {
  return scm_to_stringn(string, length, nullptr, SCM_FAILED_CONVERSION_ERROR);
}

char* scm_to_latin1_string(SCM string) { return scm_to_latin1_stringn(string, nullptr); }

SCM scm_from_utf32_stringn(const scm_t_wchar* text, size_t length) {
  return enter([&] {
    const std::u32string_view view = units_of(reinterpret_cast<const char32_t*>(text), length);
    for (const char32_t code : view) {
      if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        throw_error("decoding-error"_symbol, "~A is not a character's code",
                    list(Value::fixnum(code)));
    }
    return make_string(view);
  });
}

SCM scm_from_utf32_string(const scm_t_wchar* text) {
  return scm_from_utf32_stringn(text, SIZE_MAX);
}

scm_t_wchar* scm_to_utf32_stringn(SCM string, size_t* length) {
  return enter([&] {
    const std::u32string wide = expect_of<String*>(string)->visit(
        [](auto characters) { return std::u32string(characters.begin(), characters.end()); });
    return reinterpret_cast<scm_t_wchar*>(copy_for_c<char32_t>(wide, string, length));
  });
}

scm_t_wchar* scm_to_utf32_string(SCM string) { return scm_to_utf32_stringn(string, nullptr); }

SCM scm_from_stringn(const char* text, size_t length, const char* encoding,
                     scm_t_string_failed_conversion_handler handler) {
  return decode(text, length, encoding_name(encoding), strategy_for(handler));
}

char* scm_to_stringn(SCM string, size_t* length, const char* encoding,
                     scm_t_string_failed_conversion_handler handler) {
  return encode(string, length, encoding_name(encoding), strategy_for(handler));
}

SCM scm_from_port_stringn(const char* text, size_t length, SCM port) {
  return decode(text, length, scm_port_encoding(port), scm_port_conversion_strategy(port));
}

SCM scm_from_port_string(const char* text, SCM port) {
  return scm_from_port_stringn(text, SIZE_MAX, port);
}

char* scm_to_port_stringn(SCM string, size_t* length, SCM port) {
  return encode(string, length, scm_port_encoding(port), scm_port_conversion_strategy(port));
}

char* scm_to_port_string(SCM string, SCM port) {
  return scm_to_port_stringn(string, nullptr, port);
}

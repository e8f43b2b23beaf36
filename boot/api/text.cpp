// Strings, characters, symbols and keywords.
#include "boot/api/boundary.h"

using namespace lode;
using namespace lode::api;

int scm_is_string(SCM value) { return unwrap(value).is<String>(); }

size_t scm_c_string_length(SCM string) {
  return enter([&] { return expect_of<String*>(string)->length(); });
}

SCM scm_c_string_ref(SCM string, size_t index) {
  return forward<"string-ref">(string, scm_from_size_t(index));
}

void scm_c_string_set_x(SCM string, size_t index, SCM character) {
  scm_string_set_x(string, scm_from_size_t(index), character);
}

SCM scm_c_make_string(size_t length, SCM fill) {
  return scm_make_string(scm_from_size_t(length), fill);
}

size_t scm_c_string_utf8_length(SCM string) {
  return scm_to_size_t(scm_string_utf8_length(string));
}

SCM scm_c_substring(SCM string, size_t start, size_t end) {
  return scm_substring(string, scm_from_size_t(start), scm_from_size_t(end));
}

SCM scm_c_substring_copy(SCM string, size_t start, size_t end) {
  return scm_substring_copy(string, scm_from_size_t(start), scm_from_size_t(end));
}

SCM scm_c_substring_shared(SCM string, size_t start, size_t end) {
  return scm_substring_shared(string, scm_from_size_t(start), scm_from_size_t(end));
}

SCM scm_c_substring_read_only(SCM string, size_t start, size_t end) {
  return scm_substring_read_only(string, scm_from_size_t(start), scm_from_size_t(end));
}

SCM scm_char_p(SCM value) { return scm_from_bool(unwrap(value).is_character()); }

SCM scm_c_make_char(scm_t_wchar code) {
  const bool is_signed_byte = code < 0 && code >= INT8_MIN;
  return scm_integer_to_char(
      scm_from_int32(is_signed_byte ? static_cast<std::uint8_t>(code) : code));
}

scm_t_wchar scm_c_upcase(scm_t_wchar code) {
  return SCM_CHAR(scm_char_upcase(SCM_MAKE_CHAR(code)));
}

scm_t_wchar scm_c_downcase(scm_t_wchar code) {
  return SCM_CHAR(scm_char_downcase(SCM_MAKE_CHAR(code)));
}

scm_t_wchar scm_c_titlecase(scm_t_wchar code) {
  return SCM_CHAR(scm_char_titlecase(SCM_MAKE_CHAR(code)));
}

int scm_is_symbol(SCM value) { return unwrap(value).is<Symbol>(); }

SCM scm_from_utf8_symbol(const char* name) {
  return enter([&] { return symbol_from(name); });
}

SCM scm_from_locale_symbol(const char* name) { return scm_from_utf8_symbol(name); }

SCM scm_from_latin1_symbol(const char* name) {
  return scm_string_to_symbol(scm_from_latin1_string(name));
}

SCM scm_from_utf8_symboln(const char* name, size_t length) {
  return enter([&] { return intern(checked_text(name, length)); });
}

SCM scm_from_locale_symboln(const char* name, size_t length) {
  return scm_from_utf8_symboln(name, length);
}

SCM scm_take_locale_symboln(char* name, size_t length) {
  return scm_string_to_symbol(scm_take_locale_stringn(name, length));
}

SCM scm_take_locale_symbol(char* name) { return scm_take_locale_symboln(name, SIZE_MAX); }
size_t scm_c_symbol_length(SCM symbol) { return scm_c_string_length(scm_symbol_to_string(symbol)); }

int scm_is_keyword(SCM value) { return unwrap(value).is<Keyword>(); }

SCM scm_from_utf8_keyword(const char* name) {
  return enter([&] { return intern_keyword(intern(checked_text(name))); });
}

SCM scm_from_locale_keyword(const char* name) { return scm_from_utf8_keyword(name); }

SCM scm_from_locale_keywordn(const char* name, size_t length) {
  return scm_symbol_to_keyword(scm_from_utf8_symboln(name, length));
}

SCM scm_from_latin1_keyword(const char* name) {
  return scm_symbol_to_keyword(scm_from_latin1_symbol(name));
}

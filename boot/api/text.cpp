// Strings, characters, symbols, keywords and ports.
#include "boot/api/boundary.h"

#include <cstdlib>
#include <cstring>

using namespace lode;
using namespace lode::api;

int scm_is_string(SCM value) { return unwrap(value).is<String>(); }

SCM scm_from_utf8_stringn(const char* text, size_t length) {
  return enter([&] { return make_string(checked_text(text, length)); });
}

SCM scm_from_utf8_string(const char* text) { return scm_from_utf8_stringn(text, SIZE_MAX); }
SCM scm_from_locale_string(const char* text) { return scm_from_utf8_string(text); }

SCM scm_from_locale_stringn(const char* text, size_t length) {
  return scm_from_utf8_stringn(text, length);
}

SCM scm_from_latin1_string(const char* text) {
  return enter([&] {
    require_text(text);
    String* string = allocate_string(std::strlen(text), Width::Narrow);
    std::copy_n(text, string->length(), string->narrow().begin());
    return string;
  });
}

char* scm_to_utf8_stringn(SCM string, size_t* length) {
  return enter([&] {
    const auto text = expect_of<std::string>(string);
    if (length == nullptr && text.find('\0') != text.npos)
      misc_error("string contains #\\nul character: ~S", list(unwrap(string)));
    auto* copy = static_cast<char*>(std::malloc(text.size() + 1));
    if (copy == nullptr) out_of_memory(text.size() + 1);
    std::memcpy(copy, text.c_str(), text.size() + 1);
    if (length != nullptr) *length = text.size();
    return copy;
  });
}

char* scm_to_utf8_string(SCM string) { return scm_to_utf8_stringn(string, nullptr); }
char* scm_to_locale_string(SCM string) { return scm_to_utf8_string(string); }

char* scm_to_locale_stringn(SCM string, size_t* length) {
  return scm_to_utf8_stringn(string, length);
}

size_t scm_c_string_length(SCM string) {
  return enter([&] { return expect_of<String*>(string)->length(); });
}

SCM scm_c_string_ref(SCM string, size_t index) {
  return forward<"string-ref">(string, scm_from_size_t(index));
}

SCM scm_string_append(SCM list) { return forward<"string-concatenate">(list); }

SCM scm_char_p(SCM value) { return scm_from_bool(unwrap(value).is_character()); }
SCM scm_char_to_integer(SCM character) { return forward<"char->integer">(character); }
SCM scm_integer_to_char(SCM integer) { return forward<"integer->char">(integer); }

int scm_is_symbol(SCM value) { return unwrap(value).is<Symbol>(); }

SCM scm_from_utf8_symbol(const char* name) {
  return enter([&] { return symbol_from(name); });
}

SCM scm_from_locale_symbol(const char* name) { return scm_from_utf8_symbol(name); }

SCM scm_from_latin1_symbol(const char* name) {
  return scm_string_to_symbol(scm_from_latin1_string(name));
}

SCM scm_symbol_to_string(SCM symbol) { return forward<"symbol->string">(symbol); }
SCM scm_string_to_symbol(SCM string) { return forward<"string->symbol">(string); }

int scm_is_keyword(SCM value) { return unwrap(value).is<Keyword>(); }

SCM scm_from_utf8_keyword(const char* name) {
  return enter([&] { return intern_keyword(intern(checked_text(name))); });
}

SCM scm_from_locale_keyword(const char* name) { return scm_from_utf8_keyword(name); }
SCM scm_keyword_to_symbol(SCM keyword) { return forward<"keyword->symbol">(keyword); }

SCM scm_current_input_port() { return forward<"current-input-port">(); }
SCM scm_current_output_port() { return forward<"current-output-port">(); }
SCM scm_current_error_port() { return forward<"current-error-port">(); }
SCM scm_set_current_output_port(SCM port) { return forward<"set-current-output-port">(port); }
SCM scm_set_current_error_port(SCM port) { return forward<"set-current-error-port">(port); }
SCM scm_open_input_string(SCM string) { return forward<"open-input-string">(string); }
SCM scm_open_output_string() { return forward<"open-output-string">(); }
SCM scm_get_output_string(SCM port) { return forward<"get-output-string">(port); }
SCM scm_read(SCM port) { return forward<"read">(port); }
SCM scm_write(SCM value, SCM port) { return forward<"write">(value, port); }
SCM scm_display(SCM value, SCM port) { return forward<"display">(value, port); }
SCM scm_newline(SCM port) { return forward<"newline">(port); }
SCM scm_force_output(SCM port) { return forward<"force-output">(port); }

void scm_puts(const char* text, SCM port) {
  enter([&] { invoke_core<"display">(string_from(text), unwrap(port)); });
}

SCM scm_simple_format(SCM destination, SCM message, SCM arguments) {
  return enter([&] {
    return invoke_core<"apply">(core<"simple-format">(), unwrap(destination), unwrap(message),
                                unwrap(arguments));
  });
}

SCM scm_object_to_string(SCM value, SCM printer) {
  return forward<"object->string">(value, printer);
}

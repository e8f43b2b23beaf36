/* Strings, characters, symbols and keywords. */
#ifndef LODE_TEXT_H
#define LODE_TEXT_H

#include "modules.h"
#include "numbers.h"
#include "procedures.h"

LODE_BEGIN_DECLARATIONS

/* "locale" means UTF-8, under any locale. A LENGTH of (size_t)-1 means that a NUL ends the
 * text. The caller frees what scm_to_... returns. With no LENGTH to set, a NUL in the string is an
 * error. */

int scm_is_string(SCM value);
#define scm_nullstr scm_from_utf8_string("")
SCM scm_from_utf8_string(const char* text);
SCM scm_from_utf8_stringn(const char* text, size_t length);
SCM scm_from_locale_string(const char* text);
SCM scm_from_locale_stringn(const char* text, size_t length);
SCM scm_from_latin1_string(const char* text);
char* scm_to_utf8_string(SCM string);
char* scm_to_utf8_stringn(SCM string, size_t* length);
char* scm_to_locale_string(SCM string);
char* scm_to_locale_stringn(SCM string, size_t* length);
SCM scm_from_latin1_stringn(const char* text, size_t length);
SCM scm_from_utf32_string(const scm_t_wchar* text);
SCM scm_from_utf32_stringn(const scm_t_wchar* text, size_t length);
char* scm_to_latin1_string(SCM string);
char* scm_to_latin1_stringn(SCM string, size_t* length);
scm_t_wchar* scm_to_utf32_string(SCM string);
scm_t_wchar* scm_to_utf32_stringn(SCM string, size_t* length);
/* Stores at most SIZE bytes and no NUL, and returns how many the whole string needs. */
size_t scm_to_locale_stringbuf(SCM string, char* buffer, size_t size);
/* These free TEXT, which is from malloc. */
SCM scm_take_locale_string(char* text);
SCM scm_take_locale_stringn(char* text, size_t length);

/* What becomes of text that an encoding cannot hold. */
typedef enum {
  SCM_FAILED_CONVERSION_ERROR,
  SCM_FAILED_CONVERSION_QUESTION_MARK,
  SCM_FAILED_CONVERSION_ESCAPE_SEQUENCE
} scm_t_string_failed_conversion_handler;
/* A NULL ENCODING is Latin-1. */
SCM scm_from_stringn(const char* text, size_t length, const char* encoding,
                     scm_t_string_failed_conversion_handler handler);
char* scm_to_stringn(SCM string, size_t* length, const char* encoding,
                     scm_t_string_failed_conversion_handler handler);
/* With the encoding and the conversion strategy of PORT. */
SCM scm_from_port_string(const char* text, SCM port);
SCM scm_from_port_stringn(const char* text, size_t length, SCM port);
char* scm_to_port_string(SCM string, SCM port);
char* scm_to_port_stringn(SCM string, size_t* length, SCM port);

SCM scm_c_make_string(size_t length, SCM fill);
size_t scm_c_string_utf8_length(SCM string);
void scm_c_string_set_x(SCM string, size_t index, SCM character);
SCM scm_c_substring(SCM string, size_t start, size_t end);
SCM scm_c_substring_copy(SCM string, size_t start, size_t end);
SCM scm_c_substring_shared(SCM string, size_t start, size_t end);
SCM scm_c_substring_read_only(SCM string, size_t start, size_t end);
size_t scm_c_string_length(SCM string);
SCM scm_c_string_ref(SCM string, size_t index);

SCM scm_char_p(SCM value);
#define SCM_CHARP(value) scm_is_true(scm_char_p(value))
#define SCM_CHAR(character) scm_to_int32(scm_char_to_integer(character))
SCM scm_c_make_char(scm_t_wchar code); /* a negative `char` stands for its byte */
#define SCM_MAKE_CHAR(code) scm_c_make_char(code)
scm_t_wchar scm_c_upcase(scm_t_wchar code);
scm_t_wchar scm_c_downcase(scm_t_wchar code);
scm_t_wchar scm_c_titlecase(scm_t_wchar code);

/* The standard sets of characters, and the locale that setlocale changes. */
#define scm_char_set_lower_case scm_c_public_ref("guile", "char-set:lower-case")
#define scm_char_set_upper_case scm_c_public_ref("guile", "char-set:upper-case")
#define scm_char_set_title_case scm_c_public_ref("guile", "char-set:title-case")
#define scm_char_set_letter scm_c_public_ref("guile", "char-set:letter")
#define scm_char_set_digit scm_c_public_ref("guile", "char-set:digit")
#define scm_char_set_letter_and_digit scm_c_public_ref("guile", "char-set:letter+digit")
#define scm_char_set_graphic scm_c_public_ref("guile", "char-set:graphic")
#define scm_char_set_printing scm_c_public_ref("guile", "char-set:printing")
#define scm_char_set_whitespace scm_c_public_ref("guile", "char-set:whitespace")
#define scm_char_set_blank scm_c_public_ref("guile", "char-set:blank")
#define scm_char_set_iso_control scm_c_public_ref("guile", "char-set:iso-control")
#define scm_char_set_punctuation scm_c_public_ref("guile", "char-set:punctuation")
#define scm_char_set_symbol scm_c_public_ref("guile", "char-set:symbol")
#define scm_char_set_hex_digit scm_c_public_ref("guile", "char-set:hex-digit")
#define scm_char_set_ascii scm_c_public_ref("guile", "char-set:ascii")
#define scm_char_set_empty scm_c_public_ref("guile", "char-set:empty")
#define scm_char_set_designated scm_c_public_ref("guile", "char-set:designated")
#define scm_char_set_full scm_c_public_ref("guile", "char-set:full")
#define scm_global_locale scm_c_public_ref("ice-9 i18n", "%global-locale")

int scm_is_symbol(SCM value);
SCM scm_from_utf8_symbol(const char* name);
SCM scm_from_locale_symbol(const char* name);
SCM scm_from_latin1_symbol(const char* name);
SCM scm_from_utf8_symboln(const char* name, size_t length);
SCM scm_from_locale_symboln(const char* name, size_t length);
SCM scm_from_latin1_symboln(const char* name, size_t length);
SCM scm_take_locale_symbol(char* name);
SCM scm_take_locale_symboln(char* name, size_t length);
size_t scm_c_symbol_length(SCM symbol);
#define SCM_SYMBOLP(value) scm_is_symbol(value)

int scm_is_keyword(SCM value);
SCM scm_from_utf8_keyword(const char* name);
SCM scm_from_locale_keyword(const char* name);
SCM scm_from_locale_keywordn(const char* name, size_t length);
SCM scm_from_latin1_keyword(const char* name);

LODE_END_DECLARATIONS

#endif

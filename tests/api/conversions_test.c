#include "check.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static SCM value_of(const char* code) { return scm_c_eval_string(code); }
static SCM number(int n) { return scm_from_int(n); }

static void to_int(SCM value) { scm_to_int(value); }
static void to_uint8(SCM value) { scm_to_uint8(value); }
static void to_uint64(SCM value) { scm_to_uint64(value); }
static void to_double(SCM value) { scm_to_double(value); }
static void to_bool(SCM value) { scm_to_bool(value); }
static void to_text(SCM value) { free(scm_to_utf8_string(value)); }
static void first_of(SCM value) { scm_car(value); }
static void third_element(SCM value) { scm_c_vector_ref(value, 2); }
static void from_bad_bytes(SCM length) { scm_from_utf8_stringn("a\xff", scm_to_size_t(length)); }

static void test_constants(void) {
  CHECK_WRITTEN(scm_list_5(SCM_BOOL_T, SCM_BOOL_F, SCM_EOL, SCM_UNSPECIFIED, SCM_EOF_VAL),
                "(#t #f () #<unspecified> #<eof>)");
  CHECK(scm_is_true(number(0)) && scm_is_true(SCM_EOL) && scm_is_false(scm_from_bool(0)));
  CHECK(scm_is_bool(SCM_BOOL_F) && !scm_is_bool(SCM_EOL) && scm_to_bool(value_of("(= 1 1)")) == 1);
  CHECK_THROWS(to_bool, "0", "wrong-type-arg");
  SCM a = value_of("(list 1)");
  SCM b = value_of("(list 1)");
  CHECK_WRITTEN(scm_list_3(scm_eq_p(a, a), scm_eqv_p(a, b), scm_equal_p(a, b)), "(#t #f #t)");
}

static void test_numbers(void) {
  CHECK_WRITTEN(scm_list_3(number(INT_MIN), scm_from_int64(INT64_MIN), scm_from_uint64(UINT64_MAX)),
                "(-2147483648 -9223372036854775808 18446744073709551615)");
  CHECK(scm_to_int64(value_of("(- (expt 2 63))")) == INT64_MIN);
  CHECK(scm_to_uint64(value_of("(- (expt 2 64) 1)")) == UINT64_MAX);
  for (int shift = 59; shift < 63; ++shift)
    CHECK(scm_to_long(scm_from_long(1L << shift)) == 1L << shift);
  CHECK_THROWS(to_int, "2147483647", "#f");
  CHECK_THROWS(to_int, "2147483648", "out-of-range");
  CHECK_THROWS(to_int, "1.0", "wrong-type-arg");
  CHECK_THROWS(to_uint8, "255", "#f");
  CHECK_THROWS(to_uint8, "256", "out-of-range");
  CHECK_THROWS(to_uint64, "-1", "out-of-range");
  CHECK_THROWS(to_uint64, "(expt 2 64)", "out-of-range");
  CHECK(scm_is_signed_integer(number(5), 0, 5) && !scm_is_unsigned_integer(number(5), 0, 4));

  CHECK(scm_to_double(value_of("1/4")) == 0.25 && scm_to_double(scm_from_double(1e300)) == 1e300);
  CHECK_THROWS(to_double, "+i", "wrong-type-arg");
  SCM two = scm_from_double(2);
  CHECK(scm_is_number(two) && scm_is_real(two) && scm_is_integer(two) &&
        !scm_is_exact_integer(two));
  CHECK_WRITTEN(scm_list_4(scm_sum(number(1), two), scm_difference(two, SCM_UNDEFINED),
                           scm_product(number(3), number(4)), scm_divide(number(1), number(3))),
                "(3.0 -2.0 12 1/3)");
  CHECK_WRITTEN(scm_list_2(scm_num_eq_p(two, number(2)), scm_less_p(two, number(1))), "(#t #f)");
  CHECK_WRITTEN(scm_string_to_number(scm_number_to_string(number(8), number(2)), SCM_UNDEFINED),
                "1000");
}

static void test_text(void) {
  SCM text = scm_from_utf8_string("a\xce\xbb");
  CHECK(scm_is_string(text) && scm_c_string_length(text) == 2);
  CHECK(SCM_CHARP(scm_c_string_ref(text, 1)) && SCM_CHAR(scm_c_string_ref(text, 1)) == 0x3bb);
  CHECK_WRITTEN(SCM_MAKE_CHAR('x'), "#\\x");
  CHECK(SCM_CHAR(scm_c_string_ref(scm_from_latin1_string("\xe9"), 0)) == 0xe9);

  size_t length = 0;
  char* bytes = scm_to_utf8_stringn(
      scm_string_append(scm_list_2(scm_from_utf8_stringn("\0xy", 2), text)), &length);
  CHECK(length == 5 && memcmp(bytes, "\0xa\xce\xbb", 5) == 0);
  free(bytes);
  CHECK_THROWS(to_text, "(string #\\nul)", "misc-error");
  CHECK_THROWS(to_text, "'symbol", "wrong-type-arg");
  CHECK_THROWS(from_bad_bytes, "1", "#f");
  CHECK_THROWS(from_bad_bytes, "2", "decoding-error");

  SCM name = scm_from_utf8_symbol("name");
  CHECK(scm_is_symbol(name) && scm_is_eq(name, value_of("'name")));
  CHECK(scm_is_eq(name, scm_string_to_symbol(scm_symbol_to_string(name))));
  CHECK(scm_is_keyword(value_of("#:name")) && !scm_is_keyword(name));
  CHECK(scm_is_eq(name, scm_keyword_to_symbol(scm_from_utf8_keyword("name"))));
}

static void test_collections(void) {
  SCM list = scm_list_n(number(0), number(1), number(2), number(3), SCM_UNDEFINED);
  CHECK_WRITTEN(
      scm_list_5(scm_car(list), scm_cadr(list), scm_caddr(list), scm_cadddr(list), scm_cddr(list)),
      "(0 1 2 3 (2 3))");
  CHECK(scm_ilength(list) == 4 && scm_ilength(scm_cons(list, number(1))) == -1);
  CHECK_WRITTEN(scm_append(scm_list_2(scm_reverse(list), scm_memq(number(3), list))),
                "(3 2 1 0 3)");
  scm_set_car_x(list, scm_length(list));
  scm_set_cdr_x(list, SCM_EOL);
  CHECK_WRITTEN(list, "(4)");
  CHECK_THROWS(first_of, "'()", "wrong-type-arg");
  CHECK_WRITTEN(scm_assoc_ref(scm_acons(list, number(7), SCM_EOL), value_of("'(4)")), "7");

  SCM vector = scm_c_make_vector(2, SCM_BOOL_F);
  scm_c_vector_set_x(vector, 1, list);
  CHECK(scm_is_vector(vector) && scm_c_vector_length(vector) == 2);
  CHECK_WRITTEN(scm_vector(scm_reverse(scm_vector_to_list(vector))), "#((4) #f)");
  CHECK_THROWS(third_element, "#(1 2 3)", "#f");
  CHECK_THROWS(third_element, "#(1 2)", "out-of-range");

  SCM bytes = scm_c_make_bytevector(3);
  memcpy(SCM_BYTEVECTOR_CONTENTS(bytes), "\1\2\xff", SCM_BYTEVECTOR_LENGTH(bytes));
  CHECK_WRITTEN(bytes, "#vu8(1 2 255)");

  SCM table = scm_c_make_hash_table(0);
  scm_hash_set_x(table, list, number(1));
  CHECK_WRITTEN(scm_hash_ref(table, value_of("'(4)"), SCM_UNDEFINED), "1");
  scm_hash_remove_x(table, list);
  CHECK_WRITTEN(scm_hash_ref(table, list, SCM_EOL), "()");
}

static void test_ports(void) {
  SCM port = scm_open_output_string();
  SCM text = scm_read(scm_open_input_string(scm_from_utf8_string("\"a\" b")));
  scm_write(text, port);
  scm_puts(" ", port);
  scm_simple_format(port, scm_from_utf8_string("<~a>"), scm_list_1(text));
  SCM before = scm_set_current_output_port(port);
  scm_display(text, SCM_UNDEFINED);
  scm_newline(SCM_UNDEFINED);
  scm_set_current_output_port(before);
  CHECK_WRITTEN(scm_get_output_string(port), "\"\\\"a\\\" <a>a\\n\"");
}

void test_conversions(void) {
  test_constants();
  test_numbers();
  test_text();
  test_collections();
  test_ports();
}

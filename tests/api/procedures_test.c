/* The table of plain wrappers, and the functions that take C's numbers and text. */
#include "check.h"

#include <lode/system.h>

#include <netinet/in.h>

struct Row {
  const char* name;
  int count;
  int spreads;
};

static const struct Row rows[] = {
#define LODE_PLAIN(function, count, name) {name, count, 0},
#define LODE_VALUES LODE_PLAIN
#define LODE_SPREAD(function, count, name) {name, count, 1},
#include <lode/procedures.def>
};

/* The row names a procedure that can take its arguments. */
static void test_row(const struct Row* row) {
  char module[64] = "guile";
  const char* space = strrchr(row->name, ' ');
  if (space != NULL) snprintf(module, sizeof module, "%.*s", (int)(space - row->name), row->name);
  SCM arity =
      scm_procedure_minimum_arity(scm_c_public_ref(module, space != NULL ? space + 1 : row->name));
  const int required = scm_to_int(scm_car(arity));
  const int has_room = scm_is_true(scm_caddr(arity)) ||
                       row->count - row->spreads <= required + scm_to_int(scm_cadr(arity));
  judge(has_room && (row->spreads || required <= row->count), __FILE__, __LINE__, row->name);
}

static void spread_improperly(SCM value) { scm_string(value); }
static void to_latin1(SCM string) { free(scm_to_latin1_string(string)); }
static void to_char(SCM n) { scm_to_uchar(n); }

static void test_table(void) {
  for (size_t i = 0; i < sizeof rows / sizeof *rows; ++i) test_row(&rows[i]);
  SCM text = scm_from_utf8_string("pear");
  CHECK_WRITTEN(scm_string_upcase(text), "\"PEAR\"");
  CHECK_WRITTEN(scm_substring(text, scm_from_int(1), SCM_UNDEFINED), "\"ear\"");
  CHECK_WRITTEN(
      scm_map(scm_c_eval_string("+"), scm_c_read_string("(1 2)"), scm_c_read_string("((10 20))")),
      "(11 22)");
  CHECK_WRITTEN(scm_u8vector(scm_c_read_string("(1 2)")), "#u8(1 2)");
  CHECK_WRITTEN(scm_string_to_utf8(text), "#vu8(112 101 97 114)");
  CHECK(scm_c_nvalues(scm_with_fluid(scm_make_fluid(), text,
                                     scm_c_eval_string("(lambda () (values 1 2))"))) == 2);
  CHECK_WRITTEN(scm_acons(text, SCM_BOOL_T, SCM_EOL), "((\"pear\" . #t))");
  CHECK_THROWS(spread_improperly, "5", "wrong-type-arg");
  CHECK_WRITTEN(scm_public_ref(scm_c_read_string("(guile)"), scm_from_utf8_symbol("SEEK_END")),
                "2");
  CHECK(scm_is_true(scm_char_set_contains_p(scm_char_set_letter_and_digit, SCM_MAKE_CHAR('7'))));
}

static void test_stacks(void) {
  SCM stack = scm_make_stack(SCM_BOOL_T, SCM_EOL);
  CHECK(scm_is_true(scm_stack_p(stack)));
  CHECK(scm_is_true(scm_frame_p(scm_stack_ref(stack, scm_from_int(0)))));
  SCM port = scm_open_output_string();
  scm_display_backtrace(stack, port, SCM_UNDEFINED, scm_from_int(1));
  CHECK(scm_c_string_length(scm_get_output_string(port)) > 0);
}

static void test_reports(void) {
  SCM port = scm_open_output_string();
  SCM message = scm_from_utf8_string("no ~S");
  scm_display_error_message(message, scm_list_1(SCM_BOOL_T), port);
  scm_display_error(SCM_BOOL_F, port, scm_from_utf8_string("pick"), message, scm_list_1(SCM_EOL),
                    SCM_EOL);
  CHECK_WRITTEN(scm_get_output_string(port), "\"no #t\\nIn procedure pick: no ()\\n\"");
}

static void test_objects(void) {
  scm_load_goops();
  SCM class =
      scm_c_eval_string("(use-modules (oop goops)) (class () (size #:init-keyword #:size))");
  SCM object = scm_make(scm_list_3(class, scm_from_latin1_keyword("size"), scm_from_int(4)));
  CHECK_WRITTEN(scm_slot_ref(object, scm_from_utf8_symbol("size")), "4");
  CHECK(SCM_IS_A_P(object, class) && !SCM_IS_A_P(SCM_EOL, class));
  SCM type =
      scm_make_foreign_object_type(scm_from_utf8_symbol("cell"), scm_c_read_string("(n)"), NULL);
  SCM cell = scm_make_foreign_object_0(type);
  scm_foreign_object_signed_set_x(cell, 0, -3);
  CHECK(SCM_IS_A_P(cell, type) && !SCM_IS_A_P(object, type) &&
        scm_foreign_object_signed_ref(cell, 0) == -3);

  SCM* block = scm_gc_calloc(sizeof(SCM), "block");
  block[0] = scm_from_utf8_string("moved");
  block = scm_gc_realloc(block, sizeof(SCM), 1000 * sizeof(SCM), "block");
  collect();
  CHECK_WRITTEN(block[0], "\"moved\"");
}

static void test_numbers(void) {
  SCM quotient = SCM_BOOL_F;
  SCM remainder = SCM_BOOL_F;
  scm_floor_divide(scm_from_int(-7), scm_from_int(2), &quotient, &remainder);
  CHECK_WRITTEN(scm_cons(quotient, remainder), "(-4 . 1)");
  CHECK(scm_c_imag_part(scm_c_make_rectangular(1, 2)) == 2);
  CHECK(scm_c_round(2.5) == 2);
  CHECK_THROWS(to_char, "256", "out-of-range");
  mpz_t big;
  mpz_init(big);
  scm_to_mpz(scm_c_eval_string("(expt 2 70)"), big);
  mpz_add_ui(big, big, 1);
  CHECK_WRITTEN(scm_from_mpz(big), "1180591620717411303425");
  mpz_clear(big);
}

static void test_encodings(void) {
  SCM text = scm_from_stringn("\xa4!", 2, "ISO-8859-15", SCM_FAILED_CONVERSION_ERROR);
  CHECK(SCM_CHAR(scm_c_string_ref(text, 0)) == 0x20ac);
  char* narrow = scm_to_stringn(text, NULL, "ASCII", SCM_FAILED_CONVERSION_QUESTION_MARK);
  CHECK_WRITTEN(scm_take_locale_string(narrow), "\"?!\"");
  CHECK_THROWS(to_latin1, "\"\\u20ac\"", "encoding-error");
  size_t length = 0;
  scm_t_wchar* wide = scm_to_utf32_stringn(text, &length);
  CHECK(length == 2 && scm_is_true(scm_equal_p(scm_from_utf32_string(wide), text)));
  free(wide);
  CHECK(SCM_CHAR(SCM_MAKE_CHAR((signed char)-23)) == 0xe9);
  SCM port = scm_open_output_string();
  scm_write(SCM_UNDEFINED, port);
  CHECK_WRITTEN(scm_get_output_string(port), "\"#<undefined>\"");
  char buffer[] = "---";
  CHECK(scm_to_locale_stringbuf(scm_from_utf8_string("pear"), buffer, 2) == 4);
  CHECK(strcmp(buffer, "pe-") == 0);
}

static void test_system_types(void) {
  size_t size = 0;
  struct sockaddr* address = scm_c_make_socket_address(
      scm_from_int(AF_INET), scm_from_uint32(INADDR_LOOPBACK), scm_list_1(scm_from_int(80)), &size);
  CHECK(size == sizeof(struct sockaddr_in) &&
        ((struct sockaddr_in*)address)->sin_port == htons(80));
  CHECK_WRITTEN(scm_from_sockaddr(address, size), "#(2 2130706433 80)");
  free(address);
  SCM made = scm_c_make_struct(scm_c_eval_string("(make-vtable \"pwuw\")"), 0, 2,
                               SCM_UNPACK(SCM_BOOL_T), (scm_t_bits)7);
  CHECK_WRITTEN(scm_struct_ref(made, scm_from_int(0)), "#t");
  CHECK_WRITTEN(scm_struct_ref_unboxed(made, scm_from_int(1)), "7");
}

void test_procedures(void) {
  test_table();
  test_stacks();
  test_reports();
  test_objects();
  test_numbers();
  test_encodings();
  test_system_types();
}

#include "check.h"

#include <lode/system.h>

#define FUNC_NAME "shorthands"
#define SCM_EVEN_P(value) scm_is_true(scm_even_p(value))

static void need_even(SCM value) { SCM_MAKE_VALIDATE_MSG(1, value, EVEN_P, "even number"); }
static void need_module(SCM value) { SCM_VALIDATE_MODULE(1, value); }

static void need_three(SCM list) {
  long length = 0;
  SCM_VALIDATE_LIST_COPYLEN(1, list, length);
  SCM_ASSERT_RANGE(1, list, length == 3);
}

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static void fail_inside(SCM module) {
  scm_dynwind_begin(0);
  scm_dynwind_current_module(module);
  scm_dynwind_pthread_mutex_lock(&mutex);
  CHECK(scm_is_eq(scm_current_module(), module) && pthread_mutex_trylock(&mutex) != 0);
  scm_handle_by_throw(NULL, scm_misc_error_key, SCM_EOL);
}

void test_shorthands(void) {
  CHECK_WRITTEN(scm_list_2(SCM_INUM0, SCM_INUM1), "(0 1)");
  CHECK(scm_to_long(scm_c_eval_string("most-negative-fixnum")) == SCM_MOST_NEGATIVE_FIXNUM);
  CHECK_THROWS(need_even, "2", "#f");
  CHECK_THROWS(need_even, "3", "wrong-type-arg");
  CHECK_THROWS(need_module, "(current-module)", "#f");
  CHECK_THROWS(need_module, "3", "wrong-type-arg");
  CHECK_THROWS(need_three, "'(a b c)", "#f");
  CHECK_THROWS(need_three, "'(a b)", "out-of-range");
  CHECK_THROWS(need_three, "'(a . b)", "wrong-type-arg");

  SCM module = scm_current_module();
  CHECK_THROWS(fail_inside, "(make-fresh-user-module)", "misc-error");
  CHECK(scm_is_eq(scm_current_module(), module) && pthread_mutex_trylock(&mutex) == 0);

  CHECK_WRITTEN(scm_take_locale_string(scm_strndup("pears", 4)), "\"pear\"");
  CHECK(strcmp(scm_gc_strndup("fig", 9, "text"), "fig") == 0);
  CHECK(SCM_UNBNDP(SCM_VARIABLE_REF(scm_make_undefined_variable())));
  CHECK_WRITTEN(scm_c_value_ref(scm_values_2(SCM_INUM0, SCM_INUM1), 1), "1");
  SCM pointer = scm_string_to_pointer(scm_from_utf8_string("plum"), SCM_UNDEFINED);
  CHECK(SCM_POINTER_P(pointer));
  CHECK_WRITTEN(scm_pointer_to_string(pointer, SCM_UNDEFINED, SCM_UNDEFINED), "\"plum\"");

  SCM smob = scm_new_smob(scm_make_smob_type("holder", 0), (scm_t_bits)&mutex);
  CHECK(SCM_UNPACK(SCM_CDR(smob)) == (scm_t_bits)&mutex);
  CHECK_WRITTEN(SCM_CDR(scm_cons(SCM_INUM0, SCM_INUM1)), "1");
}

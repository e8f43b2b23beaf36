#include "check.h"

static void fill(void* answer) {
  scm_c_use_module("srfi srfi-1");
  scm_c_define("answer", scm_from_int(*(int*)answer));
  scm_c_define("other", SCM_BOOL_T);
  scm_c_define("secret", scm_c_eval_string("(fold + 0 '(1 2))"));
  scm_c_export("answer", "other", NULL);
}

static void fail(void* unused) {
  (void)unused;
  scm_misc_error(NULL, "half made", SCM_EOL);
}

static SCM read_secret(void* unused) {
  (void)unused;
  return scm_variable_ref(scm_c_lookup("secret"));
}

static void define_failing_module(SCM unused) {
  (void)unused;
  scm_c_define_module("host failing", fail, NULL);
}

static void look_up(SCM name) { scm_lookup(name); }

static void refer_to_missing_module(SCM unused) {
  (void)unused;
  scm_c_public_ref("no such module", "name");
}

void test_modules(void) {
  SCM user = scm_current_module();
  int answer = 42;
  SCM module = scm_c_define_module("host settings", fill, &answer);
  CHECK(scm_is_eq(scm_current_module(), user));
  CHECK(scm_is_eq(scm_c_resolve_module("host settings"), module));
  CHECK_SCHEME("(use-modules (host settings)) (list answer other (defined? 'secret))",
               "(42 #t #f)");

  CHECK_WRITTEN(scm_c_public_ref("host settings", "answer"), "42");
  CHECK_WRITTEN(scm_c_private_ref("host settings", "secret"), "3");
  CHECK(scm_is_false(scm_c_public_variable("host settings", "secret")));
  CHECK_WRITTEN(scm_c_call_with_current_module(module, read_secret, NULL), "3");
  CHECK_WRITTEN(scm_c_eval_string_in_module("(+ secret 1)", module), "4");
  CHECK_THROWS(look_up, "'secret", "unbound-variable");
  CHECK_THROWS(refer_to_missing_module, "#f", "misc-error");

  // Code that has run already sees a change that C makes.
  CHECK_SCHEME("(define (get-answer) answer) (get-answer)", "42");
  scm_variable_set_x(scm_c_module_lookup(module, "answer"), scm_from_int(1));
  CHECK_SCHEME("(get-answer)", "1");
  CHECK_WRITTEN(scm_variable_ref(scm_c_module_define(module, "answer", scm_from_int(2))), "2");
  CHECK_SCHEME("(get-answer)", "2");

  CHECK_THROWS(define_failing_module, "#f", "misc-error");
  CHECK(scm_is_eq(scm_current_module(), user));
  scm_add_feature("hosted");
  CHECK_SCHEME("(provided? 'hosted)", "#t");
}

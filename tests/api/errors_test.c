#include "check.h"

#include <errno.h>
#include <string.h>

static char events[16];

static void note(void* letter) { strcat(events, letter); }

static int events_were(const char* expected) {
  const int same = strcmp(events, expected) == 0;
  events[0] = '\0';
  return same;
}

static SCM evaluate(void* code) { return scm_c_eval_string(code); }

static SCM give_all(void* letter, SCM key, SCM arguments) {
  note(letter);
  return scm_cons(key, arguments);
}

static SCM raise_kind(SCM kind) {
  SCM value = scm_from_int(7);
  switch (scm_to_int(kind)) {
  case 0: scm_throw(scm_from_utf8_symbol("own"), scm_list_1(value));
  case 1: scm_misc_error("who", "got ~A", scm_list_1(value));
  case 2: SCM_ASSERT_TYPE(scm_is_string(value), value, SCM_ARG2, "who", "string"); break;
  case 3: scm_out_of_range("who", value);
  case 4: errno = ENOENT; scm_syserror("who");
  default: scm_error(scm_from_utf8_symbol("own"), NULL, "text", SCM_EOL, SCM_BOOL_F);
  }
  return SCM_BOOL_F;
}

static SCM guarded(SCM thunk) {
  scm_dynwind_begin(0);
  scm_dynwind_unwind_handler(note, "a", SCM_F_WIND_EXPLICITLY);
  scm_dynwind_begin(0);
  scm_dynwind_unwind_handler(note, "j", 0);
  SCM result = scm_call_0(thunk);
  scm_dynwind_end();
  note("-");
  scm_dynwind_end();
  return result;
}

static void* fail_inside(void* code) {
  scm_c_eval_string(code);
  note("!");
  return code;
}

static void test_raising(void) {
  scm_c_define_gsubr("raise-kind", 1, 0, 0, raise_kind);
  scm_c_eval_string("(define (caught kind) (catch #t (lambda () (raise-kind kind)) list))");
  CHECK_SCHEME("(caught 0)", "(own 7)");
  CHECK_SCHEME("(caught 1)", "(misc-error \"who\" \"got ~A\" (7) #f)");
  CHECK_SCHEME("(caught 2)", "(wrong-type-arg \"who\" \"Wrong type argument in position ~A "
                             "(expecting ~A): ~S\" (2 \"string\" 7) (7))");
  CHECK_SCHEME("(caught 3)", "(out-of-range \"who\" \"Value out of range: ~S\" (7) (7))");
  CHECK_SCHEME("(= ENOENT (system-error-errno (caught 4)))", "#t");
  CHECK_SCHEME("(caught 5)", "(own #f \"text\" () #f)");
  CHECK_SCHEME("(car (caught 'not-a-number))", "wrong-type-arg");
}

static void test_catching(void) {
  SCM own = scm_from_utf8_symbol("own");
  CHECK_WRITTEN(scm_internal_catch(own, evaluate, "(+ 1 2)", give_all, "h"), "3");
  CHECK(events_were(""));
  CHECK_WRITTEN(scm_c_catch(own, evaluate, "(throw 'own 1 2)", give_all, "h", give_all, "p"),
                "(own 1 2)");
  CHECK(events_were("ph"));
  CHECK_WRITTEN(scm_internal_catch(SCM_BOOL_T, evaluate, "(raise-exception 5)", give_all, ""),
                "(%exception 5)");
  CHECK_WRITTEN(scm_car(scm_internal_catch(SCM_BOOL_T, evaluate, "(1 2", give_all, "")),
                "read-error");
  CHECK_WRITTEN(scm_internal_catch(SCM_BOOL_T, evaluate, "(exit 3)", give_all, ""), "(quit 3)");
  CHECK_WRITTEN(
      scm_catch(own, scm_c_eval_string("(lambda () (throw 'own 1))"), scm_c_eval_string("list")),
      "(own 1)");
}

static SCM fail_guarded(void* unused) {
  scm_dynwind_begin(0);
  scm_dynwind_unwind_handler(note, "j", 0);
  scm_misc_error(unused, "failed", SCM_EOL);
}

static void test_cleaning_up(void) {
  scm_c_catch(SCM_BOOL_T, fail_guarded, NULL, give_all, "h", give_all, "p");
  CHECK(events_were("pjh"));
  scm_c_define_gsubr("guarded", 1, 0, 0, guarded);
  CHECK_SCHEME("(guarded (const 1))", "1");
  CHECK(events_were("-a"));
  CHECK_SCHEME("(catch 'own (lambda () (guarded (lambda () (throw 'own 2)))) list)", "(own 2)");
  CHECK(events_were("ja"));
  CHECK_SCHEME("(call/cc (lambda (k) (guarded (lambda () (guarded (lambda () (k 3)))))))", "3");
  CHECK(events_were("jaja"));
}

static int reported(SCM port, const char* words) {
  SCM contains = scm_c_eval_string("string-contains");
  return scm_is_true(
      scm_call_2(contains, scm_get_output_string(port), scm_from_utf8_string(words)));
}

static void test_barrier(void) {
  SCM port = scm_open_output_string();
  SCM before = scm_set_current_error_port(port);
  CHECK(scm_with_guile(fail_inside, "1") != NULL && events_were("!"));
  CHECK(scm_with_guile(fail_inside, "(error \"first\")") == NULL && events_were(""));
  CHECK(scm_is_false(scm_internal_catch(SCM_BOOL_T, evaluate, "(error \"second\")",
                                        scm_handle_by_message_noexit, NULL)));
  scm_set_current_error_port(before);
  CHECK(reported(port, "first") && reported(port, "second"));
}

void test_errors(void) {
  test_raising();
  test_catching();
  test_cleaning_up();
  test_barrier();
}

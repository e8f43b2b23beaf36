#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int passes;
static int failures;

void judge(int passed, const char* file, int line, const char* expression) {
  ++*(passed ? &passes : &failures);
  if (!passed) printf("%s:%d: FAIL %s\n", file, line, expression);
}

void judge_written(SCM value, const char* expected, const char* file, int line) {
  char* actual = scm_to_utf8_string(scm_object_to_string(value, SCM_UNDEFINED));
  const int same = strcmp(actual, expected) == 0;
  judge(same, file, line, expected);
  if (!same) printf("  got %s\n", actual);
  free(actual);
}

struct Attempt {
  void (*function)(SCM);
  SCM argument;
};

static SCM attempt(void* data) {
  const struct Attempt* call = data;
  call->function(call->argument);
  return SCM_BOOL_F;
}

static SCM give_key(void* data, SCM key, SCM arguments) {
  (void)data, (void)arguments;
  return key;
}

SCM key_thrown_by(void (*function)(SCM), const char* code) {
  struct Attempt call = {function, scm_c_eval_string(code)};
  return scm_internal_catch(SCM_BOOL_T, attempt, &call, give_key, NULL);
}

void collect(void) {
  for (int i = 0; i < 3; ++i) {
    scm_c_eval_string("(length (map list (iota 20000)))");
    scm_gc();
    scm_run_finalizers();
  }
}

static void* run(void* folder) {
  test_conversions();
  test_calls();
  test_modules();
  test_errors();
  test_memory();
  test_arrays();
  test_dynamic();
  test_port_types();
  test_procedures();
  test_shorthands();
  test_smobs();
  test_threads();
  test_loading(folder);
  return folder;
}

int main(int count, char** arguments) {
  if (count != 2) return fputs("usage: api-tests FOLDER\n", stderr), EXIT_FAILURE;
  CHECK(scm_with_guile(run, arguments[1]) == arguments[1]);
  printf("%d passed, %d failed\n", passes, failures);
  return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Fluids, things that hold until C code is left, and hooks. */
#include "check.h"

static SCM fluid;
static SCM mutex;
static SCM seen_by_handler;

static SCM read_fluid(void* unused) {
  (void)unused;
  return scm_fluid_ref(fluid);
}

static void bind_and_call(SCM thunk) {
  scm_dynwind_begin(0);
  scm_dynwind_fluid(fluid, scm_from_int(2));
  scm_dynwind_lock_mutex(mutex);
  scm_dynwind_current_output_port(scm_open_output_string());
  CHECK_WRITTEN(read_fluid(NULL), "2");
  CHECK(scm_is_true(scm_mutex_locked_p(mutex)));
  scm_call_0(thunk);
  scm_dynwind_end();
}

static void bind_without_beginning(SCM value) { scm_dynwind_fluid(fluid, value); }

static SCM fail_while_bound(void* unused) {
  (void)unused;
  bind_and_call(scm_c_eval_string("(lambda () (throw 'spilt))"));
  return SCM_BOOL_F;
}

static SCM look_at_fluid(void* data, SCM key, SCM arguments) {
  (void)key, (void)arguments;
  return seen_by_handler = read_fluid(data);
}

static void fail_with_handler(SCM key) {
  scm_c_with_throw_handler(key, fail_while_bound, NULL, look_at_fluid, NULL, 0);
}

static void test_bindings(void) {
  fluid = scm_make_fluid_with_default(scm_from_int(1));
  mutex = scm_make_mutex();
  SCM output = scm_current_output_port();
  CHECK_WRITTEN(scm_c_with_fluid(fluid, SCM_BOOL_T, read_fluid, NULL), "#t");
  bind_and_call(scm_c_eval_string("newline"));
  CHECK_THROWS(fail_with_handler, "#t", "spilt");
  CHECK_WRITTEN(seen_by_handler, "2");
  CHECK_THROWS(bind_without_beginning, "3", "misc-error");
  CHECK_WRITTEN(read_fluid(NULL), "1");
  CHECK(scm_is_false(scm_mutex_locked_p(mutex)) && scm_is_eq(scm_current_output_port(), output));
}

static void test_asyncs(void) {
  scm_c_eval_string("(define async-ran #f)");
  scm_dynwind_begin(0);
  scm_dynwind_block_asyncs();
  scm_system_async_mark(scm_c_eval_string("(lambda () (set! async-ran #t))"));
  SCM_TICK;
  CHECK_SCHEME("async-ran", "#f");
  scm_dynwind_end();
  SCM_TICK;
  CHECK_SCHEME("async-ran", "#t");
}

static void* count_run(void* hook_data, void* counter, void* run_data) {
  (void)hook_data;
  ++*(int*)counter;
  return run_data;
}

static void test_hooks(void) {
  int first = 0;
  int second = 0;
  scm_t_c_hook hook;
  scm_c_hook_init(&hook, NULL, SCM_C_HOOK_OR);
  scm_c_hook_add(&hook, count_run, &second, 1);
  scm_c_hook_add(&hook, count_run, &first, 0);
  CHECK(scm_c_hook_run(&hook, NULL) == NULL && first == 1 && second == 1);
  CHECK(scm_c_hook_run(&hook, &hook) == &hook && first == 2 && second == 1);
  scm_c_hook_remove(&hook, count_run, &first);
  scm_c_hook_remove(&hook, count_run, &second);
  CHECK(scm_c_hook_run(&hook, &hook) == NULL);

  int collections = 0;
  scm_c_hook_add(&scm_after_gc_c_hook, count_run, &collections, 0);
  collect();
  scm_c_hook_remove(&scm_after_gc_c_hook, count_run, &collections);
  CHECK(collections > 0 && SCM_HOOKP(scm_after_gc_hook));
}

void test_dynamic(void) {
  test_bindings();
  test_asyncs();
  test_hooks();
}

#include "check.h"

#include <pthread.h>

enum { guest_count = 3 };

static pthread_barrier_t all_inside;

static void* meet_others(void* unused) {
  pthread_barrier_wait(&all_inside);
  return unused;
}

static void* work(void* sum) {
  SCM numbers = scm_c_eval_string("(iota 1000)");
  scm_without_guile(meet_others, NULL);
  scm_gc();
  *(int*)sum = scm_to_int(scm_apply_0(scm_c_eval_string("+"), numbers));
  return sum;
}

static void* visit(void* sum) { return scm_with_guile(work, sum); }

static void* join_all(void* threads) {
  for (int i = 0; i < guest_count; ++i) pthread_join(((pthread_t*)threads)[i], NULL);
  return threads;
}

/* They start while this thread still has its turn, and all are inside Scheme at once. */
static void test_guests(void) {
  pthread_t threads[guest_count];
  int sums[guest_count] = {0};
  pthread_barrier_init(&all_inside, NULL, guest_count);
  for (int i = 0; i < guest_count; ++i) pthread_create(&threads[i], NULL, visit, &sums[i]);
  CHECK(scm_without_guile(join_all, threads) == threads);
  for (int i = 0; i < guest_count; ++i) CHECK(sums[i] == 499500);
  CHECK_WRITTEN(scm_length(scm_all_threads()), "1");
}

static SCM evaluate(void* text) { return scm_c_eval_string(text); }

static SCM give_key(void* data, SCM key, SCM arguments) {
  (void)data, (void)arguments;
  return key;
}

void test_threads(void) {
  test_guests();
  CHECK_WRITTEN(scm_join_thread(scm_spawn_thread(evaluate, "(+ 1 2)", NULL, NULL)), "3");
  CHECK_WRITTEN(scm_join_thread(scm_spawn_thread(evaluate, "(throw 'lost)", give_key, NULL)),
                "lost");
}

#include "check.h"

#include <stdlib.h>

/* The collector is conservative, so a stale word may keep a few objects. */
enum { object_count = 1000, most_kept_by_chance = 100 };

static SCM box_type;
static int finalized;

static void count_pointer(void* pointer) { ++*(int*)pointer; }
static void count_object(SCM object) { ++*(int*)scm_foreign_object_ref(object, 0); }

static SCM new_pointer(void) { return scm_from_pointer(&finalized, count_pointer); }
static SCM new_object(void) { return scm_make_foreign_object_1(box_type, &finalized); }

static void test_protection(SCM (*make)(void)) {
  const int before = finalized;
  SCM* unseen = malloc(object_count * sizeof(SCM));
  for (int i = 0; i < object_count; ++i)
    unseen[i] = scm_gc_protect_object(scm_gc_protect_object(make()));
  for (int i = 0; i < object_count; ++i) scm_gc_unprotect_object(unseen[i]);
  collect();
  CHECK(finalized - before < most_kept_by_chance); /* and those are an earlier test's */
  for (int i = 0; i < object_count; ++i) scm_gc_unprotect_object(unseen[i]);
  collect();
  CHECK(finalized - before > object_count - most_kept_by_chance);
  free(unseen);
}

static void test_finalizing_unasked(void) {
  int before = finalized;
  for (int i = 0; i < object_count; ++i) new_object();
  scm_c_eval_string("(do ((i 0 (+ i 1))) ((= i 200)) (make-list 50000 0))");
  CHECK(finalized - before > object_count - most_kept_by_chance);
  before = finalized;
  for (int i = 0; i < 100 * object_count && finalized < before + object_count; ++i) {
    scm_gc_malloc_pointerless(2000, "garbage");
    new_pointer();
  }
  CHECK(finalized - before >= object_count);
}

static void test_roots(void) {
  static SCM in_static_data[object_count];
  static int lost;
  SCM* in_collected_block = scm_gc_malloc(object_count * sizeof(SCM), "test");
  for (int i = 0; i < object_count; ++i) {
    in_static_data[i] = scm_from_pointer(&lost, count_pointer);
    in_collected_block[i] = scm_from_pointer(&lost, count_pointer);
    scm_permanent_object(scm_from_pointer(&lost, count_pointer));
  }
  collect();
  CHECK(lost == 0);
  CHECK(scm_to_pointer(in_static_data[0]) == &lost &&
        scm_to_pointer(in_collected_block[0]) == &lost);
}

static void test_equal_pointers(void) {
  scm_c_define("one", scm_from_pointer(&box_type, NULL));
  scm_c_define("same", scm_from_pointer(&box_type, NULL));
  scm_c_define("other", scm_from_pointer(&finalized, NULL));
  CHECK_SCHEME("(list (equal? one same) (equal? one other) (= (hash one 9973) (hash same 9973)))",
               "(#t #f #t)");
}

static void require_box(SCM value) { scm_assert_foreign_object_type(box_type, value); }
static void third_slot(SCM object) { scm_foreign_object_ref(object, 2); }
static void to_pointer(SCM value) { scm_to_pointer(value); }

static void test_foreign_objects(void) {
  SCM other_type =
      scm_make_foreign_object_type(scm_from_utf8_symbol("other"), scm_c_read_string("(a b)"), NULL);
  SCM other = scm_make_foreign_object_1(other_type, &finalized);
  CHECK(scm_foreign_object_ref(other, 0) == &finalized && scm_foreign_object_ref(other, 1) == NULL);
  scm_foreign_object_set_x(other, 1, &box_type);
  CHECK(scm_foreign_object_ref(other, 1) == &box_type);

  scm_c_define("a-box", new_object());
  scm_c_define("an-other", other);
  CHECK_SCHEME("(string-prefix? \"#<other \" (object->string an-other))", "#t");
  CHECK_THROWS(require_box, "a-box", "#f");
  CHECK_THROWS(require_box, "an-other", "wrong-type-arg");
  CHECK_THROWS(require_box, "'(1)", "wrong-type-arg");
  CHECK_THROWS(third_slot, "an-other", "out-of-range");
  CHECK_THROWS(to_pointer, "a-box", "wrong-type-arg");
}

static void to_contents(SCM value) { SCM_BYTEVECTOR_CONTENTS(value); }

static void test_foreign_calls(void) {
  static signed char shared[3];
  scm_c_define("shared", scm_from_pointer(shared, NULL));
  SCM bytes = scm_c_eval_string("(use-modules (system foreign)) (pointer->bytevector shared 2 1)");
  CHECK(SCM_BYTEVECTOR_CONTENTS(bytes) == shared + 1 && SCM_BYTEVECTOR_LENGTH(bytes) == 2);
  CHECK_THROWS(to_contents, "'(1)", "wrong-type-arg");

  SCM callback = scm_c_eval_string("(procedure->pointer int 1+ (list int))");
  CHECK(((int (*)(int))scm_to_pointer(callback))(4) == 5);
  scm_remember_upto_here_1(callback);
}

void test_memory(void) {
  box_type = scm_make_foreign_object_type(scm_from_utf8_symbol("box"), scm_c_read_string("(count)"),
                                          count_object);
  test_protection(new_pointer);
  test_protection(new_object);
  test_finalizing_unasked();
  test_roots();
  test_equal_pointers();
  test_foreign_objects();
  test_foreign_calls();
}

#include "check.h"

#include <stdlib.h>

/* The collector is conservative, so a stale word may keep a few objects. */
enum { object_count = 1000, most_kept_by_chance = 100 };

/* A crate's content lies in malloc's memory, so only its mark function keeps that alive. */
static scm_t_bits crate_tag;
static int crates_freed;
static int contents_finalized;

static SCM* content_of(SCM crate) {
  scm_assert_smob_type(crate_tag, crate);
  return (SCM*)SCM_SMOB_DATA(crate);
}

static SCM make_crate(SCM content) {
  SCM* block = scm_malloc(sizeof(SCM));
  *block = content;
  SCM crate = scm_new_smob(crate_tag, (scm_t_bits)block);
  scm_remember_upto_here_1(content);
  return crate;
}

static SCM mark_crate(SCM crate) { return *content_of(crate); }
static SCM compare_crates(SCM a, SCM b) { return scm_equal_p(*content_of(a), *content_of(b)); }

static size_t free_crate(SCM crate) {
  free(content_of(crate));
  crates_freed += SCM_SMOBNUM(crate) == 0;
  return 0;
}

static int print_crate(SCM crate, SCM port, scm_print_state* state) {
  (void)state;
  scm_puts("#<crate ", port);
  scm_write(*content_of(crate), port);
  scm_putc('>', port);
  return 1;
}

static void open_crate(SCM value) { content_of(value); }
static void make_with_tag(SCM tag) { scm_new_smob(scm_to_size_t(tag), 0); }
static void count(void* counter) { ++*(int*)counter; }

static void test_behaviour(void) {
  SCM crate = make_crate(scm_c_read_string("(pears)"));
  CHECK_WRITTEN(scm_list_1(crate), "(#<crate (pears)>)");
  CHECK(scm_is_true(scm_equal_p(crate, make_crate(scm_c_read_string("(pears)")))));
  CHECK(scm_is_false(scm_equal_p(crate, make_crate(SCM_EOL))));
  CHECK(SCM_SMOB_PREDICATE(crate_tag, crate) && !SCM_SMOB_PREDICATE(crate_tag, SCM_EOL));
  CHECK(SCM_NIMP(crate) && SCM_IMP(SCM_EOL) && SCM_IMP(scm_from_int(3)));
  CHECK_THROWS(open_crate, "'crate", "wrong-type-arg");
  CHECK_THROWS(make_with_tag, "12345", "misc-error");
  *content_of(crate) = crate;
  CHECK_WRITTEN(crate, "#<crate #0#>");
}

static void test_type_without_functions(void) {
  const scm_t_bits tag = scm_make_smob_type("plain", 0);
  SCM plain = SCM_BOOL_F;
  SCM_NEWSMOB3(plain, tag, 1, 2, 3);
  SCM_SET_SMOB_FLAGS(plain, 0xffff);
  SCM_SET_SMOB_OBJECT_2(plain, scm_from_utf8_string("kept"));
  collect();
  CHECK(SCM_SMOB_DATA(plain) == 1 && SCM_SMOB_DATA_3(plain) == 3 &&
        SCM_SMOB_FLAGS(plain) == 0xffff);
  CHECK_WRITTEN(*SCM_SMOB_OBJECT_2_LOC(plain), "\"kept\"");
  CHECK(!SCM_SMOB_PREDICATE(crate_tag, plain));
  CHECK(scm_is_false(scm_equal_p(plain, scm_new_double_smob(tag, 1, 2, 3))));
  CHECK_WRITTEN(scm_c_substring(scm_object_to_string(plain, SCM_UNDEFINED), 0, 8), "\"#<plain \"");
}

static void test_collection(void) {
  SCM crates = scm_c_make_vector(object_count, SCM_BOOL_F);
  for (int i = 0; i < object_count; ++i)
    SCM_SIMPLE_VECTOR_SET(crates, i, make_crate(scm_from_pointer(&contents_finalized, count)));
  collect();
  CHECK(contents_finalized == 0);

  crates_freed = 0;
  scm_set_automatic_finalization_enabled(0);
  scm_vector_fill_x(crates, SCM_BOOL_F);
  scm_c_eval_string("(gc) (length (map list (iota 20000))) (gc)");
  CHECK(crates_freed == 0);
  scm_set_automatic_finalization_enabled(1);
  collect();
  CHECK(crates_freed > object_count - most_kept_by_chance);
  CHECK(contents_finalized > object_count - most_kept_by_chance);
}

void test_smobs(void) {
  crate_tag = scm_make_smob_type("crate", 0);
  scm_set_smob_mark(crate_tag, mark_crate);
  scm_set_smob_free(crate_tag, free_crate);
  scm_set_smob_print(crate_tag, print_crate);
  scm_set_smob_equalp(crate_tag, compare_crates);
  test_behaviour();
  test_type_without_functions();
  test_collection();
}

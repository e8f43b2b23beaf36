#include "check.h"

static SCM text(const char* characters) { return scm_from_utf8_string(characters); }
static void load_path(SCM arguments) { scm_primitive_load_path(arguments); }
static void count(void* counter) { ++*(int*)counter; }

static void test_paths(void) {
  SCM base = scm_parse_path(text("b::c"), SCM_UNDEFINED);
  CHECK_WRITTEN(base, "(\"b\" \"\" \"c\")");
  CHECK_WRITTEN(scm_parse_path(SCM_BOOL_F, scm_list_1(text("z"))), "(\"z\")");
  CHECK_WRITTEN(scm_parse_path_with_ellipsis(text("a:...:d"), base),
                "(\"a\" \"b\" \"\" \"c\" \"d\")");

  SCM path = scm_c_read_string("(\"nowhere\" \".\")");
  CHECK_WRITTEN(scm_search_path(path, text("answer"), SCM_EOL), "#f");
  CHECK_WRITTEN(scm_search_path(path, text("answer.scm"), SCM_UNDEFINED), "\"./answer.scm\"");
  CHECK_WRITTEN(scm_search_path(path, text("answer"), scm_c_read_string("(\".x\" \".scm\")")),
                "\"./answer.scm\"");
  CHECK_WRITTEN(scm_search_path(path, text("answer.scm"), scm_c_read_string("((\".x\") #t)")),
                "#f");
}

static void test_load_path(void) {
  CHECK_WRITTEN(scm_sys_search_load_path(text("answer")), "#f");
  scm_c_eval_string("(add-to-load-path \".\")");
  CHECK_WRITTEN(scm_sys_search_load_path(text("answer")), "\"./answer.scm\"");
  CHECK_WRITTEN(scm_c_primitive_load_path("answer"), "42");
  CHECK_WRITTEN(scm_c_primitive_load("answer.scm"), "42");
  CHECK_WRITTEN(scm_primitive_load_path(text("answer")), "42");
  CHECK_WRITTEN(scm_primitive_load_path(scm_list_1(text("answer"))), "42");
  CHECK_WRITTEN(scm_primitive_load_path(scm_list_2(text("missing"), SCM_BOOL_F)), "#f");
  CHECK_WRITTEN(scm_primitive_load_path(scm_c_eval_string("(list \"missing\" (const 'instead))")),
                "instead");
  CHECK_THROWS(load_path, "\"missing\"", "misc-error");
  CHECK_THROWS(load_path, "'(\"failing\" #f)", "failing");
  CHECK_THROWS(load_path, "'(library \"failing\")", "failing");
}

static void test_registered_extensions(void) {
  static int named;
  static int unnamed;
  scm_c_register_extension("built-in", "init_named", count, &named);
  scm_c_register_extension(NULL, "init_unnamed", count, &unnamed);
  scm_c_load_extension("built-in", "init_named");
  scm_load_extension(text("anything"), text("init_unnamed"));
  CHECK_SCHEME("(false-if-exception (load-extension \"another\" \"init_named\"))", "#f");
  CHECK(named == 1 && unnamed == 1);
}

void test_loading(const char* folder) {
  scm_call_1(scm_c_eval_string("chdir"), text(folder));
  test_paths();
  test_load_path();
  test_registered_extensions();

  char* arguments[] = {"a", "b", NULL};
  scm_set_program_arguments(-1, arguments, "first");
  CHECK_WRITTEN(scm_program_arguments(), "(\"first\" \"a\" \"b\")");
}

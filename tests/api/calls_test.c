#include "check.h"

static SCM or_none(SCM value) { return SCM_UNBNDP(value) ? scm_from_utf8_symbol("none") : value; }

static SCM mixed(SCM required, SCM optional, SCM rest) {
  return scm_list_3(required, or_none(optional), rest);
}

static SCM widest(SCM a, SCM b, SCM c, SCM d, SCM e, SCM f, SCM g, SCM h, SCM i, SCM j) {
  return scm_list_n(j, i, h, g, f, e, d, c, b, a, SCM_UNDEFINED);
}

static SCM spread(SCM list) { return scm_values(list); }
static SCM call_back(SCM procedure, SCM argument) { return scm_call_1(procedure, argument); }

static SCM with_keywords(SCM rest) {
  SCM size = SCM_UNDEFINED;
  SCM colour = SCM_UNDEFINED;
  scm_c_bind_keyword_arguments("with-keywords", rest, 0, scm_from_utf8_keyword("size"), &size,
                               scm_from_utf8_keyword("colour"), &colour, SCM_UNDEFINED);
  return scm_list_2(or_none(size), or_none(colour));
}

static void call_without_arguments(SCM procedure) { scm_call_0(procedure); }
static void make_with_arity(SCM count) {
  scm_c_make_gsubr("wide", scm_to_int(count), 0, 0, widest);
}

static void test_defining(void) {
  scm_c_define_gsubr("mixed", 1, 1, 1, mixed);
  CHECK_SCHEME("(list (mixed 1) (mixed 1 2) (apply mixed '(1 2 3 4)))",
               "((1 none ()) (1 2 ()) (1 2 (3 4)))");
  CHECK_SCHEME("(list (procedure-name mixed) (procedure-minimum-arity mixed))", "(mixed (1 1 #t))");
  CHECK_THROWS(call_without_arguments, "mixed", "wrong-number-of-args");

  scm_c_define_gsubr("widest", SCM_GSUBR_MAX, 0, 0, widest);
  CHECK_SCHEME("(apply widest (iota 10))", "(9 8 7 6 5 4 3 2 1 0)");
  CHECK_THROWS(make_with_arity, "11", "out-of-range");

  scm_c_define_gsubr("with-keywords", 0, 0, 1, with_keywords);
  CHECK_SCHEME("(with-keywords #:colour 'red)", "(none red)");
  CHECK_THROWS(call_without_arguments, "(lambda () (with-keywords #:shape 1))",
               "keyword-argument-error");
  CHECK_THROWS(call_without_arguments, "(lambda () (with-keywords 1 2))", "keyword-argument-error");
}

static void test_calling(void) {
  SCM list = scm_c_eval_string("list");
  SCM n[] = {scm_from_int(0), scm_from_int(1), scm_from_int(2), scm_from_int(3), scm_from_int(4)};
  CHECK_WRITTEN(scm_call_5(list, n[0], n[1], n[2], n[3], n[4]), "(0 1 2 3 4)");
  CHECK_WRITTEN(scm_call(list, n[0], n[1], SCM_UNDEFINED), "(0 1)");
  CHECK_WRITTEN(scm_call_n(list, n, 3), "(0 1 2)");
  CHECK_WRITTEN(scm_apply_2(list, n[0], n[1], scm_list_2(n[2], n[3])), "(0 1 2 3)");
  CHECK_WRITTEN(scm_list_2(scm_procedure_p(list), scm_procedure_p(n[0])), "(#t #f)");
  CHECK_THROWS(call_without_arguments, "5", "wrong-type-arg");

  scm_c_define_gsubr("call-back", 2, 0, 0, call_back);
  CHECK_SCHEME("(let down ((n 200)) (if (zero? n) 0 (+ 1 (call-back down (- n 1)))))", "200");
  CHECK_SCHEME("(+ 1 (call/cc (lambda (k) (* 10 (call-back k 2)))))", "3");
  CHECK_SCHEME(
      "(call-with-prompt 'tag (lambda () (call-back (lambda (x) (abort-to-prompt 'tag x)) 5))"
      "  (lambda (k x) (list x)))",
      "(5)");
  CHECK_SCHEME("(with-exception-handler 1+"
               "  (lambda () (call-back (lambda (x) (raise-exception x #:continuable? #t)) 1)))",
               "2");
}

static void test_values(void) {
  scm_c_define_gsubr("spread", 1, 0, 0, spread);
  CHECK_SCHEME(
      "(map (lambda (all) (call-with-values (lambda () (spread all)) list)) '(() (1) (1 2)))",
      "(() (1) (1 2))");
  CHECK_SCHEME("(call-with-values (lambda () (call-back spread '(1 2))) list)", "(1 2)");
  SCM results = scm_c_eval_string("(floor/ 7 2)");
  CHECK(scm_c_nvalues(results) == 2 && scm_to_int(scm_c_value_ref(results, 1)) == 1);
  CHECK(scm_c_nvalues(SCM_EOL) == 1 && scm_is_null(scm_c_value_ref(SCM_EOL, 0)));
}

static void test_evaluating(void) {
  CHECK_SCHEME("(define-syntax-rule (twice x) (* 2 x)) (twice 4)", "8");
  CHECK_SCHEME("", "#<unspecified>");
  CHECK_WRITTEN(scm_primitive_eval(scm_c_read_string("(twice 5) ignored")), "10");
  CHECK_WRITTEN(scm_eval(scm_c_read_string("(twice 6)"), scm_interaction_environment()), "12");
  CHECK_WRITTEN(scm_eval_string(scm_from_utf8_string("(module-name (current-module))")),
                "(guile-user)");
}

void test_calls(void) {
  test_defining();
  test_calling();
  test_values();
  test_evaluating();
}

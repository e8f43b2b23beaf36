/* Init functions that define in the current module. The compiler is given ORIGIN. */
#include <lode.h>

void init_origin(void) { scm_c_define("origin", scm_from_utf8_symbol(ORIGIN)); }

void init_failing(void) { scm_throw(scm_from_utf8_symbol("refused"), SCM_EOL); }

static void fill_unless_told(void* unused) {
  (void)unused;
  if (scm_is_true(scm_c_eval_string("(getenv \"REFUSE\")"))) init_failing();
  init_origin();
  scm_c_export("origin", NULL);
}

void scm_init_fickle_module(void) { scm_c_define_module("fickle", fill_unless_told, NULL); }

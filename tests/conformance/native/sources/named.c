/* A module with one export, `origin`. The compiler is given NAME, INIT and ORIGIN. */
#include <lode.h>

static void fill(void* unused) {
  (void)unused;
  scm_c_define("origin", scm_from_utf8_symbol(ORIGIN));
  scm_c_export("origin", NULL);
}

void INIT(void) { scm_c_define_module(NAME, fill, NULL); }

// Runs the script that its argument names.
#include <lode.h>

int main(int count, char** arguments) {
  if (count != 2) return 2;
  scm_init_guile();
  scm_c_primitive_load(arguments[1]);
  scm_c_eval_string("(force-output)");
  return 0;
}

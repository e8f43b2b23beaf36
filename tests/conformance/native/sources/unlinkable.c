void function_of_another_library(void);

void scm_init_unlinkable_module(void) { function_of_another_library(); }

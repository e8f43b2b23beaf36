/* Modules and loading. */
#ifndef LODE_MODULES_H
#define LODE_MODULES_H

#include "values.h"

LODE_BEGIN_DECLARATIONS

/* Modules. A name in C has spaces between its parts: "ice-9 match". Defining and looking up give a
 * variable; only the functions that end in _variable give #f for a name that is not bound. */

SCM scm_c_define_module(const char* name, void (*init)(void* data), void* data);
void scm_c_export(const char* name, ...); /* NULL ends the names */
void scm_c_use_module(const char* name);
SCM scm_c_resolve_module(const char* name);
SCM scm_c_call_with_current_module(SCM module, SCM (*function)(void* data), void* data);
void scm_add_feature(const char* name);

SCM scm_define(SCM name, SCM value);
SCM scm_c_define(const char* name, SCM value);
SCM scm_module_define(SCM module, SCM name, SCM value);
SCM scm_c_module_define(SCM module, const char* name, SCM value);
SCM scm_lookup(SCM name);
SCM scm_c_lookup(const char* name);
SCM scm_module_lookup(SCM module, SCM name);
SCM scm_c_module_lookup(SCM module, const char* name);
SCM scm_c_public_variable(const char* module, const char* name);
SCM scm_c_private_variable(const char* module, const char* name);
SCM scm_c_public_lookup(const char* module, const char* name);
SCM scm_c_private_lookup(const char* module, const char* name);
SCM scm_c_public_ref(const char* module, const char* name); /* the value, as @ gives it */
SCM scm_c_private_ref(const char* module, const char* name);

SCM scm_the_root_module(void);
/* MODULE is a name such as (ice-9 match). */
SCM scm_public_variable(SCM module, SCM name);
SCM scm_private_variable(SCM module, SCM name);
SCM scm_public_lookup(SCM module, SCM name);
SCM scm_private_lookup(SCM module, SCM name);
SCM scm_public_ref(SCM module, SCM name);
SCM scm_private_ref(SCM module, SCM name);
void scm_load_goops(void);
#define SCM_MODULEP(value) scm_is_true(scm_call_1(scm_c_public_ref("guile", "module?"), value))
#define SCM_VARIABLEP(value) scm_is_true(scm_variable_p(value))
#define SCM_VARIABLE_SET(variable, value) ((void)scm_variable_set_x(variable, value))
SCM scm_lode_variable_ref(SCM variable); /* SCM_UNDEFINED if it is unbound */
#define SCM_VARIABLE_REF(variable) scm_lode_variable_ref(variable)

/* Loading. */

/* ARGUMENTS is a file name, or the list of primitive-load-path's arguments. */
SCM scm_primitive_load_path(SCM arguments);
SCM scm_c_primitive_load_path(const char* file);
SCM scm_primitive_load(SCM file);
SCM scm_c_primitive_load(const char* file);
/* REST is a list of extensions, or the list of search-path's optional arguments. */
SCM scm_search_path(SCM path, SCM file, SCM rest);
void scm_c_load_extension(const char* library, const char* init);
typedef void (*scm_t_extension_init_func)(void* data);
/* Makes load-extension call FUNCTION and link nothing. A NULL LIBRARY matches any. */
void scm_c_register_extension(const char* library, const char* init, void (*function)(void* data),
                              void* data);

LODE_END_DECLARATIONS

#endif

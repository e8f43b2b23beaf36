/* Definitions that say, where they stand, how they are to be set up. guile-snarf gathers that into
 * a file of statements, which the init function includes. */
#ifndef LODE_SNARFING_H
#define LODE_SNARFING_H

#include "calls.h"

/* guile-snarf defines this, and takes what stands between the two marks. */
#ifdef SCM_MAGIC_SNARF_INITS
/* clang-format off */
#define SCM_SNARF_INIT(...) ^^ __VA_ARGS__ ^:^
/* clang-format on */
#define SCM_SNARF_HERE(...)
#else
#define SCM_SNARF_INIT(...)
#define SCM_SNARF_HERE(...) __VA_ARGS__
#endif
#define LODE_SNARF(declaration, statement) SCM_SNARF_HERE(declaration) SCM_SNARF_INIT(statement)

/* Starts the definition of FUNCTION, whose body follows. Its Scheme name is in s_FUNCTION. */
#define SCM_DEFINE(function, name, required, optional, rest, parameters, documentation)            \
  SCM_SNARF_INIT(scm_c_define_gsubr(s_##function, required, optional, rest, (scm_t_subr)function)) \
  SCM_SNARF_HERE(SCM_UNUSED static const char s_##function[] = name; SCM function parameters;      \
                 SCM function parameters)
/* The same, and exports it. */
#define SCM_DEFINE_PUBLIC(function, name, required, optional, rest, parameters, documentation)     \
  SCM_SNARF_INIT(scm_c_define_gsubr(s_##function, required, optional, rest, (scm_t_subr)function); \
                 scm_c_export(s_##function, NULL))                                                 \
  SCM_SNARF_HERE(SCM_UNUSED static const char s_##function[] = name; SCM function parameters;      \
                 SCM function parameters)
/* For a function that is defined elsewhere. VARIABLE holds its Scheme name. */
#define SCM_PROC(variable, name, required, optional, rest, function)                               \
  LODE_SNARF(SCM_UNUSED static const char variable[] = name,                                       \
             scm_c_define_gsubr(variable, required, optional, rest, (scm_t_subr)function))
#define SCM_REGISTER_PROC SCM_PROC

/* Each declares a C variable, which is static unless it is GLOBAL. */
#define SCM_SYMBOL(variable, name)                                                                 \
  LODE_SNARF(static SCM variable, variable = scm_permanent_object(scm_from_utf8_symbol(name)))
#define SCM_GLOBAL_SYMBOL(variable, name)                                                          \
  LODE_SNARF(SCM variable, variable = scm_permanent_object(scm_from_utf8_symbol(name)))
#define SCM_KEYWORD(variable, name)                                                                \
  LODE_SNARF(static SCM variable, variable = scm_permanent_object(scm_from_utf8_keyword(name)))
#define SCM_GLOBAL_KEYWORD(variable, name)                                                         \
  LODE_SNARF(SCM variable, variable = scm_permanent_object(scm_from_utf8_keyword(name)))
/* It holds a variable of the current module. */
#define SCM_VARIABLE_INIT(variable, name, value)                                                   \
  LODE_SNARF(static SCM variable, variable = scm_permanent_object(scm_c_define(name, value)))
#define SCM_GLOBAL_VARIABLE_INIT(variable, name, value)                                            \
  LODE_SNARF(SCM variable, variable = scm_permanent_object(scm_c_define(name, value)))
#define SCM_VARIABLE(variable, name) SCM_VARIABLE_INIT(variable, name, SCM_BOOL_F)
#define SCM_GLOBAL_VARIABLE(variable, name) SCM_GLOBAL_VARIABLE_INIT(variable, name, SCM_BOOL_F)
/* It holds the tag of a new SMOB type. */
#define SCM_SMOB(variable, name, size)                                                             \
  LODE_SNARF(static scm_t_bits variable, variable = scm_make_smob_type(name, size))
#define SCM_GLOBAL_SMOB(variable, name, size)                                                      \
  LODE_SNARF(scm_t_bits variable, variable = scm_make_smob_type(name, size))

/* Each starts the definition of one of a SMOB type's functions. */
#define SCM_SMOB_MARK(tag, function, smob)                                                         \
  LODE_SNARF(static SCM function(SCM smob), scm_set_smob_mark(tag, function))
#define SCM_SMOB_FREE(tag, function, smob)                                                         \
  LODE_SNARF(static size_t function(SCM smob), scm_set_smob_free(tag, function))
#define SCM_SMOB_PRINT(tag, function, smob, port, state)                                           \
  LODE_SNARF(static int function(SCM smob, SCM port, scm_print_state* state),                      \
             scm_set_smob_print(tag, function))
#define SCM_SMOB_EQUALP(tag, function, a, b)                                                       \
  LODE_SNARF(static SCM function(SCM a, SCM b), scm_set_smob_equalp(tag, function))

/* The same, for functions that are not static. */
#define SCM_GLOBAL_SMOB_MARK(tag, function, smob)                                                  \
  LODE_SNARF(SCM function(SCM smob), scm_set_smob_mark(tag, function))
#define SCM_GLOBAL_SMOB_FREE(tag, function, smob)                                                  \
  LODE_SNARF(size_t function(SCM smob), scm_set_smob_free(tag, function))
#define SCM_GLOBAL_SMOB_PRINT(tag, function, smob, port, state)                                    \
  LODE_SNARF(int function(SCM smob, SCM port, scm_print_state* state),                             \
             scm_set_smob_print(tag, function))
#define SCM_GLOBAL_SMOB_EQUALP(tag, function, a, b)                                                \
  LODE_SNARF(SCM function(SCM a, SCM b), scm_set_smob_equalp(tag, function))

#endif

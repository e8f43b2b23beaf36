/* Calls in both directions. */
#ifndef LODE_CALLS_H
#define LODE_CALLS_H

#include "values.h"

LODE_BEGIN_DECLARATIONS

/* Evaluating and calling. Several results come as one object, for scm_c_value_ref. */

SCM scm_c_eval_string(const char* text);
SCM scm_c_eval_string_in_module(const char* text, SCM module);
SCM scm_eval_string(SCM text);
SCM scm_eval_string_in_module(SCM text, SCM module);
SCM scm_eval(SCM expression, SCM module);
SCM scm_primitive_eval(SCM expression);
SCM scm_c_read_string(const char* text); /* its first datum */

SCM scm_call(SCM procedure, ...); /* SCM_UNDEFINED ends the arguments */
SCM scm_call_0(SCM procedure);
SCM scm_call_1(SCM procedure, SCM a);
SCM scm_call_2(SCM procedure, SCM a, SCM b);
SCM scm_call_3(SCM procedure, SCM a, SCM b, SCM c);
SCM scm_call_4(SCM procedure, SCM a, SCM b, SCM c, SCM d);
SCM scm_call_5(SCM procedure, SCM a, SCM b, SCM c, SCM d, SCM e);
SCM scm_call_6(SCM procedure, SCM a, SCM b, SCM c, SCM d, SCM e, SCM f);
SCM scm_call_7(SCM procedure, SCM a, SCM b, SCM c, SCM d, SCM e, SCM f, SCM g);
SCM scm_call_8(SCM procedure, SCM a, SCM b, SCM c, SCM d, SCM e, SCM f, SCM g, SCM h);
SCM scm_call_9(SCM procedure, SCM a, SCM b, SCM c, SCM d, SCM e, SCM f, SCM g, SCM h, SCM i);
SCM scm_call_n(SCM procedure, SCM* arguments, size_t count);
SCM scm_apply_0(SCM procedure, SCM list);
SCM scm_apply_1(SCM procedure, SCM a, SCM list);
SCM scm_apply_2(SCM procedure, SCM a, SCM b, SCM list);
SCM scm_apply_3(SCM procedure, SCM a, SCM b, SCM c, SCM list);
SCM scm_procedure_p(SCM value);

SCM scm_values(SCM list); /* for a procedure to return */
SCM scm_c_values(SCM* values, size_t count);
SCM scm_values_2(SCM a, SCM b);
SCM scm_values_3(SCM a, SCM b, SCM c);
size_t scm_c_nvalues(SCM results);
SCM scm_c_value_ref(SCM results, size_t index);

/* Procedures in C. FUNCTION takes one SCM for each required and optional argument, then a list of
 * the others if REST is not 0, and returns an SCM. */

#define SCM_GSUBR_MAX 10
typedef void* scm_t_subr;

SCM scm_c_make_gsubr(const char* name, int required, int optional, int rest, scm_t_subr function);
/* Also defines NAME in the current module. */
SCM scm_c_define_gsubr(const char* name, int required, int optional, int rest, scm_t_subr function);

typedef int scm_t_keyword_arguments_flags;
enum { SCM_ALLOW_OTHER_KEYS = 1, SCM_ALLOW_NON_KEYWORD_ARGUMENTS = 2 };
/* After FLAGS come a keyword and the SCM* for its value, any number of times, then SCM_UNDEFINED.
 */
void scm_c_bind_keyword_arguments(const char* procedure, SCM rest,
                                  scm_t_keyword_arguments_flags flags, ...);

LODE_END_DECLARATIONS

#endif

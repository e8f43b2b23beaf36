/* Errors. */
#ifndef LODE_ERRORS_H
#define LODE_ERRORS_H

#include "values.h"

LODE_BEGIN_DECLARATIONS

/* Raising errors. PROCEDURE may be NULL. A message may hold ~A and ~S for the list ARGUMENTS.
 * Where lode called no function to jump out of, these report the error and exit. */

SCM_NORETURN SCM scm_throw(SCM key, SCM arguments);
SCM_NORETURN void scm_error(SCM key, const char* procedure, const char* message, SCM arguments,
                            SCM data);
SCM_NORETURN void scm_misc_error(const char* procedure, const char* message, SCM arguments);
SCM_NORETURN void scm_wrong_type_arg(const char* procedure, int position, SCM value);
SCM_NORETURN void scm_wrong_type_arg_msg(const char* procedure, int position, SCM value,
                                         const char* expected);
SCM_NORETURN void scm_out_of_range(const char* procedure, SCM value);
SCM_NORETURN void scm_wrong_num_args(SCM procedure);
SCM_NORETURN void scm_syserror(const char* procedure); /* from errno */
SCM_NORETURN void scm_syserror_msg(const char* procedure, const char* message, SCM arguments,
                                   int code);
SCM_NORETURN void scm_out_of_range_pos(const char* procedure, SCM value, SCM position);
SCM_NORETURN void scm_num_overflow(const char* procedure);
SCM_NORETURN void scm_report_out_of_memory(void);
#define scm_arg_type_key scm_from_utf8_symbol("wrong-type-arg")
#define scm_args_number_key scm_from_utf8_symbol("wrong-number-of-args")
#define scm_misc_error_key scm_from_utf8_symbol("misc-error")
#define scm_num_overflow_key scm_from_utf8_symbol("numerical-overflow")
#define scm_out_of_range_key scm_from_utf8_symbol("out-of-range")
#define scm_system_error_key scm_from_utf8_symbol("system-error")

enum { SCM_ARGn, SCM_ARG1, SCM_ARG2, SCM_ARG3, SCM_ARG4, SCM_ARG5, SCM_ARG6, SCM_ARG7 };
#define SCM_ASSERT(test, value, position, procedure)                                               \
  ((test) ? (void)0 : scm_wrong_type_arg(procedure, position, value))
#define SCM_ASSERT_TYPE(test, value, position, procedure, expected)                                \
  ((test) ? (void)0 : scm_wrong_type_arg_msg(procedure, position, value, expected))

/* Catching errors. KEY is a symbol, or SCM_BOOL_T for any. */

typedef SCM (*scm_t_catch_body)(void* data);
typedef SCM (*scm_t_catch_handler)(void* data, SCM key, SCM arguments);

/* PRE_UNWIND_HANDLER may be NULL. */
SCM scm_c_catch(SCM key, scm_t_catch_body body, void* body_data, scm_t_catch_handler handler,
                void* handler_data, scm_t_catch_handler pre_unwind_handler, void* pre_unwind_data);
SCM scm_internal_catch(SCM key, scm_t_catch_body body, void* body_data, scm_t_catch_handler handler,
                       void* handler_data);
SCM scm_catch(SCM key, SCM thunk, SCM handler);
/* A handler that prints the error and returns #f. It still lets (exit) end the process. */
SCM scm_handle_by_message_noexit(void* unused, SCM key, SCM arguments);
/* Likewise, but it then exits with a failure. */
SCM scm_handle_by_message(void* unused, SCM key, SCM arguments);
SCM scm_handle_by_throw(void* unused, SCM key, SCM arguments); /* throws it again */

/* HANDLER runs where the error was raised, which goes on if it returns. LAZY is not used. */
SCM scm_c_with_throw_handler(SCM key, scm_t_catch_body body, void* body_data,
                             scm_t_catch_handler handler, void* handler_data, int lazy);
/* Prints MESSAGE with its ARGUMENTS, and a newline. */
void scm_display_error_message(SCM message, SCM arguments, SCM port);

LODE_END_DECLARATIONS

#endif

/* The C API of lode, for programs that embed it and for native modules. The names and meanings are
 * libguile's. A function with no comment does what the Scheme procedure of that name does: `_x`
 * stands for `!`, `_p` for `?`, `_to_` for `->` and `sys_` for `%`. Pass SCM_UNDEFINED for an
 * optional argument to leave it out.
 *
 * An error jumps, as longjmp does, out of the C function that lode called: a procedure, an init
 * function, or the body given to scm_with_guile or scm_c_catch. It goes no further through C than
 * was asked for. Where lode called no such function, the error is reported and the API function
 * returns SCM_BOOL_F, 0 or NULL. See docs/embedding.md. */
#ifndef LODE_H
#define LODE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

#define SCM_NORETURN __attribute__((__noreturn__))

/* The version of Guile whose API this follows. */
#define SCM_MAJOR_VERSION 3
#define SCM_MINOR_VERSION 0

/* Values. The collector sees an SCM on a stack, in static data or in scm_gc_malloc's memory. */

typedef struct scm_unused_struct* SCM;
typedef uintptr_t scm_t_bits;
typedef int32_t scm_t_wchar;

#define SCM_PACK(bits) ((SCM)(scm_t_bits)(bits))
#define SCM_UNPACK(value) ((scm_t_bits)(value))

#define SCM_BOOL_F SCM_PACK(0x00f)
#define SCM_BOOL_T SCM_PACK(0x10f)
#define SCM_EOL SCM_PACK(0x20f)
#define SCM_UNSPECIFIED SCM_PACK(0x30f)
#define SCM_EOF_VAL SCM_PACK(0x40f)
#define SCM_UNDEFINED SCM_PACK(0x50f) /* no value, as for an argument that was not given */

#define scm_is_eq(a, b) ((a) == (b))
/* #nil is false and null too. It lies a power of two below each. */
#define SCM_ELISP_NIL SCM_PACK((scm_t_bits)0x00f - 0x200)
#define scm_is_false(value) (((SCM_UNPACK(value) + 0x1f1) & ~(scm_t_bits)0x200) == 0)
#define scm_is_true(value) (!scm_is_false(value))
#define scm_is_null(value) (((SCM_UNPACK(value) + 0x1f1) & ~(scm_t_bits)0x400) == 0)
#define scm_from_bool(truth) ((truth) ? SCM_BOOL_T : SCM_BOOL_F)
#define SCM_UNBNDP(value) scm_is_eq(value, SCM_UNDEFINED)
#define SCM_EOF_OBJECT_P(value) scm_is_eq(value, SCM_EOF_VAL)

int scm_is_bool(SCM value);
int scm_to_bool(SCM boolean);
SCM scm_eq_p(SCM a, SCM b);
SCM scm_eqv_p(SCM a, SCM b);
SCM scm_equal_p(SCM a, SCM b);

/* Starting. Any thread may call, and one runs Scheme at a time. */

/* Returns what FUNCTION returns. If an error ends FUNCTION, reports it and returns NULL. */
void* scm_with_guile(void* (*function)(void* data), void* data);
void* scm_c_with_continuation_barrier(void* (*function)(void* data), void* data);
void scm_init_guile(void);
/* Sets (command-line), calls MAIN_FUNCTION and exits, with a failure if an error ended it. */
SCM_NORETURN void scm_boot_guile(int argc, char** argv,
                                 void (*main_function)(void* data, int argc, char** argv),
                                 void* data);
/* Does what the lode program does with these arguments, and exits. */
SCM_NORETURN void scm_shell(int argc, char** argv);
/* A negative ARGC means that NULL ends ARGV. FIRST, unless it is NULL, goes in front. */
void scm_set_program_arguments(int argc, char** argv, char* first);
SCM scm_program_arguments(void);

/* Loading. */

/* ARGUMENTS is a file name, or the list of primitive-load-path's arguments. */
SCM scm_primitive_load_path(SCM arguments);
SCM scm_c_primitive_load_path(const char* file);
SCM scm_primitive_load(SCM file);
SCM scm_c_primitive_load(const char* file);
SCM scm_sys_search_load_path(SCM file);
/* REST is a list of extensions, or the list of search-path's optional arguments. */
SCM scm_search_path(SCM path, SCM file, SCM rest);
SCM scm_parse_path(SCM path, SCM tail);
SCM scm_parse_path_with_ellipsis(SCM path, SCM base);
SCM scm_load_extension(SCM library, SCM init);
void scm_c_load_extension(const char* library, const char* init);
/* Makes load-extension call FUNCTION and link nothing. A NULL LIBRARY matches any. */
void scm_c_register_extension(const char* library, const char* init, void (*function)(void* data),
                              void* data);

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
SCM scm_call_n(SCM procedure, SCM* arguments, size_t count);
SCM scm_apply_0(SCM procedure, SCM list);
SCM scm_apply_1(SCM procedure, SCM a, SCM list);
SCM scm_apply_2(SCM procedure, SCM a, SCM b, SCM list);
SCM scm_procedure_p(SCM value);

SCM scm_values(SCM list); /* for a procedure to return */
SCM scm_c_values(SCM* values, size_t count);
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

/* Modules. A name in C has spaces between its parts: "ice-9 match". Defining and looking up give a
 * variable; only the functions that end in _variable give #f for a name that is not bound. */

SCM scm_c_define_module(const char* name, void (*init)(void* data), void* data);
void scm_c_export(const char* name, ...); /* NULL ends the names */
void scm_c_use_module(const char* name);
SCM scm_c_resolve_module(const char* name);
SCM scm_resolve_module(SCM name);
SCM scm_current_module(void);
SCM scm_set_current_module(SCM module);
SCM scm_interaction_environment(void);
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
SCM scm_module_variable(SCM module, SCM name);
SCM scm_c_public_variable(const char* module, const char* name);
SCM scm_c_private_variable(const char* module, const char* name);
SCM scm_c_public_lookup(const char* module, const char* name);
SCM scm_c_private_lookup(const char* module, const char* name);
SCM scm_c_public_ref(const char* module, const char* name); /* the value, as @ gives it */
SCM scm_c_private_ref(const char* module, const char* name);
SCM scm_variable_ref(SCM variable);
SCM scm_variable_set_x(SCM variable, SCM value);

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
SCM scm_print_exception(SCM port, SCM frame, SCM key, SCM arguments);

/* Cleaning up. A handler runs if an error or a continuation leaves the code between begin and end,
 * and with SCM_F_WIND_EXPLICITLY also at the end. C code is never re-entered. */

typedef int scm_t_dynwind_flags;
typedef int scm_t_wind_flags;
enum { SCM_F_WIND_EXPLICITLY = 1 };

void scm_dynwind_begin(scm_t_dynwind_flags flags);
void scm_dynwind_end(void);
void scm_dynwind_unwind_handler(void (*handler)(void* data), void* data, scm_t_wind_flags flags);
void scm_dynwind_free(void* block); /* however the code is left */

/* Memory. */

SCM scm_gc_protect_object(SCM value); /* until it has been unprotected as many times */
SCM scm_gc_unprotect_object(SCM value);
SCM scm_permanent_object(SCM value);
void scm_remember_upto_here_1(SCM value);
void scm_remember_upto_here_2(SCM a, SCM b);
SCM scm_gc(void);
int scm_run_finalizers(void); /* returns how many ran */
/* Collected memory, which only a pointer to its start keeps alive. WHAT is not used. */
void* scm_gc_malloc(size_t size, const char* what);
void* scm_gc_malloc_pointerless(size_t size, const char* what);

/* C data as Scheme values. A finalizer may be NULL. */

typedef void (*scm_t_pointer_finalizer)(void* pointer);
typedef void (*scm_t_struct_finalize)(SCM object);

SCM scm_from_pointer(void* pointer, scm_t_pointer_finalizer finalizer);
void* scm_to_pointer(SCM pointer);

SCM scm_make_foreign_object_type(SCM name, SCM slot_names, scm_t_struct_finalize finalizer);
void scm_assert_foreign_object_type(SCM type, SCM value);
SCM scm_make_foreign_object_0(SCM type);
SCM scm_make_foreign_object_1(SCM type, void* a);
SCM scm_make_foreign_object_2(SCM type, void* a, void* b);
SCM scm_make_foreign_object_n(SCM type, size_t count, void* slots[]);
void* scm_foreign_object_ref(SCM object, size_t index);
void scm_foreign_object_set_x(SCM object, size_t index, void* slot);

/* Numbers. A conversion raises wrong-type-arg or out-of-range; it never truncates. */

int scm_is_number(SCM value);
int scm_is_real(SCM value);
int scm_is_integer(SCM value);
int scm_is_exact_integer(SCM value);
int scm_is_signed_integer(SCM value, intmax_t least, intmax_t most);
int scm_is_unsigned_integer(SCM value, uintmax_t least, uintmax_t most);

SCM scm_from_double(double x);
double scm_to_double(SCM real);
SCM scm_from_signed_integer(intmax_t n);
SCM scm_from_unsigned_integer(uintmax_t n);
intmax_t scm_to_signed_integer(SCM integer, intmax_t least, intmax_t most);
uintmax_t scm_to_unsigned_integer(SCM integer, uintmax_t least, uintmax_t most);

/* scm_from_int and scm_to_int, and likewise for each of these types. */
#define LODE_INTEGER_TYPES(X)                                                                      \
  X(short, short)                                                                                  \
  X(ushort, unsigned short)                                                                        \
  X(int, int)                                                                                      \
  X(uint, unsigned int)                                                                            \
  X(long, long)                                                                                    \
  X(ulong, unsigned long)                                                                          \
  X(long_long, long long)                                                                          \
  X(ulong_long, unsigned long long)                                                                \
  X(size_t, size_t)                                                                                \
  X(ssize_t, ptrdiff_t)                                                                            \
  X(int8, int8_t)                                                                                  \
  X(uint8, uint8_t)                                                                                \
  X(int16, int16_t)                                                                                \
  X(uint16, uint16_t)                                                                              \
  X(int32, int32_t)                                                                                \
  X(uint32, uint32_t)                                                                              \
  X(int64, int64_t)                                                                                \
  X(uint64, uint64_t)
#define LODE_DECLARE_CONVERSIONS(name, type)                                                       \
  SCM scm_from_##name(type n);                                                                     \
  type scm_to_##name(SCM integer);
LODE_INTEGER_TYPES(LODE_DECLARE_CONVERSIONS)
#undef LODE_DECLARE_CONVERSIONS

SCM scm_sum(SCM a, SCM b);
SCM scm_difference(SCM a, SCM b);
SCM scm_product(SCM a, SCM b);
SCM scm_divide(SCM a, SCM b);
SCM scm_num_eq_p(SCM a, SCM b);
SCM scm_less_p(SCM a, SCM b);
SCM scm_number_to_string(SCM number, SCM radix);
SCM scm_string_to_number(SCM string, SCM radix);

/* Text. "locale" means UTF-8, under any locale. A LENGTH of (size_t)-1 means that a NUL ends the
 * text. The caller frees what scm_to_... returns. With no LENGTH to set, a NUL in the string is an
 * error. */

int scm_is_string(SCM value);
SCM scm_from_utf8_string(const char* text);
SCM scm_from_utf8_stringn(const char* text, size_t length);
SCM scm_from_locale_string(const char* text);
SCM scm_from_locale_stringn(const char* text, size_t length);
SCM scm_from_latin1_string(const char* text);
char* scm_to_utf8_string(SCM string);
char* scm_to_utf8_stringn(SCM string, size_t* length);
char* scm_to_locale_string(SCM string);
char* scm_to_locale_stringn(SCM string, size_t* length);
size_t scm_c_string_length(SCM string);
SCM scm_c_string_ref(SCM string, size_t index);
SCM scm_string_append(SCM list);

SCM scm_char_p(SCM value);
SCM scm_char_to_integer(SCM character);
SCM scm_integer_to_char(SCM integer);
#define SCM_CHARP(value) scm_is_true(scm_char_p(value))
#define SCM_CHAR(character) scm_to_int32(scm_char_to_integer(character))
#define SCM_MAKE_CHAR(code) scm_integer_to_char(scm_from_int32(code))

int scm_is_symbol(SCM value);
SCM scm_from_utf8_symbol(const char* name);
SCM scm_from_locale_symbol(const char* name);
SCM scm_from_latin1_symbol(const char* name);
SCM scm_symbol_to_string(SCM symbol);
SCM scm_string_to_symbol(SCM string);
int scm_is_keyword(SCM value);
SCM scm_from_utf8_keyword(const char* name);
SCM scm_from_locale_keyword(const char* name);
SCM scm_keyword_to_symbol(SCM keyword);

/* Lists, vectors, bytevectors and hash tables. */

int scm_is_pair(SCM value);
SCM scm_cons(SCM car, SCM cdr);
SCM scm_car(SCM pair);
SCM scm_cdr(SCM pair);
SCM scm_caar(SCM pair);
SCM scm_cadr(SCM pair);
SCM scm_cdar(SCM pair);
SCM scm_cddr(SCM pair);
SCM scm_caddr(SCM pair);
SCM scm_cadddr(SCM pair);
SCM scm_set_car_x(SCM pair, SCM value);
SCM scm_set_cdr_x(SCM pair, SCM value);
#define SCM_CAR(pair) scm_car(pair)
#define SCM_CDR(pair) scm_cdr(pair)

SCM scm_list_1(SCM a);
SCM scm_list_2(SCM a, SCM b);
SCM scm_list_3(SCM a, SCM b, SCM c);
SCM scm_list_4(SCM a, SCM b, SCM c, SCM d);
SCM scm_list_5(SCM a, SCM b, SCM c, SCM d, SCM e);
SCM scm_list_n(SCM first, ...); /* SCM_UNDEFINED ends the elements */
SCM scm_list_p(SCM value);
SCM scm_null_p(SCM value);
SCM scm_length(SCM list);
long scm_ilength(SCM list); /* -1 unless it is a proper list */
SCM scm_list_ref(SCM list, SCM index);
SCM scm_append(SCM lists);
SCM scm_reverse(SCM list);
SCM scm_memq(SCM value, SCM list);
SCM scm_member(SCM value, SCM list);
SCM scm_acons(SCM key, SCM value, SCM alist);
SCM scm_assq(SCM key, SCM alist);
SCM scm_assoc(SCM key, SCM alist);
SCM scm_assq_ref(SCM alist, SCM key);
SCM scm_assoc_ref(SCM alist, SCM key);

int scm_is_vector(SCM value);
SCM scm_c_make_vector(size_t length, SCM fill);
size_t scm_c_vector_length(SCM vector);
SCM scm_c_vector_ref(SCM vector, size_t index);
void scm_c_vector_set_x(SCM vector, size_t index, SCM value);
SCM scm_vector(SCM list);
SCM scm_vector_to_list(SCM vector);

int scm_is_bytevector(SCM value);
SCM scm_c_make_bytevector(size_t length);
size_t scm_c_bytevector_length(SCM bytevector);
/* The contents are valid while the bytevector is alive: see scm_remember_upto_here_1. */
signed char* scm_c_bytevector_contents(SCM bytevector);
#define SCM_BYTEVECTOR_CONTENTS(bytevector) scm_c_bytevector_contents(bytevector)
#define SCM_BYTEVECTOR_LENGTH(bytevector) scm_c_bytevector_length(bytevector)

SCM scm_c_make_hash_table(unsigned long size);
SCM scm_hash_ref(SCM table, SCM key, SCM fallback);
SCM scm_hash_set_x(SCM table, SCM key, SCM value);
SCM scm_hash_remove_x(SCM table, SCM key);
SCM scm_hashq_ref(SCM table, SCM key, SCM fallback);
SCM scm_hashq_set_x(SCM table, SCM key, SCM value);
SCM scm_hashq_remove_x(SCM table, SCM key);

/* Ports. They are flushed when the outermost scm_with_guile returns, and at exit. */

SCM scm_current_input_port(void);
SCM scm_current_output_port(void);
SCM scm_current_error_port(void);
SCM scm_set_current_output_port(SCM port);
SCM scm_set_current_error_port(SCM port);
SCM scm_open_input_string(SCM string);
SCM scm_open_output_string(void);
SCM scm_get_output_string(SCM port);
SCM scm_read(SCM port);
SCM scm_write(SCM value, SCM port);
SCM scm_display(SCM value, SCM port);
SCM scm_newline(SCM port);
void scm_puts(const char* text, SCM port);
SCM scm_simple_format(SCM destination, SCM message, SCM arguments);
SCM scm_object_to_string(SCM value, SCM printer);
SCM scm_force_output(SCM port);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif

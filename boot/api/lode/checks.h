/* Checking a procedure's arguments. The errors name FUNC_NAME, which the caller defines. */
#ifndef LODE_CHECKS_H
#define LODE_CHECKS_H

#include "errors.h"

#define SCM_WRONG_TYPE_ARG(position, value) scm_wrong_type_arg(FUNC_NAME, position, value)
#define SCM_OUT_OF_RANGE(position, value)                                                          \
  scm_out_of_range_pos(FUNC_NAME, value, scm_from_int(position))
#define SCM_ASSERT_RANGE(position, value, test)                                                    \
  ((test) ? (void)0 : SCM_OUT_OF_RANGE(position, value))
#define SCM_WRONG_NUM_ARGS() scm_wrong_num_args(scm_from_utf8_string(FUNC_NAME))
#define SCM_MISC_ERROR(message, arguments) scm_misc_error(FUNC_NAME, message, arguments)
#define SCM_SYSERROR scm_syserror(FUNC_NAME)
#define SCM_SYSERROR_MSG(message, arguments, code)                                                 \
  scm_syserror_msg(FUNC_NAME, message, arguments, code)

#define LODE_VALIDATE(position, value, test, expected)                                             \
  SCM_ASSERT_TYPE(test, value, position, FUNC_NAME, expected)
#define SCM_VALIDATE_BOOL(position, value)                                                         \
  LODE_VALIDATE(position, value, scm_is_bool(value), "boolean")
#define SCM_VALIDATE_CHAR(position, value)                                                         \
  LODE_VALIDATE(position, value, SCM_CHARP(value), "character")
#define SCM_VALIDATE_STRING(position, value)                                                       \
  LODE_VALIDATE(position, value, scm_is_string(value), "string")
#define SCM_VALIDATE_SYMBOL(position, value)                                                       \
  LODE_VALIDATE(position, value, scm_is_symbol(value), "symbol")
#define SCM_VALIDATE_KEYWORD(position, value)                                                      \
  LODE_VALIDATE(position, value, scm_is_keyword(value), "keyword")
#define SCM_VALIDATE_NUMBER(position, value)                                                       \
  LODE_VALIDATE(position, value, scm_is_number(value), "number")
#define SCM_VALIDATE_REAL(position, value)                                                         \
  LODE_VALIDATE(position, value, scm_is_real(value), "real")
#define SCM_VALIDATE_CONS(position, value)                                                         \
  LODE_VALIDATE(position, value, scm_is_pair(value), "pair")
#define SCM_VALIDATE_NULL(position, value)                                                         \
  LODE_VALIDATE(position, value, scm_is_null(value), "empty list")
#define SCM_VALIDATE_LIST(position, value)                                                         \
  LODE_VALIDATE(position, value, 0 <= scm_ilength(value), "list")
#define SCM_VALIDATE_VECTOR(position, value)                                                       \
  LODE_VALIDATE(position, value, scm_is_vector(value), "vector")
#define SCM_VALIDATE_BYTEVECTOR(position, value)                                                   \
  LODE_VALIDATE(position, value, scm_is_bytevector(value), "bytevector")
#define SCM_VALIDATE_ARRAY(position, value)                                                        \
  LODE_VALIDATE(position, value, scm_is_array(value), "array")
#define SCM_VALIDATE_PROC(position, value)                                                         \
  LODE_VALIDATE(position, value, SCM_BOOL_F != scm_procedure_p(value), "procedure")
#define SCM_VALIDATE_THUNK(position, value)                                                        \
  LODE_VALIDATE(position, value, SCM_BOOL_F != scm_thunk_p(value), "thunk")
#define SCM_VALIDATE_HOOK(position, value) LODE_VALIDATE(position, value, SCM_HOOKP(value), "hook")
#define SCM_VALIDATE_FLUID(position, value)                                                        \
  LODE_VALIDATE(position, value, scm_is_fluid(value), "fluid")
#define SCM_VALIDATE_HASHTABLE(position, value)                                                    \
  LODE_VALIDATE(position, value, SCM_BOOL_F != scm_hash_table_p(value), "hash table")
#define SCM_VALIDATE_PORT(position, value) LODE_VALIDATE(position, value, SCM_PORTP(value), "port")
#define SCM_VALIDATE_OPPORT(position, value)                                                       \
  LODE_VALIDATE(position, value, SCM_OPPORTP(value), "open port")
#define SCM_VALIDATE_INPUT_PORT(position, value)                                                   \
  LODE_VALIDATE(position, value, SCM_INPUT_PORT_P(value), "input port")
#define SCM_VALIDATE_OUTPUT_PORT(position, value)                                                  \
  LODE_VALIDATE(position, value, SCM_OUTPUT_PORT_P(value), "output port")
#define SCM_VALIDATE_OPINPORT(position, value)                                                     \
  LODE_VALIDATE(position, value, SCM_OPINPORTP(value), "open input port")
#define SCM_VALIDATE_OPOUTPORT(position, value)                                                    \
  LODE_VALIDATE(position, value, SCM_OPOUTPORTP(value), "open output port")
/* The tag of the type `image` is the variable scm_tc16_image. */
#define SCM_VALIDATE_SMOB(position, value, type)                                                   \
  LODE_VALIDATE(position, value, SCM_SMOB_PREDICATE(scm_tc16_##type, value), #type)

#define SCM_VALIDATE_NONEMPTYLIST(position, value)                                                 \
  LODE_VALIDATE(position, value, 0 < scm_ilength(value), "non-empty list")
#define SCM_VALIDATE_NULL_OR_NIL(position, value)                                                  \
  LODE_VALIDATE(position, value, scm_is_null(value), "empty list")
#define SCM_VALIDATE_NULLORCONS(position, value)                                                   \
  LODE_VALIDATE(position, value, scm_is_null(value) || scm_is_pair(value), "pair or empty list")
#define SCM_VALIDATE_MODULE(position, value)                                                       \
  LODE_VALIDATE(position, value, SCM_MODULEP(value), "module")
#define SCM_VALIDATE_VARIABLE(position, value)                                                     \
  LODE_VALIDATE(position, value, SCM_VARIABLEP(value), "variable")
#define SCM_VALIDATE_POINTER(position, value)                                                      \
  LODE_VALIDATE(position, value, SCM_POINTER_P(value), "pointer")
#define SCM_VALIDATE_STRUCT(position, value)                                                       \
  LODE_VALIDATE(position, value, SCM_STRUCTP(value), "struct")
#define SCM_VALIDATE_VTABLE(position, value)                                                       \
  LODE_VALIDATE(position, value, scm_is_true(scm_struct_vtable_p(value)), "vtable")
#define SCM_VALIDATE_INSTANCE(position, value)                                                     \
  LODE_VALIDATE(position, value, scm_is_true(scm_instance_p(value)), "instance")
#define SCM_VALIDATE_THREAD(position, value)                                                       \
  LODE_VALIDATE(position, value, scm_is_true(scm_thread_p(value)), "thread")
#define SCM_VALIDATE_MUTEX(position, value)                                                        \
  LODE_VALIDATE(position, value, scm_is_true(scm_mutex_p(value)), "mutex")
#define SCM_VALIDATE_CONDVAR(position, value)                                                      \
  LODE_VALIDATE(position, value, scm_is_true(scm_condition_variable_p(value)), "condition variable")
#define SCM_VALIDATE_STACK(position, value)                                                        \
  LODE_VALIDATE(position, value, scm_is_true(scm_stack_p(value)), "stack")
#define SCM_VALIDATE_FRAME(position, value)                                                        \
  LODE_VALIDATE(position, value, scm_is_true(scm_frame_p(value)), "frame")
#define SCM_VALIDATE_DIR(position, value)                                                          \
  LODE_VALIDATE(position, value, scm_is_true(scm_directory_stream_p(value)), "directory stream")
#define SCM_VALIDATE_FPORT(position, value)                                                        \
  LODE_VALIDATE(position, value, SCM_FPORTP(value), "file port")
#define SCM_VALIDATE_OPFPORT(position, value)                                                      \
  LODE_VALIDATE(position, value, SCM_OPFPORTP(value), "open file port")
#define SCM_VALIDATE_OPENPORT SCM_VALIDATE_OPPORT
#define SCM_VALIDATE_REST_ARGUMENT(value) SCM_VALIDATE_LIST(SCM_ARGn, value)

/* For checks of your own. The test of KIND is the macro SCM_KIND. */
#define SCM_MAKE_VALIDATE(position, value, kind)                                                   \
  LODE_VALIDATE(position, value, SCM_##kind(value), #kind)
#define SCM_MAKE_VALIDATE_MSG(position, value, kind, expected)                                     \
  LODE_VALIDATE(position, value, SCM_##kind(value), expected)

/* Each of these also sets a C variable, to the list's length or to the value. */
#define SCM_VALIDATE_LIST_COPYLEN(position, value, length)                                         \
  (SCM_VALIDATE_LIST(position, value), (void)((length) = scm_ilength(value)))
#define SCM_VALIDATE_NONEMPTYLIST_COPYLEN(position, value, length)                                 \
  (SCM_VALIDATE_NONEMPTYLIST(position, value), (void)((length) = scm_ilength(value)))
#define SCM_VALIDATE_BOOL_COPY(position, value, copy)                                              \
  (SCM_VALIDATE_BOOL(position, value), (void)((copy) = scm_is_true(value)))
#define SCM_VALIDATE_CHAR_COPY(position, value, copy)                                              \
  (SCM_VALIDATE_CHAR(position, value), (void)((copy) = SCM_CHAR(value)))
#define SCM_VALIDATE_SHORT_COPY(position, value, copy) ((void)((copy) = scm_to_short(value)))
#define SCM_VALIDATE_USHORT_COPY(position, value, copy) ((void)((copy) = scm_to_ushort(value)))
#define SCM_VALIDATE_INT_COPY(position, value, copy) ((void)((copy) = scm_to_int(value)))
#define SCM_VALIDATE_UINT_COPY(position, value, copy) ((void)((copy) = scm_to_uint(value)))
#define SCM_VALIDATE_LONG_COPY(position, value, copy) ((void)((copy) = scm_to_long(value)))
#define SCM_VALIDATE_ULONG_COPY(position, value, copy) ((void)((copy) = scm_to_ulong(value)))
#define SCM_VALIDATE_SIZE_COPY(position, value, copy) ((void)((copy) = scm_to_size_t(value)))
#define SCM_VALIDATE_FLOAT_COPY(position, value, copy) ((void)((copy) = scm_to_double(value)))
#define SCM_VALIDATE_DOUBLE_COPY(position, value, copy) ((void)((copy) = scm_to_double(value)))

#endif

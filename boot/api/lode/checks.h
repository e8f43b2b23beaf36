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

#endif

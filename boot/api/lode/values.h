/* Values. The collector sees an SCM on a stack, in static data or in scm_gc_malloc's memory. */
#ifndef LODE_VALUES_H
#define LODE_VALUES_H

#include "declarations.h"

#include <stddef.h>
#include <stdint.h>

LODE_BEGIN_DECLARATIONS

typedef struct scm_unused_struct* SCM;
typedef uintptr_t scm_t_bits;
typedef intptr_t scm_t_signed_bits;
typedef int32_t scm_t_wchar;
typedef int64_t scm_t_off;

/* Older names for C's own types. */
typedef int8_t scm_t_int8;
typedef uint8_t scm_t_uint8;
typedef int16_t scm_t_int16;
typedef uint16_t scm_t_uint16;
typedef int32_t scm_t_int32;
typedef uint32_t scm_t_uint32;
typedef int64_t scm_t_int64;
typedef uint64_t scm_t_uint64;
typedef intmax_t scm_t_intmax;
typedef uintmax_t scm_t_uintmax;
typedef intptr_t scm_t_intptr;
typedef uintptr_t scm_t_uintptr;
typedef ptrdiff_t scm_t_ptrdiff;
#define SCM_T_INT8_MIN INT8_MIN
#define SCM_T_INT8_MAX INT8_MAX
#define SCM_T_UINT8_MAX UINT8_MAX
#define SCM_T_INT16_MIN INT16_MIN
#define SCM_T_INT16_MAX INT16_MAX
#define SCM_T_UINT16_MAX UINT16_MAX
#define SCM_T_INT32_MIN INT32_MIN
#define SCM_T_INT32_MAX INT32_MAX
#define SCM_T_UINT32_MAX UINT32_MAX
#define SCM_T_INT64_MIN INT64_MIN
#define SCM_T_INT64_MAX INT64_MAX
#define SCM_T_UINT64_MAX UINT64_MAX
#define SCM_T_INTMAX_MIN INTMAX_MIN
#define SCM_T_INTMAX_MAX INTMAX_MAX
#define SCM_T_UINTMAX_MAX UINTMAX_MAX
#define SCM_T_INTPTR_MIN INTPTR_MIN
#define SCM_T_INTPTR_MAX INTPTR_MAX
#define SCM_T_UINTPTR_MAX UINTPTR_MAX
#define SCM_T_BITS_MAX UINTPTR_MAX
#define SCM_T_SIGNED_BITS_MIN INTPTR_MIN
#define SCM_T_SIGNED_BITS_MAX INTPTR_MAX

#define SCM_PACK(bits) ((SCM)(scm_t_bits)(bits))
#define SCM_UNPACK(value) ((scm_t_bits)(value))
#define SCM_PACK_POINTER(pointer) SCM_PACK(pointer)
#define SCM_UNPACK_POINTER(value) ((scm_t_bits*)SCM_UNPACK(value))
/* Whether the value lies in the heap, or is all in its word. */
#define SCM_NIMP(value) ((int)((0x2a >> (SCM_UNPACK(value) & 7)) & 1))
#define SCM_IMP(value) (!SCM_NIMP(value))
#define SCM_HEAP_OBJECT_P(value) SCM_NIMP(value)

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

#define scm_is_null_or_nil(value) scm_is_null(value)
#define SCM_NULL_OR_NIL_P(value) scm_is_null(value)
#define SCM_NULLP(value) scm_is_null(value)
#define SCM_FALSEP(value) scm_is_false(value)
#define SCM_NFALSEP(value) scm_is_true(value)
#define SCM_BOOLP(value) scm_is_bool(value)
#define SCM_BOOL(truth) scm_from_bool(truth)
#define SCM_NEGATE_BOOL(truth) scm_from_bool(!(truth))
#define SCM_BOOL_NOT(value) scm_from_bool(scm_is_false(value))
#define SCM_NNULLP(value) (!scm_is_null(value))
#define SCM_EQ_P(a, b) scm_is_eq(a, b)
#define scm_is_false_or_nil(value) scm_is_false(value)
#define scm_is_true_and_not_nil(value) scm_is_true(value)
#define scm_is_false_and_not_nil(value) scm_is_eq(value, SCM_BOOL_F)
#define scm_is_true_or_nil(value) (!scm_is_eq(value, SCM_BOOL_F))
#define scm_is_null_and_not_nil(value) scm_is_eq(value, SCM_EOL)
#define PTR2SCM(pointer) SCM_PACK_POINTER(pointer)
#define SCM2PTR(value) SCM_UNPACK_POINTER(value)

LODE_END_DECLARATIONS

#endif

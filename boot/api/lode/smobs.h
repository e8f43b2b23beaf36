/* SMOBs: objects of a type that C defines, each with three words and 16 flags. */
#ifndef LODE_SMOBS_H
#define LODE_SMOBS_H

#include "values.h"

LODE_BEGIN_DECLARATIONS

typedef struct scm_print_state scm_print_state; /* holds nothing for C to use */

/* Returns the type's tag. SIZE is not used: the collector frees what scm_gc_malloc gave. */
scm_t_bits scm_make_smob_type(const char* name, size_t size);

/* Set these before making an object. */
void scm_set_smob_free(scm_t_bits tag, size_t (*free)(SCM smob));
void scm_set_smob_print(scm_t_bits tag, int (*print)(SCM smob, SCM port, scm_print_state* state));
void scm_set_smob_equalp(scm_t_bits tag, SCM (*are_equal)(SCM a, SCM b));
/* For values that only malloc's memory holds. MARK gives each to scm_gc_mark, or returns it. It
 * runs inside a collection, so of the API it may use only that, this part's macros and
 * scm_assert_smob_type. */
void scm_set_smob_mark(scm_t_bits tag, SCM (*mark)(SCM smob));
void scm_gc_mark(SCM value);
SCM scm_markcdr(SCM smob); /* returns the first word */

SCM scm_new_smob(scm_t_bits tag, scm_t_bits data);
SCM scm_new_double_smob(scm_t_bits tag, scm_t_bits data, scm_t_bits data_2, scm_t_bits data_3);
#define LODE_NEW_SMOB(tag, a, b, c)                                                                \
  scm_new_double_smob(tag, (scm_t_bits)(a), (scm_t_bits)(b), (scm_t_bits)(c))
#define SCM_NEWSMOB(variable, tag, a) SCM_NEWSMOB3(variable, tag, a, 0, 0)
#define SCM_NEWSMOB2(variable, tag, a, b) SCM_NEWSMOB3(variable, tag, a, b, 0)
#define SCM_NEWSMOB3(variable, tag, a, b, c) ((void)((variable) = LODE_NEW_SMOB(tag, a, b, c)))
#define SCM_RETURN_NEWSMOB(tag, a) return LODE_NEW_SMOB(tag, a, 0, 0)
#define SCM_RETURN_NEWSMOB2(tag, a, b) return LODE_NEW_SMOB(tag, a, b, 0)
#define SCM_RETURN_NEWSMOB3(tag, a, b, c) return LODE_NEW_SMOB(tag, a, b, c)

int scm_lode_is_smob(scm_t_bits tag, SCM value);
scm_t_bits scm_lode_smob_number(SCM smob);
scm_t_bits* scm_lode_smob_words(SCM smob);
uint16_t* scm_lode_smob_flags(SCM smob);

void scm_assert_smob_type(scm_t_bits tag, SCM value);
#define SCM_SMOB_PREDICATE(tag, value) scm_lode_is_smob(tag, value)
/* The number of its type, or 0 once its free function has been entered. */
#define SCM_SMOBNUM(smob) scm_lode_smob_number(smob)

#define SCM_SMOB_DATA(smob) (scm_lode_smob_words(smob)[0])
#define SCM_SET_SMOB_DATA(smob, data) ((void)(SCM_SMOB_DATA(smob) = (scm_t_bits)(data)))
#define SCM_SMOB_OBJECT(smob) SCM_PACK(SCM_SMOB_DATA(smob))
#define SCM_SET_SMOB_OBJECT(smob, value) SCM_SET_SMOB_DATA(smob, value)
#define SCM_SMOB_OBJECT_LOC(smob) ((SCM*)&SCM_SMOB_DATA(smob))
#define SCM_SMOB_DATA_1 SCM_SMOB_DATA
#define SCM_SET_SMOB_DATA_1 SCM_SET_SMOB_DATA
#define SCM_SMOB_OBJECT_1 SCM_SMOB_OBJECT
#define SCM_SET_SMOB_OBJECT_1 SCM_SET_SMOB_OBJECT
#define SCM_SMOB_OBJECT_1_LOC SCM_SMOB_OBJECT_LOC

#define SCM_SMOB_DATA_2(smob) (scm_lode_smob_words(smob)[1])
#define SCM_SET_SMOB_DATA_2(smob, data) ((void)(SCM_SMOB_DATA_2(smob) = (scm_t_bits)(data)))
#define SCM_SMOB_OBJECT_2(smob) SCM_PACK(SCM_SMOB_DATA_2(smob))
#define SCM_SET_SMOB_OBJECT_2(smob, value) SCM_SET_SMOB_DATA_2(smob, value)
#define SCM_SMOB_OBJECT_2_LOC(smob) ((SCM*)&SCM_SMOB_DATA_2(smob))

#define SCM_SMOB_DATA_3(smob) (scm_lode_smob_words(smob)[2])
#define SCM_SET_SMOB_DATA_3(smob, data) ((void)(SCM_SMOB_DATA_3(smob) = (scm_t_bits)(data)))
#define SCM_SMOB_OBJECT_3(smob) SCM_PACK(SCM_SMOB_DATA_3(smob))
#define SCM_SET_SMOB_OBJECT_3(smob, value) SCM_SET_SMOB_DATA_3(smob, value)
#define SCM_SMOB_OBJECT_3_LOC(smob) ((SCM*)&SCM_SMOB_DATA_3(smob))

#define SCM_SMOB_FLAGS(smob) ((scm_t_bits)*scm_lode_smob_flags(smob))
#define SCM_SET_SMOB_FLAGS(smob, flags) ((void)(*scm_lode_smob_flags(smob) = (uint16_t)(flags)))

LODE_END_DECLARATIONS

#endif

/* Memory, and C's data as Scheme values. */
#ifndef LODE_MEMORY_H
#define LODE_MEMORY_H

#include "values.h"

LODE_BEGIN_DECLARATIONS

SCM scm_gc_protect_object(SCM value); /* until it has been unprotected as many times */
SCM scm_gc_unprotect_object(SCM value);
SCM scm_permanent_object(SCM value);
void scm_remember_upto_here_1(SCM value);
void scm_remember_upto_here_2(SCM a, SCM b);
int scm_run_finalizers(void); /* returns how many ran */
/* Collected memory, which only a pointer to its start keeps alive. WHAT is not used. */
void* scm_gc_malloc(size_t size, const char* what);
void* scm_gc_malloc_pointerless(size_t size, const char* what);
void* scm_gc_calloc(size_t size, const char* what);
void* scm_gc_realloc(void* block, size_t old_size, size_t new_size, const char* what);
char* scm_gc_strdup(const char* text, const char* what);
char* scm_gc_strndup(const char* text, size_t most, const char* what);
#define scm_gc_typed_calloc(type) ((type*)scm_gc_calloc(sizeof(type), #type))
/* Leaves the block to the collector, which frees it when nothing points to it. */
void scm_gc_free(void* block, size_t size, const char* what);
/* Tells of memory from elsewhere that a finalizer will free, so that collections come in time. */
void scm_gc_register_allocation(size_t size);
void scm_remember_upto_here(SCM first, ...);
/* While this is off, only scm_run_finalizers runs C's finalizers. Returns the earlier setting. */
int scm_set_automatic_finalization_enabled(int enabled);

/* As malloc, calloc and realloc, but a failure raises out-of-memory. */
void* scm_malloc(size_t size);
void* scm_calloc(size_t size);
void* scm_realloc(void* block, size_t size);
char* scm_strdup(const char* text);
char* scm_strndup(const char* text, size_t most);

/* A host clears this to keep GMP's memory functions. lode keeps them whatever it holds. */
extern int scm_install_gmp_memory_functions;

/* C data as Scheme values. A finalizer may be NULL. */

typedef void (*scm_t_pointer_finalizer)(void* pointer);
typedef void (*scm_t_struct_finalize)(SCM object);

SCM scm_from_pointer(void* pointer, scm_t_pointer_finalizer finalizer);
void* scm_to_pointer(SCM pointer);
#define SCM_POINTER_P(value) scm_is_true(scm_pointer_p(value))
#define SCM_POINTER_VALUE(pointer) scm_to_pointer(pointer)
SCM scm_pointer_to_procedure_with_errno(SCM return_type, SCM pointer, SCM argument_types);

SCM scm_make_foreign_object_type(SCM name, SCM slot_names, scm_t_struct_finalize finalizer);
void scm_assert_foreign_object_type(SCM type, SCM value);
SCM scm_make_foreign_object_0(SCM type);
SCM scm_make_foreign_object_1(SCM type, void* a);
SCM scm_make_foreign_object_2(SCM type, void* a, void* b);
SCM scm_make_foreign_object_3(SCM type, void* a, void* b, void* c);
SCM scm_make_foreign_object_n(SCM type, size_t count, void* slots[]);
void* scm_foreign_object_ref(SCM object, size_t index);
void scm_foreign_object_set_x(SCM object, size_t index, void* slot);
scm_t_bits scm_foreign_object_unsigned_ref(SCM object, size_t index);
scm_t_signed_bits scm_foreign_object_signed_ref(SCM object, size_t index);
void scm_foreign_object_unsigned_set_x(SCM object, size_t index, scm_t_bits slot);
void scm_foreign_object_signed_set_x(SCM object, size_t index, scm_t_signed_bits slot);

/* TYPE is a type of foreign objects, or a class of GOOPS. */
int scm_lode_is_a(SCM value, SCM type);
#define SCM_IS_A_P(value, type) scm_lode_is_a(value, type)

LODE_END_DECLARATIONS

#endif

/* Arrays, numeric vectors and bitvectors, and their elements in C's hands. */
#ifndef LODE_ARRAYS_H
#define LODE_ARRAYS_H

#include "values.h"

LODE_BEGIN_DECLARATIONS

/* One dimension: its first and last index, and how many elements lie between two neighbours. */
typedef struct scm_t_array_dim {
  ptrdiff_t lbnd;
  ptrdiff_t ubnd;
  ptrdiff_t inc;
} scm_t_array_dim;

/* Keeps an array's elements valid until it is released. It must lie where the collector looks, as
 * on the stack. */
typedef struct scm_t_array_handle {
  SCM array;
  SCM vector;  /* that holds the elements */
  size_t base; /* the place in it of the array's first */
  size_t ndims;
  scm_t_array_dim* dims;
  scm_t_array_dim dim0;
} scm_t_array_handle;

SCM scm_array_p(SCM value, SCM unused);
int scm_is_array(SCM value);
int scm_is_typed_array(SCM value, SCM type);
size_t scm_c_array_rank(SCM array);
size_t scm_c_array_length(SCM array);

void scm_array_get_handle(SCM array, scm_t_array_handle* handle);
void scm_array_handle_release(scm_t_array_handle* handle);
size_t scm_array_handle_rank(scm_t_array_handle* handle);
scm_t_array_dim* scm_array_handle_dims(scm_t_array_handle* handle);
/* A position counts elements from the array's first, and may be negative. INDEXES is a list. */
ptrdiff_t scm_array_handle_pos(scm_t_array_handle* handle, SCM indexes);
SCM scm_array_handle_ref(scm_t_array_handle* handle, ptrdiff_t position);
void scm_array_handle_set(scm_t_array_handle* handle, ptrdiff_t position, SCM value);

/* The address of the first element. An array of another type raises wrong-type-arg. */
const SCM* scm_array_handle_elements(scm_t_array_handle* handle);
SCM* scm_array_handle_writable_elements(scm_t_array_handle* handle);
const void* scm_array_handle_uniform_elements(scm_t_array_handle* handle); /* any numeric type */
void* scm_array_handle_uniform_writable_elements(scm_t_array_handle* handle);
size_t scm_array_handle_uniform_element_size(scm_t_array_handle* handle);

/* Gets a handle on an array of one dimension, too. LENGTH and STEP may be NULL. */
const SCM* scm_vector_elements(SCM vector, scm_t_array_handle* handle, size_t* length,
                               ptrdiff_t* step);
SCM* scm_vector_writable_elements(SCM vector, scm_t_array_handle* handle, size_t* length,
                                  ptrdiff_t* step);

/* The same for each numeric type, as in scm_array_handle_f64_elements and scm_f64vector_elements.
 * A complex element is two numbers. scm_take_f64vector makes a vector of malloc's memory, and frees
 * that when the vector is collected. */
#define LODE_NUMERIC_ARRAY_TYPES(X)                                                                \
  X(u8, uint8_t)                                                                                   \
  X(s8, int8_t)                                                                                    \
  X(u16, uint16_t)                                                                                 \
  X(s16, int16_t)                                                                                  \
  X(u32, uint32_t)                                                                                 \
  X(s32, int32_t)                                                                                  \
  X(u64, uint64_t) X(s64, int64_t) X(f32, float) X(f64, double) X(c32, float) X(c64, double)
#define LODE_DECLARE_ELEMENTS(tag, type)                                                           \
  const type* scm_array_handle_##tag##_elements(scm_t_array_handle* handle);                       \
  type* scm_array_handle_##tag##_writable_elements(scm_t_array_handle* handle);                    \
  const type* scm_##tag##vector_elements(SCM vector, scm_t_array_handle* handle, size_t* length,   \
                                         ptrdiff_t* step);                                         \
  type* scm_##tag##vector_writable_elements(SCM vector, scm_t_array_handle* handle,                \
                                            size_t* length, ptrdiff_t* step);                      \
  SCM scm_take_##tag##vector(type* elements, size_t length);
LODE_NUMERIC_ARRAY_TYPES(LODE_DECLARE_ELEMENTS)
#undef LODE_DECLARE_ELEMENTS

/* Bits lie 32 to a word, the lowest first. The array's first is that many bits in: its offset. */
const uint32_t* scm_array_handle_bit_elements(scm_t_array_handle* handle);
uint32_t* scm_array_handle_bit_writable_elements(scm_t_array_handle* handle);
size_t scm_array_handle_bit_elements_offset(scm_t_array_handle* handle);
const uint32_t* scm_bitvector_elements(SCM vector, scm_t_array_handle* handle, size_t* offset,
                                       size_t* length, ptrdiff_t* step);
uint32_t* scm_bitvector_writable_elements(SCM vector, scm_t_array_handle* handle, size_t* offset,
                                          size_t* length, ptrdiff_t* step);

int scm_is_bitvector(SCM value);
SCM scm_c_make_bitvector(size_t length, SCM fill);
size_t scm_c_bitvector_length(SCM vector);
size_t scm_c_bitvector_count(SCM vector);
size_t scm_c_bitvector_count_bits(SCM vector, SCM bits);
int scm_c_bitvector_bit_is_set(SCM vector, size_t index);
int scm_c_bitvector_bit_is_clear(SCM vector, size_t index);
void scm_c_bitvector_set_bit_x(SCM vector, size_t index);
void scm_c_bitvector_clear_bit_x(SCM vector, size_t index);
void scm_c_bitvector_set_bits_x(SCM vector, SCM bits);
void scm_c_bitvector_clear_bits_x(SCM vector, SCM bits);
void scm_c_bitvector_set_all_bits_x(SCM vector);
void scm_c_bitvector_clear_all_bits_x(SCM vector);
void scm_c_bitvector_flip_all_bits_x(SCM vector);

LODE_END_DECLARATIONS

#endif

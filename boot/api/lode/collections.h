/* Lists, vectors, bytevectors, hash tables and structs. */
#ifndef LODE_COLLECTIONS_H
#define LODE_COLLECTIONS_H

#include "procedures.h"
#include "text.h"

LODE_BEGIN_DECLARATIONS

int scm_is_pair(SCM value);
SCM scm_cons(SCM car, SCM cdr);
SCM scm_cons2(SCM first, SCM second, SCM rest);
SCM scm_car(SCM pair);
SCM scm_cdr(SCM pair);
#define SCM_CAR(pair) scm_car(pair)
SCM scm_lode_cdr(SCM pair); /* or a SMOB's first word, which older code reads in this way */
#define SCM_CDR(pair) scm_lode_cdr(pair)
#define SCM_CAAR(pair) scm_caar(pair)
#define SCM_CADR(pair) scm_cadr(pair)
#define SCM_CDAR(pair) scm_cdar(pair)
#define SCM_CDDR(pair) scm_cddr(pair)
#define SCM_CAAAR(pair) scm_caaar(pair)
#define SCM_CAADR(pair) scm_caadr(pair)
#define SCM_CADAR(pair) scm_cadar(pair)
#define SCM_CADDR(pair) scm_caddr(pair)
#define SCM_CDAAR(pair) scm_cdaar(pair)
#define SCM_CDADR(pair) scm_cdadr(pair)
#define SCM_CDDAR(pair) scm_cddar(pair)
#define SCM_CDDDR(pair) scm_cdddr(pair)
#define SCM_CADDDR(pair) scm_cadddr(pair)
#define SCM_CDDDDR(pair) scm_cddddr(pair)
#define SCM_CAAAAR(pair) scm_caaaar(pair)
#define SCM_CAAADR(pair) scm_caaadr(pair)
#define SCM_CAADAR(pair) scm_caadar(pair)
#define SCM_CAADDR(pair) scm_caaddr(pair)
#define SCM_CADAAR(pair) scm_cadaar(pair)
#define SCM_CADADR(pair) scm_cadadr(pair)
#define SCM_CADDAR(pair) scm_caddar(pair)
#define SCM_CDAAAR(pair) scm_cdaaar(pair)
#define SCM_CDAADR(pair) scm_cdaadr(pair)
#define SCM_CDADAR(pair) scm_cdadar(pair)
#define SCM_CDADDR(pair) scm_cdaddr(pair)
#define SCM_CDDAAR(pair) scm_cddaar(pair)
#define SCM_CDDADR(pair) scm_cddadr(pair)
#define SCM_CDDDAR(pair) scm_cdddar(pair)
#define SCM_SETCAR(pair, value) ((void)scm_set_car_x(pair, value))
#define SCM_SETCDR(pair, value) ((void)scm_set_cdr_x(pair, value))
#define SCM_CONSP(value) scm_is_pair(value)
#define SCM_NCONSP(value) (!scm_is_pair(value))

SCM scm_list_1(SCM a);
SCM scm_list_2(SCM a, SCM b);
SCM scm_list_3(SCM a, SCM b, SCM c);
SCM scm_list_4(SCM a, SCM b, SCM c, SCM d);
SCM scm_list_5(SCM a, SCM b, SCM c, SCM d, SCM e);
SCM scm_list_n(SCM first, ...); /* SCM_UNDEFINED ends the elements */
SCM scm_list_p(SCM value);
SCM scm_null_p(SCM value);
long scm_ilength(SCM list); /* -1 unless it is a proper list */
SCM scm_append(SCM lists);
SCM scm_acons(SCM key, SCM value, SCM alist);

int scm_is_vector(SCM value);
SCM scm_c_make_vector(size_t length, SCM fill);
size_t scm_c_vector_length(SCM vector);
SCM scm_c_vector_ref(SCM vector, size_t index);
void scm_c_vector_set_x(SCM vector, size_t index, SCM value);
#define scm_is_simple_vector(value) scm_is_vector(value)
#define SCM_SIMPLE_VECTOR_LENGTH(vector) scm_c_vector_length(vector)
#define SCM_SIMPLE_VECTOR_REF(vector, index) scm_c_vector_ref(vector, index)
#define SCM_SIMPLE_VECTOR_SET(vector, index, value) scm_c_vector_set_x(vector, index, value)

int scm_is_bytevector(SCM value);
SCM scm_c_make_bytevector(size_t length);
size_t scm_c_bytevector_length(SCM bytevector);
uint8_t scm_c_bytevector_ref(SCM bytevector, size_t index);
void scm_c_bytevector_set_x(SCM bytevector, size_t index, uint8_t byte);
#define scm_endianness_big scm_from_utf8_symbol("big")
#define scm_endianness_little scm_from_utf8_symbol("little")
/* The contents are valid while the bytevector is alive: see scm_remember_upto_here_1. */
signed char* scm_c_bytevector_contents(SCM bytevector);
#define SCM_BYTEVECTOR_CONTENTS(bytevector) scm_c_bytevector_contents(bytevector)
#define SCM_BYTEVECTOR_LENGTH(bytevector) scm_c_bytevector_length(bytevector)
#define SCM_BYTEVECTOR_P(value) scm_is_bytevector(value)

SCM scm_c_make_hash_table(unsigned long size);
#define SCM_HASHTABLE_P(value) scm_is_true(scm_hash_table_p(value))

/* Each of FIELDS is an unpacked SCM, or the integer for an unboxed field. TAIL must be 0. */
SCM scm_c_make_structv(SCM vtable, size_t tail, size_t count, scm_t_bits* fields);
SCM scm_c_make_struct(SCM vtable, size_t tail, size_t count, scm_t_bits first, ...);
#define scm_vtable_index_layout scm_to_int(scm_c_public_ref("guile", "vtable-index-layout"))
#define scm_vtable_index_printer scm_to_int(scm_c_public_ref("guile", "vtable-index-printer"))
#define SCM_STRUCTP(value) scm_is_true(scm_struct_p(value))
#define SCM_STRUCT_VTABLE(object) scm_struct_vtable(object)
#define SCM_STRUCT_SLOT_REF(object, index) scm_struct_ref(object, scm_from_size_t(index))
#define SCM_STRUCT_SLOT_SET(object, index, value)                                                  \
  ((void)scm_struct_set_x(object, scm_from_size_t(index), value))

LODE_END_DECLARATIONS

#endif

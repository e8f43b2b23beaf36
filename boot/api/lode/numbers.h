/* Numbers. A conversion raises wrong-type-arg or out-of-range; it never truncates. */
#ifndef LODE_NUMBERS_H
#define LODE_NUMBERS_H

#include "values.h"

LODE_BEGIN_DECLARATIONS

int scm_is_number(SCM value);
int scm_is_complex(SCM value);
int scm_is_rational(SCM value);
int scm_is_exact(SCM number);
int scm_is_inexact(SCM number);
int scm_is_real(SCM value);
int scm_is_integer(SCM value);
int scm_is_exact_integer(SCM value);
int scm_is_signed_integer(SCM value, intmax_t least, intmax_t most);
int scm_is_unsigned_integer(SCM value, uintmax_t least, uintmax_t most);
#define SCM_NUMBERP(value) scm_is_number(value)

/* The integers that need no memory. These are constant expressions. */
#define SCM_MOST_POSITIVE_FIXNUM (INTPTR_MAX / 4)
#define SCM_MOST_NEGATIVE_FIXNUM (-SCM_MOST_POSITIVE_FIXNUM - 1)
#define SCM_INUM0 SCM_PACK(0)
#define SCM_INUM1 SCM_PACK(4)

SCM scm_from_double(double x);
double scm_to_double(SCM real);
SCM scm_from_signed_integer(intmax_t n);
SCM scm_from_unsigned_integer(uintmax_t n);
intmax_t scm_to_signed_integer(SCM integer, intmax_t least, intmax_t most);
uintmax_t scm_to_unsigned_integer(SCM integer, uintmax_t least, uintmax_t most);

/* scm_from_int and scm_to_int, and likewise for each of these types. */
#define LODE_INTEGER_TYPES(X)                                                                      \
  X(char, char)                                                                                    \
  X(schar, signed char)                                                                            \
  X(uchar, unsigned char)                                                                          \
  X(wchar, scm_t_wchar)                                                                            \
  X(intmax, intmax_t)                                                                              \
  X(uintmax, uintmax_t)                                                                            \
  X(intptr_t, intptr_t)                                                                            \
  X(uintptr_t, uintptr_t)                                                                          \
  X(ptrdiff_t, ptrdiff_t)                                                                          \
  X(off_t, scm_t_off)                                                                              \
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

SCM scm_c_locale_stringn_to_number(const char* text, size_t length, unsigned int radix);

SCM scm_c_make_rectangular(double real, double imaginary);
SCM scm_c_make_polar(double magnitude, double angle);
double scm_c_real_part(SCM number);
double scm_c_imag_part(SCM number);
double scm_c_magnitude(SCM number);
double scm_c_angle(SCM number);
double scm_c_truncate(double x);
double scm_c_round(double x); /* a half goes to the even side */

/* Each of these stores two results. */
void scm_exact_integer_sqrt(SCM n, SCM* root, SCM* remainder);
void scm_euclidean_divide(SCM a, SCM b, SCM* quotient, SCM* remainder);
void scm_floor_divide(SCM a, SCM b, SCM* quotient, SCM* remainder);
void scm_ceiling_divide(SCM a, SCM b, SCM* quotient, SCM* remainder);
void scm_truncate_divide(SCM a, SCM b, SCM* quotient, SCM* remainder);
void scm_centered_divide(SCM a, SCM b, SCM* quotient, SCM* remainder);
void scm_round_divide(SCM a, SCM b, SCM* quotient, SCM* remainder);

LODE_END_DECLARATIONS

#endif

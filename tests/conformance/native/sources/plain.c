/* A library that knows nothing of lode, for the tests of foreign calls. */
#include <complex.h>
#include <errno.h>
#include <stdint.h>

/* echo_T returns its argument, and relay_T has a callback do that. */
#define BOTH_WAYS(name, type)                                                                      \
  type echo_##name(type value) { return value; }                                                   \
  type relay_##name(type (*function)(type), type value) { return function(value); }

struct small {
  int8_t a, b, c;
};
struct mixed {
  float a;
  int32_t b;
  double c;
};
struct large {
  uint8_t a;
  struct mixed b;
  int64_t c;
  void* d;
};

BOTH_WAYS(int8, int8_t)
BOTH_WAYS(uint8, uint8_t)
BOTH_WAYS(int16, int16_t)
BOTH_WAYS(uint16, uint16_t)
BOTH_WAYS(int32, int32_t)
BOTH_WAYS(uint32, uint32_t)
BOTH_WAYS(int64, int64_t)
BOTH_WAYS(uint64, uint64_t)
BOTH_WAYS(float, float)
BOTH_WAYS(double, double)
BOTH_WAYS(complex_float, float complex)
BOTH_WAYS(complex_double, double complex)
BOTH_WAYS(pointer, void*)
BOTH_WAYS(small, struct small)
BOTH_WAYS(mixed, struct mixed)
BOTH_WAYS(large, struct large)

double sum_large(struct large value) {
  return (double)value.a + value.b.a + value.b.b + value.b.c + (double)value.c;
}

int fail_with(int code) {
  if (code != 0) errno = code;
  return -1;
}

int counter = 0;
void count(void) { ++counter; }
void count_pointer(void* pointer) { counter += pointer != 0; }

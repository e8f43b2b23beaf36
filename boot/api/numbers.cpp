// Numbers.
#include "boot/api/procedure.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/number.h"

using namespace lode;
using namespace lode::api;

namespace {

template <class Wide> std::optional<Wide> within(SCM value, Wide least, Wide most) {
  std::optional<Wide> n;
  if constexpr (std::is_signed_v<Wide>) {
    n = to_int64(unwrap(value));
  } else {
    n = to_uint64(unwrap(value));
  }
  return n && *n >= least && *n <= most ? n : std::nullopt;
}

template <class Wide> Wide checked_integer(SCM value, Wide least, Wide most) {
  if (const std::optional<Wide> n = within(value, least, most)) return *n;
  enter([&] { bad_integer_argument(storable(value), 0); });
  return 0;
}

template <class Integer> Integer to_c(SCM value) {
  using Wide = std::conditional_t<std::is_signed_v<Integer>, std::intmax_t, std::uintmax_t>;
  using Limits = std::numeric_limits<Integer>;
  return static_cast<Integer>(checked_integer<Wide>(value, Limits::min(), Limits::max()));
}

template <class Integer> SCM from_c(Integer n) {
  if (std::cmp_greater_equal(+n, Value::min_fixnum) && std::cmp_less_equal(+n, Value::max_fixnum))
    return wrap(Value::fixnum(n));
  return enter(
      [n] { return std::is_signed_v<Integer> ? make_integer(n) : make_unsigned_integer(n); });
}

template <Spelling name, class... Operands>
void store_both(SCM* first, SCM* second, Operands... operands) {
  SCM results = enter([&] { return call_for_results(core<name>(), list(storable(operands)...)); });
  *first = scm_c_value_ref(results, 0);
  *second = scm_c_value_ref(results, 1);
}

} // namespace

int scm_is_number(SCM value) { return is_number(unwrap(value)); }
int scm_is_complex(SCM value) { return is_number(unwrap(value)); }
int scm_is_rational(SCM value) { return scm_is_true(scm_rational_p(value)); }
int scm_is_exact(SCM number) { return scm_is_true(scm_exact_p(number)); }
int scm_is_inexact(SCM number) { return scm_is_true(scm_inexact_p(number)); }
int scm_is_real(SCM value) { return is_real(unwrap(value)); }
int scm_is_integer(SCM value) { return is_integer(unwrap(value)); }
int scm_is_exact_integer(SCM value) { return is_exact_integer(unwrap(value)); }

int scm_is_signed_integer(SCM value, intmax_t least, intmax_t most) {
  return within(value, least, most).has_value();
}

int scm_is_unsigned_integer(SCM value, uintmax_t least, uintmax_t most) {
  return within(value, least, most).has_value();
}

SCM scm_from_double(double x) {
  return enter([&] { return make_flonum(x); });
}

double scm_to_double(SCM real) {
  return enter([&] { return expect_of<double>(real); });
}

SCM scm_from_signed_integer(intmax_t n) { return from_c(n); }
SCM scm_from_unsigned_integer(uintmax_t n) { return from_c(n); }

intmax_t scm_to_signed_integer(SCM integer, intmax_t least, intmax_t most) {
  return checked_integer(integer, least, most);
}

uintmax_t scm_to_unsigned_integer(SCM integer, uintmax_t least, uintmax_t most) {
  return checked_integer(integer, least, most);
}

#define DEFINE_CONVERSIONS(name, type)                                                             \
  SCM scm_from_##name(type n) { return from_c(n); }                                                \
  type scm_to_##name(SCM integer) { return to_c<type>(integer); }
LODE_INTEGER_TYPES(DEFINE_CONVERSIONS)

SCM scm_c_locale_stringn_to_number(const char* text, size_t length, unsigned int radix) {
  return scm_string_to_number(scm_from_locale_stringn(text, length), scm_from_uint(radix));
}

SCM scm_c_make_rectangular(double real, double imaginary) {
  return enter([&] { return make_rectangular(make_flonum(real), make_flonum(imaginary)); });
}

SCM scm_c_make_polar(double magnitude, double angle) {
  return enter([&] { return make_polar(make_flonum(magnitude), make_flonum(angle)); });
}

double scm_c_real_part(SCM number) { return scm_to_double(scm_real_part(number)); }
double scm_c_imag_part(SCM number) { return scm_to_double(scm_imag_part(number)); }
double scm_c_magnitude(SCM number) { return scm_to_double(scm_magnitude(number)); }
double scm_c_angle(SCM number) { return scm_to_double(scm_angle(number)); }
double scm_c_truncate(double x) { return scm_to_double(scm_truncate_number(scm_from_double(x))); }
double scm_c_round(double x) { return scm_to_double(scm_round_number(scm_from_double(x))); }

void scm_exact_integer_sqrt(SCM n, SCM* root, SCM* remainder) {
  store_both<"exact-integer-sqrt">(root, remainder, n);
}

#define DEFINE_DIVISION(rounding)                                                                  \
  void scm_##rounding##_divide(SCM a, SCM b, SCM* quotient, SCM* remainder) {                      \
    store_both<#rounding "/">(quotient, remainder, a, b);                                          \
  }
DEFINE_DIVISION(euclidean)
DEFINE_DIVISION(floor)
DEFINE_DIVISION(ceiling)
DEFINE_DIVISION(truncate)
DEFINE_DIVISION(centered)
DEFINE_DIVISION(round)

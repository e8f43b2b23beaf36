// Numbers.
#include "boot/api/boundary.h"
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
  if (std::cmp_greater_equal(n, Value::min_fixnum) && std::cmp_less_equal(n, Value::max_fixnum))
    return wrap(Value::fixnum(n));
  return enter(
      [n] { return std::is_signed_v<Integer> ? make_integer(n) : make_unsigned_integer(n); });
}

} // namespace

int scm_is_number(SCM value) { return is_number(unwrap(value)); }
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

SCM scm_sum(SCM a, SCM b) { return forward<"+">(a, b); }
SCM scm_difference(SCM a, SCM b) { return forward<"-">(a, b); }
SCM scm_product(SCM a, SCM b) { return forward<"*">(a, b); }
SCM scm_divide(SCM a, SCM b) { return forward<"/">(a, b); }
SCM scm_num_eq_p(SCM a, SCM b) { return forward<"=">(a, b); }
SCM scm_less_p(SCM a, SCM b) { return forward<"<">(a, b); }
SCM scm_number_to_string(SCM number, SCM radix) { return forward<"number->string">(number, radix); }
SCM scm_string_to_number(SCM string, SCM radix) { return forward<"string->number">(string, radix); }

// Writing numbers. An inexact one gets the fewest digits that read back as the same number.
#include "runtime/numbers/division.h"
#include "runtime/numbers/integer.h"
#include "runtime/numbers/number_text.h"

#include <charconv>
#include <cmath>
#include <cstring>

namespace lode {
namespace {

std::string integer_to_string(Value n, int radix) {
  if (n.is_fixnum()) {
    std::array<char, 64> text; // NOLINT(cppcoreguidelines-pro-type-member-init)
    return {text.data(), std::to_chars(text.begin(), text.end(), n.as_fixnum(), radix).ptr};
  }
  std::string text(mpz_sizeinbase(IntegerView(n), radix) + 2, '\0');
  require_working_memory(n.as<Bignum>()->limbs().size_bytes());
  text.resize(std::strlen(mpz_get_str(text.data(), radix, IntegerView(n))));
  return text;
}

// The point belongs after the first digit.
struct Scientific {
  std::string digits;
  int exponent;
};

Scientific shortest_decimal(double x) {
  std::array<char, 32> text{};
  std::to_chars(text.begin(), text.end(), x, std::chars_format::scientific);
  const char* marker = std::strchr(text.data(), 'e');
  std::string digits(text.cbegin(), marker);
  if (digits.size() > 1) digits.erase(1, 1);
  return {digits, static_cast<int>(std::strtol(marker + 1, nullptr, 10))};
}

Scientific shortest_in_radix(double x, int radix) {
  const Value exact = to_exact(make_flonum(x));
  int last = static_cast<int>(std::ceil(std::log(x) / std::log(radix))) + 1;
  Value unit = integer_power(Value::fixnum(radix), static_cast<std::uint64_t>(std::abs(last)));
  if (last < 0) unit = divide(one, unit);
  for (;; --last, unit = divide(unit, Value::fixnum(radix))) {
    const Value count = divide_whole(Rounding::Nearest, exact, unit).quotient;
    if (to_double(multiply(count, unit)) != x) continue;
    const std::string digits = integer_to_string(count, radix);
    return {digits, last + static_cast<int>(digits.size()) - 1};
  }
}

// Guile writes a number in full unless that would take many zeros.
std::string lay_out(Scientific number, int radix) {
  auto& [digits, exponent] = number;
  const int trailing_zeros = exponent + 1 - static_cast<int>(digits.size());
  if (exponent < -3 || (exponent >= 7 && trailing_zeros > 3)) {
    if (digits.size() == 1) digits += '0';
    return digits.insert(1, ".") + 'e' + integer_to_string(Value::fixnum(exponent), radix);
  }
  if (exponent < 0)
    return "0." + std::string(static_cast<std::size_t>(-exponent - 1), '0') + digits;
  if (trailing_zeros >= 0)
    return digits.append(static_cast<std::size_t>(trailing_zeros), '0') + ".0";
  return digits.insert(static_cast<std::size_t>(exponent) + 1, ".");
}

std::string double_to_string(double x, int radix) {
  if (std::isnan(x)) return "+nan.0";
  if (std::isinf(x)) return x > 0 ? "+inf.0" : "-inf.0";
  if (std::signbit(x)) return '-' + double_to_string(-x, radix);
  return lay_out(radix == 10 || x == 0 ? shortest_decimal(x) : shortest_in_radix(x, radix), radix);
}

constexpr std::array printing{
    primitive("number->string", Effect::None,
              "(z radix) Return the text of the number Z in RADIX, which is 10 by default.",
              [](Number z, std::optional<int> radix) {
                if (radix && (*radix < 2 || *radix > largest_radix))
                  out_of_range(2, Value::fixnum(*radix));
                return number_to_string(z.value, radix.value_or(10));
              }),
};

} // namespace

std::string number_to_string(Value number, int radix) {
  if (is_exact_integer(number)) return integer_to_string(number, radix);
  if (is_flonum(number)) return double_to_string(as_flonum(number), radix);
  if (number.is<Ratio>())
    return integer_to_string(numerator_of(number), radix) + '/' +
           integer_to_string(denominator_of(number), radix);
  const std::string imaginary = double_to_string(imaginary_part_of(number), radix);
  const bool has_sign = imaginary.front() == '+' || imaginary.front() == '-';
  return double_to_string(real_part_of(number), radix) + (has_sign ? "" : "+") + imaginary + 'i';
}

LODE_PRIMITIVES(printing);

} // namespace lode

// The written syntax of numbers.
#include "runtime/numbers/integer.h"
#include "runtime/numbers/number_text.h"

#include <charconv>
#include <cmath>

namespace lode {
namespace {

// Beyond this a short text such as #e1e999999999 would stand for minutes of work.
constexpr std::int64_t largest_exact_exponent = 1'000'000;

char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

int digit_value(char c) {
  if (c >= '0' && c <= '9') return c - '0';
  return lower(c) >= 'a' && lower(c) <= 'z' ? lower(c) - 'a' + 10 : largest_radix;
}

std::optional<std::int64_t> small_integer(std::string_view text, int radix) {
  std::int64_t n = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, n, radix);
  return stop == end && error == std::errc() ? std::optional(n) : std::nullopt;
}

Value integer_from_digits(const std::string& digits, int radix) {
  if (const auto n = small_integer(digits, radix)) return make_integer(*n);
  return compute_integer(mpz_set_str, digits.c_str(), radix);
}

// digits * 10^exponent
Value exact_decimal(const std::string& digits, std::int64_t exponent) {
  const Value scale =
      integer_power(Value::fixnum(10), static_cast<std::uint64_t>(std::abs(exponent)));
  return (exponent < 0 ? divide : multiply)(integer_from_digits(digits, 10), scale);
}

double nearest_double(const std::string& digits, std::int64_t exponent) {
  const std::string text = digits + 'e' + std::to_string(exponent);
  double x = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), x).ec == std::errc()) return x;
  const std::size_t first = digits.find_first_not_of('0');
  if (first == std::string::npos) return 0;
  const std::int64_t size = exponent + static_cast<std::int64_t>(digits.size() - first);
  if (std::abs(size) > 400) return size > 0 ? HUGE_VAL : 0;
  return to_double(exact_decimal(digits, exponent)); // a subnormal may count as out of range
}

class NumberParser {
public:
  NumberParser(std::string_view text, int radix) : rest_(text), radix_(radix) {}

  std::optional<Value> parse() {
    const std::optional<Value> number = prefixes() ? complex() : std::nullopt;
    return rest_.empty() ? number : std::nullopt;
  }

private:
  enum class Exactness : std::uint8_t { AsWritten, Exact, Inexact };

  char peek() const { return rest_.empty() ? '\0' : lower(rest_.front()); }
  bool at_sign() const { return peek() == '+' || peek() == '-'; }

  bool skip(std::string_view word) {
    if (rest_.size() < word.size()) return false;
    for (std::size_t i = 0; i < word.size(); ++i)
      if (lower(rest_[i]) != word[i]) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  bool skip_sign_is_minus() { return !skip("+") && skip("-"); }

  bool prefixes() {
    bool has_radix = false;
    while (skip("#")) {
      const std::size_t radix = std::string_view("bodx").find(peek());
      if (radix != std::string_view::npos && !std::exchange(has_radix, true)) {
        radix_ = std::array{2, 8, 10, 16}[radix];
      } else if ((peek() == 'e' || peek() == 'i') && exactness_ == Exactness::AsWritten) {
        exactness_ = peek() == 'e' ? Exactness::Exact : Exactness::Inexact;
      } else {
        return false;
      }
      rest_.remove_prefix(1);
    }
    return true;
  }

  std::optional<Value> complex() {
    if (const auto unit = imaginary_unit()) return make_rectangular(zero, *unit);
    const bool has_sign = at_sign();
    const std::optional<Value> first = real();
    if (!first || rest_.empty()) return first;
    if (has_sign && skip("i")) return make_rectangular(zero, *first);
    if (skip("@")) {
      const std::optional<Value> angle = real();
      return angle ? std::optional(make_polar(*first, *angle)) : std::nullopt;
    }
    if (const auto unit = imaginary_unit()) return make_rectangular(*first, *unit);
    const std::optional<Value> second = at_sign() ? real() : std::nullopt;
    return second && skip("i") ? std::optional(make_rectangular(*first, *second)) : std::nullopt;
  }

  std::optional<Value> imaginary_unit() {
    if (rest_.size() != 2) return std::nullopt;
    if (skip("+i")) return one;
    return skip("-i") ? std::optional(Value::fixnum(-1)) : std::nullopt;
  }

  std::optional<Value> real() {
    const bool may_be_special = at_sign() && exactness_ != Exactness::Exact;
    const bool negative = skip_sign_is_minus();
    if (may_be_special && skip("inf.0")) return make_flonum(negative ? -HUGE_VAL : HUGE_VAL);
    if (may_be_special && skip("nan.0")) return make_flonum(NAN);
    looks_inexact_ = false;
    std::optional<Value> size = unsigned_real();
    if (size && is_inexact()) size = to_inexact(*size);
    return size && negative ? negate(*size) : size;
  }

  bool is_inexact() const {
    return exactness_ == Exactness::AsWritten ? looks_inexact_ : exactness_ == Exactness::Inexact;
  }

  void read_digits(std::string& digits) {
    for (; digit_value(peek()) < radix_; rest_.remove_prefix(1)) digits += peek();
  }

  // A # stands for a last digit that is not known.
  bool read_unknown_digits(std::string& digits) {
    const bool any = !digits.empty() && peek() == '#';
    while (any && skip("#")) digits += '0';
    looks_inexact_ = looks_inexact_ || any;
    return any;
  }

  std::optional<Value> unsigned_real() {
    std::string digits;
    read_digits(digits);
    const bool has_unknown = read_unknown_digits(digits);
    if (!digits.empty() && skip("/")) return fraction(integer_from_digits(digits, radix_));
    if (radix_ == 10 && (peek() == '.' || at_exponent())) return decimal(digits, has_unknown);
    return digits.empty() ? std::nullopt : std::optional(integer_from_digits(digits, radix_));
  }

  std::optional<Value> fraction(Value numerator) {
    std::string digits;
    read_digits(digits);
    read_unknown_digits(digits);
    const Value denominator = digits.empty() ? zero : integer_from_digits(digits, radix_);
    return denominator == zero ? std::nullopt : std::optional(make_ratio(numerator, denominator));
  }

  bool at_exponent() const {
    return std::string_view("esfdl").find(peek()) != std::string_view::npos;
  }

  std::optional<std::int64_t> exponent() {
    if (!at_exponent()) return 0;
    rest_.remove_prefix(1);
    const bool negative = skip_sign_is_minus();
    std::string digits;
    read_digits(digits);
    if (digits.empty()) return std::nullopt;
    const std::int64_t size =
        std::min(small_integer(digits, 10).value_or(INT64_MAX), Value::max_fixnum);
    return negative ? -size : size;
  }

  std::optional<Value> decimal(std::string& digits, bool has_unknown) {
    looks_inexact_ = true;
    const std::size_t whole_digits = digits.size();
    if (skip(".")) {
      if (!has_unknown) read_digits(digits);
      read_unknown_digits(digits);
    }
    const std::optional<std::int64_t> written = exponent();
    if (digits.empty() || !written) return std::nullopt;
    const std::int64_t power = *written - static_cast<std::int64_t>(digits.size() - whole_digits);
    if (is_inexact()) return make_flonum(nearest_double(digits, power));
    if (std::abs(*written) > largest_exact_exponent) return std::nullopt;
    return exact_decimal(digits, power);
  }

  std::string_view rest_;
  int radix_;
  Exactness exactness_ = Exactness::AsWritten;
  bool looks_inexact_ = false;
};

constexpr std::array parsing{
    primitive("string->number", Effect::None,
              "(string radix) Return the number that STRING spells in RADIX, or #f.",
              [](const std::string& text, std::optional<int> radix) {
                if (radix && (*radix < 2 || *radix > largest_radix))
                  out_of_range(2, Value::fixnum(*radix));
                return parse_number(text, radix.value_or(10));
              }),
};

} // namespace

std::optional<Value> parse_number(std::string_view text, int radix) {
  if (text.empty()) return std::nullopt;
  const char first = text.front();
  if (digit_value(first) >= radix && first != '+' && first != '-' && first != '.' && first != '#')
    return std::nullopt;
  if (const auto n = small_integer(text, radix)) return make_integer(*n);
  return NumberParser(text, radix).parse();
}

LODE_PRIMITIVES(parsing);

} // namespace lode

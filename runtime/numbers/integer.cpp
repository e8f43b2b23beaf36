#include "runtime/numbers/integer.h"

#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <sys/mman.h>

#include <climits>
#include <cmath>
#include <numeric>

namespace lode {
namespace {

static_assert(std::same_as<mp_limb_t, std::uint64_t>);

constexpr int most_limbs_kept = 1 << 14;

// Smaller numbers fit in the room that the heap leaves under any limit.
constexpr std::size_t least_bytes_probed = std::size_t{512} << 10;
// GMP's manual gives no bound. Multiplying, dividing and converting were seen to need up to 7.2.
constexpr std::size_t working_bytes_for_each = 10;

__mpz_struct workspace;
bool workspace_is_ready = false;

std::uint64_t magnitude_of(std::int64_t n) {
  return n < 0 ? 0 - static_cast<std::uint64_t>(n) : static_cast<std::uint64_t>(n);
}

void probe_memory(std::size_t bytes) {
  auto* start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) out_of_memory(bytes);
  munmap(start, bytes);
}

} // namespace

void numerical_overflow() { throw_error("numerical-overflow"_symbol, "Numerical overflow", False); }

void check_integer_size(double bits) {
  if (bits <= static_cast<double>(most_integer_bits))
    return require_working_memory(static_cast<std::size_t>(bits) / CHAR_BIT);
  throw_error("numerical-overflow"_symbol, "Numerical overflow: an integer's limit is ~A bits",
              list(Value::fixnum(most_integer_bits)));
}

void require_working_memory(std::size_t bytes) {
  if (bytes >= least_bytes_probed) probe_memory(bytes * working_bytes_for_each);
}

IntegerView::IntegerView(Value integer) {
  if (integer.is_fixnum()) {
    small_ = magnitude_of(integer.as_fixnum());
    view_ = {0, integer_sign(integer), &small_};
  } else {
    auto* bignum = integer.as<Bignum>();
    view_ = {0, integer_sign(integer) * static_cast<int>(bignum->size), bignum->limbs().data()};
  }
}

mpz_ptr integer_workspace() {
  if (!std::exchange(workspace_is_ready, true)) mpz_init(&workspace);
  return &workspace;
}

Value take_integer_result() {
  const Value result =
      make_integer({workspace._mp_d, mpz_size(&workspace)}, mpz_sgn(&workspace) < 0);
  if (workspace._mp_alloc > most_limbs_kept) mpz_realloc2(&workspace, 0);
  return result;
}

Value make_integer(std::span<const std::uint64_t> magnitude, bool negative) {
  while (!magnitude.empty() && magnitude.back() == 0)
    magnitude = magnitude.first(magnitude.size() - 1);
  if (magnitude.empty()) return zero;
  if (magnitude.size() == 1 &&
      magnitude[0] <= std::uint64_t{Value::max_fixnum} + (negative ? 1 : 0))
    return Value::fixnum(negative ? 0 - magnitude[0] : magnitude[0]);
  std::byte* block = allocate(sizeof(Bignum) + magnitude.size_bytes(), Holds::Bytes);
  auto* bignum = new (block) Bignum(checked_size(magnitude.size()));
  if (negative) bignum->flags = Bignum::negative;
  std::copy(magnitude.begin(), magnitude.end(), bignum->limbs().data());
  return bignum;
}

Value make_integer(std::int64_t n) {
  if (Value::fits_fixnum(n)) return Value::fixnum(n);
  const std::uint64_t magnitude = magnitude_of(n);
  return make_integer({&magnitude, 1}, n < 0);
}

Value make_unsigned_integer(std::uint64_t n) { return make_integer({&n, 1}, false); }

std::optional<std::int64_t> to_int64(Value value) {
  if (value.is_fixnum()) return value.as_fixnum();
  if (!value.is<Bignum>() || mpz_fits_slong_p(IntegerView(value)) == 0) return std::nullopt;
  return mpz_get_si(IntegerView(value));
}

std::optional<std::uint64_t> to_uint64(Value value) {
  if (value.is_fixnum() && value.as_fixnum() >= 0) return value.as_fixnum();
  if (!is_exact_integer(value) || mpz_fits_ulong_p(IntegerView(value)) == 0) return std::nullopt;
  return mpz_get_ui(IntegerView(value));
}

int integer_sign(Value n) {
  if (n.is_fixnum()) return int{n.as_fixnum() > 0} - int{n.as_fixnum() < 0};
  return n.as<Bignum>()->is_negative() ? -1 : 1;
}

bool is_odd_integer(Value n) {
  return n.is_fixnum() ? (n.as_fixnum() & 1) != 0 : (n.as<Bignum>()->limbs()[0] & 1) != 0;
}

std::size_t magnitude_bits(Value n) {
  if (n.is_fixnum()) return std::bit_width(magnitude_of(n.as_fixnum()));
  const auto limbs = n.as<Bignum>()->limbs();
  return (limbs.size() - 1) * 64 + std::bit_width(limbs.back());
}

int compare_integers(Value a, Value b) { return mpz_cmp(IntegerView(a), IntegerView(b)); }

Value add_integers(Value a, Value b) {
  if (a.is_fixnum() && b.is_fixnum()) return make_integer(a.as_fixnum() + b.as_fixnum());
  return compute_integer(mpz_add, a, b);
}

Value subtract_integers(Value a, Value b) {
  if (a.is_fixnum() && b.is_fixnum()) return make_integer(a.as_fixnum() - b.as_fixnum());
  return compute_integer(mpz_sub, a, b);
}

Value multiply_integers(Value a, Value b) {
  std::int64_t product = 0;
  if (a.is_fixnum() && b.is_fixnum() &&
      !__builtin_mul_overflow(a.as_fixnum(), b.as_fixnum(), &product))
    return make_integer(product);
  check_integer_size(static_cast<double>(magnitude_bits(a) + magnitude_bits(b)));
  return compute_integer(mpz_mul, a, b);
}

Value divide_evenly(Value dividend, Value divisor) {
  if (divisor == one) return dividend;
  if (dividend.is_fixnum() && divisor.is_fixnum())
    return make_integer(dividend.as_fixnum() / divisor.as_fixnum());
  return compute_integer(mpz_divexact, dividend, divisor);
}

Value greatest_common_divisor(Value a, Value b) {
  if (a.is_fixnum() && b.is_fixnum()) return make_integer(std::gcd(a.as_fixnum(), b.as_fixnum()));
  return compute_integer(mpz_gcd, a, b);
}

Value integer_power(Value base, std::uint64_t exponent) {
  const double bits = base.is_fixnum() ? std::log2(std::max(1.0, std::abs(to_double(base))))
                                       : static_cast<double>(magnitude_bits(base));
  check_integer_size(bits * static_cast<double>(exponent));
  if (magnitude_bits(base) <= 1 && exponent > 2) exponent = 2 - exponent % 2;
  return compute_integer(mpz_pow_ui, base, exponent);
}

Value shift_left(Value n, std::uint64_t count) {
  if (n == zero) return n;
  if (count < 62 && magnitude_bits(n) + count < 62) return Value::from_bits(n.bits() << count);
  check_integer_size(static_cast<double>(magnitude_bits(n)) + static_cast<double>(count));
  return compute_integer(mpz_mul_2exp, n, count);
}

Value shift_right(Value n, std::uint64_t count) {
  if (n.is_fixnum()) return Value::fixnum(n.as_fixnum() >> std::min<std::uint64_t>(count, 63));
  return compute_integer(mpz_fdiv_q_2exp, n, count);
}

} // namespace lode

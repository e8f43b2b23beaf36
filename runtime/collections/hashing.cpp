#include "runtime/collections/hashing.h"

#include "runtime/collections/bitvector.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/values/hash.h"
#include "runtime/values/record.h"
#include "runtime/values/syntax.h"
#include "runtime/values/watcher.h"

#include <algorithm>
#include <cmath>

namespace lode {
namespace {

// How many parts of a nested key count toward its hash.
constexpr int most_parts = 256;

std::uint32_t mix(std::uint32_t a, std::uint32_t b) {
  return hash_word(std::uint64_t{a} << 32 | b);
}

template <class Element> std::uint32_t hash_memory(std::span<Element> elements) {
  const std::string_view bytes(reinterpret_cast<const char*>(elements.data()),
                               elements.size_bytes());
  return static_cast<std::uint32_t>(hash_bytes(bytes) >> 33);
}

std::uint32_t hash_double(double x) {
  return std::isnan(x) ? 0 : hash_word(std::bit_cast<std::uint64_t>(x));
}

// Equal strings may differ in width.
std::uint32_t hash_string(const String& string) {
  if (!string.is_wide()) return hash_memory(string.narrow());
  const auto wide = string.wide();
  if (std::ranges::any_of(wide, [](char32_t c) { return c > 0xff; })) return hash_memory(wide);
  const std::vector<std::uint8_t> narrowed(wide.begin(), wide.end());
  return hash_memory(std::span(narrowed));
}

// Whether a hash has taken in an address, which differs from run to run.
bool has_hashed_address = false;

void note_if_by_address(Value value, Equivalence equivalence) {
  if (value.is_pointer() && !value.is<Symbol>() && !value.is<Keyword>() &&
      (equivalence == Equivalence::Eq || !is_number(value)))
    has_hashed_address = true;
}

std::uint32_t hash_parts(Value value, int& parts_left);

std::uint32_t hash_elements(std::uint32_t hash, std::span<Value> elements, int& parts_left) {
  for (std::size_t i = 0; i < elements.size() && parts_left > 0; ++i)
    hash = mix(hash, hash_parts(elements[i], parts_left));
  return hash;
}

std::uint32_t hash_parts(Value value, int& parts_left) {
  if (--parts_left < 0) return 0;
  value = comparable_of(value);
  if (value.is_pair()) {
    std::uint32_t hash = 1;
    for (; value.is_pair() && parts_left > 0; value = cdr(value))
      hash = mix(hash, hash_parts(car(value), parts_left));
    return mix(hash, hash_parts(value, parts_left));
  }
  if (const auto* string = value.try_as<String>()) return hash_string(*string);
  if (auto* bytevector = value.try_as<Bytevector>()) return hash_memory(bytevector->bytes());
  if (auto* bits = value.try_as<Bitvector>()) return hash_memory(bits->bytes());
  if (auto* vector = value.try_as<Vector>())
    return hash_elements(hash_word(vector->size), vector->elements(), parts_left);
  if (auto* instance = value.try_as<Struct>())
    return hash_elements(2, instance->fields(), parts_left);
  if (const auto* syntax = value.try_as<Syntax>()) return hash_parts(syntax->datum, parts_left);
  note_if_by_address(value, Equivalence::Eqv);
  return hash_eqv(value);
}

template <Equivalence equivalence>
constexpr auto bounded_hash = [](Value key, ExactInteger size) {
  const std::uint64_t bound = to_uint64(size.value).value_or(0);
  if (bound == 0) out_of_range(2, size.value);
  has_hashed_address = false;
  if (equivalence != Equivalence::Equal) note_if_by_address(key, equivalence);
  const std::uint32_t hash = hash_under(equivalence, key);
  if (has_hashed_address) refuse_to_keep("hashes an address");
  return hash % bound;
};

constexpr std::array hashes{
    primitive("hash", Effect::Reports,
              "(key size) Return a hash of KEY below SIZE that agrees with equal?.",
              bounded_hash<Equivalence::Equal>),
    primitive("hashv", Effect::Reports,
              "(key size) Return a hash of KEY below SIZE that agrees with eqv?.",
              bounded_hash<Equivalence::Eqv>),
    primitive("hashq", Effect::Reports,
              "(key size) Return a hash of KEY below SIZE that agrees with eq?.",
              bounded_hash<Equivalence::Eq>),
};

} // namespace

std::uint32_t hash_eqv(Value value) {
  if (is_flonum(value)) return hash_double(as_flonum(value));
  if (auto* bignum = value.try_as<Bignum>())
    return mix(hash_memory(bignum->limbs()), bignum->flags);
  if (value.is<Ratio>()) return mix(hash_eqv(numerator_of(value)), hash_eqv(denominator_of(value)));
  if (const auto* z = value.try_as<Complex>())
    return mix(hash_double(z->real), hash_double(z->imaginary));
  return hash_eq(value);
}

std::uint32_t hash_equal(Value value) {
  int parts_left = most_parts;
  return hash_parts(value, parts_left);
}

LODE_PRIMITIVES(hashes);

} // namespace lode

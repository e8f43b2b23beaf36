#include "runtime/collections/bitvector.h"

#include "runtime/collections/arguments.h"

#include <algorithm>
#include <bit>

namespace lode {
namespace {

template <class BitAt> Bitvector* tabulate(std::size_t length, BitAt bit_at) {
  auto* vector = make<Bitvector>(length);
  for (std::size_t i = 0; i < length; ++i) vector->set(i, bit_at(i));
  return vector;
}

void flip(Bitvector* vector) {
  for (std::uint8_t& byte : vector->bytes()) byte = static_cast<std::uint8_t>(~byte);
  for (std::size_t i = vector->length; i % 8 != 0; ++i) vector->set(i, false);
}

void fill(Bitvector* vector, bool bit) {
  std::ranges::fill(vector->bytes(), 0);
  if (bit) flip(vector);
}

std::size_t checked_index(const Bitvector* vector, std::size_t index) {
  if (index >= vector->length) out_of_range(2, Value::fixnum(index));
  return index;
}

// Calls `visit` on each byte of `vector` with the corresponding byte of `mask`.
template <class Visit> void under_mask(Bitvector* vector, Bitvector* mask, Visit visit) {
  if (mask->length > vector->length) misc_error("the mask is longer than the bitvector");
  for (std::size_t i = 0; i < mask->bytes().size(); ++i)
    visit(vector->bytes()[i], mask->bytes()[i]);
}

std::int64_t count_selected(Bitvector* vector, Bitvector* mask) {
  std::int64_t count = 0;
  under_mask(vector, mask,
             [&](unsigned byte, unsigned bits) { count += std::popcount(byte & bits); });
  return count;
}

constexpr std::array bitvectors{
    primitive("bitvector?", Effect::None, "(x) Return #t if X is a bitvector.",
              [](Value x) { return x.is<Bitvector>(); }),
    primitive("make-bitvector", Effect::None,
              "(length fill) Return a bitvector of LENGTH bits, all set if FILL is true.",
              [](std::size_t length, std::optional<bool> bit) {
                auto* vector = make<Bitvector>(length);
                fill(vector, bit.value_or(false));
                return vector;
              }),
    primitive("bitvector", Effect::None,
              "(bits) Return a bitvector of the arguments, taken as booleans.",
              [](Rest bits) {
                return tabulate(bits.size(), [&](std::size_t i) { return bits[i].is_true(); });
              }),
    primitive("list->bitvector", Effect::None,
              "(list) Return a bitvector of the elements of LIST, taken as booleans.",
              [](Value bits) {
                auto* vector = make<Bitvector>(list_length(bits, 1));
                std::size_t index = 0;
                for (const Value bit : Elements(bits)) vector->set(index++, bit.is_true());
                return vector;
              }),
    primitive("bitvector->list", Effect::None,
              "(bitvector) Return the bits of BITVECTOR as a list of booleans.",
              [](Bitvector* vector) {
                ListBuilder bits;
                for (std::size_t i = 0; i < vector->length; ++i)
                  bits.add(Value::boolean(vector->at(i)));
                return bits.finish();
              }),
    primitive(
        "bitvector-copy", Effect::None,
        "(bitvector start end) Return a new bitvector of the bits of BITVECTOR from START to END.",
        [](Bitvector* vector, Bound start, Bound end) {
          const std::size_t from = start.value_or(0);
          const std::size_t to = end.value_or(vector->length);
          if (from > vector->length) out_of_range(2, Value::fixnum(from));
          if (to < from || to > vector->length) out_of_range(3, Value::fixnum(to));
          return tabulate(to - from, [&](std::size_t i) { return vector->at(from + i); });
        }),
    primitive("bitvector-length", Effect::None,
              "(bitvector) Return the number of bits in BITVECTOR.",
              [](Bitvector* vector) { return vector->length; }),
    primitive(
        "bitvector-bit-set?", Effect::None,
        "(bitvector index) Return #t if the bit of BITVECTOR at INDEX is set.",
        [](Bitvector* vector, std::size_t i) { return vector->at(checked_index(vector, i)); }),
    definition("bitvector-ref", [] { return core_value("bitvector-bit-set?"); }),
    primitive(
        "bitvector-bit-clear?", Effect::None,
        "(bitvector index) Return #t if the bit of BITVECTOR at INDEX is clear.",
        [](Bitvector* vector, std::size_t i) { return !vector->at(checked_index(vector, i)); }),
    primitive(
        "bitvector-set!", Effect::None,
        "(bitvector index bit) Set the bit of BITVECTOR at INDEX if BIT is true, else clear it.",
        [](Bitvector* vector, std::size_t i, bool bit) {
          vector->set(checked_index(vector, i), bit);
        }),
    primitive(
        "bitvector-set-bit!", Effect::None, "(bitvector index) Set the bit of BITVECTOR at INDEX.",
        [](Bitvector* vector, std::size_t i) { vector->set(checked_index(vector, i), true); }),
    primitive(
        "bitvector-clear-bit!", Effect::None,
        "(bitvector index) Clear the bit of BITVECTOR at INDEX.",
        [](Bitvector* vector, std::size_t i) { vector->set(checked_index(vector, i), false); }),
    primitive("bitvector-fill!", Effect::None,
              "(bitvector bit) Set all bits of BITVECTOR if BIT is true, else clear them.",
              [](Bitvector* vector, bool bit) { fill(vector, bit); }),
    primitive("bitvector-set-all-bits!", Effect::None, "(bitvector) Set all bits of BITVECTOR.",
              [](Bitvector* vector) { fill(vector, true); }),
    primitive("bitvector-clear-all-bits!", Effect::None, "(bitvector) Clear all bits of BITVECTOR.",
              [](Bitvector* vector) { fill(vector, false); }),
    primitive("bitvector-flip-all-bits!", Effect::None, "(bitvector) Flip all bits of BITVECTOR.",
              [](Bitvector* vector) { flip(vector); }),
    primitive("bitvector-set-bits!", Effect::None,
              "(bitvector mask) Set the bits of BITVECTOR that are set in MASK.",
              [](Bitvector* vector, Bitvector* mask) {
                under_mask(vector, mask,
                           [](std::uint8_t& byte, std::uint8_t bits) { byte |= bits; });
              }),
    primitive("bitvector-clear-bits!", Effect::None,
              "(bitvector mask) Clear the bits of BITVECTOR that are set in MASK.",
              [](Bitvector* vector, Bitvector* mask) {
                under_mask(vector, mask, [](std::uint8_t& byte, std::uint8_t bits) {
                  byte &= static_cast<std::uint8_t>(~bits);
                });
              }),
    primitive("bitvector-count", Effect::None,
              "(bitvector) Return how many bits of BITVECTOR are set.",
              [](Bitvector* vector) { return count_selected(vector, vector); }),
    primitive("bitvector-count-bits", Effect::None,
              "(bitvector mask) Return how many bits are set in both BITVECTOR and MASK.",
              [](Bitvector* vector, Bitvector* mask) { return count_selected(vector, mask); }),
    primitive(
        "bitvector-position", Effect::None,
        "(bitvector bit start) Return the first index of BIT in BITVECTOR from START on, or #f.",
        [](Bitvector* vector, bool bit, Bound start) -> Bound {
          if (start > vector->length) out_of_range(3, Value::fixnum(start.value_or(0)));
          for (std::size_t i = start.value_or(0); i < vector->length; ++i)
            if (vector->at(i) == bit) return i;
          return std::nullopt;
        }),
};
LODE_PRIMITIVES(bitvectors);

} // namespace

Value Bitvector::content(Opaque& vector) {
  return make_string(bit_text(&static_cast<Bitvector&>(vector)));
}

std::string bit_text(const Bitvector* vector) {
  std::string digits;
  for (std::size_t i = 0; i < vector->length; ++i) digits += vector->at(i) ? '1' : '0';
  return digits;
}

Bitvector* bitvector_from_text(std::string_view digits) {
  return tabulate(digits.size(), [&](std::size_t i) { return digits[i] == '1'; });
}

} // namespace lode

// Pseudo-random numbers by Marsaglia's multiply-with-carry. The multiplier and the seeding are
// Guile's, so that a seeded program draws the same numbers under both.
#include "runtime/numbers/integer.h"
#include "runtime/numbers/number_text.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <unistd.h>

#include <cerrno>
#include <cmath>
#include <numbers>

namespace lode {
namespace {

struct RandomState : OpaqueOf<RandomState> {
  static constexpr const char* expected = "random state";
  static Value datum(Opaque& object) {
    const auto& state = static_cast<RandomState&>(object);
    return list("multiply-with-carry"_symbol, Value::fixnum(state.word),
                Value::fixnum(state.carry));
  }
  static constexpr OpaqueKind kind{"random-state", nullptr, datum};
  static constexpr std::uint64_t multiplier = 2131995753;

  std::uint32_t word;
  std::uint32_t carry;

  // Two states would repeat for ever.
  RandomState(std::uint32_t word, std::uint32_t carry) : word(word), carry(carry) {
    if ((word == 0 && carry == 0) || (word == UINT32_MAX && carry == multiplier - 1)) ++this->carry;
  }

  std::uint32_t next() {
    const std::uint64_t product = multiplier * word + carry;
    carry = static_cast<std::uint32_t>(product >> 32);
    return word = static_cast<std::uint32_t>(product);
  }

  double uniform() {
    const double low = next() / double{UINT32_MAX};
    const double x = (low + next()) / double{UINT32_MAX};
    return x > 0 && x < 1 ? x : uniform();
  }

  // The Box-Muller transform.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::sin(2 * std::numbers::pi * uniform());
  }

  // Draws as many bits as the limit has, the highest first, until they fall below it.
  Value below(Value limit) {
    const std::size_t bits = magnitude_bits(limit);
    const auto mask = static_cast<std::uint32_t>(UINT32_MAX >> (31 - (bits - 1) % 32));
    for (;;) {
      Value n = Value::fixnum(next() & mask);
      for (std::size_t drawn = 32; drawn < bits; drawn += 32)
        n = add_integers(shift_left(n, 32), Value::fixnum(next()));
      if (compare_reals(n, limit) < 0) return n;
    }
  }
};

RandomState* state_from_seed(std::string_view seed) {
  std::array<std::uint32_t, 2> halves{};
  for (std::size_t i = 0; i < seed.size(); ++i)
    halves[i / 4 % 2] += static_cast<std::uint32_t>(static_cast<signed char>(seed[i]))
                         << (i % 4 * 8);
  return make<RandomState>(halves[0], halves[1]);
}

using GivenState = std::optional<RandomState*>;

RandomState& chosen(GivenState given) {
  if (given) return **given;
  static const Variable* const variable = core_variable("*random-state*");
  if (!variable->value.is<RandomState>())
    misc_error("*random-state* contains an invalid random state");
  return *variable->value.as<RandomState>();
}

// Returns the distance of the point from the origin.
double fill_with_normals(Vector* vector, RandomState& state) {
  double squares = 0;
  for (Value& element : vector->elements()) {
    const double x = state.normal();
    element = make_flonum(x);
    squares += x * x;
  }
  return std::sqrt(squares);
}

void place_on_sphere(Vector* vector, RandomState& state, double radius) {
  const double scale = radius / fill_with_normals(vector, state);
  for (Value& element : vector->elements()) element = make_flonum(as_flonum(element) * scale);
}

constexpr std::array random_numbers{
    primitive("random", Effect::Unkept,
              "(limit state) Return a random number from zero up to LIMIT, as exact as LIMIT.",
              [](Value limit, GivenState state) {
                if (is_flonum(limit))
                  return make_flonum(as_flonum(limit) * chosen(state).uniform());
                if (integer_sign(expect<ExactInteger>(limit, 1).value) <= 0) out_of_range(1, limit);
                return chosen(state).below(limit);
              }),
    definition("*random-state*", [] { return make<RandomState>(2949168711U, 2705065630U); }),
    primitive("seed->random-state", Effect::None,
              "(seed) Return a new random state made from a number or a string.",
              [](Value seed) {
                return state_from_seed(is_number(seed) ? number_to_string(seed)
                                                       : expect<std::string>(seed, 1));
              }),
    primitive("random-state-from-platform", Effect::Unkept,
              "Return a new random state seeded by the system.",
              [] {
                std::array<char, 8> seed{};
                if (getentropy(seed.data(), seed.size()) != 0) system_error(errno);
                return state_from_seed({seed.data(), seed.size()});
              }),
    primitive("copy-random-state", Effect::Unkept, "(state) Return a copy of STATE.",
              [](GivenState state) { return make<RandomState>(chosen(state)); }),
    primitive("random-state->datum", Effect::None,
              "(state) Return STATE as data that can be written and read.",
              [](RandomState* state) { return RandomState::datum(*state); }),
    primitive("datum->random-state", Effect::None,
              "(datum) Return a new state from what random-state->datum gave.",
              [](Value datum) {
                if (proper_length(datum) != 3 || car(datum) != "multiply-with-carry"_symbol)
                  wrong_type(1, datum);
                return make<RandomState>(expect<std::uint32_t>(car(cdr(datum)), 1),
                                         expect<std::uint32_t>(car(cdr(cdr(datum))), 1));
              }),
    primitive("random:uniform", Effect::Unkept, "(state) Return a random real from zero up to one.",
              [](GivenState state) { return chosen(state).uniform(); }),
    primitive("random:normal", Effect::Unkept,
              "(state) Return a real from the standard normal distribution.",
              [](GivenState state) { return chosen(state).normal(); }),
    primitive("random:exp", Effect::Unkept,
              "(state) Return a real from the exponential distribution with mean one.",
              [](GivenState state) { return -std::log(chosen(state).uniform()); }),
    internal("%random:normal-vector!", Effect::Unkept,
             "Fill VECTOR from the standard normal distribution.",
             [](Vector* vector, GivenState state) { fill_with_normals(vector, chosen(state)); }),
    internal("%random:hollow-sphere!", Effect::Unkept,
             "Fill VECTOR with a random point on the unit sphere.",
             [](Vector* vector, GivenState state) { place_on_sphere(vector, chosen(state), 1); }),
    internal("%random:solid-sphere!", Effect::Unkept,
             "Fill VECTOR with a random point inside the unit sphere.",
             [](Vector* vector, GivenState state) {
               const double radius = std::pow(chosen(state).uniform(), 1.0 / vector->size);
               place_on_sphere(vector, chosen(state), radius);
             }),
};

} // namespace

LODE_PRIMITIVES(random_numbers);

} // namespace lode

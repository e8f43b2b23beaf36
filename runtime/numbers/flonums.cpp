// R6RS's arithmetic on flonums alone. Where the result would be complex, it is a NaN.
#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/division.h"

#include <cmath>
#include <functional>

namespace lode {
namespace {

struct FlonumArgument {
  double x;
};

} // namespace

template <> struct Argument<FlonumArgument> {
  static FlonumArgument from(Value value, std::size_t position) {
    if (!is_flonum(value)) wrong_type(position, value, "flonum");
    return {as_flonum(value)};
  }
};

namespace {

double nth(Rest flonums, std::size_t index) {
  return expect<FlonumArgument>(flonums[index], index + 1).x;
}

// `neutral` is the result for no flonums. It is not combined with the first, which may be -0.0.
template <class Combine> double fold(double neutral, Rest flonums) {
  double result = flonums.empty() ? neutral : nth(flonums, 0);
  for (std::size_t i = 1; i < flonums.size(); ++i) result = Combine{}(result, nth(flonums, i));
  return result;
}

template <class Combine> double fold_onto(double result, Rest more) {
  for (std::size_t i = 0; i < more.size(); ++i)
    result = Combine{}(result, expect<FlonumArgument>(more[i], i + 2).x);
  return result;
}

template <class Holds>
constexpr auto ordered = [](Rest flonums) {
  bool holds = true;
  for (std::size_t i = 0; i < flonums.size(); ++i) {
    const double x = nth(flonums, i);
    holds = holds && (i == 0 || Holds{}(as_flonum(flonums[i - 1]), x));
  }
  return holds;
};

// A NaN wins.
template <class Beats> struct Extreme {
  double operator()(double a, double b) const { return std::isnan(b) || Beats{}(b, a) ? b : a; }
};

template <Rounding rounding>
constexpr auto rounded = [](FlonumArgument a) { return round_real(rounding, make_flonum(a.x)); };

template <Rounding rounding, Value Division::*part>
constexpr auto divided = [](FlonumArgument a, FlonumArgument b) {
  return divide_whole(rounding, make_flonum(a.x), make_flonum(b.x)).*part;
};

constexpr std::array table{
    internal("flonum?", Effect::None, "(object) Return #t if OBJECT is an inexact real number.",
             [](Value object) { return is_flonum(object); }),
    internal("real->flonum", Effect::None, "(x) Return the flonum nearest to the real number X.",
             [](double x) { return x; }),
    internal("fl=?", Effect::None, "(flonums) Return #t if the flonums are all equal.",
             ordered<std::equal_to<>>),
    internal("fl<?", Effect::None, "(flonums) Return #t if each flonum is below the next.",
             ordered<std::less<>>),
    internal("fl>?", Effect::None, "(flonums) Return #t if each flonum is above the next.",
             ordered<std::greater<>>),
    internal("fl<=?", Effect::None, "(flonums) Return #t if each flonum is at most the next.",
             ordered<std::less_equal<>>),
    internal("fl>=?", Effect::None, "(flonums) Return #t if each flonum is at least the next.",
             ordered<std::greater_equal<>>),
    internal("flzero?", Effect::None, "(a) Return #t if the flonum A is zero.",
             [](FlonumArgument a) { return a.x == 0; }),
    internal("flpositive?", Effect::None, "(a) Return #t if the flonum A is above zero.",
             [](FlonumArgument a) { return a.x > 0; }),
    internal("flnegative?", Effect::None, "(a) Return #t if the flonum A is below zero.",
             [](FlonumArgument a) { return a.x < 0; }),
    internal("flfinite?", Effect::None,
             "(a) Return #t if the flonum A is neither infinite nor a NaN.",
             [](FlonumArgument a) { return std::isfinite(a.x); }),
    internal("flinfinite?", Effect::None, "(a) Return #t if the flonum A is infinite.",
             [](FlonumArgument a) { return std::isinf(a.x); }),
    internal("flnan?", Effect::None, "(a) Return #t if the flonum A is a NaN.",
             [](FlonumArgument a) { return std::isnan(a.x); }),

    internal("fl+", Effect::None, "(flonums) Return the sum of the flonums.",
             [](Rest flonums) { return fold<std::plus<>>(0, flonums); }),
    internal("fl*", Effect::None, "(flonums) Return the product of the flonums.",
             [](Rest flonums) { return fold<std::multiplies<>>(1, flonums); }),
    internal("fl-", Effect::None,
             "(a more) Subtract the other flonums from A, or negate A if it is alone.",
             [](FlonumArgument a, Rest more) {
               return more.empty() ? -a.x : fold_onto<std::minus<>>(a.x, more);
             }),
    internal("fl/", Effect::None,
             "(x y) Divide A by the other flonums, or invert A if it is alone.",
             [](FlonumArgument a, Rest more) {
               return more.empty() ? 1 / a.x : fold_onto<std::divides<>>(a.x, more);
             }),
    internal(
        "flmax", Effect::None, "(a more) Return the greatest of the flonums.",
        [](FlonumArgument a, Rest more) { return fold_onto<Extreme<std::greater<>>>(a.x, more); }),
    internal(
        "flmin", Effect::None, "(a more) Return the least of the flonums.",
        [](FlonumArgument a, Rest more) { return fold_onto<Extreme<std::less<>>>(a.x, more); }),
    internal("flabs", Effect::None, "(a) Like abs, for a flonum.",
             [](FlonumArgument a) { return std::abs(a.x); }),
    internal("fldiv", Effect::None, "(x y) Like div, for flonums.",
             divided<Rounding::Euclidean, &Division::quotient>),
    internal("flmod", Effect::None, "(x y) Like mod, for flonums.",
             divided<Rounding::Euclidean, &Division::remainder>),
    internal("fldiv0", Effect::None, "(x y) Like div0, for flonums.",
             divided<Rounding::Centered, &Division::quotient>),
    internal("flmod0", Effect::None, "(x y) Like mod0, for flonums.",
             divided<Rounding::Centered, &Division::remainder>),
    internal("flfloor", Effect::None, "(x) Like floor, for a flonum.", rounded<Rounding::Floor>),
    internal("flceiling", Effect::None, "(x) Like ceiling, for a flonum.",
             rounded<Rounding::Ceiling>),
    internal("fltruncate", Effect::None, "(x) Like truncate, for a flonum.",
             rounded<Rounding::Truncate>),
    internal("flround", Effect::None, "(x) Like round, for a flonum.", rounded<Rounding::Nearest>),

    internal("flsqrt", Effect::None, "(a) Like sqrt, for a flonum.",
             [](FlonumArgument a) { return std::sqrt(a.x); }),
    internal("flexp", Effect::None, "(a) Like exp, for a flonum.",
             [](FlonumArgument a) { return std::exp(a.x); }),
    internal("flexpt", Effect::None, "(a b) Like expt, for flonums.",
             [](FlonumArgument a, FlonumArgument b) { return std::pow(a.x, b.x); }),
    internal("fllog", Effect::None,
             "(a base) Return the logarithm of the flonum A, natural or to BASE.",
             [](FlonumArgument a, std::optional<FlonumArgument> base) {
               return base ? std::log(a.x) / std::log(base->x) : std::log(a.x);
             }),
    internal("flsin", Effect::None, "(a) Like sin, for a flonum.",
             [](FlonumArgument a) { return std::sin(a.x); }),
    internal("flcos", Effect::None, "(a) Like cos, for a flonum.",
             [](FlonumArgument a) { return std::cos(a.x); }),
    internal("fltan", Effect::None, "(a) Like tan, for a flonum.",
             [](FlonumArgument a) { return std::tan(a.x); }),
    internal("flasin", Effect::None, "(a) Like asin, for a flonum.",
             [](FlonumArgument a) { return std::asin(a.x); }),
    internal("flacos", Effect::None, "(a) Like acos, for a flonum.",
             [](FlonumArgument a) { return std::acos(a.x); }),
    internal("flatan", Effect::None, "(a b) Like atan, for one flonum or two.",
             [](FlonumArgument a, std::optional<FlonumArgument> b) {
               return b ? std::atan2(a.x, b->x) : std::atan(a.x);
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

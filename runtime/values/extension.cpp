#include "runtime/values/extension.h"

#include <string>

namespace lode {

bool is_extensible_arithmetic(std::string_view name) {
  constexpr std::string_view names =
      " + - * / 1+ 1- = < > <= >= min max abs gcd lcm zero? positive? negative? odd? even? exact?"
      " inexact? finite? inf? nan? exact->inexact inexact->exact numerator denominator real-part"
      " imag-part magnitude angle quotient remainder modulo floor floor/ floor-quotient"
      " floor-remainder ceiling ceiling/ ceiling-quotient ceiling-remainder truncate truncate/"
      " truncate-quotient truncate-remainder round round/ round-quotient round-remainder centered/"
      " centered-quotient centered-remainder sqrt expt exp log log10 sin cos tan asin acos atan"
      " sinh cosh tanh asinh acosh atanh ";
  return name.find(' ') == std::string_view::npos &&
         names.find(std::string(" ").append(name).append(" ")) != std::string_view::npos;
}

} // namespace lode

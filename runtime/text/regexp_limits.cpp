#include "runtime/text/regexp_limits.h"

#include <algorithm>
#include <charconv>
#include <vector>

namespace lode {
namespace {

// An operator can make the compiler recurse once more; a literal only takes room.
constexpr std::size_t literal_cost = 1;
constexpr std::size_t operator_cost = 20;
constexpr std::size_t cost_limit = 10'000 * operator_cost;

void skip_through(std::string_view& rest, std::string_view closing) {
  const std::size_t at = rest.find(closing);
  rest.remove_prefix(at == std::string_view::npos ? rest.size() : at + closing.size());
}

// After the opening [.
void skip_bracket(std::string_view& rest) {
  if (rest.starts_with('^')) rest.remove_prefix(1);
  if (rest.starts_with(']')) rest.remove_prefix(1);
  while (!rest.empty() && rest[0] != ']') {
    const char kind = rest.size() > 1 && rest[0] == '[' ? rest[1] : '\0';
    const bool is_class = kind == ':' || kind == '.' || kind == '=';
    rest.remove_prefix(is_class ? 2 : 1);
    if (is_class) skip_through(rest, kind == ':' ? ":]" : kind == '.' ? ".]" : "=]");
  }
  skip_through(rest, "]");
}

// After the opening {: the cost of {least,most} on an operand.
std::size_t cost_of_interval(std::string_view& rest, std::size_t operand) {
  const char* end = rest.data() + rest.size();
  std::uint32_t least = 0;
  const char* comma = std::from_chars(rest.data(), end, least).ptr;
  std::uint32_t most = least;
  if (comma != end && *comma == ',') std::from_chars(comma + 1, end, most);
  most = std::max(least, most);
  skip_through(rest, "}");
  return (std::size_t{most} + 1) * operand + (std::size_t{most} - least + 1) * operator_cost;
}

} // namespace

bool is_within_regexp_limits(std::string_view pattern, bool extended) {
  std::vector<std::size_t> cost_before_group;
  std::size_t cost = 0;
  std::size_t operand = 0; // the part of `cost` that a repeat would apply to
  const auto replace_operand = [&](std::size_t with) {
    cost += with - operand;
    operand = with;
  };
  while (!pattern.empty() && cost <= cost_limit) {
    const bool is_escaped = pattern.size() > 1 && pattern[0] == '\\';
    const char letter = pattern[is_escaped ? 1 : 0];
    pattern.remove_prefix(is_escaped ? 2 : 1);
    const bool is_operator = is_escaped != extended; // basic syntax spells these with a backslash
    if (is_operator && letter == '(') {
      if (cost_before_group.size() == regexp_nesting_limit) return false;
      cost_before_group.push_back(cost);
      operand = 0;
    } else if (is_operator && letter == ')' && !cost_before_group.empty()) {
      cost += 2 * operator_cost;
      operand = cost - cost_before_group.back();
      cost_before_group.pop_back();
    } else if (is_operator && letter == '{') {
      replace_operand(cost_of_interval(pattern, operand));
    } else if (is_operator && letter == '+') {
      replace_operand(2 * operand + operator_cost);
    } else if ((is_operator && letter == '?') || (!is_escaped && letter == '*')) {
      replace_operand(operand + operator_cost);
    } else {
      if (!is_escaped && letter == '[') skip_bracket(pattern);
      const std::string_view matching_nothing = is_escaped ? "bB<>`'|123456789" : "^$|";
      operand =
          matching_nothing.find(letter) != std::string_view::npos ? operator_cost : literal_cost;
      cost += operand;
    }
  }
  return cost <= cost_limit;
}

} // namespace lode

#include "runtime/text/regexp_limits.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <vector>

namespace lode {
namespace {

constexpr std::size_t nesting_limit = 1000;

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

// What a part of a pattern amounts to once its repeats are written out.
struct Measure {
  std::size_t cost = 0;
  std::size_t back_references = 0;

  Measure operator+(Measure other) const {
    return {cost + other.cost, back_references + other.back_references};
  }
  Measure operator*(std::size_t times) const { return {cost * times, back_references * times}; }
};

struct Repeat {
  std::uint32_t least;
  std::optional<std::uint32_t> most;

  Measure applied_to(Measure operand) const {
    const std::size_t copies = most ? std::max(least, *most) : std::size_t{least} + 1;
    return operand * std::max<std::size_t>(copies, 1) + Measure{(copies - least) * operator_cost};
  }
};

// After the opening {.
Repeat read_interval(std::string_view& rest) {
  const char* end = rest.data() + rest.size();
  std::uint32_t least = 0;
  const char* comma = std::from_chars(rest.data(), end, least).ptr;
  std::uint32_t most = least;
  const bool is_open =
      comma != end && *comma == ',' && std::from_chars(comma + 1, end, most).ptr == comma + 1;
  skip_through(rest, "}");
  return {least, is_open ? std::nullopt : std::optional(most)};
}

Measure measure_atom(char letter, bool is_escaped) {
  if (is_escaped && letter >= '1' && letter <= '9') return {operator_cost, 1};
  const std::string_view matching_nothing = is_escaped ? "bB<>`'|" : "^$|";
  return {matching_nothing.find(letter) != std::string_view::npos ? operator_cost : literal_cost};
}

} // namespace

const char* exceeded_regexp_limit(std::string_view pattern, bool extended) {
  std::vector<Measure> enclosing; // what came before, in each group around this one
  std::size_t enclosing_cost = 0;
  Measure before;  // in this group
  Measure operand; // the part after that, which a repeat would apply to
  while (!pattern.empty()) {
    const bool is_escaped = pattern.size() > 1 && pattern[0] == '\\';
    const char letter = pattern[is_escaped ? 1 : 0];
    pattern.remove_prefix(is_escaped ? 2 : 1);
    const bool is_operator = is_escaped != extended; // basic syntax spells these with a backslash
    std::optional<Repeat> repeat;
    if (is_operator && letter == '{') repeat = read_interval(pattern);
    if (is_operator && letter == '+') repeat = {1, std::nullopt};
    if (is_operator && letter == '?') repeat = {0, 1};
    if (!is_escaped && letter == '*') repeat = {0, std::nullopt};

    if (repeat) {
      // Matching these recurses without end when the groups that they name are empty.
      if (!repeat->most && operand.back_references > 1)
        return "An unbounded repeat may hold one back reference at most";
      operand = repeat->applied_to(operand);
    } else if (is_operator && letter == '(') {
      if (enclosing.size() == nesting_limit) return "Groups nested too deeply";
      enclosing_cost += enclosing.emplace_back(before + operand).cost;
      before = operand = {};
    } else if (is_operator && letter == ')' && !enclosing.empty()) {
      operand = before + operand + Measure{2 * operator_cost};
      before = enclosing.back();
      enclosing_cost -= before.cost;
      enclosing.pop_back();
    } else {
      if (!is_escaped && letter == '[') skip_bracket(pattern);
      before = before + operand;
      operand = measure_atom(letter, is_escaped);
    }
    if (enclosing_cost + before.cost + operand.cost > cost_limit)
      return "Regular expression too big";
  }
  return nullptr;
}

} // namespace lode

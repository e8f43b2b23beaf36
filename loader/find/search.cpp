#include "loader/find/search.h"

#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

namespace lode {

bool Search::consider(Found place, Verdict verdict, std::string_view catalog) {
  place.tier = tier_;
  // With a stem, a file would be named relative to %load-path, where no program could find it.
  if (tier_ == Tier::Fallback) place.stem.clear();
  if (!is_explaining()) {
    if (verdict == Verdict::Usable) result_.found = std::move(place);
    return is_over();
  }
  if (has_found()) {
    // A file that is reached in two ways does not hide itself.
    const auto is_repeat = [&](const Attempt& earlier) {
      return (earlier.verdict == Verdict::Usable || earlier.verdict == Verdict::Hidden) &&
             is_same_file(earlier.place.file, place.file);
    };
    if (verdict != Verdict::Usable ||
        std::any_of(result_.attempts.begin(), result_.attempts.end(), is_repeat))
      return false;
    verdict = Verdict::Hidden;
  } else if (verdict == Verdict::Usable) {
    result_.found = place;
  } else if (verdict == Verdict::Missing && is_broken_link(place.file)) {
    verdict = Verdict::BrokenLink;
  }
  result_.attempts.push_back({std::move(place), verdict, std::string(catalog)});
  return false;
}

std::optional<std::string> module_stem(Value name) {
  if (proper_length(name).value_or(0) == 0) return std::nullopt;
  std::string stem;
  for (const Value part : Elements(name)) {
    if (part.is<Symbol>()) {
      stem += part.as<Symbol>()->name();
    } else if (part.is_fixnum() && part.as_fixnum() >= 0) {
      stem += std::to_string(part.as_fixnum());
    } else {
      return std::nullopt;
    }
    stem += '/';
  }
  stem.pop_back();
  return stem;
}

} // namespace lode

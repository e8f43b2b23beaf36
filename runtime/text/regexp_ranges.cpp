#include "runtime/text/regexp_ranges.h"

#include "runtime/values/string.h"

#include <unistr.h>

namespace lode {
namespace {

constexpr char32_t last_ascii = 0x7f;
// Room for all of Unicode, three times.
constexpr std::size_t most_bytes = std::size_t{14} << 20;

class Speller {
public:
  explicit Speller(std::string_view pattern) : rest_(pattern) {}

  std::optional<std::string> spell() {
    while (!rest_.empty() && text_.size() <= most_bytes) {
      const char32_t c = copy_character();
      if (c == '\\' && !rest_.empty()) copy_character();
      if (c == '[') copy_bracket();
    }
    return text_.size() <= most_bytes ? std::optional(std::move(text_)) : std::nullopt;
  }

private:
  char32_t take_character() {
    ucs4_t c = 0;
    rest_.remove_prefix(static_cast<std::size_t>(
        u8_mbtouc(&c, reinterpret_cast<const std::uint8_t*>(rest_.data()), rest_.size())));
    return c;
  }

  char32_t copy_character() {
    const char32_t c = take_character();
    append_utf8(text_, c);
    return c;
  }

  // After the opening [, and up to the closing one, which may also be the first member.
  void copy_bracket() {
    if (rest_.starts_with('^')) copy_character();
    for (bool is_first = true; !rest_.empty() && (is_first || rest_[0] != ']'); is_first = false) {
      if (text_.size() > most_bytes) return;
      if (copy_class()) continue;
      const char32_t first = copy_character();
      if (rest_.size() < 2 || rest_[0] != '-' || rest_[1] == ']') continue;
      rest_.remove_prefix(1);
      finish_range(first);
    }
  }

  // [:alpha:], [.a.] or [=a=].
  bool copy_class() {
    if (!rest_.starts_with("[:") && !rest_.starts_with("[.") && !rest_.starts_with("[="))
      return false;
    const std::size_t closing = rest_.find(std::string{rest_[1], ']'}, 2);
    const std::size_t length = closing == std::string_view::npos ? rest_.size() : closing + 2;
    text_ += rest_.substr(0, length);
    rest_.remove_prefix(length);
    return true;
  }

  void finish_range(char32_t first) {
    const std::string_view before = rest_;
    const char32_t last = take_character();
    if (last <= last_ascii || last < first) { // the C library takes the one and refuses the other
      rest_ = before;
      text_ += '-';
      if (!copy_class()) copy_character();
      return;
    }
    if (first < last_ascii) text_ += {'-', last_ascii};
    for (char32_t c = std::max(first, last_ascii) + 1; c <= last; ++c)
      if (c < 0xd800 || c > 0xdfff) append_utf8(text_, c);
  }

  std::string_view rest_;
  std::string text_;
};

} // namespace

std::optional<std::string> with_ranges_spelled_out(std::string_view pattern) {
  return Speller(pattern).spell();
}

} // namespace lode

#include "runtime/text/regexp_subject.h"

#include <array>

namespace lode {
namespace {

// A shorter text is not worth remembering.
constexpr std::size_t long_text = 512;

bool starts_character(char byte) { return (byte & 0xc0) != 0x80; }

std::string encode(Slice slice) {
  const std::optional<std::string_view> ascii = slice.as_ascii();
  return ascii ? std::string(*ascii) : to_utf8(copy_of(slice));
}

// The end of a string, from the index `first` on.
struct EncodedText {
  const String* string = nullptr;
  std::uint64_t string_changes = 0;
  std::size_t first = 0;
  std::string utf8;
  // Where the latest search began, in the string and in `utf8`. The next is likely to be near.
  std::size_t index = 0;
  std::size_t offset = 0;

  bool holds(const String* wanted, std::size_t start) const {
    return string == wanted && string_changes == watched_string_changes && first <= start;
  }
  bool is_ascii() const { return utf8.size() == string->length() - first; }

  void move_to(std::size_t target) {
    if (is_ascii()) {
      index = target;
      offset = target - first;
    }
    while (index < target) index += starts_character(utf8[++offset]) ? 1 : 0;
    while (index > target) index -= starts_character(utf8[--offset]) ? 1 : 0;
  }
};

EncodedText& encoded(String* string, std::size_t start) {
  // The latest first. There are several because a walk may search the pieces that it finds.
  static std::array<EncodedText, 4> recent;
  auto* entry = std::find_if(recent.begin(), recent.end() - 1,
                             [&](const EncodedText& text) { return text.string == string; });
  std::rotate(recent.begin(), entry, entry + 1);
  EncodedText& text = recent.front();
  if (!text.holds(string, start)) {
    string->flags |= String::watched;
    text = {string, watched_string_changes, start, encode({string, start}), start, 0};
  }
  return text;
}

} // namespace

RegexpSubject::RegexpSubject(String* string, std::size_t start) : start_(start) {
  const Slice rest(string, start);
  if (rest.size() < long_text) {
    short_text_ = encode(rest);
    utf8_ = short_text_;
    is_ascii_ = utf8_.size() == rest.size();
    return;
  }
  EncodedText& text = encoded(string, start);
  text.move_to(start);
  utf8_ = std::string_view(text.utf8).substr(text.offset);
  is_ascii_ = text.is_ascii();
}

std::size_t RegexpSubject::index_at(std::size_t offset) const {
  if (is_ascii_) return start_ + offset;
  return start_ +
         static_cast<std::size_t>(std::ranges::count_if(utf8_.substr(0, offset), starts_character));
}

} // namespace lode

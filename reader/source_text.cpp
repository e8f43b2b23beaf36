#include "reader/source_text.h"

#include "reader/read_error.h"
#include "runtime/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>

namespace lode {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t declaration_window = 500; // as far as Guile looks
constexpr std::size_t binary_window = 4096;
constexpr std::string_view utf8_mark = "\xef\xbb\xbf";
constexpr char never_valid = '\xff';

struct WideEncoding {
  std::string_view mark;
  const char* name;
  std::size_t unit;
};

// UTF-32LE's mark starts with UTF-16LE's, so it comes first.
constexpr std::array<WideEncoding, 4> wide_encodings{{{"\xff\xfe\0\0"sv, "UTF-32LE", 4},
                                                      {"\0\0\xfe\xff"sv, "UTF-32BE", 4},
                                                      {"\xff\xfe"sv, "UTF-16LE", 2},
                                                      {"\xfe\xff"sv, "UTF-16BE", 2}}};

// Nothing when the encoding is unknown. `unit` is how many bytes to pass over at an invalid one.
std::optional<std::string> convert(std::string_view bytes, const char* encoding, std::size_t unit) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text;
  std::array<char, 4096> chunk{};
  char* input = const_cast<char*>(bytes.data());
  std::size_t input_left = bytes.size();
  for (bool finished = false; !finished;) {
    finished = input_left == 0; // a last call gives out what the converter holds back
    char* output = chunk.data();
    std::size_t output_left = chunk.size();
    const bool invalid = iconv(converter, finished ? nullptr : &input, &input_left, &output,
                               &output_left) == static_cast<std::size_t>(-1) &&
                         errno != E2BIG;
    text.append(chunk.data(), output);
    if (!invalid) continue;
    text += never_valid;
    const std::size_t skipped = std::min(unit, input_left);
    input += skipped;
    input_left -= skipped;
  }
  iconv_close(converter);
  return text;
}

struct Declaration {
  std::string_view encoding;
  Place place;
  bool is_whole_word; // "coding:", as against prose such as "encoding: see below"
};

bool is_name_letter(char letter) {
  const auto c = static_cast<std::uint8_t>(letter);
  return c < 0x80 &&
         (is_in_class(c, CharacterClass::LetterOrDigit) || "-_.:+"sv.find(letter) != npos);
}

bool is_inside(std::string_view before, std::string_view opening, std::string_view closing) {
  const std::size_t opened = before.rfind(opening);
  return opened != npos && before.find(closing, opened + opening.size()) == npos;
}

Place place_after(std::string_view text) {
  Place place{1, 0};
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && !text.substr(i).starts_with("\r\n"))) {
      place = {place.line + 1, 0};
    } else {
      ++place.column;
    }
  }
  return place;
}

// Finds "coding: NAME" or "coding=NAME" in a comment near the start.
std::optional<Declaration> find_declaration(std::string_view bytes) {
  constexpr std::string_view word = "coding";
  const std::string_view head = bytes.substr(0, declaration_window);
  for (std::size_t at = head.find(word); at != npos; at = head.find(word, at + 1)) {
    const std::string_view before = head.substr(0, at);
    const std::string_view line = before.substr(before.find_last_of("\r\n") + 1);
    if (line.find(';') == npos && !is_inside(before, "#!", "!#") && !is_inside(before, "#|", "|#"))
      continue;
    std::string_view rest = bytes.substr(at + word.size());
    if (!rest.starts_with(':') && !rest.starts_with('=')) continue;
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t", 1), rest.size()));
    std::string_view name(rest.begin(), std::find_if_not(rest.begin(), rest.end(), is_name_letter));
    name = name.substr(0, name.find_last_not_of("-.:") + 1); // as in "coding:latin-1-*-"
    const bool is_whole_word = !is_name_letter(before.back()) || before.back() == '-';
    if (!name.empty()) return Declaration{name, place_after(before), is_whole_word};
  }
  return std::nullopt;
}

// Emacs has its own names, such as latin-1-dos and iso-latin-1.
std::string name_for_iconv(std::string_view declared) {
  std::string name;
  for (const char letter : declared) name += static_cast<char>(downcase(letter));
  for (const std::string_view suffix : {"-unix"sv, "-dos"sv, "-mac"sv})
    if (name.ends_with(suffix)) name.resize(name.size() - suffix.size());
  if (name.starts_with("iso-latin")) name.erase(0, 4);
  if (name.starts_with("latin-") || name.starts_with("mac-")) std::erase(name, '-');
  return name == "macroman" ? "macintosh" : name;
}

std::optional<std::string> convert_as_declared(std::string_view bytes, SourceId source) {
  const std::optional<Declaration> declaration = find_declaration(bytes);
  if (!declaration) return std::nullopt;
  const std::string name = name_for_iconv(declaration->encoding);
  // A declaration that can be read as ASCII is not in UTF-16 or UTF-32, whatever it says.
  for (const std::string_view same :
       {"utf-8"sv, "utf8"sv, "utf-16"sv, "utf-32"sv, "prefer-utf-8"sv})
    if (name.starts_with(same)) return std::nullopt;
  std::optional<std::string> text = convert(bytes, name.c_str(), 1);
  if (!text && declaration->is_whole_word)
    read_error(source, declaration->place, "unknown encoding ~S in the coding: declaration",
               list(make_string(declaration->encoding)));
  return text;
}

// A NUL byte alone proves nothing: a string may hold one, and a script may end in a payload.
void refuse_binary(std::string_view bytes, SourceId source) {
  const std::string_view head = bytes.substr(0, binary_window);
  if (head.find('\0') == npos) return;
  const auto every_other_is_nul = [head](std::size_t first) {
    return head.size() >= 4 && head[first] == '\0' && head[first + 2] == '\0' &&
           head[1 - first] != '\0' && head[3 - first] != '\0';
  };
  if (every_other_is_nul(0) || every_other_is_nul(1))
    read_error(source, {1, 0},
               "this looks like UTF-16 without a byte-order mark; save the file as UTF-8");
  if ("([;#'`\""sv.find(head[head.find_first_not_of(" \t\f\r\n")]) == npos)
    read_error(source, {1, 0}, "this is a binary file, not Scheme text");
}

std::string with_line_feeds(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t end = text.find('\r'); end != npos; end = text.find('\r')) {
    result.append(text.substr(0, end)).push_back('\n');
    // Text that was converted to CRLF twice has CR CR LF.
    const std::string_view rest = text.substr(end);
    text = rest.substr(rest.starts_with("\r\r\n") ? 3 : rest.starts_with("\r\n") ? 2 : 1);
  }
  return result.append(text);
}

std::optional<std::string> convert_wide(std::string_view bytes, SourceId source) {
  for (const WideEncoding& encoding : wide_encodings) {
    if (!bytes.starts_with(encoding.mark)) continue;
    std::optional<std::string> text =
        convert(bytes.substr(encoding.mark.size()), encoding.name, encoding.unit);
    if (text) return text;
    read_error(source, {1, 0}, "this system cannot decode ~A; save the file as UTF-8",
               list(make_string(encoding.name)));
  }
  return std::nullopt;
}

const char* lookalike_name(char32_t c) {
  if (c == 0xa0 || c == 0x2007 || c == 0x202f) return "a no-break space";
  if ((c >= 0x2018 && c <= 0x201f) || c == 0xb4) return c == 0xb4 ? "an accent" : "a curly quote";
  if ((c >= 0x200b && c <= 0x200f) || c == 0x2060 || c == 0xfeff || c == 0xad)
    return "an invisible character";
  if ((c >= 0x2010 && c <= 0x2015) || c == 0x2212) return "a typographic dash";
  if (c == 0x2026) return "an ellipsis character";
  if (c == 0xff08 || c == 0xff09) return "a full-width parenthesis";
  if (c >= 0x80 && is_in_class(c, CharacterClass::Whitespace)) return "a typographic space";
  return nullptr;
}

} // namespace

std::string_view decode_source(std::string_view bytes, SourceId source, std::string& storage) {
  // A byte-order mark overrules a declaration, which an editor may have left behind.
  std::optional<std::string> converted = convert_wide(bytes, source);
  if (!converted && !bytes.starts_with(utf8_mark)) {
    refuse_binary(bytes, source);
    converted = convert_as_declared(bytes, source);
  }
  std::string_view text = converted ? storage = std::move(*converted) : bytes;
  while (text.starts_with(utf8_mark)) text.remove_prefix(utf8_mark.size());
  if (text.find('\r') != npos) text = storage = with_line_feeds(text);
  if (text.ends_with('\x1a')) text.remove_suffix(1); // the end-of-file mark of DOS
  return text;
}

std::optional<std::string_view> line_of(std::string_view text, std::size_t line) {
  if (line == 0) return std::nullopt;
  for (; line > 1; --line) {
    const std::size_t end = text.find('\n');
    if (end == npos) return std::nullopt;
    text.remove_prefix(end + 1);
  }
  if (text.empty()) return std::nullopt;
  return text.substr(0, text.find('\n'));
}

std::string describe_lookalike(std::string_view text) {
  while (!text.empty()) {
    const char32_t c = take_character(text);
    const char* name = lookalike_name(c);
    if (name == nullptr) continue;
    std::array<char, 16> code{};
    std::snprintf(code.data(), code.size(), " (U+%04X)", static_cast<unsigned>(c));
    return std::string(name).append(code.data());
  }
  return {};
}

} // namespace lode

#include "reader/scanner.h"

#include "reader/source_text.h"
#include "runtime/primitives/call.h"
#include "runtime/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/objects.h"
#include "runtime/values/symbol.h"

#include <unistr.h>

#include <cstring>

namespace lode {
namespace {

constexpr char32_t byte_order_mark = 0xfeff;

enum class Role : std::uint8_t { Constituent, Delimiter, Bracket, Brace, Bar, Unusual };

constexpr std::array<Role, 256> roles = [] {
  std::array<Role, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte)
    table[byte] = byte > ' ' && byte < 0x80 ? Role::Constituent : Role::Unusual;
  for (const char letter : std::string_view(" \t\n\f\r();\""))
    table[static_cast<std::uint8_t>(letter)] = Role::Delimiter;
  table['['] = table[']'] = Role::Bracket;
  table['{'] = table['}'] = Role::Brace;
  table['|'] = Role::Bar;
  return table;
}();

bool is_blank(char32_t c) { return c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == '\r'; }

SourceId source_of(const Port* port) {
  if (const auto* name = port->file_name.try_as<String>()) return intern_source_name(to_utf8(name));
  if (const auto* name = port->file_name.try_as<Symbol>()) return intern_source_name(name->name());
  return SourceId::Unknown;
}

} // namespace

Bytevector* store_text(std::string_view text) {
  // A view need not end in a NUL of its own, so the bytes are copied by hand.
  std::byte* block = allocate(sizeof(Bytevector) + text.size() + 1, Holds::Bytes);
  auto* stored = new (block) Bytevector(checked_size(text.size() + 1));
  *std::copy(text.begin(), text.end(), reinterpret_cast<char*>(stored->bytes().data())) = '\0';
  return stored;
}

Scanner::Scanner(Bytevector* stored_text, SourceId source, Cursor start)
    : text_(stored_text), begin_(stored_text->bytes().data()), start_(begin_ + start.offset),
      at_(start_), end_(begin_ + stored_text->size - 1), line_(start.place.line),
      line_origin_(static_cast<std::ptrdiff_t>(start.offset - start.place.column)),
      source_(source) {}

Scanner::Scanner(Port* port) : port_(port), source_(source_of(port)) {}

std::string_view Scanner::text_between(const std::uint8_t* from, const std::uint8_t* to) const {
  return text_of({from, std::min(to, end_)});
}

Place Scanner::place_of_port() const {
  return {static_cast<std::size_t>(std::max<std::int64_t>(port_->line, 0)) + 1,
          static_cast<std::size_t>(std::max<std::int64_t>(port_->column, 0))};
}

char32_t Scanner::peek_slowly() const {
  if (at_ == end_) return end_of_input;
  ucs4_t c = *at_;
  if (c >= 0x80 && u8_mbtoucr(&c, at_, static_cast<std::size_t>(end_ - at_)) < 0)
    return invalid_byte + *at_;
  return c;
}

char32_t Scanner::next_in_file() {
  const char32_t c = peek_slowly();
  if (c == end_of_input) return c;
  const auto column = static_cast<std::ptrdiff_t>(place().column);
  const int length = c < 0x80 || c >= invalid_byte ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
  at_ += length;
  if (c == '\n') ++line_;
  line_origin_ = at_ - begin_ - (c == '\n' ? 0 : c == '\t' ? (column | 7) + 1 : column + 1);
  return c;
}

char32_t Scanner::next_slowly() {
  const char32_t c = port_ != nullptr ? port_->read_char() : next_in_file();
  if (c < invalid_byte || c == end_of_input) return c;
  if (comment_depth_ > 0) return U'\ufffd';
  const Place after = place();
  read_error(source_, {after.line, after.column - std::min<std::size_t>(after.column, 1)},
             "invalid bytes for the file's encoding; save it as UTF-8, or name its encoding on "
             "the first line, as in \";; coding: iso-8859-1\"");
}

bool Scanner::accept_word(std::string_view word) {
  std::u32string taken;
  while (taken.size() < word.size() && peek() < 0x80 &&
         downcase(peek()) == static_cast<char32_t>(word[taken.size()]))
    taken += next();
  if (taken.size() == word.size()) return true;
  if (port_ == nullptr) {
    at_ -= taken.size();
  } else {
    for (; !taken.empty(); taken.pop_back()) port_->unread_char(taken.back());
  }
  return false;
}

char32_t Scanner::skip_blanks_of_port() {
  for (char32_t c = port_->peek_char();; c = port_->peek_char()) {
    if (c == ';') {
      for (; c != '\n' && c != end_of_input; c = port_->peek_char()) port_->read_char();
    } else if (is_blank(c)) {
      port_->read_char();
    } else {
      return c;
    }
  }
}

char32_t Scanner::skip_blanks() {
  if (port_ != nullptr) return skip_blanks_of_port();
  for (;;) {
    const std::uint8_t* at = at_;
    while (*at == ' ') ++at;
    at_ = at;
    if (*at == '\n') {
      ++line_;
      line_origin_ = ++at_ - begin_;
    } else if (*at == ';') {
      const std::string_view rest = text_between(at, end_);
      at_ += std::min(rest.find('\n'), rest.size());
    } else if (is_plain(*at)) {
      return *at;
    } else if (const char32_t c = peek_slowly(); is_blank(c) || c == byte_order_mark) {
      next_in_file(); // files that were joined have a mark in the middle
    } else {
      return c;
    }
  }
}

bool Scanner::is_delimiter(char32_t c, const ReadOptions& options) {
  if (c >= roles.size()) return c == end_of_input;
  return roles[c] == Role::Delimiter ||
         (roles[c] == Role::Bracket && (options.square_brackets || options.curly_infix)) ||
         (roles[c] == Role::Brace && options.curly_infix) ||
         (roles[c] == Role::Bar && options.r7rs_symbols);
}

std::string_view Scanner::token(const ReadOptions& options) {
  if (port_ == nullptr) {
    const std::uint8_t* end = at_;
    while (roles[*end] == Role::Constituent) ++end;
    if (is_delimiter(*end, options)) return text_of({std::exchange(at_, end), end});
  }
  return token_slowly(options);
}

std::string_view Scanner::token_slowly(const ReadOptions& options) {
  token_.clear();
  for (char32_t c = peek(); !is_delimiter(c, options); c = peek()) {
    if (c == '\0' && port_ == nullptr && comment_depth_ == 0)
      read_error(source_, place(), "a NUL byte: this is binary data, not Scheme text");
    append_utf8(token_, next());
  }
  return token_;
}

std::string_view Scanner::plain_text() {
  const auto is_ordinary = [](std::uint8_t byte) {
    return is_plain(byte) && byte != '"' && byte != '\\' && byte != '|';
  };
  if (port_ == nullptr) {
    const std::uint8_t* end = at_;
    while (is_ordinary(*end)) ++end;
    return text_of({std::exchange(at_, end), end});
  }
  const Bytes buffered = port_->buffered_ascii_text();
  token_ =
      text_of({buffered.begin(), std::find_if_not(buffered.begin(), buffered.end(), is_ordinary)});
  port_->skip_ascii_text(token_.size());
  return token_;
}

void Scanner::advance_to(std::size_t offset) {
  const std::uint8_t* target = begin_ + std::min(offset, static_cast<std::size_t>(end_ - begin_));
  while (at_ < target) {
    if (is_plain(*at_)) {
      ++at_;
    } else {
      next_in_file();
    }
  }
}

Value Scanner::call_extension(Value procedure, char32_t c, Value port_properties) {
  if (port_ != nullptr) return call(procedure, {Value::character(c), port_});
  Port* port = open_input_borrowed(text_between(at_, end_));
  // The property keeps the text alive for as long as the procedure keeps the port.
  port->properties = cons(cons("source-text"_symbol, text_), port_properties);
  if (source_ != SourceId::Unknown) port->file_name = make_string(source_name(source_));
  port->line = static_cast<std::int64_t>(line_) - 1;
  port->column = static_cast<std::int64_t>(place().column);
  port->conversion = Conversion::Error;
  const Value result = call(procedure, {Value::character(c), port});
  if (!port->is_open())
    fail(place(), "the reader extension for #~A closed its port", list(Value::character(c)));
  const std::int64_t consumed = std::max<std::int64_t>(port->seek(0, Whence::Current), 0);
  advance_to(cursor().offset + static_cast<std::size_t>(consumed));
  return result;
}

bool reads_source_text(const Port* port) {
  for (const Value property : Elements(port->properties))
    if (property.is_pair() && car(property) == "source-text"_symbol) return true;
  return false;
}

void Scanner::fail(Place place, std::string_view message, Value arguments) const {
  std::string text(message);
  if (port_ == nullptr) {
    const std::string_view line = line_of(text_between(begin_, end_), place.line).value_or("");
    const std::string lookalike = describe_lookalike(line.substr(0, line.find(';')));
    if (!lookalike.empty()) text += "; this line holds " + lookalike;
  }
  read_error(source_, place, text, arguments);
}

void Scanner::fail_in_string(Place place, std::string_view message) const {
  const std::string_view form = text_between(start_, at_);
  const std::size_t quote = std::min(form.find("\u201c"), form.find("\u201d"));
  if (quote == std::string_view::npos) fail(place, message);
  const std::string_view before = text_between(begin_, start_ + quote);
  const std::ptrdiff_t line = std::count(before.begin(), before.end(), '\n') + 1;
  read_error(source_, place,
             std::string(message) + "; line " + std::to_string(line) + " holds " +
                 describe_lookalike(form.substr(quote)));
}

} // namespace lode

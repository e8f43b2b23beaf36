#include "reader/parser.h"

#include "reader/array_literal.h"
#include "reader/atoms.h"
#include "reader/curly_infix.h"
#include "runtime/collections/bitvector.h"
#include "runtime/primitives/call.h"
#include "runtime/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/objects.h"
#include "runtime/values/source_positions.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }

Value unwrapped(Value datum) { return datum.is<Syntax>() ? datum.as<Syntax>()->datum : datum; }

Value hash_and(char32_t c, std::string_view rest = {}) {
  std::string text = "#";
  append_utf8(text, c);
  return make_string(text.append(rest));
}

Vector* vector_from(Value elements) {
  Vector* vector = make_vector(proper_length(elements).value_or(0), False);
  for (Value& slot : vector->elements()) slot = car(std::exchange(elements, cdr(elements)));
  return vector;
}

} // namespace

Parser::Parser(Scanner& scanner, ReadingFor purpose, Directives directives)
    : scanner_(scanner), purpose_(purpose) {
  take_directives(directives);
}

void Parser::take_directives(Directives directives) {
  directives_ = directives;
  options_ = directives.applied_to(purpose_ == ReadingFor::Data ? ReadOptions{} : read_options);
}

Value Parser::read() {
  for (;;) {
    const char32_t c = scanner_.skip_blanks();
    start_ = scanner_.place();
    if (c == end_of_input) {
      scanner_.next();
      if (depth_ == 0) return Eof;
      fail_at_end();
    }
    Value datum = step(c);
    while (datum != Absent) {
      datum = annotate(datum);
      if (depth_ == 0) {
        labels_.tie_cycles();
        return datum;
      }
      if (brace_depth_ > 0 && push_call(datum)) break;
      datum = deliver(datum);
    }
  }
}

inline Value Parser::step(char32_t c) {
  switch (c) {
  case '[':
  case ']':
    if (!options_.square_brackets && !options_.curly_infix) return read_token();
    scanner_.next();
    if (c == ']') return close_sequence(']');
    return options_.square_brackets ? push_sequence(Builds::List, ']')
                                    : push_sequence(Builds::List, ']', "$bracket-list$"_symbol);
  case '{':
  case '}':
    if (!options_.curly_infix) return read_token();
    scanner_.next();
    return c == '{' ? push_sequence(Builds::Infix, '}') : close_sequence('}');
  case '(': scanner_.next(); return push_sequence(Builds::List, ')');
  case ')': scanner_.next(); return close_sequence(')');
  case '\'': scanner_.next(); return push(Awaits::Quoted, "quote"_symbol);
  case '`': scanner_.next(); return push(Awaits::Quoted, "quasiquote"_symbol);
  case ',':
    scanner_.next();
    return push(Awaits::Quoted,
                scanner_.accept('@') ? "unquote-splicing"_symbol : "unquote"_symbol);
  case '#': scanner_.next(); return read_after_hash();
  case '"': {
    scanner_.next();
    String* string = read_string(scanner_, options_, start_);
    if (purpose_ == ReadingFor::Code) string->flags |= String::read_only;
    return string;
  }
  case '|':
    if (!options_.r7rs_symbols) return read_token();
    scanner_.next();
    return read_symbol_in_bars(scanner_, options_, start_);
  case ':':
    if (options_.keywords != KeywordStyle::Prefix) return read_token();
    scanner_.next();
    return push(Awaits::KeywordName);
  default: return read_token();
  }
}

Value Parser::read_token() {
  const std::string_view token = scanner_.token(options_);
  const bool is_in_sequence = depth_ > 0 && top().awaits == Awaits::Element;
  // Guile takes a stray dot for a symbol, and (. a) for a.
  if (token == "." && options_.r7rs_symbols && (!is_in_sequence || top().last == nullptr))
    scanner_.fail(start_, "a dot belongs between the last two parts of a list");
  if (token == "." && is_in_sequence) {
    top().awaits = Awaits::Tail;
    return Absent;
  }
  return atom_from_token(token, options_, scanner_, start_);
}

Value Parser::read_after_hash() {
  const char32_t c = scanner_.next();
  if (c == end_of_input) scanner_.fail(start_, "unexpected end of input after #");
  if (c != '!' && c != ';' && purpose_ != ReadingFor::Data) {
    const Value extension = hash_extension(c);
    if (extension.is_true()) return read_by_extension(extension, c);
  }
  switch (c) {
  case ':': return push(Awaits::KeywordName);
  case 't':
  case 'T': scanner_.accept_word("rue"); return True;
  case 'f':
  case 'F':
    if (c == 'f' && (scanner_.peek() == '3' || scanner_.peek() == '6')) return push_array("f");
    scanner_.accept_word("alse");
    return False;
  case '\\': return Value::character(read_character(scanner_, options_, start_));
  case '(': return push_sequence(Builds::Vector, ')');
  case '{': return read_symbol_in_braces(scanner_, start_);
  case '\'': return push(Awaits::Quoted, "syntax"_symbol);
  case '`': return push(Awaits::Quoted, "quasisyntax"_symbol);
  case ',':
    return push(Awaits::Quoted,
                scanner_.accept('@') ? "unsyntax-splicing"_symbol : "unsyntax"_symbol);
  case ';':
    scanner_.enter_comment();
    ++bare_depth_;
    return push(Awaits::Comment);
  case '|': skip_block_comment(); return Absent;
  case '!': read_directive(); return Absent;
  case 'v':
    if (!scanner_.accept_word("u8(")) scanner_.fail(start_, "invalid bytevector prefix");
    return push_sequence(Builds::Array, ')', make_string("vu8"));
  case 'u':
  case 'U':
  case 's':
  case 'c':
    if (is_digit(scanner_.peek())) return push_array({static_cast<char>(downcase(c))});
    break;
  case 'n':
    if (scanner_.accept_word("il") && Scanner::is_delimiter(scanner_.peek(), options_)) return Nil;
    break;
  case '@': return push_array("@");
  case '*': {
    std::string digits;
    while (scanner_.peek() == '0' || scanner_.peek() == '1')
      digits += static_cast<char>(scanner_.next());
    return bitvector_from_text(digits);
  }
  case '.': scanner_.fail(start_, "#. evaluates while reading, which the fluid read-eval? forbids");
  default:
    if (is_digit(c)) return read_label(c);
    if (std::u32string_view(U"bodxei").find(downcase(c)) != std::u32string_view::npos)
      return read_prefixed_number(c);
  }
  scanner_.fail(start_, "Unknown # object: ~S", list(hash_and(c)));
}

void Parser::refuse(std::string_view what) const {
  scanner_.fail(start_, "lode does not provide ~A", list(make_string(what)));
}

Value Parser::read_prefixed_number(char32_t prefix) {
  std::string text{'#', static_cast<char>(prefix)};
  text += scanner_.token(options_);
  if (const std::optional<Value> number = number_from_token(text, scanner_, start_)) return *number;
  scanner_.fail(start_, "unknown # object: ~S", list(make_string(text)));
}

Value Parser::read_label(char32_t first_digit) {
  constexpr std::uint32_t largest_label = 99'999'999;
  std::uint32_t number = first_digit - '0';
  while (is_digit(scanner_.peek())) {
    number = number * 10 + (scanner_.next() - '0');
    if (number > largest_label) scanner_.fail(start_, "this datum label has too many digits");
  }
  if (scanner_.accept('=')) {
    ++bare_depth_;
    return push(Awaits::LabelledDatum, labels_.open(number));
  }
  if (!scanner_.accept('#')) return push_array(std::to_string(number));
  if (const std::optional<Value> datum = labels_.find(number)) return *datum;
  scanner_.fail(start_, "undefined datum label #~A#", list(Value::fixnum(number)));
}

Value Parser::read_by_extension(Value procedure, char32_t c) {
  const Value datum = scanner_.call_extension(procedure, c, directives_.added_to(Null));
  // The procedure may have changed the options, or read a directive from this very port.
  const Port* port = scanner_.port();
  take_directives(port != nullptr ? Directives::from_properties(port->properties) : directives_);
  return datum;
}

void Parser::skip_block_comment() {
  scanner_.enter_comment();
  for (std::size_t depth = 1; depth > 0;) {
    const char32_t c = scanner_.next();
    if (c == end_of_input) scanner_.fail(start_, "unterminated `#| ... |#' comment");
    if (c == '|' && scanner_.accept('#')) --depth;
    if (c == '#' && scanner_.accept('|')) ++depth;
  }
  scanner_.leave_comment();
}

void Parser::read_directive() {
  std::string name;
  for (char32_t c = scanner_.peek(); c == '-' || is_digit(c) || (c >= 'a' && c <= 'z');
       c = scanner_.peek())
    name += static_cast<char>(scanner_.next());
  if (directives_.obey(name)) {
    take_directives(directives_);
    if (Port* port = scanner_.port()) port->properties = directives_.added_to(port->properties);
    return;
  }
  scanner_.enter_comment();
  for (char32_t c = scanner_.next(); c != '!' || !scanner_.accept('#'); c = scanner_.next())
    if (c == end_of_input) scanner_.fail(start_, "unterminated `#! ... !#' comment");
  scanner_.leave_comment();
}

Value Parser::push(Awaits awaits, Value head) {
  if (depth_ == frames_.size()) [[unlikely]] {
    if (depth_ == nesting_limit)
      scanner_.fail(start_, "nested too deeply: the reader's limit is ~A levels",
                    list(Value::fixnum(nesting_limit)));
    const std::size_t size = std::min(depth_ * 4, nesting_limit);
    auto* frames = allocate_array<Frame>(size);
    std::copy(frames_.begin(), frames_.end(), frames);
    frames_ = {frames, size};
  }
  frames_[depth_++] = {head, nullptr, start_, awaits, Builds::List, '\0'};
  return Absent;
}

Value Parser::push_sequence(Builds builds, char closing) {
  push(Awaits::Element);
  top().builds = builds;
  top().closing = closing;
  if (builds == Builds::Vector || builds == Builds::Array) ++bare_depth_;
  if (closing == '}') ++brace_depth_;
  return Absent;
}

Value Parser::push_sequence(Builds builds, char closing, Value first) {
  push_sequence(builds, closing);
  return deliver(first);
}

Value Parser::push_array(std::string taken) {
  const std::string prefix = read_array_prefix(scanner_, std::move(taken), start_);
  return push_sequence(Builds::Array, ')', make_string(prefix));
}

// Whether a bracket follows the datum at once, and so makes it the start of a call.
bool Parser::push_call(Value callee) {
  if (scanner_.accept('(')) {
    push_sequence(Builds::List, ')');
  } else if (scanner_.accept('[')) {
    push_sequence(Builds::List, ']', "$bracket-apply$"_symbol);
  } else if (scanner_.accept('{')) {
    push_sequence(Builds::InfixCall, '}');
  } else {
    return false;
  }
  deliver(callee);
  return true;
}

Value Parser::close_sequence(char closing) {
  if (depth_ == 0 || (top().awaits != Awaits::Element && top().awaits != Awaits::Close))
    scanner_.fail(start_, std::string("unexpected \"") + closing + '"');
  const Frame& frame = top();
  if (frame.closing != closing)
    scanner_.fail(start_,
                  "mismatched close paren: ~A, for the list that opens at " +
                      describe_place(scanner_.source(), frame.start),
                  list(Value::character(static_cast<char32_t>(closing))));
  --depth_;
  start_ = frame.start;
  if (frame.builds == Builds::List) return unwrapped(frame.head);
  if (closing == '}') {
    --brace_depth_;
    if (frame.builds == Builds::Infix) return unwrapped(from_infix(unwrapped(frame.head)));
    return cdr(frame.head).is_null() ? frame.head
                                     : list(car(frame.head), from_infix(cdr(frame.head)));
  }
  --bare_depth_;
  if (!proper_length(frame.head)) scanner_.fail(start_, "a vector cannot have a dotted tail");
  if (frame.builds == Builds::Vector) return vector_from(frame.head);
  return array_from_literal(to_utf8(car(frame.head).as<String>()), cdr(frame.head), scanner_,
                            start_);
}

inline Value Parser::annotate(Value datum) const {
  const auto position = [&] {
    return SourcePosition(scanner_.source(), start_.line, start_.column);
  };
  const auto wrap = [&] { return make<Syntax>(datum, nullptr, position()); };
  switch (purpose_) {
  case ReadingFor::Code:
    return (bare_depth_ == 0 && (datum.is_pair() || datum.is<String>())) || depth_ == 0 ? wrap()
                                                                                        : datum;
  case ReadingFor::Syntax: return bare_depth_ == 0 ? wrap() : datum;
  case ReadingFor::Datum:
    if (read_records_positions) record_position(datum, position());
    break;
  case ReadingFor::Data: break;
  }
  return datum;
}

inline Pair* Parser::make_pair(Value element, Value rest, Place place) {
  Pair* pair = make<Pair>(element, rest);
  if (lines_ != nullptr) *lines_ = cons(cons(pair, Value::fixnum(place.line)), *lines_);
  return pair;
}

// Hands a datum to the innermost frame. The result is that frame's own datum, if it is complete.
inline Value Parser::deliver(Value datum) {
  Frame& frame = top();
  Value& end = frame.last != nullptr ? frame.last->cdr : frame.head;
  if (frame.awaits == Awaits::Element) [[likely]] {
    end = frame.last = make_pair(datum, Null, start_);
    return Absent;
  }
  if (frame.awaits == Awaits::Tail) {
    // (a . (b)) is one list, with no wrapper in its spine.
    const Value tail = unwrapped(datum);
    end = tail.is_pair() || tail.is_null() ? tail : datum;
    frame.awaits = Awaits::Close;
    return Absent;
  }
  if (frame.awaits == Awaits::Close)
    scanner_.fail(start_, "missing close paren: only one datum may follow a dot");

  --depth_;
  const Place inner_start = std::exchange(start_, frame.start);
  switch (frame.awaits) {
  case Awaits::Quoted: return make_pair(frame.head, make_pair(datum, Null, inner_start), start_);
  case Awaits::KeywordName:
    if (auto* name = unwrapped(datum).try_as<Symbol>()) return intern_keyword(name);
    scanner_.fail(start_, "keyword prefix #: not followed by a symbol: ~a",
                  list(strip_syntax(datum)));
  case Awaits::LabelledDatum:
    --bare_depth_;
    if (!DatumLabels::close(frame.head, datum))
      scanner_.fail(start_, "this datum label stands for nothing but itself");
    return datum;
  default:
    --bare_depth_;
    scanner_.leave_comment();
    return Absent;
  }
}

void Parser::fail_at_end() {
  const Frame& frame = top();
  std::string message = "unexpected end of input while ";
  switch (frame.awaits) {
  case Awaits::Quoted: scanner_.fail(frame.start, message + "reading quoted expression");
  case Awaits::KeywordName: scanner_.fail(frame.start, message + "reading keyword");
  case Awaits::LabelledDatum: scanner_.fail(frame.start, message + "reading labelled datum");
  case Awaits::Comment: scanner_.fail(frame.start, message + "reading #; comment");
  default: break;
  }
  message += "searching for: ~A to close the list that opens here";
  if (frames_[0].start.line != frame.start.line)
    message += ", inside the form at " + describe_place(scanner_.source(), frames_[0].start);
  scanner_.fail(frame.start, message, list(Value::character(static_cast<char32_t>(frame.closing))));
}

} // namespace lode

// Reading and writing characters, lines and strings: the core's primitives, and those of
// (ice-9 textual-ports) and (ice-9 rdelim).
#include "runtime/ports/port.h"
#include "runtime/ports/transfer_range.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

using Index = std::optional<std::size_t>;

Value character_or_eof(char32_t c) { return c == end_of_input ? Eof : Value::character(c); }

struct Field {
  String* text;
  Value delimiter; // a character, the end of input, or #f when the count ran out
};

enum class Delimiter : std::uint8_t { Take, Leave };

// Reads up to `most` characters, until one is a delimiter.
template <class Test>
Field read_field(Port* port, std::size_t most, Delimiter treatment, Test is_delimiter) {
  std::string utf8;
  Value delimiter = False;
  while (most > 0) {
    // Runs of ASCII go straight from the buffer.
    const Bytes ready = port->buffered_ascii_text();
    const std::size_t limit = std::min(most, ready.size());
    std::size_t run = 0;
    while (run < limit && ready[run] < 0x80 && !is_delimiter(ready[run])) ++run;
    utf8 += text_of(ready.first(run));
    port->skip_ascii_text(run);
    if ((most -= run) == 0) break;

    const char32_t c = port->peek_char();
    if (c == end_of_input || is_delimiter(c)) {
      delimiter = character_or_eof(c);
      if (treatment == Delimiter::Take) port->read_char();
      break;
    }
    append_utf8(utf8, port->read_char());
    --most;
  }
  return {make_string(utf8), delimiter};
}

Field read_text(Port* port, std::size_t most) {
  return read_field(port, most, Delimiter::Take, [](char32_t /*unused*/) { return false; });
}

Field read_line(Port* port, Delimiter treatment) {
  return read_field(port, SIZE_MAX, treatment, [](char32_t c) { return c == '\n'; });
}

Field read_delimited(Port* port, const String* delimiters, std::size_t most, Delimiter treatment) {
  return read_field(port, most, treatment, [delimiters](char32_t c) {
    return delimiters->visit([c](auto set) { return std::ranges::find(set, c) != set.end(); });
  });
}

Value text_or_eof(Field field) {
  return field.text->length() == 0 && field.delimiter == Eof ? Eof : field.text;
}

Delimiter treatment_for(std::optional<Value> handling) {
  if (!handling || *handling == "trim"_symbol || *handling == "split"_symbol ||
      *handling == "concat"_symbol)
    return Delimiter::Take;
  if (*handling == "peek"_symbol) return Delimiter::Leave;
  misc_error("unexpected handle-delim value: ~S", list(*handling));
}

Value shape_result(Field field, std::optional<Value> handling) {
  if (handling && *handling == "split"_symbol) return cons(text_or_eof(field), field.delimiter);
  if (handling && *handling == "concat"_symbol && field.delimiter.is_character()) {
    std::string joined = to_utf8(field.text);
    append_utf8(joined, field.delimiter.as_character());
    return make_string(joined);
  }
  return text_or_eof(field);
}

std::size_t copy_into(String* target, std::size_t start, const String* text) {
  target->prepare_to_change(); // again, since a custom port's reader has run
  for (std::size_t i = 0; i < text->length(); ++i) target->put(start + i, text->at(i));
  return text->length();
}

void unread_text(Port* port, const String* text, TransferRange range) {
  for (std::size_t i = range.end(); i > range.start; --i) port->unread_char(text->at(i - 1));
}

constexpr std::array table{
    primitive("read-char", Effect::Reads,
              "(port) Read a character from PORT, or from the current input port.",
              [](std::optional<InputPort> port) {
                return character_or_eof(or_current(port)->read_char());
              }),
    primitive("peek-char", Effect::Reads,
              "(port) Return the next character of PORT, and leave it to be read.",
              [](std::optional<InputPort> port) {
                return character_or_eof(or_current(port)->peek_char());
              }),
    primitive("char-ready?", Effect::Reads,
              "(port) Return true if reading from PORT would not wait.",
              [](std::optional<InputPort> port) { return or_current(port)->is_ready(); }),
    primitive("unread-char", Effect::Reads,
              "(character port) Put CHARACTER back, to be read next from PORT. Return it.",
              [](char32_t c, std::optional<InputPort> port) {
                or_current(port)->unread_char(c);
                return c;
              }),
    primitive("unread-string", Effect::Reads,
              "(string port) Put STRING back, to be read next from PORT. Return it.",
              [](String* text, std::optional<InputPort> port) {
                unread_text(or_current(port), text, {0, text->length()});
                return text;
              }),
    primitive("drain-input", Effect::Reads,
              "(port) Read and return the text that PORT has buffered.",
              [](InputPort port) {
                std::u32string text;
                for (char32_t c = 0; !port->buffered().empty(); text += c)
                  if ((c = port->read_char()) == end_of_input) break;
                return make_string(text);
              }),
    primitive("write-char", Effect::Prints,
              "(character port) Write CHARACTER to PORT, or to the current output port.",
              [](char32_t c, std::optional<OutputPort> port) { or_current(port)->write_char(c); }),
    primitive("newline", Effect::Prints,
              "(port) End the line on PORT, or on the current output port.",
              [](std::optional<OutputPort> port) { or_current(port)->write_char('\n'); }),

    internal("get-char", Effect::Reads, "(port) Read a character from PORT.",
             [](InputPort port) { return character_or_eof(port->read_char()); }),
    internal("lookahead-char", Effect::Reads,
             "(port) Return the next character of PORT, and leave it to be read.",
             [](InputPort port) { return character_or_eof(port->peek_char()); }),
    internal("unget-char", Effect::Reads,
             "(port character) Put CHARACTER back, to be read next from PORT.",
             [](InputPort port, char32_t c) { port->unread_char(c); }),
    internal("unget-string", Effect::Reads,
             "(port string start count) Put back COUNT characters of STRING, from START, to be "
             "read next.",
             [](InputPort port, String* text, Index start, Index count) {
               unread_text(port.port, text, TransferRange::counted(text->size, start, count, 3));
             }),
    internal("get-line", Effect::Reads,
             "(port) Read a line from PORT, and return it without its newline.",
             [](InputPort port) { return text_or_eof(read_line(port.port, Delimiter::Take)); }),
    internal("get-string-all", Effect::Reads,
             "(port) Read the text of PORT up to the end of its input.",
             [](InputPort port) { return read_text(port.port, SIZE_MAX).text; }),
    internal(
        "get-string-n", Effect::Reads,
        "(port count) Read COUNT characters from PORT, or fewer if the input ends.",
        [](InputPort port, std::size_t count) { return text_or_eof(read_text(port.port, count)); }),
    internal("get-string-n!", Effect::Reads,
             "(port string start count) Read up to COUNT characters from PORT into STRING at "
             "START. Return how many.",
             [](InputPort port, String* target, std::size_t start, std::size_t count) {
               const auto range = TransferRange::counted(target->size, start, count, 3);
               target->prepare_to_change();
               const Field field = read_text(port.port, range.count);
               if (text_or_eof(field) == Eof) return Eof;
               return Value::fixnum(copy_into(target, start, field.text));
             }),
    internal("put-char", Effect::Prints, "(port character) Write CHARACTER to PORT.",
             [](OutputPort port, char32_t c) { port->write_char(c); }),
    internal("put-string", Effect::Prints,
             "(port string start count) Write COUNT characters of STRING, from START, to PORT.",
             [](OutputPort port, String* text, Index start, Index count) {
               const auto range = TransferRange::counted(text->size, start, count, 3);
               port->write_string(text, range.start, range.end());
             }),

    internal(
        "read-line", Effect::Reads,
        "(port handle-delim) Read a line from PORT. HANDLE-DELIM says what becomes of the newline: "
        "trim, concat, peek or split.",
        [](std::optional<InputPort> port, std::optional<Value> handling) {
          return shape_result(read_line(or_current(port), treatment_for(handling)), handling);
        }),
    internal("%read-any-line", Effect::Reads, "Read a line from PORT that ends in LF, CR or CRLF.",
             [](InputPort port) {
               const Field line = read_field(port.port, SIZE_MAX, Delimiter::Take,
                                             [](char32_t c) { return c == '\n' || c == '\r'; });
               if (line.delimiter == Value::character('\r') && port->peek_char() == '\n')
                 port->read_char();
               return text_or_eof(line);
             }),
    internal("read-delimited", Effect::Reads,
             "(delimiters port handle-delim) Read from PORT up to a character of the string "
             "DELIMITERS. HANDLE-DELIM says what "
             "becomes of that character: trim, concat, peek or split.",
             [](String* delimiters, std::optional<InputPort> port, std::optional<Value> handling) {
               return shape_result(
                   read_delimited(or_current(port), delimiters, SIZE_MAX, treatment_for(handling)),
                   handling);
             }),
    internal("%read-delimited!", Effect::Reads,
             "(delimiters string gobble? port start end) Read from PORT into STRING, between START "
             "and END, up to one of DELIMITERS, which is "
             "read too if GOBBLE? is true. Return the delimiter, or #f, paired with the count.",
             [](String* delimiters, String* target, bool gobble, std::optional<InputPort> port,
                Index start, Index end) {
               const auto range = TransferRange::bounded(target->size, start, end, 5);
               target->prepare_to_change();
               const Field field = read_delimited(or_current(port), delimiters, range.count,
                                                  gobble ? Delimiter::Take : Delimiter::Leave);
               return cons(field.delimiter,
                           Value::fixnum(copy_into(target, range.start, field.text)));
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

#include "tests/unit/catch.h"

#include "reader/file_data.h"
#include "reader/parser.h"
#include "reader/source_reader.h"
#include "runtime/ports/printer.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"

#include <random>

namespace lode {
namespace {

using namespace std::string_literals;

SourceReader* reader_of(std::string_view bytes) {
  return SourceReader::open(bytes, intern_source_name("a.scm"));
}

// The written list of the forms that are left.
std::string rest_of(SourceReader* reader) {
  ListBuilder forms;
  for (Value form = reader->next_form(); form != Eof; form = reader->next_form())
    forms.add(strip_syntax(form));
  return write_to_string(forms.finish());
}

// The forms, or else the message of the read-error.
std::string outcome(std::string_view bytes) {
  try {
    return rest_of(reader_of(bytes));
  } catch (const SchemeError&) {
    REQUIRE(write_to_string(SchemeError::key()) == "read-error");
    return display_to_string(car(cdr(SchemeError::arguments())));
  }
}

std::string outcome_on_port(std::string_view text) {
  Port* port = open_input_text(text);
  Directives directives;
  ListBuilder data;
  for (Scanner scanner(port);;) {
    Parser parser(scanner, ReadingFor::Datum, directives);
    const Value datum = parser.read();
    if (datum == Eof) return write_to_string(data.finish());
    data.add(datum);
    directives = parser.directives();
  }
}

std::string place_of(Value form) {
  const SourcePosition position = form.as<Syntax>()->position;
  return std::to_string(position.line()) + ':' + std::to_string(position.column());
}

bool mentions(const std::string& message, std::string_view words) {
  return message.find(words) != std::string::npos;
}

TEST_CASE("lists know their line and column") {
  SourceReader* reader = reader_of("; one\n  (λ (b)\n\t(c)) d");
  const Value form = reader->next_form();
  const Value elements = form.as<Syntax>()->datum;
  CHECK(place_of(form) == "2:2");
  CHECK(place_of(car(cdr(elements))) == "2:5");
  CHECK(place_of(car(cdr(cdr(elements)))) == "3:8");
  CHECK(place_of(reader->next_form()) == "3:13");
}

TEST_CASE("a reader goes on from a mark with its place and directives") {
  const std::string text = "#!fold-case\n(A λ)\n  (B)";
  SourceReader* first = reader_of(text);
  first->next_form();
  SourceReader* second = reader_of(text);
  second->seek(first->mark());
  const Value form = second->next_form();
  CHECK(place_of(form) == "3:2");
  CHECK(write_to_string(strip_syntax(form)) == "(b)");
  second->seek({});
  CHECK(rest_of(second) == "((a λ) (b))");
}

TEST_CASE("a file reads the same however it was saved") {
  const std::string bytes =
      GENERATE("\"é\n\" x\n"s, "\"é\r\n\"\fx"s, "\"é\r\" ; c\rx\r"s, "\xef\xbb\xbf\"é\n\" x"s,
               "\xff\xfe\"\0\xe9\0\r\0\n\0\"\0x\0"s, "\xfe\xff\0\"\0\xe9\0\n\0\"\0x"s,
               "; -*- coding: latin-1 -*-\n\"\xe9\n\" x"s, "#! coding: cp1252 !#\"\xe9\n\" x"s,
               "; \xe9\n#| \xff |# #;\xe9 \"é\n\" x"s, "\xef\xbb\xbf; coding: latin-1\n\"é\n\" x"s);
  CHECK(outcome(bytes) == "(\"é\\n\" x)");
}

TEST_CASE("what is unclosed is reported where it opens") {
  CHECK(outcome("(a)\n (b\n(c)").starts_with("a.scm:2:2: "));
  CHECK(outcome("(a\n  \"b\nc)").starts_with("a.scm:2:3: "));
  CHECK(outcome("\n#| a\n#| b |#").starts_with("a.scm:2:1: "));
}

TEST_CASE("text that cannot be read is named with its cause") {
  CHECK(outcome("a\n\"\xe9\"").starts_with("a.scm:2:2: invalid bytes"));
  CHECK(mentions(outcome("; coding: no-such\n"), "unknown encoding"));
  CHECK(mentions(outcome("\177ELF\2\1\1\0\0"s), "binary"));
  CHECK(mentions(outcome("(\0a\0)\0"s), "UTF-16"));
  CHECK(mentions(outcome("(a\n\u201cb\")"), "line 2 holds a curly quote (U+201C)"));
  CHECK(mentions(outcome("(#\\a\u00a0b)"), "no-break space"));
}

TEST_CASE("nesting is read up to the limit and refused beyond it") {
  const auto quoted = [](std::size_t depth) { return std::string(depth, '\'') + 'a'; };
  CHECK(reader_of(quoted(nesting_limit))->next_form().is<Syntax>());
  CHECK(mentions(outcome(quoted(nesting_limit + 1)), "nested too deeply"));
}

TEST_CASE("a data file gives the line of each element") {
  Value lines = Null;
  const Value data = read_file_data("\n(a\n\n b)", SourceId::Unknown, &lines);
  const auto line_at = [lines](Value pair) -> std::int64_t {
    for (const Value entry : Elements(lines))
      if (car(entry) == pair) return cdr(entry).as_fixnum();
    return 0;
  };
  CHECK(line_at(data) == 2);
  CHECK(line_at(cdr(car(data))) == 4);
}

TEST_CASE("files and ports agree on random text") {
  constexpr std::array pieces{
      "(",  ")",   "(",  ")",   " ",   " ",     "\n",           "\t",     "a",  "B",
      "λ",  "1",   "-",  ".",   "'",   ",@",    "\"",           "\\",     "#(", "#\\",
      "#t", "#tr", "#:", "#;",  "#|",  "|#",    "; c",          "#{",     "}#", "[",
      "]",  "#x",  "|",  "#0=", "#0#", "\"s\"", "#!fold-case ", "#!r7rs "};
  std::mt19937 random(1);
  int readable = 0;
  for (int round = 0; round < 5000; ++round) {
    std::string text;
    for (auto count = random() % 10; count > 0; --count) text += pieces[random() % pieces.size()];
    INFO(text);
    const std::string from_file = outcome(text);
    if (from_file.starts_with("a.scm:")) {
      CHECK_THROWS_AS(outcome_on_port(text), SchemeError);
    } else {
      CHECK(outcome_on_port(text) == from_file);
      ++readable;
    }
  }
  CHECK(readable > 1000);
}

} // namespace
} // namespace lode

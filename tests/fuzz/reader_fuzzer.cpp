// Any bytes are read or get a read-error, as a source and from a port. What is read from a source
// comes back the same when it is written and read again.
#include "boot/start/start.h"
#include "reader/file_data.h"
#include "reader/parser.h"
#include "reader/source_reader.h"
#include "runtime/ports/port.h"
#include "runtime/ports/printer.h"
#include "runtime/values/error.h"
#include "runtime/values/symbol.h"

#include <cstdlib>

namespace lode {
namespace {

template <class Reading> void allowing_read_errors(Reading reading) {
  try {
    reading();
  } catch (const SchemeError&) {
    if (SchemeError::key() != "read-error"_symbol) std::abort();
  }
}

std::string written(Value datum) {
  Port* port = open_output_string();
  print(datum, port, {.quotes = true, .sharing = Sharing::LabelAll});
  return to_utf8(output_string(port));
}

void check_round_trip(Value datum) {
  const std::string text = written(datum);
  // The mark keeps a string that holds "; coding: x" from being taken for a declaration.
  if (written(car(read_file_data("\xef\xbb\xbf" + text, SourceId::Unknown))) != text) std::abort();
}

void read_as_source(std::string_view bytes) {
  GcVector<Value> forms;
  allowing_read_errors([&] {
    SourceReader* reader = SourceReader::open(bytes, SourceId::Unknown);
    for (Value form = reader->next_form(); form != Eof; form = reader->next_form())
      forms.push_back(strip_syntax(form));
  });
  for (const Value form : forms) check_round_trip(form);
}

void read_from_port(std::string_view bytes) {
  Port* port = open_input_text(bytes);
  port->conversion = Conversion::Substitute;
  Scanner scanner(port);
  allowing_read_errors([&] {
    while (Parser(scanner, ReadingFor::Syntax).read() != Eof) continue;
  });
}

} // namespace
} // namespace lode

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  lode::start_interpreter();
  lode::read_as_source(lode::text_of({data, size}));
  lode::read_from_port(lode::text_of({data, size}));
  return 0;
}

// Reading data from ports.
#include "reader/parser.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/source_positions.h"
#include "runtime/values/symbol.h"
#include "runtime/values/watcher.h"

namespace lode {
namespace {

// A reader extension that calls `read` on a source file gets that file's treatment of bad bytes.
class MarkedInvalidBytes {
public:
  explicit MarkedInvalidBytes(Port* port) : port_(port), before_(port->conversion) {
    if (reads_source_text(port)) port->conversion = Conversion::Mark;
  }
  MarkedInvalidBytes(const MarkedInvalidBytes&) = delete;
  MarkedInvalidBytes& operator=(const MarkedInvalidBytes&) = delete;
  ~MarkedInvalidBytes() { port_->conversion = before_; }

private:
  Port* port_;
  Conversion before_;
};

Value read_from(Port* port, ReadingFor purpose) {
  check_native_stack(); // extensions call `read` in turn
  note_inquiry(Inquiry::Notation);
  const MarkedInvalidBytes marking(port);
  Scanner scanner(port);
  return Parser(scanner, purpose, Directives::from_properties(port->properties)).read();
}

constexpr auto read_datum = [](std::optional<InputPort> port) {
  return read_from(or_current(port), ReadingFor::Datum);
};

constexpr std::array table{
    primitive("read", Effect::Reads,
              "(port) Return the next datum from PORT, or the end-of-file object.", read_datum),
    primitive("primitive-read", Effect::Reads, "(port) The same as `read'.", read_datum),
    primitive(
        "read-syntax", Effect::Reads,
        "(port) Like `read', but return a syntax object in which each part knows its position.",
        [](std::optional<InputPort> port) {
          return read_from(or_current(port), ReadingFor::Syntax);
        }),
    primitive("supports-source-properties?", Effect::None,
              "(object) Return #t if OBJECT can have source properties.",
              [](Value object) { return can_have_position(object); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

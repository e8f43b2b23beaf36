// What can be asked of any port, and done to it, apart from reading and writing.
#include "runtime/kernel/outside.h"
#include "runtime/kernel/system_call.h"
#include "runtime/ports/file_ports.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <unistd.h>

namespace lode {
namespace {

bool is_input_port(Value object) { return object.is<Port>() && object.as<Port>()->is_input(); }
bool is_output_port(Value object) { return object.is<Port>() && object.as<Port>()->is_output(); }

Buffering buffering_named(Value name) {
  if (name == "none"_symbol) return Buffering::None;
  if (name == "line"_symbol) return Buffering::Line;
  if (name == "block"_symbol) return Buffering::Block;
  out_of_range(0, name);
}

std::int64_t seek(Value object, std::int64_t offset, int origin) {
  if (origin != SEEK_SET && origin != SEEK_CUR && origin != SEEK_END)
    out_of_range(3, Value::fixnum(origin));
  if (object.is_fixnum()) {
    refuse_to_keep("moves a file descriptor");
    return checked(lseek(expect<int>(object, 1), offset, origin));
  }
  const Whence whence = origin == SEEK_SET   ? Whence::Start
                        : origin == SEEK_CUR ? Whence::Current
                                             : Whence::End;
  return expect<OpenPort>(object, 1)->seek(offset, whence);
}

void truncate_file(Value object, std::optional<std::int64_t> given) {
  if (object.is<String>() && !given) misc_error("must supply length if OBJECT is a filename");
  const std::int64_t length = given ? *given : seek(object, 0, SEEK_CUR);
  note_outside_change();
  if (object.is<String>()) {
    const auto name = expect<FileName>(object, 1);
    checked(truncate(name.c_str(), length), name);
  } else if (object.is_fixnum()) {
    checked(ftruncate(expect<int>(object, 1), length));
  } else {
    expect<OutputPort>(object, 1)->truncate(length);
  }
}

Pair* property_entry(const Port* port, Value key) {
  for (const Value entry : Elements(port->properties))
    if (entry.is_pair() && car(entry) == key) return entry.as<Pair>();
  return nullptr;
}

constexpr std::array table{
    primitive("port?", Effect::None, "(object) Return true if OBJECT is a port.",
              [](Value object) { return object.is<Port>(); }),
    primitive("input-port?", Effect::None, "(object) Return true if OBJECT is a port that reads.",
              [](Value object) { return is_input_port(object); }),
    primitive("output-port?", Effect::None, "(object) Return true if OBJECT is a port that writes.",
              [](Value object) { return is_output_port(object); }),
    primitive("port-closed?", Effect::UsesPort, "(port) Return true if PORT is closed.",
              [](Port* port) { return !port->is_open(); }),
    primitive("eof-object?", Effect::None, "(object) Return true if OBJECT marks the end of input.",
              [](Value object) { return object == Eof; }),
    definition("the-eof-object", [] { return Eof; }),
    internal("eof-object", Effect::None, "Return the object that marks the end of input.",
             [] { return Eof; }),
    primitive("close-port", Effect::UsesPort,
              "(port) Close PORT. Return #f if it was closed already.",
              [](Port* port) { return port->close(); }),
    primitive("close-input-port", Effect::UsesPort, "(port) Close the input port PORT.",
              [](Value port) {
                if (!is_input_port(port)) wrong_type(1, port, "input port");
                port.as<Port>()->close();
              }),
    primitive("close-output-port", Effect::UsesPort, "(port) Close the output port PORT.",
              [](Value port) {
                if (!is_output_port(port)) wrong_type(1, port, "output port");
                port.as<Port>()->close();
              }),
    primitive("force-output", Effect::Prints,
              "(port) Write what PORT, or the current output port, has buffered.",
              [](std::optional<OutputPort> port) { or_current(port)->flush(); }),
    primitive(
        "setvbuf", Effect::UsesPort,
        "(port mode size) Buffer PORT in MODE, which is none, line or block, with SIZE bytes.",
        [](OpenPort port, Value mode, std::optional<std::size_t> size) {
          port->set_buffering(buffering_named(mode), size.value_or(0));
        }),
    internal("%port-buffering", Effect::UsesPort,
             "Return how PORT is buffered: none, line or block.",
             [](OpenPort port) {
               if (port->buffering() == Buffering::None) return "none"_symbol;
               return port->buffering() == Buffering::Line ? "line"_symbol : "block"_symbol;
             }),
    primitive("port-mode", Effect::UsesPort,
              "(port) Return the mode of PORT, as open-file takes it.",
              [](OpenPort port) {
                const std::string mode = !port->is_input() ? "w" : port->is_output() ? "r+" : "r";
                return port->buffering() == Buffering::None ? mode + "0" : mode;
              }),
    primitive("port-line", Effect::UsesPort, "(port) Return the line of PORT, counted from 0.",
              [](OpenPort port) { return port->line; }),
    primitive("port-column", Effect::UsesPort, "(port) Return the column of PORT, counted from 0.",
              [](OpenPort port) { return port->column; }),
    primitive("set-port-line!", Effect::UsesPort, "(port line) Make LINE the line of PORT.",
              [](OpenPort port, std::int64_t line) { port->line = line; }),
    primitive("set-port-column!", Effect::UsesPort, "(port column) Make COLUMN the column of PORT.",
              [](OpenPort port, std::int64_t column) { port->column = column; }),
    primitive("port-filename", Effect::UsesPort, "(port) Return the name of PORT's file, or #f.",
              [](OpenPort port) { return port->file_name; }),
    primitive("set-port-filename!", Effect::UsesPort,
              "(port name) Make NAME the name that PORT reports for its file.",
              [](OpenPort port, Value name) { port->file_name = name; }),
    primitive("%port-property", Effect::UsesPort,
              "(port key) Return the property KEY of PORT, or #f.",
              [](OpenPort port, Value key) {
                const Pair* entry = property_entry(port.port, key);
                return entry != nullptr ? entry->cdr : False;
              }),
    primitive("%set-port-property!", Effect::UsesPort,
              "(port key value) Give the property KEY of PORT the value VALUE.",
              [](OpenPort port, Value key, Value value) {
                if (Pair* entry = property_entry(port.port, key)) {
                  entry->cdr = value;
                } else {
                  port->properties = cons(cons(key, value), port->properties);
                }
              }),
    primitive(
        "seek", Effect::UsesPort,
        "(object offset whence) Move a port or descriptor OFFSET bytes from WHENCE: SEEK_SET, "
        "SEEK_CUR or SEEK_END. "
        "Return the new position.",
        [](Value object, std::int64_t offset, int whence) { return seek(object, offset, whence); }),
    primitive("ftell", Effect::UsesPort,
              "(object) Return the position of a port or descriptor, in bytes.",
              [](Value object) { return seek(object, 0, SEEK_CUR); }),
    primitive(
        "truncate-file", Effect::Unkept,
        "(object length) Cut a file, port or descriptor to LENGTH bytes, or at its position.",
        [](Value object, std::optional<std::int64_t> length) { truncate_file(object, length); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

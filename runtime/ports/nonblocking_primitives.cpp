// The primitives behind (ice-9 suspendable-ports); see nonblocking_port.h.
#include "runtime/ports/nonblocking_port.h"
#include "runtime/ports/transfer_range.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

#include <algorithm>

namespace lode {
namespace {

NonblockingPort waiting_port(Value object) {
  const std::optional<NonblockingPort> port = NonblockingPort::of(object);
  if (!port) wrong_type(1, object, "open file port");
  return *port;
}

// Nothing for what is not a count: the ordinary read refuses that, with its own error.
std::optional<std::size_t> count_from(Value count) {
  if (count == True) return SIZE_MAX;
  if (!count.is_fixnum() || count.as_fixnum() < 0) return std::nullopt;
  return static_cast<std::size_t>(count.as_fixnum());
}

Value to_scheme(std::optional<NonblockingPort::Taken> taken) {
  return taken ? Value(cons(taken->bytes, Value::fixnum(taken->count))) : False;
}

// Not by call(), under which the handler of an error could not suspend and be resumed.
Value run(Value operation, Value port, Rest more) {
  std::array<Value, 4> arguments{port};
  const auto* primitive = operation.try_as<Primitive>();
  if (primitive == nullptr || primitive->kind != PrimitiveKind::Function)
    wrong_type(2, operation, "primitive");
  if (more.size() >= arguments.size() || !primitive->accepts(more.size() + 1))
    wrong_argument_count(operation);
  std::ranges::copy(more, arguments.begin() + 1);
  const std::string_view own_name = running_primitive()->name;
  try {
    return primitive->function(arguments.data(), more.size() + 1);
  } catch (const SchemeError&) {
    auto* details = SchemeError::arguments().try_as<Pair>();
    const auto* blamed = details != nullptr ? details->car.try_as<String>() : nullptr;
    if (blamed != nullptr && to_utf8(blamed) == own_name)
      details->car = make_string(primitive->name);
    throw;
  }
}

constexpr std::array table{
    internal("%port-may-wait?", Effect::UsesPort,
             "Return true if OBJECT is an open port on a pipe, a socket, a terminal or the like.",
             [](Value object) { return NonblockingPort::of(object).has_value(); }),
    internal("%gather-bytes", Effect::Reads,
             "Buffer COUNT bytes of PORT, or all for #t, and return #f. If that would wait, take "
             "out those that have come, and return them paired with their count.",
             [](Value object, Value count) {
               std::optional<NonblockingPort> port = NonblockingPort::of(object);
               const std::optional<std::size_t> wanted = count_from(count);
               return port && wanted ? to_scheme(port->gather_bytes(*wanted)) : False;
             }),
    internal("%gather-text", Effect::Reads,
             "Like %gather-bytes for COUNT characters, or up to one of the string DELIMITERS.",
             [](Value object, Value count, Value delimiters) {
               std::optional<NonblockingPort> port = NonblockingPort::of(object);
               const std::optional<std::size_t> wanted = count_from(count);
               const auto* set = delimiters.try_as<String>();
               if (!port || !wanted || set == nullptr) return False;
               return to_scheme(port->gather_text(*wanted, set));
             }),
    internal("%read-or-give-up", Effect::Reads,
             "Call the primitive READ with PORT. If it would wait, undo it, and call GIVE-UP, "
             "which must not return, with the bytes that have come.",
             [](Value port, Value read, Procedure give_up) {
               return waiting_port(port).read_or_give_up([&] { return run(read, port, {}); },
                                                         give_up.value);
             }),
    internal("%write-what-fits", Effect::Prints,
             "Call the primitive WRITE with PORT and ARGUMENTS. Return the bytes for which it "
             "would have to wait, or #f.",
             [](Value port, Value write, Rest arguments) {
               Bytevector* refused =
                   waiting_port(port).write_what_fits([&] { run(write, port, arguments); });
               return refused != nullptr ? Value(refused) : False;
             }),
    internal("%write-past-buffer", Effect::Unkept,
             "Give BYTEVECTOR, from START, to the descriptor of PORT, past its buffer. "
             "Return the index of the first byte that did not fit.",
             [](Descriptor file, Bytevector* bytes, std::size_t start) {
               if (file.port == nullptr) wrong_type(1, Value::fixnum(file.number), "port");
               const auto range = TransferRange::counted(bytes->size, start, std::nullopt, 3);
               const Bytes rest = bytes->bytes().subspan(range.start);
               auto* device = device_as<FileDevice>(file.port);
               if (device->is_nonblocking()) return start + device->write_now(rest);
               device->write(rest);
               return range.end();
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

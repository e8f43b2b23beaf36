// Reading and writing bytes: the primitives of (ice-9 binary-ports).
#include "runtime/ports/port.h"
#include "runtime/ports/transfer_range.h"
#include "runtime/primitives/primitive.h"

#include <algorithm>

namespace lode {
namespace {

using Index = std::optional<std::size_t>;

Value byte_or_eof(std::optional<std::uint8_t> byte) { return byte ? Value::fixnum(*byte) : Eof; }

std::span<std::uint8_t> part(Bytevector* bytes, Index start, Index count) {
  const auto range = TransferRange::counted(bytes->size, start, count, 3);
  return bytes->bytes().subspan(range.start, range.count);
}

// Memory grows with what arrives, not with what was asked for.
Value read_at_most(Port* port, std::size_t most) {
  constexpr std::size_t first_size = 4096;
  Bytevector* bytes = make_bytevector(std::min(most, first_size));
  std::size_t count = port->read_bytes(bytes->bytes());
  if (count == 0 && most != 0) return Eof;
  while (count == bytes->size && count < most && !port->await_bytes().empty()) {
    Bytevector* larger = make_bytevector(std::min(most, 2 * count));
    std::copy_n(bytes->bytes().data(), count, larger->bytes().data());
    bytes = larger;
    count += port->read_bytes(bytes->bytes().subspan(count));
  }
  return count == bytes->size ? bytes : make_bytevector(bytes->bytes().first(count));
}

constexpr std::array table{
    internal("get-u8", Effect::Reads, "(port) Read a byte from PORT.",
             [](InputPort port) { return byte_or_eof(port->read_byte()); }),
    internal("lookahead-u8", Effect::Reads,
             "(port) Return the next byte of PORT, and leave it to be read.",
             [](InputPort port) { return byte_or_eof(port->peek_byte()); }),
    internal("get-bytevector-n", Effect::Reads,
             "(port count) Read COUNT bytes from PORT, or fewer if the input ends.",
             [](InputPort port, std::size_t count) { return read_at_most(port.port, count); }),
    internal("get-bytevector-all", Effect::Reads,
             "(port) Read the bytes of PORT up to the end of its input.",
             [](InputPort port) { return read_at_most(port.port, SIZE_MAX); }),
    internal("get-bytevector-n!", Effect::Reads,
             "(port bytevector start count) Read up to COUNT bytes from PORT into BYTEVECTOR at "
             "START. Return how many.",
             [](InputPort port, Bytevector* bytes, std::size_t start, std::size_t count) {
               const std::size_t done = port->read_bytes(part(bytes, start, count));
               return done == 0 && count != 0 ? Eof : Value::fixnum(done);
             }),
    internal("get-bytevector-some", Effect::Reads,
             "(port) Wait for input on PORT, and read the bytes that have come.",
             [](InputPort port) -> Value {
               const Bytes ready = port->await_bytes();
               if (ready.empty()) return Eof;
               Bytevector* bytes = make_bytevector(ready);
               port->skip(ready.size());
               return bytes;
             }),
    internal("get-bytevector-some!", Effect::Reads,
             "(port bytevector start count) Wait for input on PORT, and read up to COUNT bytes "
             "into BYTEVECTOR at START. "
             "Return how many.",
             [](InputPort port, Bytevector* bytes, std::size_t start, std::size_t count) {
               const auto target = part(bytes, start, count);
               if (count == 0) return Value::fixnum(0);
               const std::size_t ready = std::min(count, port->await_bytes().size());
               return ready == 0 ? Eof : Value::fixnum(port->read_bytes(target.first(ready)));
             }),
    internal("unget-bytevector", Effect::Reads,
             "(port bytevector start count) Put back COUNT bytes of BYTEVECTOR, from START, to be "
             "read next.",
             [](InputPort port, Bytevector* bytes, Index start, Index count) {
               port->unread_bytes(part(bytes, start, count));
             }),
    internal("put-u8", Effect::Prints, "(port byte) Write BYTE to PORT.",
             [](OutputPort port, std::uint8_t byte) {
               port->write_bytes({&byte, 1});
             }),
    internal("put-bytevector", Effect::Prints,
             "(port bytevector start count) Write COUNT bytes of BYTEVECTOR, from START, to PORT.",
             [](OutputPort port, Bytevector* bytes, Index start, Index count) {
               port->write_bytes(part(bytes, start, count));
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

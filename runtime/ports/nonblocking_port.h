// Using a file port without waiting, for (ice-9 suspendable-ports). A continuation cannot come back
// into a primitive, so an operation that would wait hands its unfinished bytes to Scheme, which
// holds them while the waiter runs. None stay in the port: `select` would take input there for
// news, and output there would keep the port from closing if the operation is never resumed.
#pragma once

#include "runtime/ports/encoding.h"
#include "runtime/ports/file_ports.h"
#include "runtime/values/objects.h"

#include <functional>

namespace lode {

class NonblockingPort {
public:
  // Nothing unless the object is an open port on a file that can make its user wait.
  static std::optional<NonblockingPort> of(Value object);

  // What a read has taken out of the port, and must put back before it finishes.
  struct Taken {
    Bytevector* bytes;
    std::size_t count; // of the bytes or characters that were asked for
  };

  // These fill the buffer with `count` bytes, or with text up to `count` characters or one of the
  // delimiters. They return nothing once the ordinary read can go ahead.
  std::optional<Taken> gather_bytes(std::size_t count);
  std::optional<Taken> gather_text(std::size_t count, const String* delimiters);

  // Runs a read of unknown length. If the input runs dry, the port is put back as it was, and
  // `give_up`, which must not return, is called with all the bytes so far.
  Value read_or_give_up(const std::function<Value()>& read, Value give_up);

  // Runs a write or a flush, and returns the bytes that the descriptor had no room for, or null.
  Bytevector* write_what_fits(const std::function<void()>& write);

private:
  class Trial;

  NonblockingPort(Port* port, FileDevice* device) : port_(port), device_(device) {}

  bool has_bytes(std::size_t count);
  std::optional<Decoded> character_at(std::size_t offset);
  Bytevector* take(std::size_t count);

  Port* port_;
  FileDevice* device_;
  std::optional<bool> is_nonblocking_;
  bool would_wait_ = false;
};

} // namespace lode

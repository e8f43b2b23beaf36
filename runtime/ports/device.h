// What lies behind a port: a source or sink of bytes. Devices live in the collected heap.
#pragma once

#include "runtime/ports/port.h"

namespace lode {

class Device {
public:
  enum class Kind : std::uint8_t { File, MemoryInput, MemoryOutput, Custom, Void, Native };

  explicit Device(Kind kind) : kind_(kind) {}
  Kind kind() const { return kind_; }

  // Waits for at least one byte, and returns 0 only at the end of input.
  virtual std::size_t read(std::span<std::uint8_t> /*target*/) { return 0; }
  // To be called before read(), with nothing pointing into the port. Returns whether other threads
  // have run, so that the port must be looked at anew.
  virtual bool let_others_run() { return false; }
  // Takes all of the bytes.
  virtual void write(Bytes /*bytes*/) {}
  // Whether the port's output is written before each read, since the input may be its answer.
  virtual bool flushes_before_reading() { return true; }
  virtual bool is_ready() { return true; }
  virtual void close() {}

  // Whether reading and writing share one position, which seek() can move.
  virtual bool is_random_access() { return false; }
  virtual std::int64_t seek(std::int64_t offset, Whence whence);
  virtual void truncate(std::int64_t length);

  virtual std::size_t preferred_buffer_size() const { return heap::largest_cell; }

  // Writes the printed form of this device's port. Only a Native device is asked.
  virtual void print(Port* /*target*/) {}

protected:
  ~Device() = default;

private:
  Kind kind_;
};

// Null when the port has another kind of device.
template <class Wanted> Wanted* device_as(const Port* port) {
  return port->device()->kind() == Wanted::own_kind ? static_cast<Wanted*>(port->device())
                                                    : nullptr;
}

} // namespace lode

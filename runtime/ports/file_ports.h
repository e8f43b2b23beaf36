// Ports on file descriptors. One that becomes unreachable is flushed and closed.
#pragma once

#include "runtime/ports/device.h"

namespace lode {

// A mode string such as "r+b", as a primitive's parameter.
struct FileMode {
  Direction direction = Direction::Input;
  int open_flags = 0;
  Buffering buffering = Buffering::Block;
  bool binary = false;
};

template <> struct Argument<FileMode> { static FileMode from(Value value, std::size_t position); };

// An open file port or a descriptor's number, as a primitive's parameter.
struct Descriptor {
  int number;
  Port* port; // or null
};

template <> struct Argument<Descriptor> {
  static Descriptor from(Value value, std::size_t position);
};

// Takes the place of a file's reading or writing for one operation that must not wait.
class Detour {
public:
  virtual std::size_t read(std::span<std::uint8_t> /*target*/) { return 0; }
  virtual void write(Bytes /*bytes*/) {}

protected:
  ~Detour() = default;
};

class FileDevice final : public Device {
public:
  static constexpr Kind own_kind = Kind::File;

  explicit FileDevice(int descriptor) : Device(own_kind), descriptor(descriptor) {}

  int descriptor;
  int revealed = 0;          // while positive, the port outlives its last reference
  Port* follows = nullptr;   // a port on the same file, to be flushed before this one writes
  bool is_abandoned = false; // the port was found unreachable, and has not been handed out since
  Detour* read_detour = nullptr;
  Detour* write_detour = nullptr;

  bool is_regular_file();
  bool is_nonblocking() const;
  // For a descriptor that does not block. They return how many bytes passed, and reading returns
  // nothing if it would have to wait.
  std::optional<std::size_t> read_now(std::span<std::uint8_t> target);
  std::size_t write_now(Bytes bytes);

  std::size_t read(std::span<std::uint8_t> target) override;
  bool let_others_run() override;
  void write(Bytes bytes) override;
  bool flushes_before_reading() override { return read_detour == nullptr || is_random_access(); }
  bool is_ready() override;
  void close() override;
  bool is_random_access() override;
  std::int64_t seek(std::int64_t offset, Whence whence) override;
  void truncate(std::int64_t length) override;
  std::size_t preferred_buffer_size() const override { return 8192; }

private:
  bool must_poll();
  bool await_ready(short event);

  std::optional<bool> is_regular_file_;
};

// The port owns the descriptor.
Port* make_file_port(int descriptor, FileMode mode, Value name = False);

// Calls open(2), collecting ports if descriptors have run out, and raises an error on failure.
int open_descriptor(const std::string& name, int flags, unsigned permissions);

// Oldest first. The three standard ports are made now if they have not been yet.
GcVector<Port*> open_file_ports();

// Fills those of the descriptors 0 to 2 that are closed, so that no file gets their numbers.
void occupy_standard_descriptors();

// The port on descriptor 0, 1 or 2 with which the process begins.
Port* standard_port(int descriptor);

// Writes what the standard output holds, so that what comes next from another writer follows it.
void flush_standard_output();

} // namespace lode

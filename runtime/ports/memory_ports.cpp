// Ports on strings and bytevectors, and the port on nothing.
#include "runtime/ports/device.h"
#include "runtime/ports/encoding.h"
#include "runtime/ports/file_ports.h"
#include "runtime/primitives/primitive.h"

#include <algorithm>

namespace lode {
namespace {

// A position within a run of bytes.
class MemoryDevice : public Device {
public:
  bool is_random_access() override { return true; }

  std::int64_t seek(std::int64_t offset, Whence whence) override {
    const std::size_t base = whence == Whence::Start ? 0 : whence == Whence::End ? size_ : at_;
    const std::int64_t target = static_cast<std::int64_t>(base) + offset;
    if (target < 0 || std::cmp_greater(target, size_)) out_of_range(0, Value::fixnum(offset));
    at_ = static_cast<std::size_t>(target);
    return target;
  }

protected:
  MemoryDevice(Kind kind, std::size_t size) : Device(kind), size_(size) {}
  ~MemoryDevice() = default;

  std::size_t at_ = 0;
  std::size_t size_;
};

class MemoryInput final : public MemoryDevice {
public:
  MemoryInput(Bytes bytes, Value owner)
      : MemoryDevice(Kind::MemoryInput, bytes.size()), bytes_(bytes.data()), owner_(owner) {}

  std::size_t read(std::span<std::uint8_t> target) override {
    const std::size_t count = std::min(target.size(), size_ - at_);
    std::copy_n(bytes_ + at_, count, target.data());
    at_ += count;
    return count;
  }

  std::size_t preferred_buffer_size() const override {
    return std::clamp<std::size_t>(size_, 16, 2000);
  }

private:
  const std::uint8_t* bytes_;
  [[maybe_unused]] Value owner_; // keeps the bytes from being collected
};

class MemoryOutput final : public MemoryDevice {
public:
  static constexpr Kind own_kind = Kind::MemoryOutput;

  MemoryOutput() : MemoryDevice(own_kind, 0) {}

  Bytes contents() const { return {bytes_, size_}; }

  void write(Bytes bytes) override {
    if (at_ + bytes.size() > capacity_) {
      const std::size_t capacity = std::max(at_ + bytes.size(), 2 * capacity_);
      auto* larger = allocate_array<std::uint8_t>(capacity, Holds::Bytes);
      std::copy_n(bytes_, size_, larger);
      bytes_ = larger;
      capacity_ = capacity;
    }
    std::copy(bytes.begin(), bytes.end(), bytes_ + at_);
    at_ += bytes.size();
    size_ = std::max(size_, at_);
  }

  void truncate(std::int64_t length) override {
    if (length < 0 || std::cmp_greater(length, size_)) out_of_range(0, Value::fixnum(length));
    size_ = static_cast<std::size_t>(length);
    at_ = std::min(at_, size_);
  }

private:
  std::uint8_t* bytes_ = nullptr;
  std::size_t capacity_ = 0;
};

class VoidDevice final : public Device {
public:
  VoidDevice() : Device(Kind::Void) {}
};

Port* open_memory_text(Bytes utf8, Value owner) {
  auto* port = make<Port>(make<MemoryInput>(utf8, owner), Direction::Input, &utf8_encoding);
  port->expect_no_byte_order_mark();
  return port;
}

Port* open_input_bytes(Bytevector* bytes) {
  return make<Port>(make<MemoryInput>(bytes->bytes(), bytes), Direction::Input, &latin1_encoding);
}

Bytes written_bytes(Port* port) {
  const auto* device = device_as<MemoryOutput>(port);
  if (device == nullptr) wrong_type(1, port, "output string port");
  port->flush();
  return device->contents();
}

String* decode(Bytevector* bytes, const Encoding* encoding, Conversion conversion) {
  Port* port = open_input_bytes(bytes);
  port->set_encoding(encoding);
  port->conversion = conversion;
  if (encoding->form == EncodingForm::Utf8) port->expect_no_byte_order_mark();
  std::u32string text;
  for (char32_t c = port->read_char(); c != end_of_input; c = port->read_char()) text += c;
  return make_string(text);
}

constexpr std::array table{
    primitive("open-input-string", Effect::Reports,
              "(string) Return a port that reads the characters of STRING.",
              [](const std::string& text) { return open_input_text(text); }),
    primitive("open-output-string", Effect::Reports,
              "Return a port that gathers text for get-output-string.",
              [] { return open_output_string(); }),
    primitive("get-output-string", Effect::UsesPort,
              "(port) Return the text written so far to the string port PORT.",
              [](Value port) {
                if (!port.is<Port>()) wrong_type(1, port, "output string port");
                return output_string(port.as<Port>());
              }),
    primitive("%make-void-port", Effect::Reports,
              "(mode) Return a port in MODE that discards output and has no input.",
              [](const std::string& mode) {
                // Any text is a mode here, since no file is opened.
                const Direction direction =
                    mode.find_first_of("r+") == std::string::npos    ? Direction::Output
                    : mode.find_first_of("wa+") == std::string::npos ? Direction::Input
                                                                     : Direction::Both;
                return make<Port>(make<VoidDevice>(), direction, default_encoding());
              }),
    internal("open-bytevector-input-port", Effect::Reports,
             "(bytevector transcoder) Return a port that reads the bytes of BYTEVECTOR.",
             [](Bytevector* bytes, std::optional<Value> transcoder) {
               if (transcoder && transcoder->is_true()) wrong_type(2, *transcoder, "#f");
               return open_input_bytes(bytes);
             }),
    internal("%open-output-bytes", Effect::Reports,
             "Return a port that gathers bytes for %output-bytes.",
             [] { return make<Port>(make<MemoryOutput>(), Direction::Output, &latin1_encoding); }),
    internal("%output-bytes", Effect::UsesPort,
             "Return the bytes written to PORT, and forget them if RESET? is true.",
             [](Port* port, std::optional<bool> reset) {
               Bytevector* bytes = make_bytevector(written_bytes(port));
               if (reset.value_or(false)) port->device()->truncate(0);
               return bytes;
             }),
    internal(
        "bytevector->string", Effect::Reports,
        "(bytevector encoding strategy) Return the text that BYTEVECTOR holds in ENCODING. "
        "STRATEGY is error or substitute.",
        [](Bytevector* bytes, const std::string& encoding, std::optional<Conversion> strategy) {
          return decode(bytes, find_encoding(encoding), strategy.value_or(Conversion::Error));
        }),
};
LODE_PRIMITIVES(table);

} // namespace

Port* open_input_text(std::string_view utf8) {
  Bytevector* copy = make_bytevector(bytes_of(utf8));
  return open_memory_text(copy->bytes(), copy);
}

Port* open_input_borrowed(std::string_view utf8) { return open_memory_text(bytes_of(utf8), False); }

Port* open_output_string() {
  return make<Port>(make<MemoryOutput>(), Direction::Output, &utf8_encoding);
}

String* output_string(Port* string_port) {
  const Bytes bytes = written_bytes(string_port);
  if (string_port->encoding()->form == EncodingForm::Utf8) return make_string(text_of(bytes));
  return decode(make_bytevector(bytes), string_port->encoding(),
                string_port->conversion == Conversion::Error ? Conversion::Error
                                                             : Conversion::Substitute);
}

} // namespace lode

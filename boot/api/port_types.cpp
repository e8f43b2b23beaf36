// Ports whose device is a set of C functions.
#include "boot/api/finalizers.h"
#include "runtime/ports/device.h"
#include "runtime/ports/encoding.h"

#include <algorithm>
#include <cstdio>

using namespace lode;
using namespace lode::api;

struct scm_t_port_type {
  const char* name;
  scm_lode_port_transfer read;
  scm_lode_port_transfer write;
  scm_t_port_type* earlier;
  void (*close)(SCM) = nullptr;
  int (*print)(SCM, SCM, scm_print_state*) = nullptr;
  int (*input_waiting)(SCM) = nullptr;
  int (*read_wait_fd)(SCM) = nullptr;
  int (*write_wait_fd)(SCM) = nullptr;
  scm_t_off (*seek)(SCM, scm_t_off, int) = nullptr;
  int (*random_access_p)(SCM) = nullptr;
  void (*truncate)(SCM, scm_t_off) = nullptr;
  void (*get_natural_buffer_sizes)(SCM, size_t*, size_t*) = nullptr;
  int needs_close_on_gc = 0;
};

namespace {

static_assert(static_cast<int>(Whence::Start) == SEEK_SET &&
              static_cast<int>(Whence::Current) == SEEK_CUR &&
              static_cast<int>(Whence::End) == SEEK_END);

constexpr scm_t_bits port_bit = 1; // so that no port's mode is 0
constexpr std::size_t would_block = SIZE_MAX;
constexpr std::size_t usual_buffer_size = 1024;

// Keeps every type alive, since C may hold one where the collector does not look.
scm_t_port_type* latest_type = nullptr;

std::string_view mode_text(const Port* port) {
  if (!port->is_open()) return "closed: ";
  if (port->is_input()) return port->is_output() ? "input-output: " : "input: ";
  return port->is_output() ? "output: " : "bogus: ";
}

class NativeDevice final : public Device {
public:
  static constexpr Kind own_kind = Kind::Native;

  scm_t_port_type* type;
  scm_t_bits stream;
  Port* port = nullptr;

  NativeDevice(scm_t_port_type* type, scm_t_bits stream)
      : Device(own_kind), type(type), stream(stream) {}

  // The functions see a bytevector of their own, since they may keep it.
  std::size_t read(std::span<std::uint8_t> target) override {
    Bytevector* bytes = make_bytevector(target.size());
    const std::size_t count = transfer(Direction::Input, bytes, 0);
    std::copy_n(bytes->bytes().data(), count, target.data());
    return count;
  }

  void write(Bytes bytes) override {
    Bytevector* copy = make_bytevector(bytes);
    for (std::size_t done = 0; done < bytes.size();)
      done += transfer(Direction::Output, copy, done);
  }

  bool is_ready() override {
    return type->input_waiting == nullptr || ask(type->input_waiting) != 0;
  }

  void close() override {
    if (type->close != nullptr) call_c([this] { type->close(wrap(port)); });
  }

  bool is_random_access() override {
    return type->random_access_p != nullptr ? ask(type->random_access_p) != 0
                                            : type->seek != nullptr;
  }

  std::int64_t seek(std::int64_t offset, Whence whence) override {
    if (type->seek == nullptr) return Device::seek(offset, whence);
    return ask(type->seek, offset, static_cast<int>(whence));
  }

  void truncate(std::int64_t length) override {
    if (type->truncate == nullptr) return Device::truncate(length);
    call_c([&] { type->truncate(wrap(port), length); });
  }

  std::size_t preferred_buffer_size() const override { return buffer_size_; }

  void choose_buffer_size() {
    if (type->get_natural_buffer_sizes == nullptr) return;
    std::size_t for_reading = usual_buffer_size;
    std::size_t for_writing = usual_buffer_size;
    call_c([&] { type->get_natural_buffer_sizes(wrap(port), &for_reading, &for_writing); });
    buffer_size_ = std::max({for_reading, for_writing, std::size_t{1}});
  }

  void print(Port* target) override {
    if (type->print != nullptr && ask(type->print, wrap(target), nullptr) != 0) return;
    target->write_text("#<" + std::string(mode_text(port)) + type->name + ' ' + address_text(port) +
                       '>');
  }

private:
  template <class Function, class... Arguments>
  std::invoke_result_t<Function, SCM, Arguments...> ask(Function function, Arguments... arguments) {
    std::invoke_result_t<Function, SCM, Arguments...> answer{};
    call_c([&] { answer = function(wrap(port), arguments...); });
    return answer;
  }

  std::size_t transfer(Direction direction, Bytevector* bytes, std::size_t start) {
    const bool reads = direction == Direction::Input;
    const scm_lode_port_transfer function = reads ? type->read : type->write;
    if (function == nullptr) wrong_type(0, port, reads ? "input port" : "output port");
    const std::size_t most = bytes->size - start;
    for (;;) {
      if (!port->is_open()) wrong_type(0, port, "open port");
      const std::size_t count = ask(function, wrap(bytes), start, most);
      if (count <= most) return count;
      const auto descriptor_of = reads ? type->read_wait_fd : type->write_wait_fd;
      if (count != would_block || descriptor_of == nullptr) {
        misc_error("a port of type ~A moved ~A bytes where at most ~A were wanted",
                   list(make_string(type->name), Value::fixnum(count), Value::fixnum(most)));
      }
      const Value awaited = list(Value::fixnum(ask(descriptor_of)));
      call(core<"select">(), {reads ? awaited : Null, reads ? Null : awaited, Null});
    }
  }

  std::size_t buffer_size_ = usual_buffer_size;
};

NativeDevice* device_of(SCM value) {
  const auto* port = unwrap(value).try_as<Port>();
  return port != nullptr ? device_as<NativeDevice>(port) : nullptr;
}

Direction direction_in(scm_t_bits mode) {
  if ((mode & SCM_RDNG) != 0) return (mode & SCM_WRTNG) != 0 ? Direction::Both : Direction::Input;
  return (mode & SCM_WRTNG) != 0 ? Direction::Output : Direction::Neither;
}

Buffering buffering_in(scm_t_bits mode) {
  if ((mode & SCM_BUF0) != 0) return Buffering::None;
  return (mode & SCM_BUFLINE) != 0 ? Buffering::Line : Buffering::Block;
}

void close_collected(Object* dead) {
  auto* port = static_cast<Port*>(dead);
  if (port->is_open()) finalize_with([=] { scm_close_port(wrap(port)); });
}

Port* open_native(scm_t_port_type* type, scm_t_bits mode, const Encoding* encoding,
                  scm_t_bits stream) {
  if (type == nullptr) misc_error("a null pointer was given for a port type");
  auto* device = make<NativeDevice>(type, stream);
  device->port = make<Port>(device, direction_in(mode), encoding);
  device->port->set_buffering(buffering_in(mode));
  device->choose_buffer_size();
  if (type->needs_close_on_gc != 0) add_c_finalizer(device->port, close_collected);
  return device->port;
}

} // namespace

scm_t_port_type* scm_make_port_type(const char* name, scm_lode_port_transfer read,
                                    scm_lode_port_transfer write) {
  return enter([&] {
    const char* own_name = collected_copy(checked_text(name));
    return latest_type = make<scm_t_port_type>(own_name, read, write, latest_type);
  });
}

#define DEFINE_SETTER(member)                                                                      \
  void scm_set_port_##member(scm_t_port_type* type, decltype(scm_t_port_type::member) value) {     \
    type->member = value;                                                                          \
  }
DEFINE_SETTER(close)
DEFINE_SETTER(needs_close_on_gc)
DEFINE_SETTER(print)
DEFINE_SETTER(input_waiting)
DEFINE_SETTER(read_wait_fd)
DEFINE_SETTER(write_wait_fd)
DEFINE_SETTER(seek)
DEFINE_SETTER(random_access_p)
DEFINE_SETTER(truncate)
DEFINE_SETTER(get_natural_buffer_sizes)

SCM scm_c_make_port(scm_t_port_type* type, unsigned long mode, scm_t_bits stream) {
  return enter([&] { return open_native(type, mode, default_encoding(), stream); });
}

SCM scm_c_make_port_with_encoding(scm_t_port_type* type, unsigned long mode, SCM encoding,
                                  SCM strategy, scm_t_bits stream) {
  return enter([&] {
    const auto conversion = expect_of<Conversion>(strategy);
    Port* port =
        open_native(type, mode, find_encoding(expect_of<Symbol*>(encoding)->name()), stream);
    port->conversion = conversion;
    return port;
  });
}

long scm_mode_bits(const char* mode) {
  const std::string_view letters = enter([&] { return checked_text(mode); });
  const auto bit_for = [&](const char* any_of, long bit) {
    return letters.find_first_of(any_of) != letters.npos ? bit : 0;
  };
  return SCM_OPN | bit_for("r+", SCM_RDNG) | bit_for("wa+", SCM_WRTNG) | bit_for("0", SCM_BUF0) |
         bit_for("l", SCM_BUFLINE);
}

void scm_print_port_mode(SCM port, SCM target) {
  enter([&] { expect_of<OutputPort>(target)->write_text(mode_text(expect_of<Port*>(port))); });
}

scm_t_port_type* scm_lode_port_type(SCM value) {
  const NativeDevice* device = device_of(value);
  return device != nullptr ? device->type : nullptr;
}

scm_t_bits* scm_lode_port_stream(SCM port) {
  if (NativeDevice* device = device_of(port)) return &device->stream;
  enter([&] { wrong_type(0, storable(port), "port from scm_c_make_port"); });
  static scm_t_bits placeholder = 0; // outside any C frame, the error does not jump
  return &placeholder;
}

scm_t_bits scm_lode_port_mode(SCM value) {
  const auto* port = unwrap(value).try_as<Port>();
  if (port == nullptr) return 0;
  return port_bit | (port->is_open() ? SCM_OPN : 0) | (port->is_input() ? SCM_RDNG : 0) |
         (port->is_output() ? SCM_WRTNG : 0) |
         (port->buffering() == Buffering::None ? SCM_BUF0 : 0) |
         (port->buffering() == Buffering::Line ? SCM_BUFLINE : 0);
}

void scm_lode_set_port_mode(SCM port, scm_t_bits mode) {
  enter([&] {
    if (device_of(port) == nullptr) wrong_type(0, storable(port), "port from scm_c_make_port");
    Port* changed = device_of(port)->port;
    changed->flush();
    if (buffering_in(mode) != changed->buffering()) changed->set_buffering(buffering_in(mode));
    changed->set_mode(direction_in(mode), (mode & SCM_OPN) != 0);
  });
}

// Ports whose bytes come from, and go to, a program's own procedures.
#include "runtime/ports/device.h"
#include "runtime/ports/encoding.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

#include <algorithm>

namespace lode {
namespace {

// A procedure, or #f where the port cannot do that.
struct Callback {
  Value procedure = False;
  explicit operator bool() const { return procedure.is_true(); }
};

} // namespace

template <> struct Argument<Callback> {
  static Callback from(Value value, std::size_t position) {
    return {value.is_false() ? False : expect<Procedure>(value, position).value};
  }
};

namespace {

struct Callbacks {
  Callback read;
  Callback write;
  Callback get_position;
  Callback set_position;
  Callback close;
  Callback is_ready;
};

class CustomDevice final : public Device {
public:
  static constexpr Kind own_kind = Kind::Custom;

  explicit CustomDevice(const Callbacks& callbacks) : Device(own_kind), callbacks_(callbacks) {}

  const Callbacks& callbacks() const { return callbacks_; }

  // The procedures see a bytevector of their own, since they may keep it.
  std::size_t read(std::span<std::uint8_t> target) override {
    Bytevector* bytes = make_bytevector(target.size());
    const std::size_t count = transfer(callbacks_.read, bytes, 0);
    std::copy_n(bytes->bytes().data(), count, target.data());
    return count;
  }

  void write(Bytes bytes) override {
    Bytevector* copy = make_bytevector(bytes);
    for (std::size_t done = 0; done < bytes.size();) done += transfer(callbacks_.write, copy, done);
  }

  bool is_ready() override {
    return !callbacks_.is_ready || call(callbacks_.is_ready.procedure).is_true();
  }

  void close() override {
    if (callbacks_.close) call(callbacks_.close.procedure);
  }

  bool is_random_access() override { return callbacks_.get_position && callbacks_.set_position; }

  std::int64_t seek(std::int64_t offset, Whence whence) override {
    if (whence == Whence::End) return Device::seek(offset, whence);
    if (whence == Whence::Current) {
      if (!callbacks_.get_position) return Device::seek(offset, whence);
      const auto position = expect<std::int64_t>(call(callbacks_.get_position.procedure), 0);
      if (offset == 0) return position;
      offset += position;
    }
    if (!callbacks_.set_position) return Device::seek(offset, whence);
    call(callbacks_.set_position.procedure, {Value::fixnum(offset)});
    return offset;
  }

  std::size_t preferred_buffer_size() const override { return 1024; }

private:
  static std::size_t transfer(Callback callback, Bytevector* bytes, std::size_t start) {
    check_native_stack();
    const std::size_t most = bytes->size - start;
    const Value count =
        call(callback.procedure, {bytes, Value::fixnum(start), Value::fixnum(most)});
    if (expect<std::size_t>(count, 0) > most) out_of_range(0, count);
    return static_cast<std::size_t>(count.as_fixnum());
  }

  Callbacks callbacks_;
};

Port* open_custom(Direction direction, const Callbacks& callbacks) {
  return make<Port>(make<CustomDevice>(callbacks), direction, &latin1_encoding);
}

constexpr std::array table{
    internal("make-custom-binary-input-port", Effect::Reports,
             "(id read! get-position set-position! close) Return a port called ID that gets its "
             "bytes from (READ! bytevector start count). "
             "GET-POSITION, SET-POSITION! and CLOSE are procedures or #f.",
             [](String* /*id*/, Procedure read, Callback get, Callback set, Callback close) {
               return open_custom(Direction::Input, {{read.value}, {}, get, set, close, {}});
             }),
    internal("make-custom-binary-output-port", Effect::Reports,
             "(id write! get-position set-position! close) Return a port called ID that gives its "
             "bytes to (WRITE! bytevector start count). "
             "GET-POSITION, SET-POSITION! and CLOSE are procedures or #f.",
             [](String* /*id*/, Procedure write, Callback get, Callback set, Callback close) {
               return open_custom(Direction::Output, {{}, {write.value}, get, set, close, {}});
             }),
    internal(
        "make-custom-binary-input/output-port", Effect::Reports,
        "(id read! write! get-position set-position! close) Return a port called ID that reads "
        "with READ! and writes with WRITE!. "
        "GET-POSITION, SET-POSITION! and CLOSE are procedures or #f.",
        [](String* /*id*/, Procedure read, Procedure write, Callback get, Callback set,
           Callback close) {
          return open_custom(Direction::Both, {{read.value}, {write.value}, get, set, close, {}});
        }),
    internal("%make-stream-port", Effect::Reports,
             "Return a custom port without positions. READ!, WRITE!, CLOSE and READY? may be #f.",
             [](Callback read, Callback write, Callback close, Callback is_ready) {
               if (!read && !write) misc_error("a port must read or write");
               const Direction one_way = read ? Direction::Input : Direction::Output;
               return open_custom(read && write ? Direction::Both : one_way,
                                  {read, write, {}, {}, close, is_ready});
             }),
    internal("%port-tells-position?", Effect::UsesPort,
             "Return true if the position of PORT can be asked for.",
             [](OpenPort port) {
               const auto* custom = device_as<CustomDevice>(port.port);
               return custom != nullptr ? static_cast<bool>(custom->callbacks().get_position)
                                        : port->device()->is_random_access();
             }),
    internal("%port-takes-position?", Effect::UsesPort,
             "Return true if the position of PORT can be set.",
             [](OpenPort port) {
               const auto* custom = device_as<CustomDevice>(port.port);
               return custom != nullptr ? static_cast<bool>(custom->callbacks().set_position)
                                        : port->device()->is_random_access();
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

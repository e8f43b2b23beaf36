// What the reading and the writing half of a port share: position, buffering, seeking, closing.
#include "runtime/ports/port.h"

#include "runtime/ports/device.h"
#include "runtime/ports/encoding.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

namespace lode {

std::int64_t Device::seek(std::int64_t /*offset*/, Whence /*whence*/) {
  throw_error("wrong-type-arg"_symbol, "port is not seekable");
}

void Device::truncate(std::int64_t /*length*/) {
  throw_error("wrong-type-arg"_symbol, "port is not truncatable");
}

Port::Port(Device* device, Direction direction, const Encoding* encoding)
    : conversion(default_conversion()), device_(device), direction_(direction) {
  set_encoding(encoding);
}

void Port::set_encoding(const Encoding* encoding) {
  encoding_ = codec_ = encoding;
  waiting_characters_ = Null;
  ascii_limit_ = encoding->extends_ascii() ? 0x80 : 0;
  may_read_mark_ = may_write_mark_ = true;
}

void Port::advance_position(char32_t c) {
  constexpr std::int64_t tab_width = 8;
  switch (c) {
  case '\n': ++line, column = 0; break;
  case '\r': column = 0; break;
  case '\t': column += tab_width - column % tab_width; break;
  case '\b': column -= column > 0 ? 1 : 0; break;
  case '\a': break;
  default: ++column;
  }
}

void Port::advance_position(Bytes ascii) {
  const bool plain = std::none_of(ascii.begin(), ascii.end(), [](auto byte) { return byte < ' '; });
  if (plain) {
    column += static_cast<std::int64_t>(ascii.size());
    return;
  }
  for (const std::uint8_t byte : ascii) advance_position(byte);
}

void Port::require_open() {
  if (!open_) wrong_type(0, this, "open port");
}

std::size_t Port::buffer_size() const {
  return buffer_size_ != 0 ? buffer_size_ : device_->preferred_buffer_size();
}

void Port::set_buffering(Buffering buffering, std::size_t bytes) {
  flush();
  buffering_ = buffering;
  buffer_size_ = bytes;
  output_ = {};
}

void Port::set_mode(Direction direction, bool is_open) {
  direction_ = direction;
  open_ = is_open;
  if (!open_ || !is_output()) output_ = {};
  if (open_ && is_input()) return;
  input_ = {};
  waiting_characters_ = Null;
}

void Port::synchronize() {
  flush();
  give_back_input();
}

std::int64_t Port::seek(std::int64_t offset, Whence whence) {
  require_open();
  flush();
  const auto unread = static_cast<std::int64_t>(input_.end - input_.at);
  if (whence == Whence::Current && offset == 0) return device_->seek(0, whence) - unread;
  const std::int64_t position =
      device_->seek(whence == Whence::Current ? offset - unread : offset, whence);
  input_.at = input_.end = 0;
  waiting_characters_ = Null;
  end_is_pending_ = false;
  may_read_mark_ = may_write_mark_ = position == 0;
  return position;
}

void Port::truncate(std::int64_t length) {
  require_open();
  synchronize();
  device_->truncate(length);
}

bool Port::close() {
  if (!open_) return false;
  const auto release = [this] {
    if (!std::exchange(open_, false)) return; // a custom port's writer closed it
    input_ = output_ = {};
    waiting_characters_ = Null;
    device_->close();
  };
  try {
    flush();
  } catch (const SchemeError&) {
    // The device is released all the same, and the first failure is the one reported.
    const Value key = SchemeError::key();
    const Value arguments = SchemeError::arguments();
    release();
    throw SchemeError(key, arguments);
  }
  release();
  return true;
}

OpenPort Argument<OpenPort>::from(Value value, std::size_t position) {
  auto* port = value.try_as<Port>();
  if (port == nullptr || !port->is_open()) wrong_type(position, value, "open port");
  return {port};
}

InputPort Argument<InputPort>::from(Value value, std::size_t position) {
  auto* port = value.try_as<Port>();
  if (port == nullptr || !port->is_open() || !port->is_input())
    wrong_type(position, value, "open input port");
  return {{port}};
}

OutputPort Argument<OutputPort>::from(Value value, std::size_t position) {
  auto* port = value.try_as<Port>();
  if (port == nullptr || !port->is_open() || !port->is_output())
    wrong_type(position, value, "open output port");
  return {{port}};
}

} // namespace lode

#include "runtime/ports/nonblocking_port.h"

#include "runtime/primitives/call.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"

#include <algorithm>

namespace lode {
namespace {

// Leaves the device with no detour, rather than the one before: that may be another thread's.
class Detouring {
public:
  Detouring(Detour*& place, Detour* detour) : place_(place) { place_ = detour; }
  Detouring(const Detouring&) = delete;
  Detouring& operator=(const Detouring&) = delete;
  ~Detouring() { place_ = nullptr; }

private:
  Detour*& place_;
};

// Once the descriptor has refused a byte, all later ones queue up behind it.
class Overflow final : public Detour {
public:
  explicit Overflow(FileDevice* device) : device_(device) {}

  void write(Bytes bytes) override {
    if (refused.empty()) bytes = bytes.subspan(device_->write_now(bytes));
    refused.insert(refused.end(), bytes.begin(), bytes.end());
  }

  std::vector<std::uint8_t> refused;

private:
  FileDevice* device_;
};

Value copy_of_alist(Value alist) {
  ListBuilder copy;
  for (const Value entry : Elements(alist)) copy.add(cons(car(entry), cdr(entry)));
  return copy.finish();
}

} // namespace

// Remembers what a read changes in a port, and every byte that it is given.
class NonblockingPort::Trial final : public Detour {
public:
  Trial(Port* port, FileDevice* device, Value give_up)
      : port_(port), device_(device), give_up_(give_up), before_(*port),
        seen_(port->buffered().begin(), port->buffered().end()) {
    before_.properties = copy_of_alist(port->properties);
  }

  std::size_t read(std::span<std::uint8_t> target) override {
    const std::optional<std::size_t> count = device_->read_now(target);
    if (!count) give_up();
    const Bytes fresh = target.first(*count);
    seen_.insert(seen_.end(), fresh.begin(), fresh.end());
    return *count;
  }

private:
  [[noreturn]] void give_up() {
    port_->input_.at = port_->input_.end = 0;
    port_->line = before_.line;
    port_->column = before_.column;
    port_->properties = before_.properties;
    port_->waiting_characters_ = before_.waiting_characters_;
    call(give_up_, {make_bytevector(Bytes(seen_))});
    misc_error("a read that gave up cannot go on: ~S", list(port_));
  }

  Port* port_;
  FileDevice* device_;
  Value give_up_;
  Port before_;
  std::vector<std::uint8_t> seen_;
};

std::optional<NonblockingPort> NonblockingPort::of(Value object) {
  auto* port = object.try_as<Port>();
  auto* device = port != nullptr && port->is_open() ? device_as<FileDevice>(port) : nullptr;
  if (device == nullptr || device->is_regular_file()) return std::nullopt;
  return NonblockingPort(port, device);
}

// False at the end of input, and where waiting is left to the ordinary read: on a descriptor that
// blocks, or within a trial. Otherwise false sets would_wait_.
bool NonblockingPort::has_bytes(std::size_t count) {
  Port::Buffer& input = port_->input_;
  while (port_->buffered().size() < count) {
    if (port_->end_is_pending_ || !port_->is_input() || device_->read_detour != nullptr)
      return false;
    if (!is_nonblocking_) is_nonblocking_ = device_->is_nonblocking();
    if (!*is_nonblocking_) return false;
    if (!port_->has_unflushed_output() || device_->is_random_access()) port_->start_reading();
    if (input.at != 0 && port_->encoding_->extends_ascii()) port_->may_read_mark_ = false;
    const std::size_t usual = port_->buffer_size();
    if (input.at == input.end) {
      input.at = input.end = 0;
      if (input.capacity > usual) input = {}; // it grew for one long read
    }
    const std::size_t missing = count - port_->buffered().size();
    const std::size_t room = port_->buffering() == Buffering::None ? std::min(missing, usual)
                             : input.capacity > input.end
                                 ? std::min(input.capacity - input.end, usual)
                                 : usual;
    port_->make_room_for_input(0, room);
    const std::optional<std::size_t> arrived = device_->read_now({input.bytes + input.end, room});
    would_wait_ = !arrived;
    if (!arrived) return false;
    input.end += *arrived;
    port_->end_is_pending_ = *arrived == 0;
  }
  return true;
}

std::optional<Decoded> NonblockingPort::character_at(std::size_t offset) {
  for (std::size_t length = 1; has_bytes(offset + length);) {
    const Bytes bytes = port_->buffered().subspan(offset);
    if (bytes[0] < port_->ascii_limit_) return Decoded{Decoded::Status::Valid, bytes[0], 1};
    const Decoded decoded = port_->codec_->decode(bytes);
    if (decoded.status != Decoded::Status::Incomplete) return decoded;
    length = decoded.length + 1;
  }
  return std::nullopt;
}

Bytevector* NonblockingPort::take(std::size_t count) {
  Bytevector* bytes = make_bytevector(port_->buffered().first(count));
  port_->skip(count);
  return bytes;
}

std::optional<NonblockingPort::Taken> NonblockingPort::gather_bytes(std::size_t count) {
  if (has_bytes(count) || !would_wait_) return std::nullopt;
  const std::size_t ready = port_->buffered().size();
  return Taken{take(ready), ready};
}

std::optional<NonblockingPort::Taken> NonblockingPort::gather_text(std::size_t count,
                                                                   const String* delimiters) {
  std::size_t seen = 0;
  const auto is_last = [&](char32_t c) {
    return ++seen == count ||
           delimiters->visit([c](auto set) { return std::ranges::find(set, c) != set.end(); });
  };
  const auto holds_last = [&](Value characters) {
    for (const Value c : Elements(characters))
      if (is_last(c.as_character())) return true;
    return false;
  };
  if (count == 0 || holds_last(port_->waiting_characters_)) return std::nullopt;
  const std::size_t already_decoded = seen;
  // A byte-order mark is as long as the first character, so looking for it does not wait.
  if (port_->may_read_mark_ && character_at(0) && port_->may_read_mark_)
    port_->read_byte_order_mark();

  std::size_t offset = 0;
  while (const std::optional<Decoded> next = would_wait_ ? std::nullopt : character_at(offset)) {
    const bool is_valid = next->status == Decoded::Status::Valid;
    if (!is_valid && port_->conversion != Conversion::Substitute) return std::nullopt;
    if (is_last(is_valid ? next->character : replacement_character)) return std::nullopt;
    const Bytes sequence = port_->buffered().subspan(offset, next->length);
    if (next->has_more_characters && holds_last(port_->codec_->later_characters(sequence)))
      return std::nullopt;
    offset += next->length;
  }
  if (!would_wait_) return std::nullopt;
  return Taken{take(offset), seen - already_decoded};
}

Value NonblockingPort::read_or_give_up(const std::function<Value()>& read, Value give_up) {
  if (device_->read_detour != nullptr || !device_->is_nonblocking()) return read();
  Trial trial(port_, device_, give_up);
  const Detouring detouring(device_->read_detour, &trial);
  return read();
}

Bytevector* NonblockingPort::write_what_fits(const std::function<void()>& write) {
  Overflow overflow(device_);
  const Detouring detouring(device_->write_detour, &overflow);
  try {
    write();
  } catch (const SchemeError&) {
    // The text before a character that cannot be encoded stays buffered, as it does in any port.
    if (overflow.refused.empty()) throw;
    port_->flush();
    const std::size_t size = overflow.refused.size();
    const std::size_t capacity = std::max(size, port_->buffer_size());
    port_->output_ = {allocate_array<std::uint8_t>(capacity, Holds::Bytes), size, 0, capacity};
    std::ranges::copy(overflow.refused, port_->output_.bytes);
    throw;
  }
  if (overflow.refused.empty()) return nullptr;
  port_->flush(); // or another flush would send the buffer ahead of the refused bytes
  return make_bytevector(Bytes(overflow.refused));
}

} // namespace lode

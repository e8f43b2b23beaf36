// The reading half of a port.
#include "runtime/ports/device.h"
#include "runtime/ports/encoding.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <cerrno>
#include <cstring>

namespace lode {
namespace {

constexpr char32_t byte_order_mark = 0xfeff;

[[noreturn]] void decoding_error(Port* port) {
  throw SchemeError("decoding-error"_symbol,
                    list(make_string("peek-char"), make_string("input decoding error"),
                         Value::fixnum(EILSEQ), port));
}

} // namespace

void Port::start_reading() {
  require_open();
  if (!is_output() || !device_->flushes_before_reading()) return;
  flush();
  output_.end = 0; // so that the next write gives back what is read ahead
}

void Port::give_back_input() {
  if (input_.at < input_.end) {
    if (!device_->is_random_access()) return;
    device_->seek(-static_cast<std::int64_t>(input_.end - input_.at), Whence::Current);
  }
  input_.at = input_.end = 0;
  end_is_pending_ = false;
}

void Port::make_room_for_input(std::size_t before, std::size_t after) {
  if (input_.at >= before && input_.capacity - input_.end >= after) return;
  const Bytes unread = buffered();
  const std::size_t needed = before + unread.size() + after;
  if (needed > input_.capacity) {
    const std::size_t capacity = std::max({needed, buffer_size(), 2 * unread.size()});
    input_.bytes = allocate_array<std::uint8_t>(capacity, Holds::Bytes);
    input_.capacity = capacity;
  }
  // Whoever puts bytes back is likely to put back more, so all spare room goes in front.
  input_.at = before != 0 ? input_.capacity - after - unread.size() : 0;
  input_.end = input_.at + unread.size();
  if (!unread.empty()) std::memmove(input_.bytes + input_.at, unread.data(), unread.size());
}

// Returns how many bytes are buffered, which is fewer than wanted only at the end of input.
std::size_t Port::fill(std::size_t wanted) {
  while (input_.end - input_.at < wanted) {
    require_open();
    if (end_is_pending_) break;
    start_reading();
    if (device_->let_others_run()) continue;
    if (input_.at != 0 && encoding_->extends_ascii()) may_read_mark_ = false;
    if (input_.at == input_.end) input_.at = input_.end = 0;
    const std::size_t missing = wanted - (input_.end - input_.at);
    make_room_for_input(0, missing);
    const Buffer before = input_;
    const std::size_t room = buffering_ == Buffering::None ? missing : before.capacity - before.end;
    const std::size_t count = device_->read({before.bytes + before.end, room});
    // A custom port's reader and a signal handler run in the middle of that call.
    require_open();
    if (input_.bytes != before.bytes || input_.end != before.end)
      misc_error("port was read while it was being filled: ~s", list(this));
    input_.end += count;
    end_is_pending_ = count == 0;
  }
  return input_.end - input_.at;
}

void Port::read_byte_order_mark() {
  const bool is_utf8_start = encoding_->form == EncodingForm::Utf8 && input_.at == 0;
  const auto skip_mark = [this](const Encoding* candidate) {
    const Encoded mark = candidate->encode(byte_order_mark);
    // A byte at a time, so as not to wait for more than the first character.
    for (std::size_t i = 0; i < mark.length; ++i)
      if (fill(i + 1) <= i || buffered()[i] != mark.storage[i]) return false;
    skip(mark.length);
    return true;
  };
  may_read_mark_ = false;
  if (is_utf8_start) {
    skip_mark(encoding_);
  } else if (encoding_->order == ByteOrder::Marked) {
    if (device_->is_random_access()) may_write_mark_ = false;
    codec_ = encoding_->in_order(ByteOrder::Little);
    if (skip_mark(codec_)) return;
    codec_ = encoding_->in_order(ByteOrder::Big);
    skip_mark(codec_);
  }
}

Port::Lookahead Port::look_ahead() {
  if (waiting_characters_.is_pair()) return {car(waiting_characters_).as_character(), 0};
  if (may_read_mark_) read_byte_order_mark();
  if (fill(1) == 0) return {end_of_input, 0};
  if (const std::uint8_t first = buffered()[0]; first < ascii_limit_) return {first, 1};
  Decoded decoded = codec_->decode(buffered());
  while (decoded.status == Decoded::Status::Incomplete && fill(decoded.length + 1) > decoded.length)
    decoded = codec_->decode(buffered());
  if (decoded.status == Decoded::Status::Valid)
    return {decoded.character, decoded.length, decoded.has_more_characters};
  if (buffered().size() < decoded.length) decoding_error(this); // taken meanwhile, see fill()
  if (conversion == Conversion::Mark) return {invalid_byte + buffered()[0], 1};
  if (conversion == Conversion::Substitute) return {replacement_character, decoded.length};
  decoding_error(this);
}

char32_t Port::peek_char_slowly() { return look_ahead().character; }

char32_t Port::read_char_slowly() {
  const Lookahead next = look_ahead();
  if (next.character == end_of_input) {
    end_is_pending_ = false;
  } else {
    if (waiting_characters_.is_pair()) {
      waiting_characters_ = cdr(waiting_characters_);
    } else if (next.has_more_characters) {
      waiting_characters_ = codec_->later_characters(buffered().first(next.length));
    }
    skip(next.length);
    advance_position(next.character);
  }
  return next.character;
}

void Port::unread_char(char32_t c) {
  if (c == end_of_input) return;
  Encoded encoded =
      c >= invalid_byte ? latin1_encoding.encode(c - invalid_byte) : codec_->encode(c);
  // Part of a sequence of several characters may have no bytes of its own.
  if (codec_->form == EncodingForm::Foreign && c < invalid_byte &&
      (waiting_characters_.is_pair() || encoded.length == 0)) {
    require_open();
    waiting_characters_ = cons(Value::character(c), waiting_characters_);
  } else {
    if (encoded.length == 0) {
      if (conversion == Conversion::Error) encoding_error(this, c);
      encoded = codec_->encode('?');
    }
    unread_bytes(encoded.bytes());
  }
  if (c == '\n') --line;
  if (column > 0) --column;
}

void Port::unread_bytes(Bytes bytes) {
  // A socket's output has no bearing on its input, and flushing it could wait.
  if (!has_unflushed_output() || device_->is_random_access()) start_reading();
  make_room_for_input(bytes.size(), 0);
  input_.at -= bytes.size();
  std::copy(bytes.begin(), bytes.end(), input_.bytes + input_.at);
}

std::optional<std::uint8_t> Port::peek_byte() {
  if (fill(1) == 0) return std::nullopt;
  return buffered()[0];
}

std::optional<std::uint8_t> Port::read_byte() {
  if (await_bytes().empty()) return std::nullopt;
  return input_.bytes[input_.at++];
}

Bytes Port::await_bytes() {
  if (fill(1) == 0) end_is_pending_ = false;
  return buffered();
}

std::size_t Port::read_bytes(std::span<std::uint8_t> target) {
  std::size_t done = 0;
  while (done < target.size()) {
    const auto rest = target.subspan(done);
    std::size_t count = std::min(rest.size(), buffered().size());
    if (count != 0) {
      std::copy_n(buffered().data(), count, rest.data());
      skip(count);
    } else if (end_is_pending_) {
      end_is_pending_ = false; // the next read tries again, since a file may grow
      break;
    } else if (buffering_ == Buffering::None || rest.size() >= buffer_size()) {
      start_reading();
      if (device_->let_others_run()) continue;
      count = device_->read(rest);
      end_is_pending_ = count == 0;
      if (encoding_->extends_ascii()) may_read_mark_ = false;
    } else {
      fill(1);
    }
    done += count;
  }
  return done;
}

void Port::skip_ascii_text(std::size_t count) {
  advance_position(buffered().first(count));
  skip(count);
}

bool Port::is_ready() {
  return input_.at < input_.end || waiting_characters_.is_pair() || end_is_pending_ ||
         device_->is_ready();
}

} // namespace lode

#include "runtime/compiler/bytes.h"

#include "runtime/values/error.h"
#include "runtime/values/symbol.h"

#include <algorithm>

namespace lode {

void ByteWriter::grow(std::size_t more) {
  const std::size_t used = size();
  const std::size_t capacity = std::max(used + more, used * 4);
  auto larger = std::make_unique_for_overwrite<Block>(capacity);
  next_ = std::copy_n(start_, used, larger.get());
  block_ = std::move(larger);
  start_ = block_.get();
  end_ = start_ + capacity;
}

void ByteWriter::close_text(std::size_t start) {
  const std::size_t length = size() - start;
  number(length);
  std::array<char, longest_number> digits{};
  const std::size_t width = size() - start - length;
  std::copy_n(next_ - width, width, digits.data());
  std::memmove(start_ + start + width, start_ + start, length);
  std::copy_n(digits.data(), width, start_ + start);
}

std::uint64_t ByteCursor::long_number() {
  std::uint64_t n = 0;
  for (unsigned shift = 0; shift < 64; shift += 7) {
    const std::uint8_t part = byte();
    n |= std::uint64_t{part & 0x7fU} << shift;
    if (part < 0x80) return n;
  }
  damaged_code();
}

void damaged_code() { throw_error("damaged-code"_symbol, "compiled code is damaged"); }

} // namespace lode

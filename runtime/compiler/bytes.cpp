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

// After its first two bytes.
std::uint64_t ByteCursor::finish_number(std::uint64_t first_bits) {
  std::uint64_t n = first_bits;
  unsigned shift = 14;
  for (const char* next = next_; shift < 64 && next != end_; shift += 7) {
    const auto part = static_cast<std::uint8_t>(*next++);
    n |= std::uint64_t{part & 0x7fU} << shift;
    if (part >= 0x80) continue;
    next_ = next;
    return n;
  }
  damaged_code();
}

void damaged_code() { throw_error("damaged-code"_symbol, "compiled code is damaged"); }

} // namespace lode

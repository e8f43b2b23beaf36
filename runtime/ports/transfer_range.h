// The part of a string or bytevector that a primitive reads into or writes from.
#pragma once

#include "runtime/values/error.h"

#include <optional>

namespace lode {

struct TransferRange {
  std::size_t start;
  std::size_t count;

  std::size_t end() const { return start + count; }

  // From optional arguments START, at `position`, and COUNT, for a sequence of that size.
  static TransferRange counted(std::size_t size, std::optional<std::size_t> start,
                               std::optional<std::size_t> count, std::size_t position) {
    const std::size_t first = start.value_or(0);
    if (first > size) out_of_range(position, Value::fixnum(first));
    if (count && *count > size - first) out_of_range(position + 1, Value::fixnum(*count));
    return {first, count.value_or(size - first)};
  }

  // Likewise from START and END.
  static TransferRange bounded(std::size_t size, std::optional<std::size_t> start,
                               std::optional<std::size_t> end, std::size_t position) {
    const std::size_t first = counted(size, start, std::nullopt, position).start;
    if (end && (*end < first || *end > size)) out_of_range(position + 1, Value::fixnum(*end));
    return {first, end.value_or(size) - first};
  }
};

} // namespace lode

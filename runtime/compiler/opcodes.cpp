#include "runtime/compiler/opcodes.h"

#include <array>

namespace lode {

const OpcodeInfo& info(Opcode op) {
#define DESCRIBE_TEST(name, ...)                                                                   \
  OpcodeInfo{"If" #name, __VA_ARGS__}, OpcodeInfo{"Unless" #name, __VA_ARGS__},
#define DESCRIBE_OPERATION(name, ...) OpcodeInfo{#name, __VA_ARGS__},
  static constexpr std::array table{LODE_TESTS(DESCRIBE_TEST) LODE_OPERATIONS(DESCRIBE_OPERATION)};
  return table[static_cast<std::size_t>(op)];
}

} // namespace lode

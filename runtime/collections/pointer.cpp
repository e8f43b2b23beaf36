#include "runtime/collections/pointer.h"

#include "runtime/numbers/number.h"
#include "runtime/values/symbol.h"

#include <charconv>

namespace lode {
namespace {

// A constant with this bit is no value of a program's.
constexpr std::uint64_t address_mark = std::uint64_t{1} << 55;

Value key_for(std::uintptr_t address) {
  if (address < address_mark) return Value::constant(address_mark | address);
  return cons(Value::constant(address_mark), make_unsigned_integer(address));
}

} // namespace

Pointer::Pointer(void* address, Value owner)
    : address(address), owner(owner), key(key_for(number())) {}

std::string Pointer::describe(Opaque& pointer) {
  std::array<char, sizeof(std::uintptr_t) * 2> digits{};
  char* end =
      std::to_chars(digits.begin(), digits.end(), static_cast<Pointer&>(pointer).number(), 16).ptr;
  return "0x" + std::string(digits.data(), end);
}

Pointer* make_pointer(void* address) {
  if (address != nullptr) return make<Pointer>(address);
  static Pointer* null = nullptr;
  if (null == nullptr) null = make<Pointer>(address);
  return null;
}

std::uint8_t* memory_at(const Pointer* pointer) {
  if (pointer->address == nullptr)
    throw_error("null-pointer-error"_symbol, "null pointer dereference", Null, Null);
  return static_cast<std::uint8_t*>(pointer->address);
}

} // namespace lode

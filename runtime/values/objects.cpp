#include "runtime/values/objects.h"

#include <algorithm>

namespace lode {
namespace {

Vector* allocate_vector(std::size_t size) {
  const std::uint32_t count = checked_size(size);
  return new (allocate(sizeof(Vector) + size * sizeof(Value))) Vector(count);
}

Bytevector* allocate_bytevector(std::size_t size) {
  const std::uint32_t count = checked_size(size);
  return new (allocate(sizeof(Bytevector) + size, Holds::Bytes)) Bytevector(count);
}

} // namespace

Vector* make_vector(std::size_t size, Value fill) {
  Vector* vector = allocate_vector(size);
  std::fill_n(vector->elements().data(), size, fill);
  return vector;
}

Vector* make_vector(std::span<const Value> elements) {
  Vector* vector = allocate_vector(elements.size());
  std::copy(elements.begin(), elements.end(), vector->elements().data());
  return vector;
}

Bytevector* make_bytevector(std::size_t size, std::uint8_t fill) {
  Bytevector* bytevector = allocate_bytevector(size);
  std::fill_n(bytevector->bytes().data(), size, fill);
  return bytevector;
}

Bytevector* make_bytevector(std::span<const std::uint8_t> bytes) {
  Bytevector* bytevector = allocate_bytevector(bytes.size());
  std::copy(bytes.begin(), bytes.end(), bytevector->bytes().data());
  return bytevector;
}

} // namespace lode

// Vectors that do not keep their elements alive. One that has been collected reads as #f.
#include "runtime/collections/arguments.h"

#include <algorithm>

namespace lode {
namespace {

struct WeakVector : OpaqueOf<WeakVector> {
  static constexpr const char* expected = "weak vector";
  static std::string describe(Opaque& vector) {
    return "of " + std::to_string(static_cast<WeakVector&>(vector).elements().size());
  }
  static Value storage_of(Opaque& vector) { return static_cast<WeakVector&>(vector).storage; }
  static constexpr OpaqueKind kind{"weak-vector", describe, nullptr, storage_of};

  // The collector does not look into it. It starts with Absent, so it is equal? to no vector.
  Vector* storage;

  explicit WeakVector(Vector* storage) : storage(storage) {}
  std::span<Value> elements() const { return storage->elements().subspan(1); }
  Value& at(std::size_t index) const { return window(elements(), index, 1, 2)[0]; }
};

// In malloc's memory, so being listed here does not keep a vector alive.
std::vector<WeakVector*>* all_vectors = nullptr;

void forget_dead_elements() {
  for (const WeakVector* vector : *all_vectors)
    for (Value& element : vector->elements())
      if (!heap::survived(element)) element = False;
}

WeakVector* make_weak_vector(std::size_t length, Value fill) {
  if (all_vectors == nullptr) {
    all_vectors = new std::vector<WeakVector*>;
    heap::add_breaker(forget_dead_elements);
    heap::add_sweeper([] {
      std::erase_if(*all_vectors, [](WeakVector* each) { return !heap::survived(Value(each)); });
    });
  }
  const std::uint32_t slots = checked_size(length + 1);
  auto* storage =
      new (allocate(sizeof(Vector) + slots * sizeof(Value), Holds::Bytes)) Vector(slots);
  auto* vector = make<WeakVector>(storage);
  storage->elements()[0] = Absent;
  std::ranges::fill(vector->elements(), fill);
  all_vectors->push_back(vector);
  return vector;
}

WeakVector* weak_vector_from(Value elements) {
  WeakVector* vector = make_weak_vector(list_length(elements, 1), False);
  std::size_t index = 0;
  for (const Value element : Elements(elements)) vector->at(index++) = element;
  return vector;
}

constexpr std::array weak_vectors{
    internal("make-weak-vector", Effect::None,
             "(length fill) Return a weak vector of LENGTH times FILL.",
             [](std::size_t length, std::optional<Value> fill) {
               return make_weak_vector(length, fill.value_or(Unspecified));
             }),
    internal("weak-vector", Effect::None, "(elements) Return a weak vector of the arguments.",
             [](Rest elements) { return weak_vector_from(list_from(elements)); }),
    internal("list->weak-vector", Effect::None,
             "(list) Return a weak vector of the elements of LIST.",
             [](Value elements) { return weak_vector_from(elements); }),
    internal("weak-vector?", Effect::None, "(x) Return #t if X is a weak vector.",
             [](Value x) { return x.is<WeakVector>(); }),
    internal("weak-vector-ref", Effect::Unkept,
             "(vector index) Return element INDEX of VECTOR, or #f if that has been collected.",
             [](WeakVector* vector, std::size_t index) { return vector->at(index); }),
    internal("weak-vector-set!", Effect::None, "(vector index x) Make X element INDEX of VECTOR.",
             [](WeakVector* vector, std::size_t index, Value x) { vector->at(index) = x; }),
};

} // namespace

LODE_PRIMITIVES(weak_vectors);

} // namespace lode

// Calling C functions.
#include "loader/foreign/signature.h"
#include "loader/native/c_frame.h"
#include "runtime/collections/pointer.h"
#include "runtime/primitives/primitive.h"

#include <algorithm>
#include <cerrno>

namespace lode {
namespace {

// libffi may read and write whole words, so each value has room for some.
std::size_t room_for(CType type) { return aligned(type->size, alignof(std::max_align_t)); }

struct CFunction : OpaqueOf<CFunction> {
  static constexpr const char* expected = "foreign function";
  static constexpr OpaqueKind kind{"foreign-function"};

  Pointer* code;
  CSignature* signature;
  bool returns_errno;
  std::size_t room; // for the result and the arguments

  CFunction(Pointer* code, CSignature* signature, bool returns_errno)
      : code(code), signature(signature), returns_errno(returns_errno),
        room(room_for(signature->result())) {
    for (CType type : signature->parameters()) room += room_for(type);
  }
};

// An array that the collector sees, on the stack if it is short.
template <class T, std::size_t few> class Scratch {
public:
  explicit Scratch(std::size_t count)
      : start_(count <= few ? local_.data() : allocate_array<T>(count)) {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  // C may use what this refers to until the end, which the compiler cannot know.
  ~Scratch() { asm volatile("" : : "r"(start_) : "memory"); }
  T* data() const { return start_; }

private:
  alignas(std::max_align_t) std::array<T, few> local_;
  T* start_;
};

Value call_function(CFunction* function, Rest arguments) {
  const std::span parameters = function->signature->parameters();
  if (arguments.size() != parameters.size()) wrong_argument_count(function);

  // A callback reuses the VM's stack, and a pointer must not be finalized while C has its address.
  const Scratch<Value, 16> in_use(arguments.size() + 1);
  *std::copy(arguments.begin(), arguments.end(), in_use.data()) = function;

  const Scratch<std::uint8_t, 256> memory(function->room);
  const Scratch<void*, 16> places(arguments.size());
  CType result_type = function->signature->result();
  std::uint8_t* next = memory.data() + room_for(result_type);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    store(parameters[i], next, arguments[i], StructAs::Pointer, i + 1);
    places.data()[i] = next;
    next += room_for(parameters[i]);
  }

  const auto code = reinterpret_cast<void (*)()>(memory_at(function->code));
  int failure = 0;
  call_c([&] {
    errno = 0;
    ffi_call(&function->signature->interface, code, memory.data(), places.data());
    failure = errno;
  });
  const Value result = load(widened(result_type), memory.data(), StructAs::Pointer);
  return function->returns_errno ? values({result, Value::fixnum(failure)}) : result;
}

constexpr std::array functions{
    internal("%pointer->function", Effect::Unkept,
             "Return what foreign-call needs to call the C function at POINTER.",
             [](Value result, Pointer* code, Value parameters, bool returns_errno) {
               return make<CFunction>(code, parse_signature(result, parameters), returns_errno);
             }),
    internal(
        "foreign-call", Effect::Unkept,
        "(function arguments) Call the C function FUNCTION with ARGUMENTS.",
        [](CFunction* function, Rest arguments) { return call_function(function, arguments); }),
};
LODE_PRIMITIVES(functions);

} // namespace
} // namespace lode

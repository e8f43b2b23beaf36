// Scheme procedures as C functions.
#include "loader/foreign/callbacks.h"

#include "loader/foreign/signature.h"
#include "runtime/collections/pointer.h"
#include "runtime/primitives/primitive.h"

#include <cstring>

namespace lode {
namespace {

struct CallbackTarget : OpaqueOf<CallbackTarget> {
  static constexpr OpaqueKind kind{"callback"};

  Value procedure;
  CSignature* signature;
  ffi_closure* closure = nullptr; // libffi's, where the collector does not look

  CallbackTarget(Value procedure, CSignature* signature)
      : procedure(procedure), signature(signature) {}
};

void answer(const CallbackTarget& target, std::uint8_t* result, void* const* places) {
  const std::span parameters = target.signature->parameters();
  auto* arguments = allocate_array<Value>(parameters.size());
  for (std::size_t i = 0; i < parameters.size(); ++i)
    arguments[i] = load(parameters[i], static_cast<std::uint8_t*>(places[i]), StructAs::Pointer);
  const Value value = call(target.procedure, {arguments, parameters.size()});

  CType type = target.signature->result();
  store(type, result, value, StructAs::Pointer, 0); // which checks the range
  if (widened(type) != type) store(widened(type), result, value, StructAs::Pointer, 0);
}

void on_call(ffi_cif* interface, void* result, void** places, void* data) {
  // C gets zero if the procedure fails and there is no Scheme caller to go back to.
  if (interface->rtype != &ffi_type_void) std::memset(result, 0, widened(interface->rtype)->size);
  enter_from_c(ActionOf([=] {
    answer(*static_cast<const CallbackTarget*>(data), static_cast<std::uint8_t*>(result), places);
  }));
}

Pointer* make_callback(Value procedure, CSignature* signature) {
  auto* target = make<CallbackTarget>(procedure, signature);
  void* code = nullptr;
  target->closure = static_cast<ffi_closure*>(ffi_closure_alloc(sizeof(ffi_closure), &code));
  if (target->closure == nullptr)
    misc_error("the system gives no executable memory for a callback");
  heap::add_finalizer(
      target, [](Object* dead) { ffi_closure_free(static_cast<CallbackTarget*>(dead)->closure); });
  if (ffi_prep_closure_loc(target->closure, &signature->interface, on_call, target, code) != FFI_OK)
    misc_error("libffi cannot make a callback of these types");
  return make<Pointer>(code, target);
}

constexpr std::array callbacks{
    internal("procedure->pointer", Effect::Unkept,
             "(result procedure parameters) Return a pointer to a C function that takes the list "
             "of types PARAMETERS, calls\n"
             "PROCEDURE and returns the type RESULT. It is valid while the pointer is reachable.",
             [](Value result, Procedure procedure, Value parameters) {
               return make_callback(procedure.value, parse_signature(result, parameters));
             }),
};
LODE_PRIMITIVES(callbacks);

} // namespace
} // namespace lode

// Primitives that are made while the program runs, and carry data.
#pragma once

#include "boot/api/boundary.h"

namespace lode::api {

struct Signature {
  const char* name = "c-function"; // static, or the start of a collected block
  std::uint8_t required = 0;
  std::uint8_t optional = 0;
  bool has_rest = true;
};

// `body` takes Rest. It must copy its arguments before it calls anything, since they lie on the
// VM's stack.
template <class Body> Value make_procedure(Body body, Signature signature = {}) {
  static_assert(std::is_trivially_destructible_v<Body>);
  struct WithBody : Primitive {
    Body body;
  };
  constexpr Primitive::Function run = [](Value* arguments, std::size_t count) -> Value {
    return static_cast<const WithBody*>(running_primitive())->body(Rest(arguments, count));
  };
  return make<WithBody>(Primitive{Tagged<Type::Primitive>(), run, signature.name, "",
                                  Effect::Unkept, signature.required, signature.optional,
                                  signature.has_rest, Visibility::Public},
                        body);
}

// What a primitive returns for the SCM that C code returned, which may stand for several values.
Value results_of(SCM returned);

// Calls C code that returns an SCM, as the last act of a primitive.
template <class Body> Value call_c_for_results(Body body) {
  SCM returned = SCM_UNDEFINED;
  call_c([&] { returned = body(); });
  return results_of(returned);
}

inline Value make_thunk(SCM (*function)(void* data), void* data) {
  return make_procedure([=](Rest) { return call_c_for_results([=] { return function(data); }); });
}

// A procedure that calls C code for its effect.
template <class Body> Value make_effect(Body body) {
  return make_procedure([=](Rest) {
    call_c(body);
    return Unspecified;
  });
}

// Calls a procedure, and packs any number of results but one into an object.
Value call_for_results(Value procedure, Value arguments);

} // namespace lode::api

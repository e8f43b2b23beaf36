// What any primitive may ask of the folders above its own. They define what is declared here.
#pragma once

#include "runtime/values/value.h"

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace lode {

struct Extent;
struct Fluid;
struct Primitive;
struct Symbol;
struct Variable;

bool is_procedure(Value value);

// Runs a procedure to its end and returns its first value. A continuation or an exception may leave
// through the caller, as a C++ exception that must not be swallowed, but cannot come back in. So a
// primitive that would call its arguments is written in Scheme instead, under boot/core.
Value call(Value procedure, std::span<const Value> arguments);
inline Value call(Value procedure, std::initializer_list<Value> arguments = {}) {
  return call(procedure, std::span(arguments.begin(), arguments.size()));
}

// A primitive returns this at once to return several values.
Value values(std::span<const Value> results);
inline Value values(std::initializer_list<Value> results) {
  return values(std::span(results.begin(), results.size()));
}

// The value of a name of the core, public or internal, whether written in C++ or in Scheme.
Value core_value(std::string_view name);
Variable* core_variable(std::string_view name);

[[noreturn]] void wrong_argument_count(Value procedure);

// Whether a binding that was made during the watch, and lies outside `inner` if that is given,
// holds the fluid's value.
bool is_bound_during_watch(const Fluid* fluid, const Extent* inner = nullptr);
// The value that it had when the watch began, if there is one.
Value value_outside_watch(const Fluid* fluid);
// C++ code is about to read, by itself, the fluid that the core has under that name.
void watch_core_fluid(Symbol* name);

// The primitive that is being called.
const Primitive* running_primitive();

// Sets the size of the VM's stack. No Scheme code may be running.
void set_stack_limit(std::size_t bytes);

// Asks the VM to call `(%handle-interrupts)` at its next call or loop. Safe in a signal handler.
void request_interrupt();

// The printed form of a procedure, variable, fluid, module, macro, syntax object or record type.
// `write` gives the written form of a part.
std::string describe_object(Value object, std::string (*write)(Value));

} // namespace lode

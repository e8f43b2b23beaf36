#include "runtime/threads/dynamic_state.h"

#include "runtime/modules/module.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/fluid.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

struct DynamicState : OpaqueOf<DynamicState> {
  static constexpr const char* expected = "dynamic state";
  static constexpr OpaqueKind kind{"dynamic-state"};

  Module* module = current_module();
  Value values = Null; // an alist of the fluids that differ from their defaults
};

Value exchange_state(const DynamicState* next) {
  const Value former = capture_dynamic_state();
  for (Fluid* fluid : all_fluids())
    if (!fluid->is_thread_local()) fluid->value = fluid->initial;
  for (const Value entry : Elements(next->values)) car(entry).as<Fluid>()->value = cdr(entry);
  set_current_module(next->module);
  return former;
}

constexpr std::array table{
    primitive("current-dynamic-state", Effect::Unkept,
              "Return a snapshot of the values of the fluids.",
              [] { return capture_dynamic_state(); }),
    primitive(
        "set-current-dynamic-state", Effect::Unkept,
        "(state) Give the fluids their values in STATE, and return a snapshot of the former ones.",
        [](DynamicState* state) { return exchange_state(state); }),
    primitive("dynamic-state?", Effect::None,
              "(object) Return true if OBJECT is a snapshot of the fluids.",
              [](Value object) { return object.is<DynamicState>(); }),
    primitive("make-thread-local-fluid", Effect::None,
              "(default) Return a new fluid that holds DEFAULT, or #f, and is left out of dynamic "
              "states.",
              [](std::optional<Value> initial) {
                auto* fluid = make<Fluid>(initial.value_or(False));
                fluid->flags = Fluid::thread_local_flag;
                return fluid;
              }),
    primitive("fluid-thread-local?", Effect::None,
              "(fluid) Return true if FLUID is left out of dynamic states.",
              [](Fluid* fluid) { return fluid->is_thread_local(); }),
};
LODE_PRIMITIVES(table);

} // namespace

Value capture_dynamic_state() {
  auto* state = make<DynamicState>();
  const heap::NoCollection while_the_list_is_walked;
  for (Fluid* fluid : all_fluids())
    if (fluid->value != fluid->initial && !fluid->is_thread_local())
      state->values = cons(cons(fluid, fluid->value), state->values);
  return state;
}

} // namespace lode

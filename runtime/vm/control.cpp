// The primitives that call a procedure, or run one inside a new extent.
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"
#include "runtime/vm/native_frame.h"
#include "runtime/vm/watching.h"

namespace lode {
namespace {

using native_frame::call_thunk;
using native_frame::CallThen;
using native_frame::push_extent;

constexpr std::array leave_extent_afterwards{
    native_frame::call_for_any_values, Instruction{}, Instruction{}, Instruction{Opcode::PopExtent},
    Instruction{.op = Opcode::ReturnMany, .a = native_frame::result}};

Transfer apply(Value* frame, std::size_t count) {
  const Value procedure = frame[1];
  const Value last = frame[count];
  std::copy(frame + 2, frame + count, frame + 1);
  return Transfer::call(frame, procedure, count - 2 + spread_list(frame + count - 1, last));
}

constexpr CallThen consume_afterwards([](Value* frame) {
  const Value consumer = frame[2];
  frame[1] = frame[native_frame::result];
  if (frame[1] != MultipleValues) return Transfer::call(frame, consumer, 1);
  require_stack(frame + machine.results->size());
  std::copy(machine.results->begin(), machine.results->end(), frame + 1);
  return Transfer::call(frame, consumer, machine.results->size());
});

Transfer call_with_values(Value* frame, std::size_t /*count*/) {
  return call_thunk(frame, consume_afterwards, frame[1]);
}

Transfer call_with_prompt(Value* frame, std::size_t /*count*/) {
  push_extent(ExtentKind::Prompt, frame[1], frame[3], frame - machine.bottom);
  return call_thunk(frame, leave_extent_afterwards.data(), frame[2]);
}

Transfer with_fluid(Value* frame, std::size_t /*count*/) {
  push_extent(ExtentKind::Binding, expect<Fluid*>(frame[1], 1), frame[2]);
  return call_thunk(frame, leave_extent_afterwards.data(), frame[3]);
}

Transfer call_inside_wind(Value* frame, std::size_t /*count*/) {
  push_extent(ExtentKind::Wind, frame[1], frame[3]);
  return call_thunk(frame, leave_extent_afterwards.data(), frame[2]);
}

Value bound_value(Fluid* fluid) {
  if (read_fluid(fluid) == Absent) misc_error("unbound fluid: ~S", list(fluid));
  return fluid->value;
}

// The next binding of the fluid outside `inner`, or with none of that the innermost.
const Extent* outer_binding(const Fluid* fluid, const Extent* inner) {
  const Extent* extent = inner != nullptr ? inner->outer : machine.extent;
  while (extent != nullptr && (extent->kind != ExtentKind::Binding || extent->first != fluid))
    extent = extent->outer;
  return extent;
}

Value hidden_value(const Extent* binding) {
  if (watcher != nullptr &&
      (binding == nullptr || !is_bound_during_watch(binding->first.as<Fluid>(), binding)))
    watcher->refuse("looks at a handler or an outer binding of the program that loads it");
  return binding == nullptr || binding->second == Absent ? False : binding->second;
}

Value outer_value(Fluid* fluid, std::size_t depth) {
  if (depth == 0) return bound_value(fluid);
  const Extent* binding = outer_binding(fluid, nullptr);
  while (binding != nullptr && --depth > 0) binding = outer_binding(fluid, binding);
  return hidden_value(binding);
}

constexpr std::array table{
    control<apply>("apply", Effect::None,
                   "(procedure first arguments) Call PROCEDURE with the arguments, the last of "
                   "which is a list of more.",
                   2, true),
    control<call_with_values>("call-with-values", Effect::None,
                              "(producer consumer) Call CONSUMER with the values of (PRODUCER).",
                              2),
    control<call_with_prompt>(
        "call-with-prompt", Effect::None,
        "(tag thunk handler) Call THUNK. If it aborts to TAG, call HANDLER in its place.", 3),
    control<with_fluid>("with-fluid*", Effect::None,
                        "(fluid value thunk) Call THUNK while FLUID has VALUE.", 3),
    control<call_inside_wind>("%call-inside-wind", Effect::None,
                              "Call THUNK. A jump into it calls BEFORE, and one out of it AFTER.",
                              3, false, Visibility::Internal),
    primitive("values", Effect::None, "(results) Return each argument as a value.",
              [](Rest results) { return values(results); }),
    primitive("make-fluid", Effect::None, "(default) Return a new fluid that holds DEFAULT, or #f.",
              [](std::optional<Value> initial) { return make<Fluid>(initial.value_or(False)); }),
    primitive("make-unbound-fluid", Effect::None, "Return a new fluid that has no value.",
              [] { return make<Fluid>(Absent); }),
    primitive("fluid?", Effect::None, "(object) Return true if OBJECT is a fluid.",
              [](Value x) { return x.is<Fluid>(); }),
    primitive("fluid-ref", Effect::Reports, "(fluid) Return the value of FLUID.",
              [](Fluid* fluid) { return bound_value(fluid); }),
    primitive("fluid-ref*", Effect::Reports,
              "(fluid depth) Return the value that FLUID had DEPTH bindings ago.",
              [](Fluid* fluid, std::size_t depth) { return outer_value(fluid, depth); }),
    internal("%outer-binding", Effect::None,
             "Return FLUID's next binding outside INNER, if any, or #f.",
             [](Fluid* fluid, Value inner) {
               const Extent* binding = outer_binding(fluid, inner.try_as<Extent>());
               return binding != nullptr ? Value(binding) : False;
             }),
    internal("%hidden-value", Effect::Reports, "Return the value that BINDING hides, or #f.",
             [](Value binding) { return hidden_value(binding.try_as<Extent>()); }),
    primitive("fluid-set!", Effect::Reports, "(fluid value) Give FLUID the value VALUE.",
              [](Fluid* fluid, Value value) { write_fluid(fluid, value); }),
    primitive("fluid-unset!", Effect::Reports, "(fluid) Take away the value of FLUID.",
              [](Fluid* fluid) { write_fluid(fluid, Absent); }),
    primitive("fluid-bound?", Effect::Reports, "(fluid) Return true if FLUID has a value.",
              [](Fluid* fluid) { return read_fluid(fluid) != Absent; }),
    internal("%make-parameter", Effect::None,
             "Return a parameter over FLUID, with CONVERTER or #f.",
             [](Fluid* fluid, Value converter) { return make<Parameter>(fluid, converter); }),
    primitive("parameter?", Effect::None, "(object) Return true if OBJECT is a parameter.",
              [](Value x) { return x.is<Parameter>(); }),
    primitive("parameter-fluid", Effect::None,
              "(parameter) Return the fluid that holds the value of PARAMETER.",
              [](Parameter* parameter) { return parameter->fluid; }),
    internal("%parameter-converter", Effect::None, "Return the converter of PARAMETER, or #f.",
             [](Value parameter) {
               if (parameter.is<Parameter>()) return parameter.as<Parameter>()->converter;
               throw SchemeError("wrong-type-arg"_symbol,
                                 list(make_string("parameterize"),
                                      make_string("Not a parameter: ~S"), list(parameter), False));
             }),
    primitive("continuation?", Effect::None, "(object) Return true if OBJECT was made by call/cc.",
              [](Value x) { return x.is<Continuation>() && !x.as<Continuation>()->composes(); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

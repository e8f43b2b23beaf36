#include "runtime/vm/generic_primitives.h"

#include "runtime/modules/core.h"
#include "runtime/modules/outdating.h"
#include "runtime/numbers/number.h"

namespace lode {
namespace {

// #f for those that meet their methods elsewhere, as equal? and write do.
IdentityMap<const Primitive*, Value> stand_ins;

void extend(Value procedure, Value stand_in) {
  if (!procedure.is<Primitive>()) wrong_type(1, procedure, "primitive");
  stand_ins.set(procedure.as<Primitive>(), stand_in);
  if (stand_in.is_false() || std::exchange(is_arithmetic_extended, true)) return;
  // Code for these may have put a constant operand second.
  for (const std::string_view name : {"+", "*", "="}) {
    outdate_uses_of(core_variable(name));
    outdate_uses_of(root_module()->find(intern(name)));
  }
}

constexpr std::array table{
    internal("%extensible-arithmetic?", Effect::None,
             "Return true if OBJECT is a numeric primitive that can have methods.",
             [](Value object) {
               return object.is<Primitive>() &&
                      is_extensible_arithmetic(object.as<Primitive>()->name);
             }),
    internal("%extend-primitive!", Effect::Unkept,
             "Make PRIMITIVE generic. STAND-IN, unless #f, takes calls on more than numbers.",
             [](Value procedure, Value stand_in) { extend(procedure, stand_in); }),
};
LODE_PRIMITIVES(table);

} // namespace

bool is_generic(const Primitive* primitive) {
  refuse_to_keep("asks whether a primitive has methods");
  return stand_ins.find(primitive) != nullptr;
}

Value stand_in_for(const Primitive* primitive, std::span<const Value> arguments) {
  const Value* stand_in = stand_ins.find(primitive);
  if (stand_in == nullptr || stand_in->is_false() ||
      std::ranges::all_of(arguments, [](Value argument) { return is_number(argument); }))
    return False;
  refuse_to_keep("calls a method of a primitive");
  return *stand_in;
}

Value run_primitive_or_stand_in(const Primitive* primitive, Value* arguments, std::size_t count) {
  const std::span<const Value> given(arguments, count);
  const Value stand_in = stand_in_for(primitive, given);
  return stand_in.is_true() ? call(stand_in, given) : primitive->function(arguments, count);
}

} // namespace lode

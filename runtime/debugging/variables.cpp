// The variables of the program's frames. Holding a frame only copies its registers; what they mean
// is worked out when someone asks.
#include "runtime/compiler/local_names.h"
#include "runtime/compiler/registers.h"
#include "runtime/debugging/frames.h"
#include "runtime/expander/top_level.h"
#include "runtime/modules/core.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

struct HeldFrame : OpaqueOf<HeldFrame> {
  static constexpr const char* expected = "held frame";
  static constexpr OpaqueKind kind{"held-frame"};

  GcVector<Value> registers; // only those that a RegisterMap names are sure to be values
  const Instruction* instruction;

  HeldFrame(const Value* frame, const Instruction* instruction)
      : registers(frame, frame + code_in(frame)->frame_size), instruction(instruction) {}
  Code* code() const { return code_in(registers.data()); }
};

Value hold_frames(std::size_t most) {
  ListBuilder frames;
  for_each_frame([&](const Value* frame, const Instruction* instruction) {
    if (most == 0) return false;
    if (code_in(frame)->origin->is_builtin) return true;
    frames.add(make<HeldFrame>(frame, instruction));
    --most;
    return true;
  });
  return frames.finish();
}

Value place_list(SourcePosition position) {
  if (!position.is_known() || position.source() == SourceId::Unknown) return False;
  return list(make_string(source_name(position.source())), Value::fixnum(position.line()),
              Value::fixnum(position.column()));
}

std::optional<GcVector<NamedVariable>> variables_from_source(const Code* code,
                                                             const RegisterMap& map, Value form) {
  Destination destination{Storage::Live, current_module(), make<SourceFiles>()};
  destination.local_names = make<LocalNameLog>(code, map.clause, map.landmark);
  auto* top_level = make<TopLevelForm>(form, Situation::Eval, destination.files);
  ByteWriter out;
  while (!top_level->is_done()) top_level->expand_batch(out, destination);
  return destination.local_names->variables(destination.finish(out.view(), false));
}

// Absent if it has none, or that is no longer known.
Value value_of(const NamedVariable& variable, const HeldFrame& frame, const RegisterMap& map) {
  Value value = variable.constant;
  if (variable.place == NamedVariable::Place::Free) {
    if (variable.number >= frame.code()->capture_count) return Absent;
    value = frame.registers[0].as<Closure>()->free()[variable.number];
  } else if (variable.place == NamedVariable::Place::Level) {
    const std::optional<Register> place =
        variable.number < map.registers.size() ? map.registers[variable.number] : std::nullopt;
    if (!place) return Absent;
    value = frame.registers[*place];
  }
  // At the entry, a parameter is not in its box yet.
  return variable.is_boxed && value.is<Variable>() ? value.as<Variable>()->value : value;
}

Value variables_of(const HeldFrame& frame, Value form) {
  const std::optional<RegisterMap> map = registers_at(frame.code(), frame.instruction);
  if (!map) return False;
  const std::optional variables = variables_from_source(frame.code(), *map, form);
  if (!variables) return False;
  ListBuilder result;
  for (const NamedVariable& variable : *variables) {
    const Value value = value_of(variable, frame, *map);
    result.add(cons(variable.name, value == Absent ? Null : list(value)));
  }
  return result.finish();
}

Value origin_of(Value procedure) {
  if (!procedure.is_closure()) return False;
  const Code* code = procedure.as<Closure>()->code;
  const ProcedureHeader header = decode_header(code);
  return list(code->origin->home, Value::boolean(code->origin->is_builtin),
              place_list(header.position), Value::boolean(header.name == True));
}

constexpr std::array table{
    internal("%hold-frames", Effect::Unkept,
             "(most) Return copies of at MOST so many of the program's frames, innermost first.",
             [](std::size_t most) { return hold_frames(most); }),
    internal("%held-frame-procedure", Effect::Unkept, "(frame) Return the procedure of FRAME.",
             [](HeldFrame* frame) { return frame->registers[0]; }),
    internal("%held-frame-variables", Effect::Unkept,
             "(frame form) Expand the top-level FORM in the current module. If that gives the "
             "procedure of FRAME, return (name value), or (name) if the value is not known, for "
             "each variable in scope. Else return #f.",
             [](HeldFrame* frame, Value form) { return variables_of(*frame, form); }),
    internal("%procedure-origin", Effect::Unkept,
             "(procedure) Return the module in which the closure PROCEDURE was written, whether it "
             "is lode's own, its (file line column) or #f, and whether it is a top-level form. For "
             "any other object, return #f.",
             [](Value procedure) { return origin_of(procedure); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

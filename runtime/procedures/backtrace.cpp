// The program's calls that are under way, for reports. (lode report frames) says what a frame
// holds.
#include "runtime/compiler/assembler.h"
#include "runtime/expander/expansion.h"
#include "runtime/procedures/parameters.h"
#include "runtime/procedures/properties.h"
#include "runtime/procedures/tail_calls.h"
#include "runtime/values/list.h"
#include "runtime/vm/native_frame.h"

#include <algorithm>
#include <functional>

namespace lode {
namespace {

// A report shows a few, and a stack that has overflowed has millions.
constexpr std::size_t most_frames = 10'000;
constexpr std::size_t most_searches = 100;

struct Frame {
  const Value* start = machine.frame;
  const Value* end = top_of_stack();
  const Instruction* reached = machine.instruction;

  bool exists() const { return start != machine.bottom; }
  bool is_bridge() const { return start[0] == Absent; }
  Code* code() const { return start[0].is_closure() ? start[0].as<Closure>()->code : nullptr; }
  bool is_programs() const { return code() != nullptr && !code()->origin->is_builtin; }
  SourcePosition position() const { return position_of(code(), reached); }
  Parameters parameters() const { return parameters_in({start, end}, reached); }

  Frame caller() const {
    const Instruction* call = caller_of(start);
    return {start - (is_bridge() ? start[1].as_fixnum() : call->a), start - 1, call};
  }

  // What it has called, or Absent.
  Value called() const {
    if (code() == nullptr) return is_bridge() ? Absent : start[native_frame::result];
    switch (reached->op) {
    case Opcode::Call: return start[reached[1].a];
    case Opcode::CallFree: return start[0].as<Closure>()->free()[reached[1].a];
    case Opcode::CallGlobal: return reached->data().as<Variable>()->value;
    default: return Absent;
    }
  }
};

std::array<Value, 3> place_of(SourcePosition position) {
  if (!position.is_known()) return {False, False, False};
  const SourceId source = position.source();
  return {source != SourceId::Unknown ? make_string(source_name(source)) : False,
          Value::fixnum(position.line()), Value::fixnum(position.column())};
}

Value list_of_values(const Parameters& parameters) {
  ListBuilder values;
  for (const Value value : parameters.values) values.add(known_or_blank(value));
  return values.finish();
}

Value describe(const Frame& frame) {
  const auto [file, line, column] = place_of(frame.position());
  const Parameters parameters = frame.parameters();
  const Value clause =
      parameters.clause != nullptr ? Value::fixnum(parameters.clause_index) : False;
  return make_vector(std::array{procedure_name(frame.start[0]), file, line, column, frame.start[0],
                                clause, list_of_values(parameters), Null});
}

Value describe(const TailCaller& caller) {
  const auto [file, line, column] = place_of(caller.positions.front());
  ListBuilder others;
  for (const SourcePosition other : std::span(caller.positions).subspan(1))
    others.add(list_from(place_of(other)));
  return make_vector(
      std::array{caller.name, file, line, column, False, False, Null, others.finish()});
}

// A recursion asks the same question at each level.
class TailCallers {
public:
  // Innermost first.
  Value of(const Frame& frame) {
    const Frame caller = frame.caller();
    if (frame.is_bridge() || !caller.exists()) return Null;
    const Value called = caller.called();
    if (called == Absent || called == frame.start[0]) return Null;
    FrameHistory history{caller.start[0], {}, {}, called, frame.code()};
    if (caller.code() != nullptr) {
      history.position = caller.position();
      history.in_parameters = caller.parameters().values;
      std::ranges::replace_if(history.in_parameters, std::not_fn(is_procedure), Absent);
    }
    for (const auto& [asked, frames] : answers_)
      if (asked == history) return frames;
    if (is_spent()) return Null;
    Value frames = Null;
    for (const TailCaller& each : tail_callers(history)) frames = cons(describe(each), frames);
    answers_.emplace_back(history, frames);
    return frames;
  }

private:
  bool is_spent() const { return answers_.size() == most_searches; }

  GcVector<std::pair<FrameHistory, Value>> answers_;
};

Value stack_frames() {
  GcVector<Value> frames;
  TailCallers tail_callers;
  std::size_t depth = 0;
  for (Frame frame; frame.exists() && frames.size() < most_frames; frame = frame.caller()) {
    if (frame.is_programs()) frames.push_back(describe(frame));
    // lode's own frames can be millions too.
    if (++depth > 10 * most_frames) continue;
    for (const Value each : Elements(tail_callers.of(frame))) frames.push_back(each);
  }
  return list_from(std::span(frames).first(std::min(frames.size(), most_frames)));
}

Value calling_file() {
  for (Frame frame; frame.exists(); frame = frame.caller())
    if (frame.is_programs()) return place_of(frame.position())[0];
  return False;
}

Value own_call_parameters(Value name) {
  for (Frame frame; frame.exists() && !frame.is_programs(); frame = frame.caller())
    if (frame.code() != nullptr && procedure_name(frame.start[0]) == name)
      return list_of_values(frame.parameters());
  return False;
}

Value expansion_place() {
  if (thread.expansion == nullptr) return False;
  const std::array place = place_of(thread.expansion->position);
  return place[0].is_true() ? list_from(place) : False;
}

constexpr std::array table{
    internal("%own-call-parameters", Effect::Unkept,
             "Return what the parameters hold in the call of lode's own procedure NAME that is "
             "under way inside the program's innermost frame, or #f.",
             [](Symbol* name) { return own_call_parameters(name); }),
    internal("%expansion-place", Effect::Unkept,
             "Return (file line column) for the form that is being expanded, or #f.",
             [] { return expansion_place(); }),
    internal("%stack-frames", Effect::Unkept,
             "Return a vector for each of the program's frames, innermost first.",
             [] { return stack_frames(); }),
    internal("%calling-file", Effect::Unkept,
             "Return the file of the program's innermost frame, or #f.",
             [] { return calling_file(); }),
    definition(
        "%most-frames", [] { return most_frames; }, Visibility::Internal),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

// The state of lowering one procedure. lowering.cpp has the forms, calls.cpp the calls, and
// open_coding.cpp the calls that become instructions.
#pragma once

#include "runtime/compiler/assembler.h"
#include "runtime/compiler/probes.h"
#include "runtime/compiler/stored.h"

#include <optional>

namespace lode {

class EmissionLog;
struct Primitive;
struct RecordProcedure;
struct OpenCoding;

// What computing an expression may do, apart from raising an error.
enum class Effects : std::uint8_t { None, Reads, Any };

// What only a debugger asks for.
struct DebuggingAids {
  const Probes* probes = nullptr;
  EmissionLog* log = nullptr;
  const Lowered* model = nullptr; // only the variables that it was specialised to are so again
};

class Emitter {
public:
  explicit Emitter(DebuggingAids aids = {})
      : aids_(aids), has_aids_(aids.probes != nullptr || aids.log != nullptr) {}

  // A top-level form makes no tail call, so that a backtrace shows it.
  void emit_clause(const DecodedClause& clause, const ProcedureHeader& header);

  // Code that makes the site's call with no specialising, and goes on in the code at `start`.
  void emit_detour(const Site& site, const Instruction* start);

  Assembler& assembler() { return out_; }
  std::uint16_t frame_size() const { return static_cast<std::uint16_t>(most_registers_); }
  bool uses_first_argument() const { return uses_first_argument_; }

private:
  using Arguments = std::span<const Expression>;

  struct JoinPoint {
    Label* label;
    Register first_parameter;
    std::size_t parameter_count;
  };

  // Gives back the registers, levels and labels that were taken during its life.
  class Nested {
  public:
    explicit Nested(Emitter& emitter)
        : emitter_(emitter), next_(emitter.next_), levels_(emitter.levels_.size()),
          joins_(emitter.joins_.size()) {}
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() {
      emitter_.next_ = next_;
      emitter_.levels_.truncate(levels_);
      emitter_.joins_.truncate(joins_);
    }

  private:
    Emitter& emitter_;
    std::size_t next_;
    std::size_t levels_;
    std::size_t joins_;
  };

  // What is known of a call's operator.
  struct Callee {
    Variable* variable = nullptr; // or a Link, for a global
    const Primitive* primitive = nullptr;
    const OpenCoding* coding = nullptr;
    const RecordProcedure* record = nullptr;
    bool is_literal_error = false; // the core's `error`, given a literal string
  };

  static constexpr std::size_t register_limit = 65'000;
  [[noreturn]] static void refuse_registers();
  static std::uint16_t narrow(std::size_t number) {
    if (number > register_limit) refuse_registers();
    return static_cast<std::uint16_t>(number);
  }
  Register take(std::size_t count = 1) {
    const auto first = static_cast<Register>(next_);
    next_ = narrow(next_ + count);
    most_registers_ = std::max(most_registers_, next_);
    return first;
  }

  // lowering.cpp

  void bind(Register first, std::size_t count);
  Register register_of(const Expression& local);
  Register operand(const Expression& expression);
  Register result_register(Target target);
  void deliver(Register value, Target target);
  void deliver_constant(Value constant, Target target);
  void produce(Instruction instruction, Target target, Value data = Absent);
  void emit(const Expression& expression, Target target);
  void emit_branch(const Expression& test, bool sense, Label& label);
  void emit_compound(const Expression& expression, Target target);
  void emit_conditional_branch(const Expression& conditional, bool sense, Label& label);
  void emit_if(const Expression& expression, Target target);
  void emit_or(const Expression& expression, Target target);
  void emit_closure(const Expression& lambda, Target target);
  void emit_fix(const Expression& fix, Target target);
  void emit_labels(const Expression& labels, Target target);
  void emit_receive(const Expression& receive, Target target);
  void emit_change(const Expression& change, Target target);
  const JoinPoint& join_point(const Expression& jump) const;
  Label* label_if_only_jump(const Expression& expression) const;

  // calls.cpp
  static Variable* variable_for(const GlobalName& global);
  Callee identify(const Expression& call) const;
  void emit_call(const Expression& call, const Callee& callee, Target target);
  void emit_tail_call(const Expression& call, Variable* variable);
  void emit_long_call(const Expression& call, Target target);
  void emit_literal_error(const Expression& call, const Callee& callee, Target target);
  void emit_primitive_call(const Expression& call, const Callee& callee, Target target);
  std::span<Register> emit_in_a_row(Arguments arguments);
  OpenSite& add_site(const Expression& call, std::span<Variable*> callees,
                     std::span<Register> operands);
  // Emits the instructions of a specialised call that is not a test.
  template <class Instructions>
  void specialise(const Expression& call, const Callee& callee, std::span<Register> operands,
                  Target target, Instructions instructions) {
    OpenSite& open = add_site(call, {arena::make<Variable*>(callee.variable), 1}, operands);
    instructions();
    open.specialisation->target = target;
    open.resume = &out_.mark();
  }

  // assignment.cpp. Returns where the value of the register `spared` is afterwards.
  class Assignment;
  Register assign_all(Arguments values, Register first, Register spared);

  // open_coding.cpp
  static const OpenCoding* find_open_coding(const Primitive* primitive, std::size_t count);
  Effects effects_of(const Expression& expression, int& budget) const;
  static bool is_test(const Callee& callee);
  // Emits those that are not constants which the coding's instructions can hold.
  std::span<Register> emit_operands(const OpenCoding* coding, Arguments arguments);
  OpenSite& emit_test(const Expression& call, Callee callee, bool sense, Label& label);
  void emit_operation(const Expression& call, const Callee& callee, Target target);
  void emit_record_call(const Expression& call, const Callee& callee, Target target);

  // probes.cpp. An expression is handed over once, and may be given back.
  bool needs_aids(const Expression& expression) {
    return has_aids_ && std::exchange(aided_, nullptr) != &expression;
  }
  void emit_with_aids(const Expression& expression, Target target);
  void emit_branch_with_aids(const Expression& test, bool sense, Label& label);
  Expression as_local(Register place);
  Expression emit_probe(const Primitive* probe, Arguments arguments, SourcePosition position,
                        Label& unchanged);
  void emit_entry_probe(SourcePosition position);
  void emit_probed_call(const Expression& original, Target target);

  DebuggingAids aids_;
  bool has_aids_;
  const Expression* aided_ = nullptr;
  Assembler out_;
  ArenaStack<Register> levels_{32};
  ArenaStack<JoinPoint> joins_{4};
  std::size_t next_ = 0; // the first free register
  std::size_t most_registers_ = 0;
  bool uses_first_argument_ = false;
  bool specialises_ = true;
};

} // namespace lode

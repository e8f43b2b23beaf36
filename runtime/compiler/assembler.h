// Collects one procedure's instructions, with their labels and source positions.
#pragma once

#include "runtime/compiler/sites.h"

namespace lode {

class Label {
public:
  bool is_placed() const { return place_ != nowhere; }
  bool is_wanted() const { return is_wanted_; }

private:
  friend class Assembler;
  static constexpr std::int32_t nowhere = -1;
  std::int32_t place_ = nowhere;
  bool is_wanted_ = false;
  Label* first_branch_ = nullptr; // the target of the instruction here, if that is a branch
  const Instruction* elsewhere_ = nullptr; // if it lies in other code
};

// A site whose code is still being assembled.
struct OpenSite {
  std::size_t offset;
  const Expression* expression;
  Specialisation* specialisation = nullptr;
  const Label* resume = nullptr;
  const Label* if_false = nullptr;
};

class Assembler {
public:
  bool is_reachable() const { return is_reachable_; }
  std::size_t size() const { return code_.size(); }

  // The next instructions may raise an error or make a call, which is reported at `position`.
  void at(SourcePosition position) {
    if (positions_.empty() || positions_.back().position != position)
      positions_.push({here(), position});
  }
  void emit(Instruction instruction) {
    code_.push(instruction);
    if (never_goes_on(instruction.op)) is_reachable_ = false;
  }
  void emit(Instruction instruction, Value data) {
    emit(instruction);
    emit_data(Instruction::holding(data));
  }
  void emit_data(Instruction word) { code_.push(word); }
  void call(Instruction instruction, Instruction callee = {});
  void move(Register to, Register from);

  // Labels must stay where they are until finish(), so they come from here.
  static Label& new_label() { return *arena::make<Label>(); }
  static Label& label_for(const Instruction* elsewhere);
  // A label for the next instruction, to which nothing in this code jumps.
  const Label& mark() {
    Label& label = new_label();
    label.place_ = here();
    last_move_ = last_jump_ = Label::nowhere;
    return label;
  }
  void start_entry();
  void place(Label& label);
  void jump(Label& label);
  void branch(Instruction test, Label& label, Value data = Absent);

  // The next instruction is a site. The result is valid until another is added.
  OpenSite& add_site(const Expression& expression) {
    return sites_.push({code_.size(), &expression});
  }

  Lowered* finish() const;

private:
  static constexpr bool never_goes_on(Opcode op) {
    return op == Opcode::Loop || op == Opcode::Jump || op == Opcode::TailCall ||
           op == Opcode::TailCallFree || op == Opcode::TailCallGlobal || op == Opcode::Return ||
           op == Opcode::ReturnConstant || op == Opcode::ReturnMany;
  }

  std::span<Instruction> finish_instructions() const;
  std::string_view finish_positions() const;
  std::int32_t here() const { return static_cast<std::int32_t>(code_.size()); }
  void emit_target(Label& label);
  void emit_jump(Label& label);
  bool repeat_first_branch(Label& loop);

  struct Positioned {
    std::int32_t start;
    SourcePosition position;
  };

  ArenaStack<Instruction> code_{160};
  ArenaStack<std::size_t> targets_{16}; // the words that hold a Label*, until the end
  ArenaStack<Positioned> positions_{32};
  ArenaStack<OpenSite> sites_{32};
  bool is_reachable_ = true;
  // Each with no label since.
  std::int32_t last_move_ = Label::nowhere;
  std::int32_t last_jump_ = Label::nowhere;
  Label* last_placed_ = nullptr;
};

// The position that was given for an instruction of `code`.
SourcePosition position_of(const Code* code, const Instruction* instruction);

} // namespace lode

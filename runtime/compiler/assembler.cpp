#include "runtime/compiler/assembler.h"

#include "runtime/values/error.h"

#include <algorithm>

namespace lode {
namespace {

constexpr std::size_t most_instructions = (std::size_t{1} << 23) - 16;

bool never_goes_on(Opcode op) {
  switch (op) {
  case Opcode::Loop:
  case Opcode::Jump:
  case Opcode::TailCall:
  case Opcode::TailCallFree:
  case Opcode::TailCallGlobal:
  case Opcode::Return:
  case Opcode::ReturnConstant:
  case Opcode::ReturnMany: return true;
  default: return false;
  }
}

} // namespace

void Assembler::at(SourcePosition position) {
  if (positions_.empty() || positions_.back().position != position)
    positions_.push_back({here(), position});
}

void Assembler::emit(Instruction instruction) {
  if (code_.size() > most_instructions)
    misc_error("a procedure is past the limit of eight million instructions");
  code_.push_back(instruction);
  if (never_goes_on(instruction.op)) is_reachable_ = false;
}

void Assembler::emit(Instruction instruction, Value data) {
  emit(instruction);
  emit_data(Instruction::holding(data));
}

void Assembler::emit_data(Instruction word) { code_.push_back(word); }

void Assembler::move(Register to, Register from) {
  if (to == from) return;
  if (last_move_ == here() - 1 && last_move_ != Label::nowhere && code_.back().a + 1 == to) {
    code_.back().op = Opcode::MoveTwo;
    code_.back().c = from;
    last_move_ = Label::nowhere;
    return;
  }
  last_move_ = here();
  emit({.op = Opcode::Move, .a = to, .b = from});
}

void Assembler::start_entry() {
  is_reachable_ = true;
  last_move_ = Label::nowhere;
}

void Assembler::place(Label& label) {
  const bool is_wanted = label.is_wanted();
  // A jump to the next instruction is dropped, unless another label points past it.
  if (is_wanted && label.last_jump_ == here() - 1 && code_.back().op == Opcode::Jump &&
      (last_placed_ == nullptr || last_placed_->place_ != here())) {
    label.last_jump_ = code_.back().distance();
    code_.pop_back();
  }
  label.place_ = here();
  for (std::int32_t jump = label.last_jump_; jump != Label::nowhere;) {
    Instruction& instruction = code_[static_cast<std::size_t>(jump)];
    const std::int32_t earlier = instruction.distance();
    instruction.set_distance(label.place_ - jump);
    jump = earlier;
  }
  is_reachable_ = is_reachable_ || is_wanted;
  last_move_ = Label::nowhere;
  last_placed_ = &label;
}

void Assembler::emit_jump(Instruction instruction, Label& label) {
  instruction.set_distance(label.is_placed() ? label.place_ - here()
                                             : std::exchange(label.last_jump_, here()));
  emit(instruction);
}

void Assembler::branch(Instruction test, Label& label, Value data) {
  if (last_placed_ != nullptr && last_placed_->place_ == here())
    last_placed_->first_branch_ = &label;
  emit_jump(test, label);
  if (info(test.op).data_words != 0) emit_data(Instruction::holding(data));
}

// A loop that starts with a test repeats it at the bottom, which saves a jump in each round.
bool Assembler::repeat_first_branch(Label& loop) {
  if (loop.first_branch_ == nullptr) return false;
  const auto first = static_cast<std::size_t>(loop.place_);
  Instruction test = code_[first];
  const std::size_t data_words = info(test.op).data_words;
  const Value data = data_words != 0 ? code_[first].data() : Absent;
  Label* taken = loop.first_branch_;
  Label* other = &new_label();
  other->place_ = static_cast<std::int32_t>(first + 1 + data_words);
  if (!taken->is_placed()) {
    test.op = opposite(test.op);
    std::swap(taken, other);
  }
  const auto later = std::upper_bound(
      positions_.begin(), positions_.end(), loop.place_,
      [](std::int32_t place, const Positioned& entry) { return place < entry.start; });
  if (later != positions_.begin()) at(later[-1].position);
  branch(test, *taken, data);
  emit_jump({other->is_placed() ? Opcode::Loop : Opcode::Jump}, *other);
  return true;
}

void Assembler::jump(Label& label) {
  if (!is_reachable_ || repeat_first_branch(label)) return;
  emit_jump({label.is_placed() ? Opcode::Loop : Opcode::Jump}, label);
}

std::span<Instruction> Assembler::finish_instructions() const {
  auto* first = allocate_array<Instruction>(code_.size());
  return {first, std::copy(code_.begin(), code_.end(), first)};
}

// For each: the change of instruction, the source, the change of line, the column.
std::string_view Assembler::finish_positions() const {
  static ByteWriter out;
  out.clear();
  Positioned previous{};
  for (const Positioned& entry : positions_) {
    out.signed_number(entry.start - previous.start);
    out.number(static_cast<std::uint64_t>(entry.position.source()));
    out.signed_number(static_cast<std::int64_t>(entry.position.line() - previous.position.line()));
    out.number(entry.position.column());
    previous = entry;
  }
  char* copy = allocate_array<char>(out.size(), Holds::Bytes);
  return {copy, out.view().copy(copy, out.size())};
}

SourcePosition position_of(const Code* code, const Instruction* instruction) {
  for (const Lowered* lowered = code->lowered; lowered != nullptr; lowered = lowered->earlier) {
    const Instruction* start = lowered->instructions.data();
    if (instruction < start || instruction >= start + lowered->instructions.size()) continue;
    SourcePosition position;
    for (ByteCursor in(lowered->positions); !in.at_end();) {
      start += in.signed_number();
      if (start > instruction) break;
      const auto source = static_cast<SourceId>(in.number());
      const std::size_t line = position.line() + static_cast<std::size_t>(in.signed_number());
      position = SourcePosition(source, line, in.number());
    }
    return position;
  }
  return {};
}

} // namespace lode

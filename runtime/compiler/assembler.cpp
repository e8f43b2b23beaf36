#include "runtime/compiler/assembler.h"

#include "runtime/values/error.h"

#include <algorithm>

namespace lode {
namespace {

constexpr std::size_t most_instructions = std::size_t{1} << 30;

} // namespace

void Assembler::call(Instruction instruction, Instruction callee) {
  emit(instruction);
  emit_data(callee);
  emit_data(Instruction::holding(std::uint64_t{0}));
}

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

Label& Assembler::label_for(const Instruction* elsewhere) {
  Label& label = new_label();
  label.elsewhere_ = elsewhere;
  return label;
}

void Assembler::start_entry() {
  is_reachable_ = true;
  last_move_ = Label::nowhere;
}

void Assembler::place(Label& label) {
  // A jump to the next instruction is dropped, unless another label points past it.
  if (last_jump_ == here() - 2 && last_jump_ != Label::nowhere &&
      code_.back().data<Label*>(0) == &label) {
    code_.truncate(code_.size() - 2);
    targets_.pop();
  }
  label.place_ = here();
  is_reachable_ = is_reachable_ || label.is_wanted();
  last_move_ = last_jump_ = Label::nowhere;
  last_placed_ = &label;
}

void Assembler::emit_target(Label& label) {
  label.is_wanted_ = true;
  targets_.push(code_.size());
  emit_data(Instruction::holding(&label));
}

void Assembler::branch(Instruction test, Label& label, Value data) {
  if (last_placed_ != nullptr && last_placed_->place_ == here())
    last_placed_->first_branch_ = &label;
  emit(test);
  if (info(test.op).data_words != 0) emit_data(Instruction::holding(data));
  emit_target(label);
}

void Assembler::emit_jump(Label& label) {
  last_jump_ = here();
  emit({label.is_placed() ? Opcode::Loop : Opcode::Jump});
  emit_target(label);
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
  other->place_ = static_cast<std::int32_t>(first + length_of(test.op));
  if (!taken->is_placed()) {
    test.op = opposite(test.op);
    std::swap(taken, other);
  }
  const Positioned* later = std::upper_bound(
      positions_.begin(), positions_.end(), loop.place_,
      [](std::int32_t place, const Positioned& entry) { return place < entry.start; });
  if (later != positions_.begin()) at(later[-1].position);
  const OpenSite* original = std::ranges::lower_bound(sites_, first, {}, &OpenSite::offset);
  if (original != sites_.end() && original->offset == first)
    sites_.push(*original).offset = code_.size();
  branch(test, *taken, data);
  emit_jump(*other);
  return true;
}

void Assembler::jump(Label& label) {
  if (is_reachable_ && !repeat_first_branch(label)) emit_jump(label);
}

std::span<Instruction> Assembler::finish_instructions() const {
  if (code_.size() > most_instructions)
    misc_error("a procedure is past the limit of a thousand million instructions");
  auto* first = allocate_array<Instruction>(code_.size());
  std::copy(code_.begin(), code_.end(), first);
  for (const std::size_t word : targets_) {
    const Label* label = first[word].data<Label*>(0);
    first[word] = Instruction::holding(label->elsewhere_ != nullptr ? label->elsewhere_
                                                                    : first + label->place_);
  }
  return {first, code_.size()};
}

// For each: the change of instruction, the source, the change of line, the column.
std::string_view Assembler::finish_positions() const {
  static ByteWriter out;
  out.clear();
  Positioned previous{};
  for (const Positioned& entry : positions_) {
    const auto lines = static_cast<std::int64_t>(entry.position.line() - previous.position.line());
    out.numbers(ByteWriter::zigzag(entry.start - previous.start),
                static_cast<std::uint64_t>(entry.position.source()), ByteWriter::zigzag(lines),
                entry.position.column());
    previous = entry;
  }
  return collected_bytes(out.view());
}

Lowered* Assembler::finish() const {
  auto* lowered = make<Lowered>(finish_instructions(), finish_positions());
  SiteWriter table;
  for (const OpenSite& site : sites_) {
    if (site.specialisation == nullptr) {
      table.add(site.offset, *site.expression);
      continue;
    }
    table.add({site.offset, site.expression, site.specialisation,
               static_cast<std::size_t>(site.resume->place_),
               site.if_false != nullptr ? std::optional<std::size_t>(site.if_false->place_)
                                        : std::nullopt});
  }
  table.finish(*lowered);
  return lowered;
}

SourcePosition position_of(const Code* code, const Instruction* instruction) {
  const Lowered* lowered = code->lowered_at(instruction);
  if (lowered == nullptr) return {};
  const Instruction* start = lowered->instructions.data();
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

} // namespace lode

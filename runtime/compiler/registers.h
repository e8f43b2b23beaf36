// Where a running procedure's variables are. Lowered code does not say, so the procedure is lowered
// once more, with a log, and the answer holds if that gives the same instructions.
#pragma once

#include "runtime/compiler/sites.h"

namespace lode {

// The expressions at which variables can be asked for. They are numbered in the stored order.
constexpr bool is_landmark(Form form) {
  return form == Form::Call || form == Form::Jump || form == Form::If || form == Form::Global ||
         form == Form::SetGlobal || form == Form::Receive;
}

struct RegisterMap {
  std::size_t clause = 0;
  // The innermost that holds the instruction. With none, only the parameters are in scope.
  std::optional<std::size_t> landmark{};
  // By level. A tail call or a loop may have reused a variable's register, and then it has none.
  GcVector<std::optional<Register>> registers{};
};

std::optional<RegisterMap> registers_at(const Code* code, const Instruction* instruction);

// What the emitter made of each expression.
class EmissionLog {
public:
  struct Entry {
    const Expression* expression;
    Target target;
    std::span<Register> levels;
    std::optional<std::size_t> outer;
    std::size_t start;
    std::size_t end = 0; // is 0 while it is open
  };

  void open(const Expression& expression, Target target, std::span<const Register> levels,
            std::size_t offset);
  void close(std::size_t offset);
  std::span<const Entry> entries() const { return entries_; }

private:
  void cut_back_to(std::size_t offset);

  ArenaVector<Entry> entries_;
  std::optional<std::size_t> innermost_;
  std::size_t last_offset_ = 0;
};

} // namespace lode

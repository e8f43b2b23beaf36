#include "runtime/procedures/parameters.h"

#include "runtime/compiler/opcode_kinds.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

const Clause* clause_at(const Lowered& lowered, const Instruction* instruction) {
  const Clause* found = nullptr;
  for (const Clause& clause : lowered.clauses) {
    if (clause.entry <= instruction && (found == nullptr || clause.entry > found->entry))
      found = &clause;
  }
  return found;
}

struct Fate {
  bool is_boxed = false;
  bool is_overwritten = false;
};

// An assigned parameter is boxed in its own register. Otherwise only the arguments of a tail call
// overwrite one, and the code that computes them lies just before that call.
std::vector<Fate> fates_at(const Clause& clause, std::size_t count, const Instruction* reached) {
  std::vector<Fate> fates(count + 1);
  const auto overwrite = [&](std::size_t place) {
    if (place <= count) fates[place].is_overwritten = true;
  };
  for (const Instruction* at = clause.entry; at < reached; at += length_of(at->op)) {
    // A Detour hides the length of the instruction that it replaced.
    if (at->op == Opcode::Detour) return std::vector(count + 1, Fate{.is_overwritten = true});
    if (is_tail_call(at->op)) {
      for (Fate& fate : fates) fate.is_overwritten = false;
    } else if (at->op == Opcode::Box && at->a == at->b && at->a <= count) {
      fates[at->a].is_boxed = true;
    } else if (is_call(at->op) || at->op == Opcode::CallPrimitive) {
      overwrite(at->c);
    } else if (has_result_in_a(at->op)) {
      overwrite(at->a);
      if (at->op == Opcode::MoveTwo) overwrite(at->a + std::size_t{1});
    }
  }
  return fates;
}

} // namespace

Parameters parameters_in(std::span<const Value> registers, const Instruction* reached) {
  const Lowered* lowered = registers[0].as<Closure>()->code->lowered_at(reached);
  const Clause* clause = lowered != nullptr ? clause_at(*lowered, reached) : nullptr;
  if (clause == nullptr) return {};
  const Arity& arity = clause->arity;
  const std::size_t count = std::size_t{arity.required} + arity.optional +
                            (arity.has_rest ? 1 : 0) + proper_length(arity.keywords).value_or(0);
  Parameters parameters{clause, static_cast<std::size_t>(clause - lowered->clauses.data()),
                        GcVector<Value>(count, Absent)};
  if (is_tail_call(reached->op)) return parameters;
  const std::vector<Fate> fates = fates_at(*clause, count, reached);
  for (std::size_t place = 1; place <= count && place < registers.size(); ++place) {
    const Value value = registers[place];
    if (fates[place].is_overwritten || value == MultipleValues) continue;
    parameters.values[place - 1] =
        fates[place].is_boxed && value.is<Variable>() ? value.as<Variable>()->value : value;
  }
  return parameters;
}

Value known_or_blank(Value parameter) { return parameter == Absent ? "_"_symbol : parameter; }

} // namespace lode

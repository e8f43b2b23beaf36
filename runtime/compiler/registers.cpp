#include "runtime/compiler/registers.h"

#include "runtime/compiler/emitter.h"
#include "runtime/compiler/opcode_kinds.h"
#include "runtime/values/error.h"

#include <algorithm>

namespace lode {
namespace {

using Entry = EmissionLog::Entry;
using Places = GcVector<std::optional<Register>>;

// Words of data are not compared, as linking and calling change them.
bool are_alike(const Instruction& fresh, const Instruction& running) {
  return (fresh.op == running.op || running.op == Opcode::Detour) && fresh.a == running.a &&
         fresh.b == running.b && fresh.c == running.c;
}

// The offset in `fresh` for one in `running`, if they are the same code. An operator that had no
// value yet was read once more, before its operands.
std::optional<std::size_t> matching_offset(std::span<const Instruction> fresh,
                                           std::span<const Instruction> running,
                                           std::size_t offset) {
  std::optional<std::size_t> found;
  std::size_t at = 0;
  for (std::size_t running_at = 0; running_at < running.size();) {
    if (at >= fresh.size()) return std::nullopt;
    if (running_at == offset) found = at;
    if (are_alike(fresh[at], running[running_at])) {
      running_at += length_of(fresh[at].op);
      at += length_of(fresh[at].op);
    } else if (running[running_at].op == Opcode::Global) {
      running_at += length_of(Opcode::Global);
    } else {
      return std::nullopt;
    }
  }
  return at == fresh.size() ? found : std::nullopt;
}

// Counts the landmarks before `wanted`, and tells whether it has been reached.
bool count_up_to(const Expression* wanted, const Expression& expression, std::size_t& count) {
  check_native_stack();
  if (&expression == wanted) return true;
  if (is_landmark(expression.form)) ++count;
  return std::ranges::any_of(
      expression.parts, [&](const Expression& part) { return count_up_to(wanted, part, count); });
}

std::optional<std::size_t> landmark_number(const DecodedProcedure& procedure,
                                           const Expression* wanted) {
  std::size_t count = 0;
  for (const DecodedClause& clause : procedure.clauses)
    if (count_up_to(wanted, clause.body, count)) return count;
  return std::nullopt;
}

// A tail call or a loop computes each value straight into the register of a variable, if it can.
void forget_reused(std::span<const Entry> log, std::size_t innermost, std::size_t offset,
                   Places& places) {
  for (std::optional outer = log[innermost].outer; outer; outer = log[*outer].outer) {
    const Entry& around = log[*outer];
    if (around.expression->form != Form::Call && around.expression->form != Form::Jump) continue;
    for (const Entry& operand : log.subspan(*outer, innermost - *outer)) {
      if (operand.outer == outer && operand.end <= offset &&
          operand.target.kind == Target::Kind::One)
        std::ranges::replace(places, operand.target.place, std::nullopt);
    }
  }
}

// The arguments have taken the first registers, so only a variable that was passed on is there.
void follow_tail_call(const Entry& call, Places& places) {
  const std::span<const Expression> parts = call.expression->parts;
  for (std::optional<Register>& place : places) {
    if (!place || *place == 0 || *place >= parts.size()) continue;
    const auto passed = std::find_if(parts.begin() + 1, parts.end(), [&](const Expression& part) {
      return part.form == Form::Local && call.levels[part.number] == *place;
    });
    place = passed != parts.end() ? std::optional(static_cast<Register>(passed - parts.begin()))
                                  : std::nullopt;
  }
}

void add_variables(RegisterMap& map, const DecodedProcedure& procedure, std::span<const Entry> log,
                   std::size_t offset, Opcode op) {
  for (std::size_t i = log.size(); i-- > 0;) {
    const Entry& entry = log[i];
    if (offset < entry.start || offset >= entry.end || !is_landmark(entry.expression->form))
      continue;
    map.landmark = landmark_number(procedure, entry.expression);
    if (!map.landmark) continue; // a probe's copy
    map.registers.assign(entry.levels.begin(), entry.levels.end());
    forget_reused(log, i, offset, map.registers);
    if (is_tail_call(op)) follow_tail_call(entry, map.registers);
    return;
  }
  for (std::size_t i = 0; i <= procedure.clauses[map.clause].parameter_count(); ++i)
    map.registers.emplace_back(static_cast<Register>(i));
}

} // namespace

void EmissionLog::open(const Expression& expression, Target target,
                       std::span<const Register> levels, std::size_t offset) {
  cut_back_to(offset);
  ArenaVector<Register> kept(levels.begin(), levels.end());
  entries_.push_back({&expression, target, kept, innermost_, offset});
  innermost_ = entries_.size() - 1;
}

void EmissionLog::close(std::size_t offset) {
  cut_back_to(offset);
  Entry& entry = entries_[innermost_.value_or(0)];
  entry.end = offset;
  innermost_ = entry.outer;
}

// The assembler takes back a jump to the next instruction.
void EmissionLog::cut_back_to(std::size_t offset) {
  if (offset >= std::exchange(last_offset_, offset)) return;
  for (Entry& entry : entries_) entry.end = std::min(entry.end, offset);
}

std::optional<RegisterMap> registers_at(const Code* code, const Instruction* instruction) {
  const Lowered* lowered = code->lowered_at(instruction);
  if (lowered == nullptr || lowered->clauses.empty()) return std::nullopt;
  const auto running_offset = static_cast<std::size_t>(instruction - lowered->instructions.data());
  const Probes placeholders{nullptr, nullptr, False};
  for (const Probes* probes : {static_cast<const Probes*>(nullptr), &placeholders}) {
    const ArenaScope scratch;
    const DecodedProcedure procedure = decode_procedure(code, lowered->literals);
    EmissionLog log;
    Emitter emitter({probes, &log, lowered});
    for (const DecodedClause& clause : procedure.clauses)
      emitter.emit_clause(clause, procedure.header);
    const std::optional<std::size_t> offset = matching_offset(
        emitter.assembler().finish()->instructions, lowered->instructions, running_offset);
    if (!offset) continue;
    RegisterMap map;
    for (std::size_t i = 0; i < lowered->clauses.size(); ++i)
      if (lowered->clauses[i].entry <= instruction) map.clause = i;
    add_variables(map, procedure, log.entries(), *offset, instruction->op);
    return map;
  }
  return std::nullopt;
}

} // namespace lode

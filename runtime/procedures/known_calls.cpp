#include "runtime/procedures/known_calls.h"

#include "runtime/compiler/lowering.h"
#include "runtime/values/error.h"

namespace lode {
namespace {

class CallFinder {
public:
  explicit CallFinder(const Known* procedure) : procedure_(procedure) {}

  void search(const DecodedClause& clause, std::span<const Known*> arguments) {
    levels_.assign(clause.parameter_count() + 1, nothing_);
    levels_[0] = procedure_;
    const Arity& arity = clause.arity;
    const std::size_t positional = arity.required + (arity.has_keywords ? 0U : arity.optional);
    std::copy_n(arguments.begin(), std::min(arguments.size(), positional), levels_.begin() + 1);
    visit(clause.body, true);
  }

  std::span<KnownCall> calls() { return calls_; }

private:
  const Known* visit(const Expression& expression, bool is_tail) {
    check_native_stack();
    const std::size_t depth = levels_.size();
    const Known* result = visit_form(expression, is_tail);
    levels_.resize(depth);
    return result;
  }

  const Known* visit_form(const Expression& expression, bool is_tail) {
    const std::span<const Expression> parts = expression.parts;
    switch (expression.form) {
    case Form::Constant: return Known::of(expression.value);
    case Form::Local:
      return expression.number < levels_.size() ? levels_[expression.number] : nothing_;
    case Form::Free: return captured(expression.number);
    case Form::Global: return content_of(expression.global->peek_for_link());
    case Form::Unbox: return content_of(visit(parts[0], false)->value.try_as<Variable>());
    case Form::Check: return visit(parts[0], false);
    case Form::Lambda: return close(arena::make<Known>(), expression);
    case Form::Call: add_call(expression, is_tail); return nothing_;
    case Form::Let: levels_.push_back(visit(parts[0], false)); return visit(parts[1], is_tail);
    case Form::Fix:
      bind_lambdas(parts.first(parts.size() - 1));
      return visit(parts.back(), is_tail);
    case Form::Receive:
      visit(parts[0], false);
      bind_unknown(expression.number / 2 + expression.number % 2);
      return visit(parts[1], is_tail);
    case Form::Label: bind_unknown(expression.number); return visit_parts(parts, 0, is_tail);
    case Form::Labels:
    case Form::BoxInPlace: return visit_parts(parts, 0, is_tail);
    case Form::If:
    case Form::Or:
    case Form::OrDefault:
    case Form::Then: return visit_parts(parts, 1, is_tail);
    default: return visit_parts(parts, 0, false);
    }
  }

  const Known* visit_parts(std::span<const Expression> parts, std::size_t first_result,
                           bool is_tail) {
    for (std::size_t i = 0; i < parts.size(); ++i) visit(parts[i], is_tail && i >= first_result);
    return nothing_;
  }

  void bind_unknown(std::size_t count) { levels_.resize(levels_.size() + count, nothing_); }

  void bind_lambdas(std::span<const Expression> lambdas) {
    const std::span closures = arena::array<Known>(lambdas.size());
    for (const Known& closure : closures) levels_.push_back(&closure);
    for (std::size_t i = 0; i < lambdas.size(); ++i) close(&closures[i], lambdas[i]);
  }

  const Known* close(Known* closure, const Expression& lambda) {
    closure->code = lambda.value.try_as<Code>();
    closure->captures = arena::array<const Known*>(lambda.parts.size());
    for (std::size_t i = 0; i < lambda.parts.size(); ++i)
      closure->captures[i] = visit(lambda.parts[i], false);
    return closure;
  }

  const Known* captured(std::size_t index) const {
    if (procedure_->value.is_closure() && index < procedure_->code->capture_count)
      return Known::of(procedure_->value.as<Closure>()->free()[index]);
    return index < procedure_->captures.size() ? procedure_->captures[index] : nothing_;
  }

  const Known* content_of(const Variable* variable) const {
    return variable != nullptr ? Known::of(variable->value) : nothing_;
  }

  void add_call(const Expression& call, bool is_tail) {
    const Expression& callee = call.parts[0];
    const std::span operands = arena::array<const Known*>(call.parts.size());
    for (std::size_t i = 0; i < operands.size(); ++i) operands[i] = visit(call.parts[i], false);
    if (callee.form == Form::Global) {
      const Variable* variable = callee.global->peek_for_link();
      // A variable gets its value, at the latest, when it is first called.
      if (variable == nullptr || !variable->is_bound()) return;
      if (raises(callee, variable)) is_tail = false;
    }
    calls_.push_back({operands[0], operands.subspan(1), true, is_tail, call.position});
  }

  const Known* procedure_;
  const Known* nothing_ = Known::of(Absent);
  ArenaVector<const Known*> levels_;
  ArenaVector<KnownCall> calls_;
};

bool may_take(const Arity& arity, std::size_t count) {
  return count >= arity.required && (arity.has_rest || arity.has_keywords ||
                                     count <= std::size_t{arity.required} + arity.optional);
}

} // namespace

const Known* Known::of(Value value) {
  while (const auto* wrapper = value.try_as<Applicable>()) value = wrapper->procedure;
  return arena::make<Known>(value, value.is_closure() ? value.as<Closure>()->code : nullptr);
}

std::span<KnownCall> calls_made_by(const KnownCall& call) {
  CallFinder finder(call.callee);
  for (const DecodedClause& clause : decode_procedure(call.callee->code).clauses)
    if (!call.has_all_arguments || may_take(clause.arity, call.arguments.size()))
      finder.search(clause, call.arguments);
  return finder.calls();
}

} // namespace lode

// Giving consecutive registers new values at once, as a tail call and a loop do. A value goes
// straight to its register when nothing that is still to come reads that.
#include "runtime/compiler/emitter.h"

namespace lode {
namespace {

// How many nodes a question about an expression looks at before it assumes the worst.
constexpr int usual_budget = 60;
// How far ahead a value is sought that can be computed first.
constexpr std::size_t most_passed_over = 6;

bool commute(Effects one, Effects other) {
  return std::min(one, other) == Effects::None || std::max(one, other) == Effects::Reads;
}

} // namespace

class Emitter::Assignment {
public:
  Assignment(Emitter& emitter, Arguments values, Register first)
      : emitter_(emitter), values_(values), first_(first) {}

  void emit() {
    for (const Expression& value : values_) {
      if (value.form == Form::Local) {
        moves_.push_back({target_of(value), emitter_.register_of(value)});
      } else if (value.form != Form::Constant) {
        waiting_.push_back(&value);
      }
    }
    while (!waiting_.empty()) compute_next();
    emit_moves();
    for (const Expression& value : values_)
      if (value.form == Form::Constant) emitter_.emit(value, Target::one(target_of(value)));
  }

private:
  struct Move {
    Register to;
    Register from;
  };

  Register target_of(const Expression& value) const {
    return static_cast<Register>(first_ + (&value - values_.data()));
  }

  bool is_source(Register place) const {
    return std::any_of(moves_.begin(), moves_.end(), [&](Move move) { return move.from == place; });
  }

  bool may_read(const Expression& expression, Register place, int& budget) const {
    if (--budget < 0) return true;
    const ArenaStack<Register>& levels = emitter_.levels_;
    if (expression.form == Form::Local)
      return expression.number < levels.size() && levels[expression.number] == place;
    return std::any_of(expression.parts.begin(), expression.parts.end(),
                       [&](const Expression& part) { return may_read(part, place, budget); });
  }

  bool has_free_target(const Expression* value) const {
    int budget = usual_budget;
    return !is_source(target_of(*value)) &&
           std::none_of(waiting_.begin(), waiting_.end(), [&](const Expression* other) {
             return other != value && may_read(*other, target_of(*value), budget);
           });
  }

  // Arguments are computed from left to right wherever a program could tell.
  bool may_go_first(std::size_t index) const {
    int budget = usual_budget;
    Effects earlier = Effects::None;
    for (std::size_t i = 0; i < index; ++i)
      earlier = std::max(earlier, emitter_.effects_of(*waiting_[i], budget));
    return earlier == Effects::None ||
           commute(earlier, emitter_.effects_of(*waiting_[index], budget));
  }

  void compute_next() {
    for (std::size_t i = 0; i < std::min(waiting_.size(), most_passed_over); ++i) {
      const Expression* value = waiting_[i];
      if (!has_free_target(value) || !may_go_first(i)) continue;
      waiting_.erase(waiting_.begin() + static_cast<std::ptrdiff_t>(i));
      return emitter_.emit(*value, Target::one(target_of(*value)));
    }
    moves_.push_back({target_of(*waiting_[0]), emitter_.operand(*waiting_[0])});
    waiting_.erase(waiting_.begin());
  }

  void emit_moves() {
    std::erase_if(moves_, [](Move move) { return move.to == move.from; });
    std::sort(moves_.begin(), moves_.end(), [](Move a, Move b) { return a.to < b.to; });
    while (!moves_.empty()) {
      const auto ready = std::find_if(moves_.begin(), moves_.end(),
                                      [&](Move move) { return !is_source(move.to); });
      if (ready != moves_.end()) {
        emitter_.out_.move(ready->to, ready->from);
        moves_.erase(ready);
      } else { // only circles are left
        const Register aside = emitter_.take();
        emitter_.out_.move(aside, std::exchange(moves_.front().from, aside));
      }
    }
  }

  Emitter& emitter_;
  Arguments values_;
  Register first_;
  ArenaVector<const Expression*> waiting_;
  ArenaVector<Move> moves_;
};

Register Emitter::assign_all(Arguments values, Register first, Register spared) {
  if (spared >= first && spared < first + values.size()) {
    const Register aside = take();
    out_.move(aside, std::exchange(spared, aside));
  }
  Assignment(*this, values, first).emit();
  return spared;
}

} // namespace lode

#include "runtime/procedures/tail_calls.h"

#include "runtime/primitives/primitive.h"
#include "runtime/procedures/known_calls.h"
#include "runtime/procedures/properties.h"
#include "runtime/values/record.h"

#include <algorithm>

namespace lode {
namespace {

constexpr std::size_t most_procedures_read = 400;
constexpr std::size_t longest_chain = 30;

// Whether a tail call can have led to what is running.
enum class Reach : std::uint8_t {
  No,
  Doubtful, // only if lode's own code went on to a procedure that is not known
  Possible, // if the program did that
  Yes,
};

bool is_control(const Known* callee) {
  const auto* primitive = callee->value.try_as<Primitive>();
  return primitive != nullptr && primitive->kind == PrimitiveKind::Control;
}

// Each Code is made anew when the procedure around it is decoded, but its bytes stay.
bool is_same(const Code* one, const Code* other) {
  return one != nullptr && other != nullptr && one->stored_start == other->stored_start;
}

// The tail call that a control primitive may end with.
std::optional<KnownCall> passed_on(const KnownCall& call) {
  const std::string_view name = call.callee->value.as<Primitive>()->name;
  const auto argument = [&](std::size_t index) {
    return KnownCall{index < call.arguments.size() ? call.arguments[index] : Known::of(Absent)};
  };
  if (name == "call-with-values") return argument(1);
  if (name == "call-with-prompt") return argument(2);
  if (name == "call/cc" || name == "call-with-current-continuation") return argument(0);
  if (name != "apply") return std::nullopt;
  KnownCall applied = argument(0);
  if (call.arguments.size() > 2)
    applied.arguments = call.arguments.subspan(1, call.arguments.size() - 2);
  return applied;
}

class Search {
public:
  explicit Search(const Code* running) : running_(running) {}

  GcVector<TailCaller> follow(KnownCall call) {
    GcVector<TailCaller> callers;
    for (std::size_t step = 0; step < longest_chain && !has_arrived(call.callee); ++step) {
      if (is_control(call.callee)) {
        const std::optional<KnownCall> next = passed_on(call);
        if (!next) break;
        call = *next;
        continue;
      }
      if (call.callee->code == nullptr) break;
      const ArenaVector<KnownCall> ways = ways_out_of(call);
      if (ways.empty()) break;
      if (!call.callee->code->origin->is_builtin) callers.push_back(describe(call.callee, ways));
      const auto goes_elsewhere = [&](const KnownCall& way) {
        return !is_same(way.callee->code, ways[0].callee->code);
      };
      if (std::any_of(ways.begin() + 1, ways.end(), goes_elsewhere)) break;
      call = ways.size() == 1 ? ways[0] : KnownCall{ways[0].callee};
    }
    return callers;
  }

private:
  bool has_arrived(const Known* callee) const {
    if (running_ != nullptr) return is_same(callee->code, running_);
    return is_control(callee) && std::string_view(callee->value.as<Primitive>()->name) != "apply";
  }

  static TailCaller describe(const Known* procedure, std::span<const KnownCall> ways) {
    TailCaller caller{procedure->value.is_closure() ? procedure_name(procedure->value)
                                                    : decode_header(procedure->code).name,
                      {}};
    for (const KnownCall& way : ways)
      if (std::ranges::count(caller.positions, way.position) == 0)
        caller.positions.push_back(way.position);
    return caller;
  }

  // The tail calls by which the callee may have been left for the last time, likeliest first.
  ArenaVector<KnownCall> ways_out_of(const KnownCall& call) {
    const Code* code = call.callee->code;
    ArenaVector<std::pair<Reach, KnownCall>> judged;
    for (const KnownCall& inner : calls_made_by(call)) {
      seen_.assign(1, code);
      if (inner.is_tail) judged.emplace_back(reach(inner, code), inner);
    }
    ArenaVector<KnownCall> ways;
    for (const Reach wanted : {Reach::Yes, Reach::Possible, Reach::Doubtful}) {
      if (wanted == Reach::Doubtful && !ways.empty()) break;
      for (const auto& [found, way] : judged)
        if (found == wanted) ways.push_back(way);
    }
    return ways;
  }

  Reach reach(const KnownCall& call, const Code* from) {
    check_native_stack();
    if (has_arrived(call.callee)) return Reach::Yes;
    const Reach unknown = from->origin->is_builtin ? Reach::Doubtful : Reach::Possible;
    if (call.callee->is_nothing() || call.callee->value.is<Struct>()) return unknown;
    if (is_control(call.callee)) {
      const std::optional<KnownCall> next = passed_on(call);
      return next ? reach(*next, from) : Reach::No;
    }
    const Code* code = call.callee->code;
    const auto is_this = [&](const Code* other) { return is_same(code, other); };
    if (code == nullptr || std::ranges::any_of(seen_, is_this)) return Reach::No;
    if (++procedures_read_ > most_procedures_read) return unknown;
    seen_.push_back(code);
    Reach best = Reach::No;
    for (const KnownCall& inner : calls_made_by(call))
      if (inner.is_tail && best != Reach::Yes) best = std::max(best, reach(inner, code));
    return best;
  }

  const Code* running_;
  ArenaVector<const Code*> seen_;
  std::size_t procedures_read_ = 0;
};

// With its arguments, if the caller's code tells them.
KnownCall first_call(const FrameHistory& history) {
  const KnownCall bare{Known::of(history.called)};
  if (!history.caller.is_closure()) return bare;
  const std::span parameters = arena::array<const Known*>(history.in_parameters.size());
  std::ranges::transform(history.in_parameters, parameters.begin(), Known::of);
  ArenaVector<KnownCall> found;
  for (const KnownCall& call : calls_made_by({Known::of(history.caller), parameters}))
    if (call.position == history.position && call.callee->value == history.called)
      found.push_back(call);
  return found.size() == 1 ? found[0] : bare;
}

} // namespace

GcVector<TailCaller> tail_callers(const FrameHistory& history) {
  const ArenaScope scratch;
  try {
    return Search(history.running).follow(first_call(history));
  } catch (const SchemeError&) {
    return {}; // the error that is being reported may be a lack of stack or memory
  }
}

} // namespace lode

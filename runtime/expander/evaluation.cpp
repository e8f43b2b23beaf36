// The half of eval that is C++. boot/core/evaluation.scm makes the calls.
#include "runtime/compiler/stored.h"
#include "runtime/expander/top_level.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

struct Evaluation : OpaqueOf<Evaluation> {
  static constexpr const char* expected = "evaluation";
  static constexpr OpaqueKind kind{"evaluation"};

  SourceFiles* files = make<SourceFiles>();
  TopLevelForm* form;
  // Each is (origin, action), in order. A continuation may come back to an earlier one.
  struct Step {
    const Origin* origin;
    Action action;
  };
  GcVector<Step> steps;

  explicit Evaluation(Value source, Situation situation = Situation::Eval)
      : form(make<TopLevelForm>(source, situation, files)) {}

  void expand_batch() {
    Destination destination{Storage::Live, current_module(), files};
    ByteWriter out;
    form->expand_batch(out, destination);
    const Origin* origin = destination.finish(out.view(), false);
    for (ByteCursor in({origin->storage, out.size()}); !in.at_end();)
      steps.push_back({origin, read_action(in, *origin)});
  }

  // Returns the next call as its procedure, its arguments, and the place after it or #f at the end.
  Value next_call(std::size_t place) {
    for (;; ++place) {
      while (place >= steps.size() && !form->is_done()) expand_batch();
      if (place >= steps.size()) return values({False, Null, False});
      const auto [origin, action] = steps[place];
      if (const std::optional<PendingCall> pending = perform(action, origin)) {
        const bool is_last = place + 1 == steps.size() && form->is_done();
        return values(
            {pending->procedure, pending->arguments, is_last ? False : Value::fixnum(place + 1)});
      }
    }
  }
};

constexpr std::array table{
    internal("%start-evaluation", Effect::Reports,
             "Prepare to evaluate FORM in the current module.",
             [](Value form) { return make<Evaluation>(form); }),
    internal("%start-evaluation-from-file", Effect::Unkept,
             "Prepare to evaluate FORM as a part of the file with that absolute NAME.",
             [](Value form, const std::string& name) {
               auto* evaluation = make<Evaluation>(form, Situation::Load);
               evaluation->files->push_back({intern_source_name(name), intern_source_name(name)});
               return evaluation;
             }),
    internal(
        "%next-evaluation-step", Effect::Reports,
        "Go on with EVALUATION from PLACE until a call is to be made.",
        [](Evaluation* evaluation, std::size_t place) { return evaluation->next_call(place); }),
    primitive("macroexpand", Effect::Reports,
              "(form) Return FORM with its macros expanded, as a datum.",
              [](Value form) { return make<Evaluation>(form)->form->expand_for_show(); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

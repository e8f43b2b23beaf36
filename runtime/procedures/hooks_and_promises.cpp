// The objects behind hooks and promises. What calls them is in boot/core/utilities.scm.
#include "runtime/numbers/number_text.h"
#include "runtime/ports/printer.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

struct Hook : OpaqueOf<Hook> {
  static constexpr const char* expected = "hook";
  static constexpr std::size_t most_arguments = 16;

  static std::string describe(Opaque& object) {
    const auto& hook = static_cast<Hook&>(object);
    std::string text = std::to_string(hook.arity) + ' ' +
                       number_to_string(Value::fixnum(reinterpret_cast<std::uintptr_t>(&hook)), 16);
    for (const Value procedure : Elements(hook.procedures)) {
      const Value name = call(core_value("procedure-name"), {procedure});
      text += ' ' + (name.is_true() ? display_to_string(name) : "?");
    }
    return text;
  }
  static Value parts(Opaque& object) {
    const auto& hook = static_cast<Hook&>(object);
    return cons(Value::fixnum(hook.arity), hook.procedures);
  }
  static constexpr OpaqueKind kind{"hook", describe, parts};

  std::size_t arity;
  Value procedures = Null;
  explicit Hook(std::size_t arity) : arity(arity) {}
};

struct Promise : OpaqueOf<Promise> {
  static constexpr const char* expected = "promise";

  // A stream is a chain of promises that may be long or circular, so only the outermost few show.
  static std::string describe(Opaque& object) {
    if (thread.promise_depth >= 8) return "...";
    struct Inside {
      Inside() { ++thread.promise_depth; }
      ~Inside() { --thread.promise_depth; }
    } const inside;
    return write_to_string(static_cast<Promise&>(object).content);
  }
  static Value parts(Opaque& object) {
    const auto& promise = static_cast<Promise&>(object);
    return cons(Value::boolean(promise.is_forced), promise.content);
  }
  static constexpr OpaqueKind kind{"promise", describe, parts};

  Value content; // the thunk, and then its value
  bool is_forced = false;
  explicit Promise(Value thunk) : content(thunk) {}
};

constexpr std::array hooks{
    primitive("make-hook", Effect::None,
              "(arity) Return an empty hook for procedures of ARITY arguments.",
              [](std::optional<std::size_t> arity) {
                if (arity > Hook::most_arguments) out_of_range(1, Value::fixnum(*arity));
                return make<Hook>(arity.value_or(0));
              }),
    primitive("hook?", Effect::None, "(x) Return #t if X is a hook.",
              [](Value x) { return x.is<Hook>(); }),
    primitive("hook-empty?", Effect::None, "(hook) Return #t if HOOK has no procedure.",
              [](Hook* hook) { return hook->procedures.is_null(); }),
    primitive("reset-hook!", Effect::None, "(hook) Remove every procedure from HOOK.",
              [](Hook* hook) { hook->procedures = Null; }),
    primitive("hook->list", Effect::None,
              "(hook) Return the procedures of HOOK, in the order in which they run.",
              [](Hook* hook) {
                ListBuilder copy;
                for (const Value procedure : Elements(hook->procedures)) copy.add(procedure);
                return copy.finish();
              }),
    internal("%hook-arity", Effect::None, "Return the number of arguments that HOOK takes.",
             [](Hook* hook) { return hook->arity; }),
    internal("%set-hook-procedures!", Effect::None, "Make the list PROCEDURES those of HOOK.",
             [](Hook* hook, Value procedures) { hook->procedures = procedures; }),
};

constexpr std::array promises{
    primitive("make-promise", Effect::None,
              "(thunk) Return a promise that calls THUNK when it is first forced.",
              [](Procedure thunk) { return make<Promise>(thunk.value); }),
    primitive("promise?", Effect::None, "(x) Return #t if X is a promise.",
              [](Value x) { return x.is<Promise>(); }),
    internal("%promise-thunk", Effect::None,
             "Return the thunk of PROMISE, or #f once it has a value.",
             [](Promise* promise) { return promise->is_forced ? False : promise->content; }),
    internal("%settle-promise!", Effect::None,
             "Give PROMISE this VALUE unless it has one, and return its value.",
             [](Promise* promise, Value value) {
               if (!std::exchange(promise->is_forced, true)) promise->content = value;
               return promise->content;
             }),
};

} // namespace

LODE_PRIMITIVES(hooks);
LODE_PRIMITIVES(promises);

} // namespace lode

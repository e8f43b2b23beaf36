#include "runtime/expander/expansion.h"

#include "runtime/values/string.h"
#include "runtime/vm/call.h"

namespace lode {
namespace {

// Enough to tell forms apart; it also ends on circular ones.
constexpr std::size_t most_hashed_parts = 2000;

void hash_form(Value form, Marks& hash, std::size_t& budget) {
  for (; budget > 0; form = cdr(form)) {
    --budget;
    while (form.is<Syntax>()) form = form.as<Syntax>()->datum;
    if (!form.is_pair()) break;
    hash_form(car(form), hash, budget);
  }
  if (const auto* symbol = form.try_as<Symbol>()) {
    hash = combine(hash, symbol->hash);
  } else if (const auto* keyword = form.try_as<Keyword>()) {
    hash = combine(hash, ~keyword->symbol->hash);
  } else if (const auto* string = form.try_as<String>()) {
    hash = combine(hash, hash_name(to_utf8(string)));
  } else {
    hash = combine(hash, form.is_pointer() ? 1 : form.bits());
  }
}

class Watching {
public:
  explicit Watching(ExpansionObserver* observer)
      : observer_(observer), was_on_(observer != nullptr && observer->watch(true)) {}
  Watching(const Watching&) = delete;
  Watching& operator=(const Watching&) = delete;
  ~Watching() {
    if (observer_ != nullptr) observer_->watch(was_on_);
  }

private:
  ExpansionObserver* observer_;
  bool was_on_;
};

} // namespace

Marks Expansion::new_mark() {
  if (seed == 0) {
    std::size_t budget = most_hashed_parts;
    if (is_known_by_name(module)) seed = module->key->hash;
    hash_form(form, seed, budget);
  }
  return combine(seed, ++marks_made);
}

std::uint64_t Expansion::new_unique_number() {
  return combine(combine(new_mark(), form_position.line()), form_position.column());
}

Phase new_phase() {
  static std::uint32_t phases = 0;
  return static_cast<Phase>(++phases);
}

Value call_watched(Value procedure, std::span<const Value> arguments) {
  if (before_transformer != nullptr) before_transformer(procedure);
  const Watching watching(expansion->observer);
  return call(procedure, arguments);
}

} // namespace lode

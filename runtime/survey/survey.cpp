#include "runtime/survey/survey.h"

#include "runtime/collections/equality.h"
#include "runtime/expander/meaning.h"
#include "runtime/modules/core.h"
#include "runtime/primitives/primitive.h"

namespace lode {
namespace {

// Only a walk that is longer than this looks out for a circle.
constexpr std::size_t steps_on_trust = 10'000;

Value place_of(SourcePosition position) {
  if (!position.is_known()) return False;
  return list(make_string(source_name(position.source())), Value::fixnum(position.line()),
              Value::fixnum(position.column()));
}

// The part of a list that remains once an import at its start is left out. The words of an import
// would pass for uses of what it gives.
Value after_import(Value pair, bool is_whole_list) {
  const Value first = bare(car(pair));
  const auto skipping = [&](std::size_t count) {
    Value rest = pair;
    for (; count > 0 && rest.is_pair(); --count) rest = bare(cdr(rest));
    return rest;
  };
  if (first == "use-module"_keyword || first == ":use-module"_symbol) return skipping(2);
  if (first == "autoload"_keyword || first == ":autoload"_symbol) return skipping(3);
  if (!is_whole_list) return pair;
  if (first == "use-modules"_symbol || first == "import"_symbol) return Null;
  return first == "define-module"_symbol ? skipping(2) : pair;
}

Symbol* role_of(const Action& action) {
  switch (action.kind) {
  case ActionKind::DefineProcedure: return "procedure"_symbol;
  case ActionKind::DefineRecord: return "record"_symbol;
  case ActionKind::Export: return "export"_symbol;
  case ActionKind::DefineConstant:
  case ActionKind::Compute: return "value"_symbol;
  case ActionKind::DefineRules:
  case ActionKind::DefineTransformer: return "macro"_symbol;
  default: return "expression"_symbol;
  }
}

Symbol* word_for(Certainty certainty) {
  return certainty == Certainty::Always      ? "always"_symbol
         : certainty == Certainty::Sometimes ? "sometimes"_symbol
                                             : "later"_symbol;
}

Value describe_uses(const Survey* survey) {
  ListBuilder described;
  for (const NameUse* use : survey->uses()) {
    const auto& [name, module, is_public] = use->name;
    described.add(list(name,
                       module.module != nullptr ? module.module : module_name_from(module.key),
                       Value::boolean(is_public), use->manner, use));
  }
  return described.finish();
}

Value describe_places(const NameUse* use) {
  ListBuilder described;
  for (const auto [position, action, certainty] : use->places)
    described.add(list(place_of(position), Value::fixnum(action), word_for(certainty)));
  return described.finish();
}

// A symbol that is only written may be in a branch of cond-expand, or be what a macro compares.
bool may_be_needed(const Survey* survey, Symbol* name) {
  return survey->has(name, Mention::Used) || survey->has(name, Mention::Quoted) ||
         (survey->has(name, Mention::Written) && !survey->has(name, Mention::Local));
}

Value describe_offers(const Survey* survey, const Module* module) {
  ListBuilder offers;
  for (Symbol* name : survey->names()) {
    if (!may_be_needed(survey, name)) continue;
    ListBuilder interfaces;
    for (Module* interface : module->uses())
      if (interface != root_module() && interface->find(name, Lookup::Peek) != nullptr)
        interfaces.add(interface);
    if (!interfaces.empty()) offers.add(cons(name, interfaces.finish()));
  }
  return offers.finish();
}

constexpr std::array table{
    internal("%survey-facts", Effect::Unkept,
             "Return a list (kind place detail ...) for each fact of SURVEY, in order.",
             [](SurveyHandle* handle) { return handle->survey->facts(); }),
    internal("%survey-uses", Effect::Unkept,
             "Return a list (name module public? manner use) for each way in which SURVEY saw a "
             "top-level name used.  A module that is missing is given by its name.",
             [](SurveyHandle* handle) { return describe_uses(handle->survey); }),
    internal("%use-places", Effect::Unkept,
             "Return a list (place action certainty) for each occurrence of USE.",
             [](NameUse* use) { return describe_places(use); }),
    internal("%survey-saw-use?", Effect::Unkept,
             "Return true if SURVEY saw NAME used as a top-level variable or a macro.",
             [](SurveyHandle* handle, Symbol* name) {
               return handle->survey->has(name, Mention::Used);
             }),
    internal("%survey-saw-quoted?", Effect::Unkept,
             "Return true if SURVEY saw NAME in a constant or a macro's template.",
             [](SurveyHandle* handle, Symbol* name) {
               return handle->survey->has(name, Mention::Quoted);
             }),
    internal("%survey-offers", Effect::Unkept,
             "Return a list (name interface ...) for each name that SURVEY saw and that imports of "
             "MODULE other than the core give.",
             [](SurveyHandle* handle, Module* module) {
               return describe_offers(handle->survey, module);
             }),
};
LODE_PRIMITIVES(table);

} // namespace

void Survey::mention(Symbol* name, Mention how) {
  if (std::uint8_t* known = mentions_.find(name)) {
    *known |= static_cast<std::uint8_t>(how);
  } else {
    mentions_.set(name, static_cast<std::uint8_t>(how));
    names_.push_back(name);
  }
}

bool Survey::has(Symbol* name, Mention how) const {
  const std::uint8_t* known = mentions_.find(name);
  return known != nullptr && (*known & static_cast<std::uint8_t>(how)) != 0;
}

void Survey::mention_all(Value datum, Mention how) {
  const ArenaScope scratch;
  ArenaVector<Value> waiting{datum};
  IdentityMap<Value, bool> seen;
  std::size_t steps = 0;
  const auto is_new = [&](Value part) {
    if (++steps < steps_on_trust) return true;
    if (seen.find(part) != nullptr) return false;
    seen.set(part, true);
    return true;
  };
  while (!waiting.empty()) {
    Value rest = bare(waiting.back());
    waiting.pop_back();
    for (bool is_first = true; rest.is_pair() && is_new(rest); is_first = false) {
      const Value after = how == Mention::Written ? after_import(rest, is_first) : rest;
      if (after == rest) waiting.push_back(car(rest));
      rest = after == rest ? bare(cdr(rest)) : after;
    }
    if (rest.is<Symbol>()) {
      mention(rest.as<Symbol>(), how);
    } else if (rest.is<Vector>() && is_new(rest)) {
      for (const Value element : rest.as<Vector>()->elements()) waiting.push_back(element);
    }
  }
}

void Survey::add_fact(Symbol* kind_of_fact, SourcePosition position, Value details) {
  facts_.push_back(cons(kind_of_fact, cons(place_of(position), details)));
}

void Survey::add_use(const GlobalName& name, std::span<const Value> manner, bool is_call,
                     SourcePosition position, Certainty certainty) {
  const GlobalName settled{name.name, {name.module.peek(), name.module.key}, name.is_public};
  const Module* module = settled.module.module;
  std::uint64_t hash =
      combine(Value(name.name).bits(), (is_call ? 2 : 0) + (name.is_public ? 1 : 0));
  hash = combine(hash, (module != nullptr ? Value(module) : Value(name.module.key)).bits());
  for (const Value part : manner) hash = combine(hash, part.bits());
  NameUse* const* known = uses_by_hash_.find(hash);
  if (known == nullptr) {
    uses_.push_back(make<NameUse>(settled, is_call ? list_from(manner) : manner[0]));
    uses_by_hash_.set(hash, uses_.back());
    if (module == expansion->module) mention(name.name, Mention::Used);
    known = &uses_.back();
  }
  // All that one use of a macro inserts has one position.
  GcVector<NameUse::Place>& places = (*known)->places;
  const NameUse::Place place{position, action_count_, certainty};
  if (places.empty() || places.back() != place) places.push_back(place);
}

void Survey::note_source(Value form) {
  const SourcePosition position = position_in(form);
  if (position.is_known() && std::exchange(last_source_, position.source()) != position.source())
    add_fact("source"_symbol, position, Null);
  mention_all(form, Mention::Written);
}

void Survey::note_macro_use(const GlobalName& name) {
  if (name.name != nullptr && name.module.peek() == expansion->module)
    mention(name.name, Mention::Used);
}

void Survey::note_local(Local* local, Identifier name, const Scope* scope) {
  if (name.marks() != 0) return;
  mention(name.symbol, Mention::Local);
  if (!lists_locals_) return;
  local->written_at = expansion->position;
  const Binding* outer = find_local_binding(name, scope);
  const bool hides_variable =
      outer != nullptr && outer->kind == BindingKind::Variable && outer->phase == expansion->phase;
  add_fact("local"_symbol, expansion->position,
           list(name.symbol, expansion->module,
                hides_variable ? place_of(outer->local->written_at) : False));
}

void Survey::note_case(Forms clauses) {
  ArenaVector<Value> earlier;
  for (const Value clause : clauses) {
    const Value data = first_of(clause);
    const SourcePosition position =
        position_in(data).is_known() ? position_in(data) : expansion->position;
    for (const Value item : parts_of(data).items) {
      const Value datum = strip_syntax(item);
      if (datum.is_pair() || datum.is<String>() || datum.is<Vector>()) {
        add_fact("compound-case-datum"_symbol, position, list(datum));
      } else if (std::ranges::any_of(earlier, [&](Value other) { return is_eqv(datum, other); })) {
        add_fact("repeated-case-datum"_symbol, position, list(datum));
      }
      earlier.push_back(datum);
    }
  }
}

void Survey::add_action(Symbol* role, Value name, const Action& action, SourcePosition position) {
  add_fact("action"_symbol, position,
           list(Value::fixnum(action_count_), role, name, expansion->module,
                Value::boolean(action.timing != Timing::Load)));
}

void Survey::note_action(const Action& action, SourcePosition position, const Node* code,
                         Value constant) {
  Symbol* role = role_of(action);
  if (action.kind == ActionKind::DefineRecord) {
    add_action(role, car(constant), action, position);
    for (const Value procedure : Elements(cdr(cdr(cdr(constant)))))
      add_action(role, car(cdr(procedure)), action, position);
  } else if (action.kind == ActionKind::DefineProcedure) {
    add_action(role, code->lambda->name, action, position);
  } else {
    const bool defines = action.name != nullptr && action.kind != ActionKind::Apply;
    add_action(role, defines ? Value(action.name) : False, action, position);
  }
  if (code != nullptr) {
    survey_tree(*this, code);
  } else if (action.kind == ActionKind::Apply) {
    add_use({action.name, {internal_module()}}, std::array{Value("read"_symbol)}, false, position,
            Certainty::Always);
  } else if (action.kind == ActionKind::DefineConstant || action.kind == ActionKind::DefineRules) {
    mention_all(constant, Mention::Quoted);
  }
  ++action_count_;
}

} // namespace lode

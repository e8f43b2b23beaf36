#include "runtime/expander/top_level.h"

#include "runtime/compiler/stored.h"
#include "runtime/expander/definitions.h"
#include "runtime/expander/rules.h"
#include "runtime/expander/surveyor.h"
#include "runtime/expander/unparse.h"
#include "runtime/values/source_positions.h"

namespace lode {
namespace {

// What an eval inside a transformer counts toward the limit on nesting.
constexpr std::size_t depth_of_evaluation = 100;

ExpansionSerial new_serial() {
  static std::uint32_t expansions = 0;
  return static_cast<ExpansionSerial>(++expansions);
}

// An action whose text is still a tree or a constant.
struct Planned {
  Action action;
  Node* code = nullptr; // a Lambda
  Value constant = Absent;
};

Node* thunk(Node* body) { return nodes::lambda({{}, {}, body}, True); }

Node* definition_node(Symbol* name, Node* value) {
  Node* node = nodes::make(NodeKind::Define, {value});
  node->value = name;
  return node;
}

Planned plan_definition(Symbol* name, Node* value) {
  if (value->kind == NodeKind::Lambda && value->lambda->name == name)
    return {{ActionKind::DefineProcedure}, value};
  if (value->kind == NodeKind::Constant)
    return {{.kind = ActionKind::DefineConstant, .name = name}, nullptr, value->value};
  return {{.kind = ActionKind::Compute, .name = name}, thunk(definition_node(name, value))};
}

Planned plan_macro(Symbol* name, Value transformer, Scope* scope, bool is_parameter) {
  const Nesting nesting(transformer);
  const Head head = expand_head(transformer, scope);
  Action action{.kind = ActionKind::DefineRules, .is_syntax_parameter = is_parameter, .name = name};
  // Stored rules are read at their module's top level.
  if (head.role() == Role::SyntaxRules && scope->parent == nullptr)
    return {action, nullptr, compile_rules(head.form, scope)};
  Node* value = expand(head.form, scope);
  action.kind = ActionKind::DefineTransformer;
  if (value->kind == NodeKind::Lambda) return {action, value};
  Node* macro = nodes::call(
      {nodes::core("make-syntax-transformer"_symbol), nodes::constant(name),
       nodes::constant(is_parameter ? "syntax-parameter"_symbol : "macro"_symbol), value});
  return {{.kind = ActionKind::Compute, .timing = Timing::Both, .name = name},
          thunk(definition_node(name, macro))};
}

// The core's macros for modules expand to calls with constant arguments, which need no code.
Planned plan_expression(Node* node) {
  const auto is_constant = [](const Node* part) { return part->kind == NodeKind::Constant; };
  if (node->kind != NodeKind::Call || node->parts[0]->kind != NodeKind::Global ||
      node->parts[0]->global->module.module != internal_module() ||
      !std::all_of(node->parts.begin() + 1, node->parts.end(), is_constant))
    return {{ActionKind::Evaluate}, thunk(node)};
  Symbol* name = node->parts[0]->global->name;
  if (name == "%export!"_symbol && node->parts.size() == 2)
    return {{ActionKind::Export}, nullptr, node->parts[1]->value};
  ListBuilder arguments;
  for (const Node* argument : node->parts.subspan(1)) arguments.add(argument->value);
  return {{.kind = ActionKind::Apply, .name = name}, nullptr, arguments.finish()};
}

Planned plan_record(Value form) {
  const RecordDefinition record = parse_record_definition(form);
  for (const Value procedure : Elements(cdr(cdr(record.description)))) {
    Value& name = cdr(procedure).as<Pair>()->car;
    name = top_level_name(Identifier(name));
  }
  return {{ActionKind::DefineRecord},
          nullptr,
          cons(top_level_name(Identifier(record.names[0])), record.description)};
}

Value unparse(const Planned& planned) {
  const Action& action = planned.action;
  switch (action.kind) {
  case ActionKind::DefineProcedure:
    return list("define"_symbol, planned.code->lambda->name, unparse(planned.code));
  case ActionKind::DefineConstant:
    return list("define"_symbol, action.name, unparse(nodes::constant(planned.constant)));
  case ActionKind::DefineTransformer:
    return list("define-syntax"_symbol, action.name, unparse(planned.code));
  case ActionKind::Compute:
  case ActionKind::Evaluate: return unparse(planned.code->lambda->clauses[0].body);
  default: return Absent;
  }
}

} // namespace

class TopLevelForm::Batch {
public:
  Batch(TopLevelForm& form, Module* module) : form_(form), active_(expansion, &form.state_) {
    expansion->module = module;
    expansion->pending = nullptr;
    expansion->has_made_names = false;
    expansion->phase = new_phase();
    while (!form_.waiting_.empty()) {
      const Waiting next = take_waiting();
      if (next.form == Absent) break;
      scan(next);
    }
    while (!form_.waiting_.empty() && form_.waiting_.back().form == Absent) take_waiting();
    for (const Waiting& later : form_.waiting_) announce_if_introduced(later);
  }
  Batch(const Batch&) = delete;
  Batch& operator=(const Batch&) = delete;
  ~Batch() { form_.state_.pending = nullptr; }

  void write(ByteWriter& out, Destination& destination) {
    for (const Item& item : items_) {
      const ArenaScope scratch;
      const Temporarily phase(expansion->phase, new_phase());
      Planned planned = plan(item);
      const Temporarily positions(destination.keeps_positions,
                                  expansion->names_eval.value_or(false) &&
                                      planned.action.kind != ActionKind::DefineRules);
      if (item.timing != Timing::Load) planned.action.timing = item.timing;
      if (expansion->surveyor != nullptr)
        expansion->surveyor->note_action(planned.action, item.source.position, planned.code,
                                         planned.constant);
      write_action_start(out, planned.action, destination);
      // A macro's digest is of these bytes, so they must mean the same in any file.
      const Temporarily names(destination.names, planned.action.kind == ActionKind::DefineRules
                                                     ? nullptr
                                                     : destination.names);
      const std::size_t start = out.size();
      if (planned.code != nullptr) {
        write_procedure(out, planned.code, destination);
      } else {
        write_constant(out, planned.constant, destination);
      }
      out.close_text(start);
    }
  }

  void show(ListBuilder& forms) {
    for (const Item& item : items_) {
      const Value form = unparse(plan(item));
      forms.add(form != Absent ? form : strip_syntax(item.source.form));
    }
  }

private:
  struct Item {
    Unexpanded source;
    Role role;
    Timing timing;
    Symbol* name = nullptr;
  };

  Waiting take_waiting() {
    const Waiting next = form_.waiting_.back();
    form_.waiting_.pop_back();
    form_.written_ = std::min(form_.written_, form_.waiting_.size());
    return next;
  }

  void scan(const Waiting& next) {
    Scope* scope = next.scope != nullptr ? next.scope : Scope::of({expansion->module});
    const Resuming resuming({next.form, scope, next.position, next.depth});
    const Head head = expand_head(next.form, scope);
    Item item{{head.form, scope, expansion->position, next.depth}, head.role(), next.timing};
    switch (item.role) {
    case Role::EvalWhen: return splice_eval_when(head, item);
    case Role::Begin:
    case Role::LetSyntax:
    case Role::LetrecSyntax: return splice(head, item);
    case Role::Define:
    case Role::DefineStar: item.name = announce(defined_name(head))->global_name; break;
    case Role::DefineSyntax:
    case Role::DefineSyntaxParameter: {
      // The macro is made now only if this batch uses it.
      Binding* binding = announce(defined_name(head));
      binding->kind = BindingKind::Macro;
      binding->transformer = transformer_of(head.form);
      binding->transformer_scope = scope;
      binding->is_parameter = item.role == Role::DefineSyntaxParameter;
      item.name = binding->global_name;
      break;
    }
    case Role::DefineRecord:
      for (const Value name : parse_record_definition(head.form).names) announce(name);
      break;
    default: item.role = Role::Expression;
    }
    items_.push_back(item);
  }

  void splice(const Head& head, const Item& item) {
    const auto [inner, forms] = spliced_forms(head, item.source.scope);
    for (std::size_t i = forms.size(); i-- > 0;) {
      form_.waiting_.push_back({forms[i], inner->parent != nullptr ? inner : nullptr,
                                item.source.position, item.source.depth + 1, item.timing});
    }
  }

  void splice_eval_when(const Head& head, Item item) {
    const Situations situations = situations_of(head.form);
    const bool runs = form_.situation_ == Situation::Load ? situations.load : situations.eval;
    if (!runs && !situations.expand) return;
    if (situations.expand) {
      if (item.timing != Timing::Expansion) item.timing = runs ? Timing::Both : Timing::Expansion;
      form_.waiting_.push_back({Absent, nullptr, {}, 0, item.timing});
    }
    splice(head, item);
  }

  // Until the batch has run, its definitions hide what the module has under their names.
  static Binding* announce(Value name) {
    if (expansion->pending == nullptr)
      expansion->pending = make<Scope>(ModuleReference{expansion->module});
    const Identifier identifier(name);
    const Marks marks = identifier.marks() % 2 == 1 ? identifier.marks() : 0;
    Binding* binding = expansion->pending->find(identifier.symbol, marks);
    if (binding == nullptr)
      binding = expansion->pending->bind(identifier.symbol, marks, BindingKind::Global);
    binding->kind = BindingKind::Global;
    binding->macro = nullptr;
    binding->global_name = top_level_name(identifier);
    return binding;
  }

  // This batch may refer to what the same macro defines after an eval-when.
  static void announce_if_introduced(const Waiting& later) {
    if (!bare(later.form).is_pair()) return;
    const Forms parts = parts_of(later.form).items;
    if (parts.size() < 2) return;
    const Value name = bare(parts[1]).is_pair() ? car(unwrap(parts[1])) : parts[1];
    if (!is_identifier(name) || Identifier(name).marks() % 2 == 0) return;
    Scope* scope = later.scope != nullptr ? later.scope : Scope::of({expansion->module});
    for (Symbol* keyword : {"define"_symbol, "define*"_symbol})
      if (is_named(parts[0], keyword) && is_keyword(parts[0], keyword, scope)) announce(name);
  }

  static Planned plan(const Item& item) {
    const Resuming resuming(item.source);
    const auto [form, scope, position, depth] = item.source;
    switch (item.role) {
    case Role::Expression: return plan_expression(expand(form, scope));
    case Role::DefineRecord: return plan_record(form);
    case Role::Define:
    case Role::DefineStar:
      return plan_definition(item.name, expand_defined_value(form, item.role, scope));
    default:
      return plan_macro(item.name, transformer_of(form), scope,
                        item.role == Role::DefineSyntaxParameter);
    }
  }

  ArenaScope scratch_;
  TopLevelForm& form_;
  Temporarily<Expansion*> active_;
  ArenaVector<Item> items_;
};

TopLevelForm::TopLevelForm(Value form, Situation situation, SourceFiles* files)
    : state_{new_serial(),
             form,
             position_in(form),
             current_module(),
             Scope::of({current_module()})->plain_context(),
             files},
      situation_(situation), waiting_{{form, nullptr, position_in(form), 0, Timing::Load}} {
  state_.is_of_read_data =
      watcher == nullptr && form.is_pair() && recorded_position(form).is_known();
  if (expansion == nullptr) {
    if (is_known_by_name(state_.module)) state_.salt = state_.module->key->hash;
    return;
  }
  state_.depth = expansion->depth + depth_of_evaluation;
  state_.loaded = expansion->loaded;
}

void TopLevelForm::set_identity(std::uint64_t identity) {
  state_.identity = identity;
  // A file that is only evaluated may be so many times, and takes new names each time.
  state_.loaded = situation_ == Situation::Load ? &state_ : nullptr;
}

void TopLevelForm::set_surveyor(Surveyor* surveyor) {
  state_.surveyor = surveyor;
  surveyor->note_source(state_.form);
}

void TopLevelForm::expand_batch(ByteWriter& actions, Destination& destination) {
  Batch(*this, destination.home).write(actions, destination);
  state_.names_eval = false; // a form that is resumed from a compiled file could not tell
}

void TopLevelForm::write_rest(ByteWriter& out, Destination& destination) {
  out.word(state_.identity);
  out.number(state_.marks_made * 2 + (state_.has_introduced ? 1 : 0));
  out.number(written_);
  for (; written_ < waiting_.size(); ++written_) {
    const auto [form, scope, position, depth, timing] = waiting_[written_];
    if (scope != nullptr) destination.live_constants.push_back(scope_constant(scope));
    write_form(out, make<Syntax>(form, nullptr, position), state_.user_context, destination);
    out.number(depth);
    out.tag(timing);
  }
}

void TopLevelForm::read_rest(ByteCursor in, const Origin& origin) {
  set_identity(in.word());
  const std::uint64_t marks = in.number();
  state_.marks_made = marks / 2;
  state_.has_introduced = marks % 2 == 1;
  waiting_.resize(in.number_below(waiting_.size() + 1));
  while (!in.at_end()) {
    const auto* placed = read_form(in, state_.user_context, origin).try_as<Syntax>();
    if (placed == nullptr) damaged_code();
    waiting_.push_back({placed->datum, nullptr, placed->position, in.number(), in.tag<Timing>()});
  }
  written_ = waiting_.size();
}

Value TopLevelForm::expand_for_show() {
  ListBuilder shown;
  while (!is_done()) Batch(*this, current_module()).show(shown);
  const Value forms = shown.finish();
  return forms.is_pair() && cdr(forms).is_null() ? car(forms) : cons("begin"_symbol, forms);
}

} // namespace lode

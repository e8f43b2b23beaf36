#include "runtime/expander/definitions.h"

#include "runtime/records/procedures.h"

namespace lode {
namespace {

Node* misplaced_definition(Value form, Scope* /*scope*/) {
  syntax_error(False, "definition in expression context, where definitions are not allowed,", form);
}

Node* expand_eval_when(Value form, Scope* scope) {
  return expand_sequence(situations_of(form).eval ? operands_of(form, 1).subspan(1) : Forms(),
                         scope);
}

// As in Guile, define* takes one level of currying: (define* ((name outer ...) inner ...) body ...)
bool is_curried(Value target) {
  return bare(target).is_pair() && bare(car(bare(target))).is_pair();
}

class RecordParser {
public:
  explicit RecordParser(Value form) : whole_(form) {}

  RecordDefinition parse() {
    const Forms operands = operands_of(whole_, 3);
    names_.push_back(checked(operands[0], "expected a type name"));
    ListBuilder field_names;
    for (const Value field : operands.subspan(3)) {
      const Value name = checked(is_identifier(field) ? field : list_of(field, whole_, 1, 3)[0],
                                 "invalid field spec");
      for (const Value earlier : fields_)
        if (Identifier(earlier) == Identifier(name)) bad_form("duplicate field", whole_, name);
      fields_.push_back(name);
      field_names.add(bare(name));
    }
    if (bare(operands[1]).is_true()) add_constructor(operands[1]);
    if (bare(operands[2]).is_true())
      add(RecordRole::Predicate, checked(operands[2], "expected a predicate name"), Null);
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      const Forms parts = parts_of(operands[3 + i]).items;
      if (parts.size() > 1)
        add(RecordRole::Accessor, checked(parts[1], "invalid field spec"), list(Value::fixnum(i)));
      if (parts.size() > 2)
        add(RecordRole::Modifier, checked(parts[2], "invalid field spec"), list(Value::fixnum(i)));
    }
    return {names_, cons(bare(operands[0]), cons(field_names.finish(), procedures_.finish()))};
  }

private:
  Value checked(Value name, std::string_view problem) const {
    if (!is_identifier(name)) bad_form(problem, whole_, name);
    return name;
  }

  void add(RecordRole role, Value name, Value fields) {
    names_.push_back(name);
    procedures_.add(cons(Value::fixnum(static_cast<int>(role)), cons(name, fields)));
  }

  void add_constructor(Value specification) {
    const bool takes_all = is_identifier(specification);
    const Forms parts = takes_all ? Forms(&specification, 1) : list_of(specification, whole_, 1);
    ListBuilder indexes;
    for (const Value name : takes_all ? Forms(fields_) : parts.subspan(1)) {
      checked(name, "invalid constructor spec");
      auto found = std::find_if(fields_.begin(), fields_.end(),
                                [&](Value field) { return Identifier(field) == Identifier(name); });
      if (found == fields_.end())
        found = std::find_if(fields_.begin(), fields_.end(),
                             [&](Value field) { return bare(field) == bare(name); });
      if (found == fields_.end()) bad_form("unknown field in constructor spec", whole_, name);
      indexes.add(Value::fixnum(found - fields_.begin()));
    }
    add(RecordRole::Constructor, checked(parts[0], "invalid constructor spec"), indexes.finish());
  }

  Value whole_;
  ArenaVector<Value> names_;
  ArenaVector<Value> fields_;
  ListBuilder procedures_;
};

constexpr std::array table{
    special_form<misplaced_definition, Role::Define>("define"),
    special_form<misplaced_definition, Role::DefineStar>("define*"),
    special_form<misplaced_definition, Role::DefineSyntax>("define-syntax"),
    special_form<misplaced_definition, Role::DefineSyntaxParameter>("define-syntax-parameter"),
    special_form<misplaced_definition, Role::DefineRecord>("define-record-type",
                                                           Visibility::Internal),
    special_form<expand_eval_when, Role::EvalWhen>("eval-when"),
};
LODE_PRIMITIVES(table);

} // namespace

std::pair<Scope*, Forms> spliced_forms(const Head& head, Scope* scope) {
  switch (head.role()) {
  case Role::Begin: return {scope, operands_of(head.form, 0)};
  case Role::EvalWhen: return {scope, operands_of(head.form, 1).subspan(1)};
  default: return enter_let_syntax(head.form, scope, head.role());
  }
}

Situations situations_of(Value eval_when) {
  Situations situations;
  for (const Value name : list_of(operands_of(eval_when, 1)[0], eval_when)) {
    if (is_named(name, "expand"_symbol) || is_named(name, "compile"_symbol)) {
      situations.expand = true;
    } else if (is_named(name, "load"_symbol)) {
      situations.load = true;
    } else if (is_named(name, "eval"_symbol)) {
      situations.eval = true;
    } else {
      bad_form("invalid situation", eval_when, name);
    }
  }
  return situations;
}

Value defined_name(const Head& head) {
  Value name = operands_of(head.form, 1)[0];
  const bool may_be_procedure = head.role() == Role::Define || head.role() == Role::DefineStar;
  if (head.role() == Role::DefineStar && is_curried(name)) name = car(unwrap(name));
  if (may_be_procedure && bare(name).is_pair()) name = car(unwrap(name));
  if (!is_identifier(name)) bad_syntax(head.form);
  return name;
}

Value transformer_of(Value define_syntax) { return operands_of(define_syntax, 2, 2)[1]; }

Node* expand_defined_value(Value form, Role role, Scope* scope) {
  const Value target = operands_of(form, 1)[0];
  if (is_identifier(target))
    return nodes::named(expand_sequence(operands_of(form, 1, 2).subspan(1), scope),
                        Identifier(target).symbol);
  const Value signature = unwrap(target);
  if (is_curried(target)) {
    const Value inner = cons(core_identifier("lambda*"_symbol),
                             cons(cdr(signature), list_from(operands_of(form, 2).subspan(1))));
    return expand_defined_value(list(car(unwrap(form)), car(signature), inner), Role::Define,
                                scope);
  }
  Node* procedure =
      expand_lambda(cdr(signature), operands_of(form, 2).subspan(1), scope,
                    role == Role::DefineStar ? Formals::Extended : Formals::Plain, form);
  return nodes::named(procedure, Identifier(car(signature)).symbol);
}

RecordDefinition parse_record_definition(Value form) { return RecordParser(form).parse(); }

} // namespace lode

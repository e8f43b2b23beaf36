// lambda, lambda* and their case- forms.
#include "runtime/expander/expander.h"

namespace lode {
namespace {

constexpr std::size_t parameter_limit = 60'000;

// An optional or keyword parameter. The body sees it with its default filled in.
struct Defaulted {
  Value name;
  Value default_form; // or Absent
  Local* given;
};

class ClauseParser {
public:
  ClauseParser(Scope* scope, Value whole) : scope_(make<Scope>(scope)), whole_(whole) {}

  LambdaClause parse(Value formals, Forms body, Formals kind) {
    const Parts parts = parts_of(formals);
    if (parts.items.size() > parameter_limit)
      bad_form("past the limit of 60,000 parameters", whole_);
    Forms items = parts.items;
    parameters_.reserve(items.size() + 1);
    for (; !items.empty() && is_identifier(items[0]); items = items.subspan(1), ++arity_.required)
      parameters_.push_back(bind_variable(scope_, items[0], whole_));
    Value rest = parts.tail;
    if (kind == Formals::Extended) items = parse_extensions(items, rest);
    if (!items.empty()) bad_form("invalid argument list", whole_, formals);

    nodes::BlockBuilder defaults;
    for (const Defaulted& parameter : optionals_) bind_defaulted(parameter, defaults);
    arity_.has_rest = !rest.is_null();
    if (arity_.has_rest) parameters_.push_back(bind_next(rest));
    for (const Defaulted& parameter : keywords_) bind_defaulted(parameter, defaults);
    return {arity_, parameters_, defaults.finish(expand_body(body, scope_, whole_))};
  }

private:
  static bool take_marker(Forms& items, const Keyword* marker) {
    if (items.empty() || bare(items[0]) != marker) return false;
    items = items.subspan(1);
    return true;
  }

  Forms parse_extensions(Forms items, Value& rest) {
    const auto is_parameter = [&] { return !items.empty() && !bare(items[0]).is<Keyword>(); };
    if (take_marker(items, "optional"_keyword)) {
      for (; is_parameter(); items = items.subspan(1), ++arity_.optional)
        optionals_.push_back(parse_defaulted(items[0], nullptr));
    }
    if (take_marker(items, "key"_keyword)) {
      ListBuilder keywords;
      for (; is_parameter(); items = items.subspan(1))
        keywords_.push_back(parse_defaulted(items[0], &keywords));
      arity_.has_keywords = true;
      arity_.keywords = keywords.finish();
      arity_.allows_other_keywords = take_marker(items, "allow-other-keys"_keyword);
    }
    if (items.size() != 2 || !rest.is_null() || !take_marker(items, "rest"_keyword)) return items;
    rest = items[0];
    return {};
  }

  // name, (name default), or for a keyword parameter also (name default #:keyword)
  Defaulted parse_defaulted(Value form, ListBuilder* keywords) const {
    const Forms parts = is_identifier(form) ? Forms(&form, 1)
                                            : list_of(form, whole_, 2, keywords != nullptr ? 3 : 2);
    if (!is_identifier(parts[0]) || (parts.size() == 3 && !bare(parts[2]).is<Keyword>()))
      bad_form("invalid argument list", whole_, form);
    Symbol* name = Identifier(parts[0]).symbol;
    if (keywords != nullptr)
      keywords->add(parts.size() == 3 ? bare(parts[2]) : intern_keyword(name));
    return {parts[0], parts.size() > 1 ? parts[1] : Absent, nodes::temporary(name)};
  }

  // A default sees only the parameters before it, so once there is one each gets a scope.
  Local* bind_next(Value name) {
    if (!has_default_) return bind_variable(scope_, name, whole_);
    for (const Scope* earlier = scope_; is_identifier(name) && earlier != first_scope_->parent;
         earlier = earlier->parent) {
      if (earlier->find(Identifier(name).symbol, Identifier(name).marks()) != nullptr)
        bad_form("duplicate identifier in argument list", whole_, name);
    }
    scope_ = make<Scope>(scope_);
    return bind_variable(scope_, name, whole_);
  }

  void bind_defaulted(const Defaulted& parameter, nodes::BlockBuilder& defaults) {
    has_default_ = has_default_ || parameter.default_form != Absent;
    Node* otherwise = parameter.default_form == Absent ? nodes::constant(False)
                                                       : expand(parameter.default_form, scope_);
    parameters_.push_back(parameter.given);
    defaults.bind(bind_next(parameter.name),
                  nodes::make(NodeKind::OrDefault, {nodes::local(parameter.given), otherwise}));
  }

  Scope* scope_;
  const Scope* first_scope_ = scope_;
  Value whole_;
  Arity arity_;
  bool has_default_ = false;
  ArenaVector<Local*> parameters_;
  ArenaVector<Defaulted> optionals_;
  ArenaVector<Defaulted> keywords_;
};

// Takes the documentation and the #((key . value) ...) vectors from the start of a body.
Forms take_properties(Forms body, Value& properties) {
  for (; body.size() > 1; body = body.subspan(1)) {
    const Value first = bare(body[0]);
    if (first.is<String>()) {
      properties = cons(cons("documentation"_symbol, first), properties);
    } else if (first.is<Vector>()) {
      for (const Value entry : strip_syntax(first).as<Vector>()->elements())
        if (entry.is_pair()) properties = cons(entry, properties);
    } else {
      break;
    }
  }
  return body;
}

template <Formals kind> Node* expand_lambda_form(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2);
  return expand_lambda(operands[0], operands.subspan(1), scope, kind, form);
}

template <Formals kind> Node* expand_case_lambda(Value form, Scope* scope) {
  Forms clauses = operands_of(form, 0);
  Node* node = nodes::make(NodeKind::Lambda);
  node->lambda = arena::make<Lambda>();
  if (!clauses.empty() && bare(clauses[0]).is<String>()) {
    node->lambda->properties = list(cons("documentation"_symbol, bare(clauses[0])));
    clauses = clauses.subspan(1);
  }
  node->lambda->clauses = arena::array<LambdaClause>(clauses.size());
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const Forms parts = list_of(clauses[i], form, 2);
    const Forms body = take_properties(parts.subspan(1), node->lambda->properties);
    node->lambda->clauses[i] = ClauseParser(scope, form).parse(parts[0], body, kind);
  }
  return node;
}

constexpr std::array table{
    special_form<expand_lambda_form<Formals::Plain>>("lambda"),
    special_form<expand_lambda_form<Formals::Plain>>("λ"),
    special_form<expand_lambda_form<Formals::Extended>>("lambda*"),
    special_form<expand_case_lambda<Formals::Plain>>("case-lambda"),
    special_form<expand_case_lambda<Formals::Extended>>("case-lambda*"),
};
LODE_PRIMITIVES(table);

} // namespace

Node* expand_lambda(Value formals, Forms body, Scope* scope, Formals kind, Value whole) {
  Value properties = Null;
  body = take_properties(body, properties);
  Node* node = nodes::lambda(ClauseParser(scope, whole).parse(formals, body, kind));
  node->lambda->properties = properties;
  return node;
}

} // namespace lode

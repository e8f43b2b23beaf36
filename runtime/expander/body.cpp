// A body: definitions and expressions in any order, as in letrec*.
#include "runtime/expander/definitions.h"

namespace lode {
namespace {

class Body {
public:
  Body(Scope* outer, Value whole) : scope_(make<Scope>(outer)), whole_(whole) {}

  Node* expand_all(Forms forms) {
    scan_all(forms, scope_, 0);
    if (items_.empty()) syntax_error(False, "empty body", whole_);
    if (items_.back().local != nullptr)
      syntax_error(False, "body should end with an expression", whole_);
    nodes::BlockBuilder block;
    for (const Item& item : std::span(items_).first(items_.size() - 1))
      block.bind(item.local, value_of(item));
    return block.finish(value_of(items_.back()));
  }

private:
  struct Item {
    Unexpanded source;
    Role role;
    Local* local = nullptr;
    Node* value = nullptr; // if it needs no expanding
  };

  void scan_all(Forms forms, Scope* scope, std::size_t depth) {
    for (const Value form : forms) scan(form, scope, depth);
  }

  void scan(Value form, Scope* scope, std::size_t depth) {
    const Nesting nesting(form);
    const Head head = expand_head(form, scope);
    const Unexpanded source{head.form, scope, expansion->position, depth};
    switch (const Role role = head.role()) {
    case Role::EvalWhen:
      if (!situations_of(head.form).eval)
        return items_.push_back({source, role, nullptr, nodes::unspecified()});
      [[fallthrough]];
    case Role::Begin:
    case Role::LetSyntax:
    case Role::LetrecSyntax: {
      const auto [inner, forms] = spliced_forms(head, scope);
      return scan_all(forms, inner, depth + 1);
    }
    case Role::Define:
    case Role::DefineStar:
      return items_.push_back({source, role, define(defined_name(head), head.form)});
    case Role::DefineSyntax:
    case Role::DefineSyntaxParameter: return define_macro(head, scope);
    case Role::DefineRecord: return define_record(source);
    default: items_.push_back({source, Role::Expression});
    }
  }

  void check_is_new(Value name, Value definition) const {
    const Identifier identifier(name);
    if (scope_->find(identifier.symbol, identifier.marks()) != nullptr)
      syntax_error(False, "invalid or duplicate identifier in definition", definition, name);
  }

  Local* define(Value name, Value definition) {
    check_is_new(name, definition);
    return bind_variable(scope_, name, definition);
  }

  void define_macro(const Head& head, Scope* scope) {
    const Value name = defined_name(head);
    check_is_new(name, head.form);
    Macro* macro = make_local_macro(transformer_of(head.form), scope, Identifier(name).symbol);
    macro->is_parameter = head.role() == Role::DefineSyntaxParameter;
    bind_locally(scope_, Identifier(name), BindingKind::Macro)->macro = macro;
  }

  void define_record(const Unexpanded& source) {
    const RecordDefinition record = parse_record_definition(source.form);
    Local* all = nodes::temporary();
    items_.push_back({source, Role::DefineRecord, all,
                      nodes::call({nodes::core("%make-record-definitions"_symbol),
                                   nodes::constant(strip_syntax(record.description))})});
    for (std::size_t i = 0; i < record.names.size(); ++i) {
      items_.push_back({source, Role::DefineRecord, define(record.names[i], source.form),
                        nodes::call({nodes::core("vector-ref"_symbol), nodes::local(all),
                                     nodes::constant(Value::fixnum(i))})});
    }
  }

  static Node* value_of(const Item& item) {
    if (item.value != nullptr) return item.value;
    const Resuming resuming(item.source);
    return item.local != nullptr
               ? expand_defined_value(item.source.form, item.role, item.source.scope)
               : expand(item.source.form, item.source.scope);
  }

  Scope* scope_;
  Value whole_;
  ArenaVector<Item> items_;
};

} // namespace

Node* expand_body(Forms forms, Scope* scope, Value whole) {
  return Body(scope, whole).expand_all(forms);
}

} // namespace lode

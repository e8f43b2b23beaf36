#include "runtime/expander/unparse.h"

#include "runtime/modules/core.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

class Unparser {
public:
  Value form(const Node* node) {
    check_native_stack();
    switch (node->kind) {
    case NodeKind::Constant: return constant(node->value);
    case NodeKind::FileName: return list("current-filename"_symbol);
    case NodeKind::Local: return name(node->local);
    case NodeKind::SetLocal:
      return cons("set!"_symbol, cons(name(node->local), forms(node->parts)));
    case NodeKind::Global: return global(*node->global);
    case NodeKind::SetGlobal:
      return cons("set!"_symbol, cons(global(*node->global), forms(node->parts)));
    case NodeKind::Define: return cons("define"_symbol, cons(node->value, forms(node->parts)));
    case NodeKind::If: {
      const Node* last = node->parts[2];
      const bool has_else = last->kind != NodeKind::Constant || last->value != Unspecified;
      return cons("if"_symbol, forms(node->parts.first(has_else ? 3 : 2)));
    }
    case NodeKind::Or:
    case NodeKind::OrDefault: return cons("or"_symbol, forms(node->parts));
    case NodeKind::Call: return forms(node->parts);
    case NodeKind::Lambda: return procedure(*node->lambda);
    case NodeKind::Block: return block(node);
    default:
      return list("call-with-values"_symbol, list("lambda"_symbol, Null, form(node->parts[0])),
                  procedure(*node->lambda));
    }
  }

private:
  static Value constant(Value value) {
    if (value == Unspecified) return list("if"_symbol, False, False);
    return value.is_pair() || value.is_null() || value.is<Symbol>() ? list("quote"_symbol, value)
                                                                    : value;
  }

  static Value global(const GlobalName& name) {
    Module* module = name.module.peek();
    if (module == nullptr)
      return list(name.is_public ? "@"_symbol : "@@"_symbol, module_name_from(name.module.key),
                  name.name);
    if (watcher != nullptr) {
      for (Module* searched : {module, current_module()})
        watcher->note_lookup(searched, name.name, Interest::Identity, Reach::Imports);
      watcher->note_aspect(module, ModuleAspect::Name);
    }
    if (module->find(name.name, Lookup::Peek) == current_module()->find(name.name, Lookup::Peek))
      return name.name;
    return list(name.is_public ? "@"_symbol : "@@"_symbol, module->name, name.name);
  }

  Symbol* name(const Local* local) {
    if (Symbol** known = names_.find(local)) return *known;
    const std::size_t* seen = counts_.find(local->name);
    const std::size_t number = seen != nullptr ? *seen + 1 : 0;
    counts_.set(local->name, number);
    names_.set(
        local,
        number == 0
            ? local->name
            : intern(std::string(local->name->name()).append("-").append(std::to_string(number))));
    return *names_.find(local);
  }

  Value forms(std::span<Node* const> nodes) {
    ListBuilder result;
    for (const Node* node : nodes) result.add(form(node));
    return result.finish();
  }

  Value clause(const LambdaClause& clause) {
    const Arity& arity = clause.arity;
    const std::size_t positional = std::size_t{arity.required} + arity.optional;
    ListBuilder formals;
    for (std::size_t i = 0; i < positional; ++i) {
      if (i == arity.required) formals.add("optional"_keyword);
      formals.add(name(clause.parameters[i]));
    }
    if (arity.has_keywords) formals.add("key"_keyword);
    for (const Local* local : clause.parameters.subspan(positional + (arity.has_rest ? 1 : 0)))
      formals.add(name(local));
    const Value all =
        formals.finish(arity.has_rest ? Value(name(clause.parameters[positional])) : Null);
    return list(all, form(clause.body));
  }

  Value procedure(const Lambda& lambda) {
    ListBuilder clauses;
    bool is_plain = true;
    for (const LambdaClause& each : lambda.clauses) {
      clauses.add(clause(each));
      is_plain = is_plain && each.arity.optional == 0 && !each.arity.has_keywords;
    }
    if (lambda.clauses.size() == 1)
      return cons(is_plain ? "lambda"_symbol : "lambda*"_symbol, car(clauses.finish()));
    return cons(is_plain ? "case-lambda"_symbol : "case-lambda*"_symbol, clauses.finish());
  }

  Value block(const Node* node) {
    const std::span locals = node->block_locals();
    const auto is_statement = [](const Local* local) { return local == nullptr; };
    if (std::all_of(locals.begin(), locals.end(), is_statement))
      return cons("begin"_symbol, forms(node->parts));
    const bool has_statements = std::any_of(locals.begin(), locals.end(), is_statement);
    bool has_procedures = false;
    ListBuilder items;
    for (std::size_t i = 0; i < locals.size(); ++i) {
      has_procedures = has_procedures || node->parts[i]->kind == NodeKind::Lambda;
      const Value variable = locals[i] != nullptr ? Value(name(locals[i])) : False;
      const Value value = form(node->parts[i]);
      items.add(variable.is_false() ? value
                : has_statements    ? list("define"_symbol, variable, value)
                                    : list(variable, value));
    }
    const Value body = list(form(node->parts.back()));
    if (has_statements) return cons("let"_symbol, cons(Null, items.finish(body)));
    Symbol* keyword = has_procedures       ? "letrec*"_symbol
                      : locals.size() == 1 ? "let"_symbol
                                           : "let*"_symbol;
    return cons(keyword, cons(items.finish(), body));
  }

  IdentityMap<const Local*, Symbol*> names_;
  IdentityMap<Symbol*, std::size_t> counts_;
};

} // namespace

Value unparse(const Node* node) { return Unparser().form(node); }

} // namespace lode

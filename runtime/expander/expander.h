// The expander turns forms into the compiler's tree. This is what its special forms share.
#pragma once

#include "runtime/expander/meaning.h"
#include "runtime/expander/nodes.h"

namespace lode {

// Counts one level of nesting against the limit, and makes the form's position the present one.
class Nesting {
public:
  explicit Nesting(Value form, std::size_t levels = 1);

private:
  Temporarily<std::size_t> depth_;
  Temporarily<SourcePosition> position_;
};

// expander.cpp
Node* expand(Value form, Scope* scope);
Node* expand_sequence(Forms forms, Scope* scope);
Local* bind_variable(Scope* scope, Value identifier, Value whole,
                     BindingKind kind = BindingKind::Variable);
Local* local_of(const Binding* binding, Value form);

// The expander knows this one procedure, so its meaning is more than "a variable".
bool is_call_with_values(const Variable* variable);

// Expands macros until the form is no macro's. Leaves its position as the present one.
struct Head {
  Value form;
  Meaning meaning; // of its operator, or of itself if it is an identifier
  bool has_meaning = false;

  Role role() const;
};
Head expand_head(Value form, Scope* scope);

// transformers.cpp
Value apply_macro(const Meaning& keyword, Value form, Scope* scope);
Macro* make_local_macro(Value transformer, Scope* scope, Symbol* name);
// The macro that syntax-parameterize has put in its place, or else itself.
Macro* as_parameterized(Macro* macro);
// The scope of the body of a let-syntax or letrec-syntax, and that body.
std::pair<Scope*, Forms> enter_let_syntax(Value form, Scope* scope, Role role);

// lambda.cpp
enum class Formals : std::uint8_t { Plain, Extended };
Node* expand_lambda(Value formals, Forms body, Scope* scope, Formals kind, Value whole);

// body.cpp
Node* expand_body(Forms forms, Scope* scope, Value whole);

// A table entry for a special form.
template <Macro::Special expand_form, Role role = Role::Expression>
constexpr Primitive special_form(const char* name, Visibility visibility = Visibility::Public) {
  return definition(
      name, [] { return Macro::from_special(expand_form, role); }, visibility,
      PrimitiveKind::Keyword);
}

template <Macro::Rewriter rewrite> constexpr Primitive rewriter(const char* name) {
  return definition(
      name, [] { return Macro::from_rewriter(rewrite); }, Visibility::Public,
      PrimitiveKind::Keyword);
}

} // namespace lode

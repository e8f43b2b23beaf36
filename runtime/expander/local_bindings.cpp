// Listing what is bound around a macro's use, as the-environment needs.
#include "runtime/expander/expander.h"
#include "runtime/expander/meaning.h"
#include "runtime/expander/patterns.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

#include <algorithm>

namespace lode {
namespace {

Identifier identifier_at_use(Value object) {
  if (!object.is<Syntax>() || !is_identifier(object)) wrong_type(1, object, "identifier");
  return Identifier(object);
}

// By name, since the order in which names were first bound differs from run to run.
GcVector<Binding*> bindings_of(const Scope* scope, Marks marks) {
  GcVector<Binding*> bindings;
  for (const Value name : Elements(lexically_bound_names())) {
    Binding* binding = scope->find(name.as<Symbol>(), marks);
    if (binding != nullptr && binding->global_name == nullptr) bindings.push_back(binding);
  }
  std::ranges::sort(bindings, std::greater(),
                    [](const Binding* each) { return each->name->name(); });
  return bindings;
}

// An identifier for a binding that an inner one hides. Its own marks are even, and nothing binds
// them, so it is sought where the binding was made.
Value hidden_identifier(const Binding* binding, Scope* scope, std::size_t index) {
  const auto* inside = make<Context>(binding->marks, scope, nullptr);
  return make<Syntax>(binding->name,
                      make<Context>(combine(binding->marks, index) - 1, scope, inside),
                      SourcePosition());
}

Value locally_bound_identifiers(Identifier model) {
  Value identifiers = Null;
  GcVector<Binding*> seen;
  Scope* start = scope_of_use();
  for (const Context* context = model.context;; context = context->parent) {
    for (Scope* scope = start; scope != nullptr; scope = scope->parent) {
      for (Binding* binding : bindings_of(scope, context != nullptr ? context->marks : 0)) {
        if (std::ranges::find(seen, binding) != seen.end()) continue;
        seen.push_back(binding);
        const Value plain = make<Syntax>(binding->name, model.context, SourcePosition());
        const bool is_visible = find_local_binding(Identifier(plain), scope_of_use()) == binding;
        identifiers =
            cons(is_visible ? plain : hidden_identifier(binding, scope, seen.size()), identifiers);
      }
    }
    if (context == nullptr) return identifiers;
    start = context->scope;
  }
}

constexpr std::array table{
    internal("%locally-bound-identifiers", Effect::None,
             "Return an identifier for each local binding around IDENTIFIER, outermost first.",
             [](Value model) { return locally_bound_identifiers(identifier_at_use(model)); }),
    internal("%ellipsis-depth", Effect::None,
             "Return how many ellipses must follow the pattern variable IDENTIFIER.",
             [](Value name) {
               const Binding* binding = find_local_binding(identifier_at_use(name), scope_of_use());
               return binding != nullptr ? binding->ellipsis_depth : 0;
             }),
    internal("%chosen-ellipsis", Effect::None,
             "Return the identifier that with-ellipsis chose around the macro's use, or #f.",
             [] { return scope_of_use()->ellipsis; }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

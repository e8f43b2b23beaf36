// Finding the definitions among a sequence of forms, as a body and the top level both must before
// they expand anything else.
#pragma once

#include "runtime/expander/expander.h"

namespace lode {

// A form that is still to be expanded, with its surroundings.
struct Unexpanded {
  Value form;
  Scope* scope;
  SourcePosition position;
  std::size_t depth; // in the sequence's splicing forms
};

// Makes those surroundings the present ones.
class Resuming {
public:
  explicit Resuming(const Unexpanded& item)
      : position_(expansion->position, item.position), nesting_(item.form, item.depth) {}

private:
  Temporarily<SourcePosition> position_;
  Nesting nesting_;
};

// The forms inside a begin, let-syntax, letrec-syntax or eval-when, and their scope.
std::pair<Scope*, Forms> spliced_forms(const Head& head, Scope* scope);

struct Situations {
  bool expand = false;
  bool load = false;
  bool eval = false;
};
Situations situations_of(Value eval_when);

// Of define, define*, define-syntax or define-syntax-parameter.
Value defined_name(const Head& head);
Value transformer_of(Value define_syntax);
Node* expand_defined_value(Value form, Role role, Scope* scope);

struct RecordDefinition {
  Forms names;       // the type's, then the procedures'
  Value description; // see make_record_definitions; its names are still identifiers
};
RecordDefinition parse_record_definition(Value form);

} // namespace lode

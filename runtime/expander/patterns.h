// The patterns and templates of syntax-rules and syntax-case. Both are compiled to plain data, so
// that they can be stored as constants. In that data a fixnum is the slot of a pattern variable, an
// identifier or another atom stands for itself, a pair is a pair, and the rest are vectors that
// start with a Piece.
#pragma once

#include "runtime/expander/forms.h"

#include <optional>

namespace lode {

enum class Piece : std::uint8_t {
  Anything,
  Number,     // the fixnum
  Vector,     // the list of its elements
  Repetition, // in a pattern: element, first slot, number of slots, rest, least length of the rest
              // in a template: element, for each ellipsis ((list slot . element slot) ...), rest
};

// Whether the parts of a form that Scheme code gets to see must all be syntax objects.
enum class Wrapping : std::uint8_t { WhereNeeded, Always };

struct PatternVariable {
  Value identifier;
  std::uint32_t depth; // the number of ellipses that follow it
};

// What is special in one syntax-rules or syntax-case form.
struct Notation {
  Scope* scope;
  Forms literals;
  Value ellipsis; // an identifier; #f for `...`; Absent for none

  bool is_literal(Value identifier) const;
  bool is_ellipsis(Value form) const;
};

// An identifier as compiled data holds it.
Value kept_identifier(Value identifier);
Value make_piece(Piece piece, std::initializer_list<Value> parts = {});
inline Piece piece_of(Value vector) {
  return static_cast<Piece>(vector.as<Vector>()->elements()[0].as_fixnum());
}

// patterns.cpp. Each variable's slot is its place in `variables`.
Value compile_pattern(Value pattern, const Notation& notation,
                      ArenaVector<PatternVariable>& variables);
// `written_in` is where the pattern's literals are looked up.
bool match_pattern(Value pattern, Scope* written_in, Value form, Wrapping wrapping, Value* slots);

// templates.cpp
struct TemplateVariable {
  std::size_t slot;
  std::uint32_t depth;
};

class TemplateVariables {
public:
  virtual std::optional<TemplateVariable> find(Value identifier) = 0;

protected:
  ~TemplateVariables() = default;
};

Value compile_template(Value form, const Notation& notation, TemplateVariables& variables);
Value fill_template(Value compiled, Scope* written_in, Wrapping wrapping,
                    std::span<const Value> slots);

// The scope of the macro use that is being expanded, or else the current module's.
Scope* scope_of_use();

} // namespace lode

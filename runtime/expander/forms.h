// Taking forms apart. A form is data in which any part may be wrapped in a Syntax.
#pragma once

#include "runtime/compiler/arena.h"
#include "runtime/expander/expansion.h"
#include "runtime/values/list.h"

namespace lode {

// Whether bare symbols under this context are the user's own.
inline bool is_plain(const Context* context) {
  return context == nullptr || (expansion != nullptr && context == expansion->user_context);
}

// Gives a form the context of the one around it, unless it has its own.
Value wrap(Value form, const Context* context);

// The datum inside any wrappers, with no regard to contexts.
inline Value bare(Value form) {
  while (form.is<Syntax>()) form = form.as<Syntax>()->datum;
  return form;
}

// A pair or vector whose parts carry their contexts; or an identifier; or another datum.
Value unwrap(Value form);

// The car of a form that is a pair, with its context.
Value first_of(Value form);

struct Identifier {
  Symbol* symbol;
  const Context* context;

  explicit Identifier(Value form);
  Marks marks() const { return context != nullptr ? context->marks : 0; }
  // bound-identifier=?
  bool operator==(const Identifier& other) const {
    return symbol == other.symbol && marks() == other.marks();
  }
};

inline bool is_identifier(Value form) { return bare(form).is<Symbol>(); }
inline bool is_named(Value form, const Symbol* name) { return bare(form) == name; }

// An identifier that means the core's binding, public or internal, wherever it is put.
Value core_identifier(Symbol* name);

using Forms = std::span<const Value>;

// A list's elements, in the arena, and what ends it.
struct Parts {
  Forms items;
  Value tail;
};
Parts parts_of(Value form);
// Raises unless `form` is a proper list of at least that many elements. `whole` is for the error.
Forms list_of(Value form, Value whole, std::size_t least = 0, std::size_t most = SIZE_MAX);
// What follows the keyword.
inline Forms operands_of(Value form, std::size_t least, std::size_t most = SIZE_MAX - 1) {
  return list_of(form, form, least + 1, most + 1).subspan(1);
}

// Notices a list that never ends.
class CycleGuard {
public:
  bool has_met(Value pair) {
    if (pair == remembered_) return true;
    ++steps_;
    if ((steps_ & (steps_ - 1)) == 0) remembered_ = pair; // at each power of two
    return false;
  }

private:
  Value remembered_ = Null;
  std::size_t steps_ = 0;
};

SourcePosition position_in(Value form);
// The alist of syntax-source, or #f.
Value source_alist(SourcePosition position);
// The same, with the name by which programs know the file; see location_names.h.
Value location_alist(SourcePosition position);

[[noreturn]] void syntax_error(Value who, std::string_view message, Value form,
                               Value subform = Absent);
// Names the form's keyword: "let: bad let".
[[noreturn]] void bad_syntax(Value form, Value subform = Absent);
[[noreturn]] void bad_form(std::string_view message, Value form, Value subform = Absent);

} // namespace lode

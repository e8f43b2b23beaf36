// While a file is checked for mistakes, the expander tells a surveyor what compiled code does not
// keep; see runtime/survey/survey.h. A surveyor changes nothing of the result.
#pragma once

#include "runtime/compiler/actions.h"
#include "runtime/expander/forms.h"

namespace lode {

struct Node;

class Surveyor {
public:
  // A form that was read from the file, or from one that it includes.
  virtual void note_source(Value form) = 0;
  virtual void note_macro_use(const GlobalName& name) = 0;
  // The variable is about to be bound in the scope.
  virtual void note_local(Local* local, Identifier name, const Scope* scope) = 0;
  virtual void note_case(Forms clauses) = 0;
  // The action's text is `code`, a Lambda that has not been simplified, or if that is null
  // `constant`.
  virtual void note_action(const Action& action, SourcePosition position, const Node* code,
                           Value constant) = 0;

protected:
  ~Surveyor() = default;
};

} // namespace lode

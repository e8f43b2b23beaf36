// The state of expanding one top-level form.
#pragma once

#include "runtime/expander/scope.h"
#include "runtime/modules/link.h"
#include "runtime/vm/code.h"

namespace lode {

// Is told all that an expansion takes from its surroundings, for whoever would keep the result.
class ExpansionObserver {
public:
  // The name was looked up. The variable is null if there is none.
  virtual void note_meaning(const GlobalName& name, Variable* variable) = 0;
  // The form defines the name, so what it means from then on follows from the source.
  virtual void note_definition(Module* module, Symbol* name) = 0;
  virtual void note_sameness(const GlobalName& one, const GlobalName& other, bool is_same) = 0;
  // The variable's value may shape the expansion.
  virtual void note_value(const GlobalName& name) = 0;
  // This code is about to run.
  virtual void note_evaluation(const Code* code) = 0;
  // The core's procedure of that name gave this answer, which is plain data.
  virtual void note_answer(Symbol* procedure, Value argument, Value answer) = 0;
  // A transformer was told the name of a source.
  virtual void note_source_name(SourceId source) = 0;
  // `beside` is the file that includes it, or Unknown if it was found on the load path.
  virtual void note_inclusion(Value request, SourceId beside, SourceFile file,
                              std::string_view bytes) = 0;
  // While a program's code runs, what it asks of the world is reported. Returns the former state.
  virtual bool watch(bool is_on) = 0;

protected:
  ~ExpansionObserver() = default;
};

// A use of a macro that is being expanded.
struct Invocation {
  Marks mark;
  Scope* scope;
};

struct Parameterized {
  const Macro* parameter;
  Macro* macro;
  const Parameterized* outer;
};

struct Expansion {
  ExpansionSerial serial;
  Value form;
  SourcePosition form_position;
  Module* module;              // whose top level this is now
  const Context* user_context; // which means the same as none
  SourceFiles* files;
  ExpansionObserver* observer; // or null
  bool is_recorded;            // else the observer belongs to an expansion that evaluates this form

  Scope* pending = nullptr;    // the top-level definitions that have not run yet
  bool has_introduced = false; // whether a macro has made up a top-level name
  SourcePosition position{};   // of the innermost form that has one
  std::size_t depth = 0;
  Phase phase = Phase::None;
  Invocation invocation{};
  const Parameterized* parameterized = nullptr;
  Marks seed = 0;
  std::uint64_t marks_made = 0;

  // Both follow from the form alone, so that compiling gives the same bytes each time. The second
  // also differs between equal forms.
  Marks new_mark();
  std::uint64_t new_unique_number();
};

// Null unless a form is being expanded.
inline Expansion* expansion = nullptr;

Phase new_phase();

// Gives a variable a value until the end of a C++ scope.
template <class T> class Temporarily {
public:
  Temporarily(T& variable, T value) : variable_(variable), saved_(std::exchange(variable, value)) {}
  explicit Temporarily(T& variable) : variable_(variable), saved_(variable) {}
  Temporarily(const Temporarily&) = delete;
  Temporarily& operator=(const Temporarily&) = delete;
  ~Temporarily() { variable_ = saved_; }

private:
  T& variable_;
  T saved_;
};

// If set, is shown each procedure that an expansion is about to call.
inline void (*before_transformer)(Value procedure) = nullptr;

// Calls a program's procedure under the observer's eye.
Value call_watched(Value procedure, std::span<const Value> arguments);

} // namespace lode

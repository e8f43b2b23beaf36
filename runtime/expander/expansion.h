// The state of expanding one top-level form.
#pragma once

#include "runtime/compiler/code.h"
#include "runtime/expander/growth.h"
#include "runtime/modules/link.h"
#include "runtime/modules/scope.h"
#include "runtime/values/thread.h"

#include <optional>

namespace lode {

class Surveyor;

// A use of a macro that is being expanded.
struct Invocation {
  Marks mark;
  Scope* scope;
};

struct Parameterized {
  const Macro* parameter;
  Macro* macro; // null until it is needed
  Parameterized* outer;

  // For making it.
  Value transformer;
  Scope* scope;
  Symbol* name;
  Parameterized* around_form;
};

struct Expansion {
  ExpansionSerial serial;
  Value form;
  SourcePosition form_position;
  Module* module;              // whose top level this is now
  const Context* user_context; // which means the same as none
  SourceFiles* files;
  // The loaded file's form that this is, or whose transformer evaluates this; or null.
  Expansion* loaded = nullptr;
  Surveyor* surveyor = nullptr; // if its file is being checked

  Scope* pending = nullptr;    // the top-level definitions that have not run yet
  bool has_introduced = false; // whether a macro has made up a top-level name
  SourcePosition position{};   // of the innermost form that has one
  std::size_t depth = 0;
  Phase phase = Phase::None;
  Invocation invocation{};
  Parameterized* parameterized = nullptr;
  bool is_of_read_data = false;     // so that its positions are recorded, and not in syntax objects
  std::optional<bool> names_eval{}; // once it has been asked; see quoted_code.h
  Growth growth{};

  // Marks, and the names that are made from them, follow from these alone. So compiling gives the
  // same bytes each time, and no two forms make the same name.
  std::uint64_t identity = 0; // tells the form from the others of its file
  std::uint64_t salt = 0;     // tells the file from the others
  std::uint64_t marks_made = 0;
  bool has_made_names = false; // from marks, so that the salt shows in the result

  Marks new_mark();
};

// Null unless a form is being expanded.
inline constexpr Expansion*& expansion = thread.expansion;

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

} // namespace lode

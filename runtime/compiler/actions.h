// A top-level form is stored as actions. The common ones are data that is acted on directly, so
// loading a definition lowers and runs no code.
#pragma once

#include "runtime/compiler/constants.h"

#include <optional>

namespace lode {

// An action is its tag, perhaps a name, and a text. The comments say what the text holds.
enum class ActionKind : std::uint8_t {
  DefineProcedure,   // the procedure, which has the name
  DefineRecord,      // a constant: (type-variable . description)
  Export,            // a constant: the names
  DefineConstant,    // the constant; this kind and the later ones have a name
  DefineRules,       // a constant: the rules
  DefineTransformer, // the procedure
  Compute,           // a thunk that defines the name; this kind and the later ones run code
  Apply,             // a constant: the arguments for the core's procedure of that name
  Evaluate,          // a thunk; it has no name
};

enum class Timing : std::uint8_t { Load, Expansion, Both };

struct Action {
  ActionKind kind;
  Timing timing = Timing::Load;
  bool is_syntax_parameter = false;
  Symbol* name = nullptr;
  std::string_view text{};

  // Whether it has no effect but its own definitions.
  bool is_inert() const { return kind < ActionKind::Compute; }
  // Whether its text is a procedure.
  bool has_code() const {
    return kind == ActionKind::DefineProcedure || kind == ActionKind::DefineTransformer ||
           kind == ActionKind::Compute || kind == ActionKind::Evaluate;
  }
};

// The action's text is to be written next, and then closed with close_text().
void write_action_start(ByteWriter& out, const Action& action, Destination& destination);
Action read_action(ByteCursor& in, const Origin& origin);

struct PendingCall {
  Value procedure;
  Value arguments; // a list
};

// Does an inert action in the current module. Another is returned as a call, so that Scheme can
// make it and continuations can pass through it.
std::optional<PendingCall> perform(const Action& action, const Origin* origin);
// For C++ that has no Scheme above it to make the calls.
void perform_all(std::string_view actions, const Origin* origin);

} // namespace lode

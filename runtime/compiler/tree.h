// The tree that the expander makes. Each local variable is its own object, so scoping is settled.
// All of it lives in the arena.
#pragma once

#include "runtime/compiler/arena.h"
#include "runtime/compiler/code.h"
#include "runtime/modules/link.h"

namespace lode {

struct Node;
struct EncodedLambda;

struct Local {
  Symbol* name;
  bool is_assigned = false;
  bool is_the_users = false; // named where it is bound, and not made up by a macro
  std::uint32_t reads = 0;
  SourcePosition written_at{}; // of the form that binds it, if a survey lists it

  // For simplification.
  Node* replacement = nullptr;
  bool* needed_early = nullptr; // is set by a use; null once it surely has its value

  // Found by analysis.
  bool is_function = false; // bound to a lambda for good
  bool is_label = false;    // and only ever called as a jump
  bool is_early = false;    // may be used before its definition has run
  std::uint32_t other_uses = 0;
  std::uint32_t first_use = UINT32_MAX;        // the item of its block that first mentions it
  const std::uint32_t* current_item = nullptr; // of its block, during analysis
  Node* calls = nullptr;

  // Set while it is in the encoder's scope.
  const EncodedLambda* owner = nullptr;
  std::uint32_t level = 0;

  bool is_boxed() const { return is_assigned || is_early; }
};

struct LambdaClause {
  Arity arity;
  std::span<Local*> parameters; // one for each register of the arity
  Node* body;
};

struct Lambda {
  Value name = False;      // or #t for the code of a top-level form
  Value properties = Null; // an alist, with any documentation
  std::span<LambdaClause> clauses{};
};

enum class NodeKind : std::uint8_t {
  Constant,  // value
  FileName,  // of the position; if value is true, its real name
  Local,     // local
  SetLocal,  // local = parts[0]
  Global,    // global
  SetGlobal, // global = parts[0]
  Define,    // value = parts[0], in the module that is then current
  If,        // three parts
  Or,        // two parts
  OrDefault, // parts[0], or if that is Absent parts[1]
  Call,      // parts[0] with the others
  Lambda,    // lambda
  Block,     // letrec*: each part but the last is bound to its local, or if that is null just run
  Receive,   // the values of parts[0] go to the one clause of lambda
};

struct Node {
  NodeKind kind;
  std::uint32_t continuation = 0; // for analysis
  SourcePosition position{};
  Value value = False;
  union {
    Local* local = nullptr;
    const GlobalName* global;
    Lambda* lambda;
    Node* next_call;           // of the same local, for analysis
    std::uint32_t* group_ends; // of a block, for each item that starts a group; see analysis.h
  };
  std::span<Node*> parts{};
  Local** locals = nullptr; // of a block

  Node(NodeKind kind, SourcePosition position) : kind(kind), position(position) {}
  std::span<Local*> block_locals() const { return {locals, parts.size() - 1}; }
  // Whether it is a lambda with just that many parameters, all required.
  bool takes_exactly(std::size_t count) const {
    if (kind != NodeKind::Lambda || lambda->clauses.size() != 1) return false;
    const Arity& arity = lambda->clauses[0].arity;
    return arity.is_fixed() && arity.required == count;
  }
};

} // namespace lode

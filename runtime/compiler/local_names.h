// The names of local variables, which stored code leaves out. To learn them, the source is compiled
// once more with a log. They hold for a procedure if that gives the same tree at the same place.
#pragma once

#include "runtime/compiler/stored.h"

#include <optional>

namespace lode {

struct EncodedLambda;
struct LambdaClause;
struct Local;

struct NamedVariable {
  enum class Place : std::uint8_t { Level, Free, Constant };

  Symbol* name;
  Place place;
  std::size_t number = 0; // the level, or the index of the free variable
  Value constant = False;
  bool is_boxed = false;

  bool operator==(const NamedVariable&) const = default;
};

// Is told by the encoder what it writes, and keeps the variables that are in scope at one place.
class LocalNameLog {
public:
  // The place is that of a RegisterMap.
  LocalNameLog(const Code* code, std::size_t clause, std::optional<std::size_t> landmark);

  void note_tree(const Node* lambda); // before it is simplified
  void open_procedure(const Node* lambda, const EncodedLambda* owner);
  void note_clause(const LambdaClause& clause); // once its parameters are bound
  void note_node(const Node* node);
  void close_procedure(std::span<Local* const> captured, std::string_view stored);

  // Outermost first, and without those that others hide. `origin` is that of what was written.
  std::optional<GcVector<NamedVariable>> variables(const Origin* origin) const;

private:
  struct Scope {
    Local* local;
    const Scope* outer;
  };
  struct Found {
    NamedVariable variable;
    const Local* local;
  };
  struct Procedure {
    const EncodedLambda* owner;
    const LambdaClause* wanted_clause;
    std::size_t landmarks = 0;
    GcVector<Found> found{};
  };
  struct Candidate {
    std::string_view stored;
    GcVector<NamedVariable> variables;
  };

  void walk(const Node* node, const Scope* scope);
  void walk_block(const Node* block, const Scope* scope);
  void take_variables(const Scope* const* innermost);

  const Code* code_;
  std::size_t clause_;
  std::optional<std::size_t> landmark_;
  IdentityMap<const Node*, const Scope*> scopes_;
  IdentityMap<const LambdaClause*, const Scope*> parameter_scopes_;
  GcVector<Procedure> open_;
  GcVector<Candidate> candidates_;
};

} // namespace lode

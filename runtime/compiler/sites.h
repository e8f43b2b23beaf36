// A site is an instruction that stands for a use of a top-level name. Lowered code keeps a table of
// its sites, so that it can follow a redefinition while it runs, and say which names it reads.
#pragma once

#include "runtime/compiler/stored.h"

#include <optional>

namespace lode {

// Where an expression's value goes. Its register is written last, so the expression may read it.
struct Target {
  enum class Kind : std::uint8_t { Effect, One, Many, Tail };
  Kind kind;
  Register place = 0;

  static Target effect() { return {Kind::Effect}; }
  static Target one(Register place) { return {Kind::One, place}; }
  static Target many(Register place) { return {Kind::Many, place}; }
  static Target tail() { return {Kind::Tail}; }
  bool is_tail() const { return kind == Kind::Tail; }
  bool is_effect() const { return kind == Kind::Effect; }
  bool takes_many() const { return kind == Kind::Many || kind == Kind::Tail; }
};

// What it takes to make a real call in place of the instructions that were specialised to a
// variable's value. The operands are all at hand when the first of those instructions is reached.
struct Specialisation {
  std::span<Variable*> callees; // of each `not` around a test, and last of the call itself
  std::span<Register> operands; // of that call; a constant needs none
  Register first_free = 0;
  Target target = Target::effect();
};

struct Site {
  std::size_t offset;
  const Expression* expression; // the name, or for a specialised call that call
  const Specialisation* specialisation = nullptr;
  std::size_t resume = 0;                // where a specialised call goes on
  std::optional<std::size_t> if_false{}; // or, if it is a test, where it does for #f
};

// The sites of code that has been lowered, in the arena. Those of each instruction come in order.
std::span<Site> read_sites(const Code* code, const Lowered* lowered);

// Calls `visit` with each name of a site, and the variable that it was specialised to, or null.
template <class Visitor> void for_each_name(const Site& site, Visitor visit) {
  if (site.specialisation == nullptr) return visit(*site.expression->global, nullptr);
  const Expression* call = site.expression;
  for (Variable* callee : site.specialisation->callees) {
    visit(*call->parts[0].global, callee);
    call = &call->parts.back();
  }
}

// One bit of Lowered::names.
inline std::uint64_t name_bit(const Symbol* name) { return std::uint64_t{1} << name->hash % 64; }

// Makes the table, given the sites in order.
class SiteWriter {
public:
  SiteWriter();
  void add(std::size_t offset, const Expression& name);
  void add(const Site& specialised);
  void finish(Lowered& lowered) const;

private:
  std::size_t number_of(Variable* callee);

  ArenaStack<Variable*> variables_{16};
  std::uint64_t names_ = 0;
  std::size_t offset_ = 0;
};

} // namespace lode

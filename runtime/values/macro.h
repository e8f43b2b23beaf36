// Macros: what a keyword is bound to.
#pragma once

#include "runtime/values/heap.h"

#include <string_view>

namespace lode {

struct Module;
struct Node;
struct Origin;
struct Scope;
struct Symbol;

// What a special form is to the code that looks for definitions, and to the other forms.
enum class Role : std::uint8_t {
  Expression,
  Begin,
  Define,
  DefineStar,
  DefineSyntax,
  DefineSyntaxParameter,
  DefineRecord,
  LetSyntax,
  LetrecSyntax,
  EvalWhen,
  SyntaxRules,
  PublicReference,
  PrivateReference,
};

enum class MacroKind : std::uint8_t {
  Special,  // makes a tree
  Rewriter, // makes another form, in C++
  Rules,    // syntax-rules
  Procedure,
};

struct Macro : Tagged<Type::Macro> {
  static constexpr const char* expected = "macro";
  using Special = Node* (*)(Value form, Scope* scope);
  using Rewriter = Value (*)(Value form, Scope* scope);

  MacroKind kind;
  Role role = Role::Expression;
  bool is_parameter = false;
  bool takes_assignment = false; // a variable transformer, which sees set!
  Symbol* name = nullptr;
  Module* home = nullptr; // in which it was first defined

  Special special = nullptr;
  Rewriter rewriter = nullptr;
  Value transformer = Absent; // the procedure, or the rules once they have been read
  Scope* scope = nullptr;     // in which the rules were written
  std::string_view stored_rules;
  const Origin* origin = nullptr;

  explicit Macro(MacroKind kind) : kind(kind) {}

  static Macro* from_special(Special special, Role role = Role::Expression);
  static Macro* from_rewriter(Rewriter rewriter);
  static Macro* from_rules(Value rules, Scope* scope);
  static Macro* from_stored_rules(std::string_view stored, const Origin* origin);
  static Macro* from_procedure(Value transformer);

  void name_if_unnamed(Symbol* new_name, Module* module);
};

} // namespace lode

// What a file defines and uses, gathered while it is expanded. A survey holds facts and passes no
// judgement: (lode tools check) does that once the whole file is known. Like uses are one entry, so
// that judging takes time for each name and not for each mention.
#pragma once

#include "runtime/compiler/tree.h"
#include "runtime/expander/surveyor.h"

namespace lode {

// When an expression runs, given that the top-level form or procedure around it does.
enum class Certainty : std::uint8_t { Always, Sometimes, Later };

// The places that use a top-level name in one manner.
struct NameUse : OpaqueOf<NameUse> {
  static constexpr const char* expected = "use of a name";
  static constexpr OpaqueKind kind{"name-use"};

  struct Place {
    SourcePosition position;
    std::uint32_t action;
    Certainty certainty;
    bool operator==(const Place&) const = default;
  };

  GlobalName name;
  Value manner; // read, write, or the arguments of a call; see describe_argument() in trees.cpp
  GcVector<Place> places;

  NameUse(const GlobalName& name, Value manner) : name(name), manner(manner) {}
};

// How a symbol occurs in a file. Each is a bit.
enum class Mention : std::uint8_t { Written = 1, Local = 2, Quoted = 4, Used = 8 };

// Lives in the collected heap.
class Survey final : public Surveyor {
public:
  explicit Survey(bool lists_locals) : lists_locals_(lists_locals) {}

  void note_source(Value form) override;
  void note_macro_use(const GlobalName& name) override;
  void note_local(Local* local, Identifier name, const Scope* scope) override;
  void note_case(Forms clauses) override;
  void note_action(const Action& action, SourcePosition position, const Node* code,
                   Value constant) override;

  // For trees.cpp.
  void mention(Symbol* name, Mention how);
  void mention_all(Value datum, Mention how);
  void add_use(const GlobalName& name, std::span<const Value> manner, bool is_call,
               SourcePosition position, Certainty certainty);
  void add_fact(Symbol* kind_of_fact, SourcePosition position, Value details);
  bool lists_locals() const { return lists_locals_; }

  // Each is (kind place detail ...); (lode tools check subject) lists the kinds.
  Value facts() const { return list_from(facts_); }
  const GcVector<NameUse*>& uses() const { return uses_; }
  const GcVector<Symbol*>& names() const { return names_; }
  bool has(Symbol* name, Mention how) const;

private:
  void add_action(Symbol* role, Value name, const Action& action, SourcePosition position);

  bool lists_locals_;
  std::uint32_t action_count_ = 0;
  SourceId last_source_ = SourceId::Unknown;
  GcVector<Value> facts_;
  GcVector<NameUse*> uses_;
  IdentityMap<std::uint64_t, NameUse*> uses_by_hash_;
  GcVector<Symbol*> names_;
  IdentityMap<Symbol*, std::uint8_t> mentions_;
};

// A survey as a value.
struct SurveyHandle : OpaqueOf<SurveyHandle> {
  static constexpr const char* expected = "survey";
  static constexpr OpaqueKind kind{"survey"};

  const Survey* survey;
  explicit SurveyHandle(const Survey* survey) : survey(survey) {}
};

// trees.cpp. `procedure` is the Lambda of an action.
void survey_tree(Survey& survey, const Node* procedure);

} // namespace lode

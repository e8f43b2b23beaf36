// Watches a batch being read and expanded, and writes down what it assumed. It lives in the
// collected heap, for the length of one load.
#pragma once

#include "loader/cache/assumptions.h"
#include "loader/cache/dependencies.h"

namespace lode {

class Recorder final : public Watcher {
public:
  // For lode's own library, which is the same whatever a program has done to lode or its reader.
  enum class Subject : std::uint8_t { Program, Library };

  Recorder(AssumptionPool* pool, Dependencies* dependencies, Subject subject)
      : pool_(*pool), dependencies_(*dependencies), subject_(subject) {}

  void begin(const Setting& setting);
  // Its result shows the salt.
  void note_salt();
  // As refuse(), for what no macro is known to have done. `reason` is a whole sentence.
  void give_up(std::string_view reason);
  Assumed finish();

  // Why no other run may take the result; empty if one may.
  std::string_view refusal() const { return refusal_; }
  // The macro that was running when this batch asked what that assumption is about, or for an empty
  // one the latest; or null.
  const Symbol* asker_of(std::string_view assumption) const;

  void refuse(std::string_view deed) override;
  void note_macro(const GlobalName* name, Macro* macro) override;
  void note_reference(const GlobalName& name, Interest interest, Variable* linked) override;
  Variable* note_lookup(Module* module, Symbol* name, Interest interest, Reach reach) override;
  void note_variable(Variable* variable, Interest interest) override;
  void note_assignment(Variable* variable) override;
  void note_no_keyword_aliases() override;
  void note_new_module(Module* module) override;
  void note_aspect(Module* module, ModuleAspect aspect) override;
  void note_change(Module* module) override;
  Value seek_module(Value name) override;
  void note_fluid(Fluid* fluid) override;
  void note_fluid_change(Fluid* fluid) override;
  void note_port(Port* port, PortUse use) override;
  void note_inquiry(Inquiry inquiry, std::string_view subject) override;
  void note_answer(std::string_view procedure, Value arguments, Value answer) override;
  void note_reader_extension(char32_t character) override;
  void note_source_name(SourceId source) override;
  void note_inclusion(Value request, SourceId beside, const SourceFile& file,
                      std::string_view bytes) override;
  void note_source_text(std::string_view text) override;

private:
  // An assumption, with what it was about.
  struct Statement {
    AssumptionId id;
    std::uint32_t question_size; // without the digest
    const Summary* summary = nullptr;
    const Symbol* variable = nullptr; // its name, if the value was a variable's
    const Symbol* macro = nullptr;    // that was running
    bool has_members = false;         // which can be found only through it
  };
  // A look-up's result, for as long as no binding changes.
  struct KnownName {
    Module* module;
    Symbol* name;
    Variable* variable;
    std::optional<Statement> statement; // nothing if the build settles it
    std::uint32_t found_at;
    std::uint64_t used_in = 0; // a round
  };
  struct Found {
    Module* module;
    Symbol* name;
    Reach reach;
    std::uint64_t batch;
  };
  struct Member {
    AssumptionId holder;
    std::size_t index;
    const Symbol* variable; // that holds it, or null
  };

  // recorder.cpp
  void new_round();
  // Ends the assumption in `out`, and returns it without adding it to the batch.
  Statement compose(ByteWriter& out, const Observation& observation, std::string_view what);
  void add(Statement statement);
  void state(ByteWriter& out, const Observation& observation, std::string_view what);
  void state(const ByteWriter& whole);
  // Whether this is the first time in the round that the question comes up.
  bool is_new(Topic topic, std::uint64_t detail);
  void write_datum(ByteWriter& out, Value datum);
  std::optional<std::size_t> file_index(SourceId source) const;

  // recorder_names.cpp
  bool is_made_here(Module* module) const;
  bool has_lasting_path(const Module* module) const;
  void write_name(ByteWriter& out, Symbol* name) const { out.number(pool_.names->number_of(name)); }
  bool needs_holder(Value member) const;
  bool write_module(ByteWriter& out, Module* module);
  void write_member(ByteWriter& out, const Member& member);
  void note_overrides();
  Value seek_by_key(Symbol* key);
  Variable* look_through(Module* module, Symbol* name, Interest interest, Reach reach);
  KnownName find_anew(Module* module, Symbol* name, Interest interest, Reach reach);
  std::optional<Statement> compose_meaning(Module* module, Symbol* name,
                                           const Observation& observation);

  AssumptionPool& pool_;
  Dependencies& dependencies_;
  Subject subject_;
  IdentityMap<std::uint64_t, KnownName> known_names_;
  IdentityMap<std::uint64_t, std::uint64_t> asked_in_; // a round, by topic and detail
  IdentityMap<Variable*, Found> found_;
  GcVector<std::uint64_t> stated_in_; // a batch, by id

  // Of the present batch.
  std::uint64_t batch_ = 0; // its first round
  std::uint64_t overrides_noted_in_ = 0;
  Setting setting_{};
  GcVector<Statement> statements_;
  GcVector<const Summary*> summaries_; // theirs, at its end
  IdentityMap<Value, Member> members_;
  GcVector<Module*> made_;
  GcVector<Module*> being_searched_;
  const Symbol* macro_ = nullptr;
  bool is_reading_ = false; // a reader extension is running, and not a macro
  GcText refusal_;
};

} // namespace lode

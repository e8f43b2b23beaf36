// Writes down what expansion assumes. It lives in the collected heap, for the length of one load.
#pragma once

#include "loader/cache/assumptions.h"
#include "runtime/expander/expansion.h"

namespace lode {

class Recorder final : public ExpansionObserver {
public:
  explicit Recorder(Dependencies* dependencies) : dependencies_(dependencies) {}

  // The assumptions of a batch go to `out` until it ends.
  void begin_batch(ByteWriter& out, Destination& destination);
  // Returns why the batch must not be kept for another run, or null.
  const char* end_batch();
  // An assumption need not be repeated until code has run that could have changed anything.
  void forget_all() { known_.clear(); }

  // A file is loaded while a transformer runs, and what it does cannot be followed.
  static void note_load();

  void note_meaning(const GlobalName& name, Variable* variable) override;
  void note_definition(Module* module, Symbol* name) override;
  void note_sameness(const GlobalName& one, const GlobalName& other, bool is_same) override;
  void note_value(const GlobalName& name) override;
  void note_evaluation(const Code* code) override;
  void note_answer(Symbol* procedure, Value argument, Value answer) override;
  void note_source_name(SourceId source) override;
  void note_inclusion(Value request, SourceId beside, SourceFile file,
                      std::string_view bytes) override;
  bool watch(bool is_on) override;

private:
  struct Known {
    Symbol* name; // keeps its address from being reused
    Digest digest;
  };
  struct WatchedValue {
    GlobalName name;
    Digest digest;
  };

  bool is_new(Assumption kind, const GlobalName& name, Digest digest, std::uint64_t detail = 0);
  bool is_settled_by_build(const GlobalName& name) const;
  bool note_if_autoloaded(const GlobalName& name, const Variable* variable);
  void note_inquiry(Inquiry inquiry, std::string_view subject);
  void write_global(const GlobalName& name);
  std::optional<std::size_t> file_index(SourceId source) const;

  Dependencies* dependencies_;
  ByteWriter* out_ = nullptr;
  Destination* destination_ = nullptr;
  const char* obstacle_ = nullptr;
  IdentityMap<std::uint64_t, Known> known_;
  GcVector<WatchedValue> values_; // of this batch
};

// Keeps a transformer's recorder from seeing what the loader does on its behalf.
class Unwatched {
public:
  Unwatched() : inquiries_(inquiry_observer, nullptr), reflection_(reflection_observer, nullptr) {}

private:
  Temporarily<decltype(inquiry_observer)> inquiries_;
  Temporarily<decltype(reflection_observer)> reflection_;
};

} // namespace lode

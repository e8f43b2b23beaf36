// The batches of a file so far, from which its compiled file is made.
#pragma once

#include "loader/cache/checker.h"
#include "loader/cache/compiled_file.h"

namespace lode {

// Lives in the collected heap.
class BatchLog {
public:
  // An expression that is only for expansion time, and did nothing but print.
  struct Skip {
    std::size_t offset; // in the actions
    Assumed assumed;
  };
  struct Entry {
    Batch batch; // but for its assumptions and skips
    Assumed assumed;
    GcVector<Skip> skips{};
  };

  AssumptionPool pool;

  Entry& operator[](std::size_t index) { return entries_[index]; }
  std::size_t size() const { return entries_.size(); }
  void add(Entry entry);
  // Takes batches as a compiled file has them, with that file's assumptions.
  void add_compiled(std::string_view batches, const Checker& assumptions);
  void truncate(std::size_t size);

  // How many forms so far have that key.
  std::size_t count_of(FormKey key) const;

  std::string format(CompiledFile header) const;

private:
  Assumed read_assumed(std::string_view bytes, const Checker& assumptions);
  bool starts_form(std::size_t index) const {
    return index == 0 || entries_[index - 1].batch.ends_form;
  }

  GcVector<Entry> entries_;
  const Checker* translated_ = nullptr;
  GcVector<std::optional<AssumptionId>> ids_;      // of its assumptions, by their numbers
  IdentityMap<std::uint64_t, std::size_t> counts_; // by a key plus one
};

} // namespace lode

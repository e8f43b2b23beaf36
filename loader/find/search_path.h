// The paths that a program sets, and the index that follows each.
#pragma once

#include "loader/find/folder_index.h"
#include "runtime/values/objects.h"

namespace lode {

// Follows a variable that holds a list of folders. Lives in the collected heap.
class SearchPath {
public:
  explicit SearchPath(Variable* variable) : variable_(variable) {}

  Value value() const { return variable_->value; }
  // The index, for the variable's present value and ready for one search.
  FolderIndex& begin_search();
  // Makes the next search ask the disk again.
  void distrust() { index_.end_epoch(); }

private:
  bool is_unchanged() const;

  Variable* variable_;
  GcVector<Value> seen_folders_;
  std::uint64_t seen_string_changes_ = 0;
  FolderIndex index_;
};

SearchPath& load_path();
SearchPath& compiled_path();
// The first call looks for an installed Guile, so it is made only when %load-path has failed.
SearchPath& fallback_path();
std::vector<std::string> load_extensions();
std::vector<std::string> compiled_extensions();

// Each raises Guile's error unless it is given a list of strings.
std::vector<std::string> checked_folders(Value path);
std::vector<std::string> checked_extensions(Value extensions);

// The names that search-path tries for `name` in each folder. One that has an extension gets no
// other, and `require_extension` rules it out unless that is among `extensions`.
std::vector<std::string> names_to_try(const std::string& name,
                                      std::span<const std::string> extensions,
                                      bool require_extension);

} // namespace lode

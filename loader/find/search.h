// One search, as the finders see it. They put each place to it in order. A search that loads stops
// at the first usable one; a search that explains does without the index, and records them all.
#pragma once

#include "loader/find/explanation.h"
#include "loader/find/folder_index.h"

#include <algorithm>
#include <climits>

namespace lode {

enum class Purpose : std::uint8_t { Load, Explain };

class Search {
public:
  explicit Search(Purpose purpose) : purpose_(purpose) {}

  bool is_explaining() const { return purpose_ == Purpose::Explain; }
  bool has_found() const { return result_.found.has_value(); }
  bool is_over() const { return has_found() && !is_explaining(); }

  Tier tier() const { return tier_; }
  void enter(Tier tier) { tier_ = tier; }

  // Returns is_over().
  bool consider(Found place, Verdict verdict, std::string_view catalog = {});

  // Calls `visitor` with each file that `names` may be on the path, folder by folder, until it
  // returns true.
  template <class Visitor>
  void along(FolderIndex& path, std::span<const std::string> names, FolderIndex::Demand demand,
             Visitor&& visitor) const {
    if (names.empty()) return;
    const std::string_view level = folder_part(names.front());
    const auto is_in_level = [&](const std::string& name) { return folder_part(name) == level; };
    if (!is_explaining() && level.size() < PATH_MAX &&
        std::all_of(names.begin(), names.end(), is_in_level)) {
      std::vector<std::string> bases;
      for (const std::string& name : names) bases.emplace_back(base_part(name));
      path.visit(level, bases, demand, visitor);
      return;
    }
    for (const std::string& folder : path.folders())
      for (const std::string& name : names)
        if (visitor(join_file_name(folder, name))) return;
  }

  Explanation finish() { return std::move(result_); }

private:
  Purpose purpose_;
  Tier tier_ = Tier::Ordinary;
  Explanation result_;
};

// What a module finder is asked.
struct ModuleRequest {
  Value name;
  std::string stem; // "g/n/u"
  FolderIndex& path;
  SourceTrial* trial = nullptr;
};

// Nothing unless `name` is a list of symbols, among which R7RS allows whole numbers.
std::optional<std::string> module_stem(Value name);

// The module finders that have files of their own.
void find_in_catalogs(const ModuleRequest& request, Search& search);
void find_native_object(const ModuleRequest& request, Search& search);

} // namespace lode

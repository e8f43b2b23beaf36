#include "loader/find/near_miss.h"

#include "loader/find/files.h"

#include <algorithm>
#include <array>
#include <climits>

namespace lode {
namespace {

// Keeps an error quick however large the folders are.
constexpr std::size_t most_subfolder_probes = 4000;

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result)
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  return result;
}

// Whether at most `edits` insertions, removals, replacements and swaps make the two alike.
bool is_within(std::string_view one, std::string_view other, int edits) {
  const auto common =
      std::mismatch(one.begin(), one.end(), other.begin(), other.end()).first - one.begin();
  one.remove_prefix(common);
  other.remove_prefix(common);
  if (one.empty() || other.empty()) return one.size() + other.size() <= std::size_t(edits);
  if (edits == 0) return false;
  const bool is_swap =
      one.size() > 1 && other.size() > 1 && one[0] == other[1] && one[1] == other[0];
  return (is_swap && is_within(one.substr(2), other.substr(2), edits - 1)) ||
         is_within(one.substr(1), other.substr(1), edits - 1) ||
         is_within(one.substr(1), other, edits - 1) || is_within(one, other.substr(1), edits - 1);
}

bool is_never_source(std::string_view extension) {
  constexpr std::array<std::string_view, 10> others{".go", ".so", ".la",  ".o",   ".a",
                                                    ".c",  ".h",  ".log", ".trs", ".md"};
  return std::find(others.begin(), others.end(), extension) != others.end();
}

class Scout {
public:
  Scout(std::string_view name, std::span<const std::string> extensions)
      : name_(name), extensions_(extensions) {}

  void look_in(const std::string& folder) {
    look_for_misspelling(folder, "", name_, true);
    look_at_other_levels(folder);
  }

  void look_from_other_root(const std::string& folder) { try_name(Slip::OtherRoot, folder, name_); }

  std::vector<NearMiss> finish() {
    std::stable_sort(misses_.begin(), misses_.end(),
                     [&](const NearMiss& a, const NearMiss& b) { return rank(a) < rank(b); });
    return std::move(misses_);
  }

private:
  std::pair<Slip, bool> rank(const NearMiss& miss) const {
    return {miss.slip, !is_within(name_, miss.name, 1)};
  }

  void add(NearMiss miss) {
    if (probe_file(join_file_name(miss.folder, miss.name + miss.extension)) == Verdict::Usable)
      misses_.push_back(std::move(miss));
  }

  void try_name(Slip slip, const std::string& folder, const std::string& name) {
    for (const std::string& extension : extensions_) add({slip, folder, name, extension});
  }

  // `done` has been matched, and `rest` remains. Only one part of the name may be misspelt.
  void look_for_misspelling(const std::string& folder, const std::string& done,
                            std::string_view rest, bool may_misspell) {
    const std::size_t slash = rest.find('/');
    const std::vector<std::string> entries = list_folder(join_file_name(folder, done));
    if (slash == std::string_view::npos) {
      for (const std::string& entry : entries) compare_file(folder, done, entry, may_misspell);
      return;
    }
    const std::string_view part = rest.substr(0, slash);
    rest.remove_prefix(slash + 1);
    if (part.empty() || part == "." || part == "..")
      return look_for_misspelling(folder, done + std::string(part) + '/', rest, may_misspell);
    for (const std::string& entry : entries) {
      const bool is_alike = lower_case(entry) == lower_case(part);
      if (is_alike || (may_misspell && is_near(part, entry)))
        look_for_misspelling(folder, done + entry + '/', rest, may_misspell && is_alike);
    }
  }

  void compare_file(const std::string& folder, const std::string& done, const std::string& entry,
                    bool may_misspell) {
    const std::string_view wanted = base_part(name_);
    for (const std::string& extension : extensions_) {
      if (!entry.ends_with(extension)) continue;
      const std::string base = entry.substr(0, entry.size() - extension.size());
      if (done + base == name_) return; // the search has its own verdict on this one
      if (lower_case(done + base) == lower_case(name_))
        return add({Slip::LetterCase, folder, done + base, extension});
      if (base == wanted || (may_misspell && is_near(wanted, base) &&
                             extension_part(base).empty() == extension_part(wanted).empty()))
        return add({Slip::Spelling, folder, done + base, extension});
    }
    if (!(done + entry).starts_with(name_ + '.')) return;
    const std::string extension = entry.substr(wanted.size());
    if (!is_never_source(extension) && !extension.ends_with('~'))
      add({Slip::Extension, folder, name_, extension});
  }

  void look_at_other_levels(const std::string& folder) {
    look_from_other_root(parent_of(folder));
    for (const std::string& entry : subfolders_of(folder))
      look_from_other_root(join_file_name(folder, entry));

    const std::string level(folder_part(name_));
    const std::string base(base_part(name_));
    for (const std::string& entry : subfolders_of(join_file_name(folder, level)))
      try_name(Slip::OtherLevel, folder, join_file_name(level + entry, base));
    if (level.empty()) return;
    const std::string_view above = folder_part(std::string_view(level).substr(0, level.size() - 1));
    try_name(Slip::OtherLevel, folder, std::string(above) + base);
    if (!above.empty()) try_name(Slip::OtherLevel, folder, name_.substr(name_.find('/') + 1));
  }

  static std::string parent_of(std::string_view folder) {
    while (folder.size() > 1 && folder.ends_with('/')) folder.remove_suffix(1);
    const std::string_view last = base_part(folder);
    if (last.empty() || last == "." || last == "..") return join_file_name(folder, "..");
    const std::string_view parent = folder_part(folder);
    return std::string(parent.size() > 1 ? parent.substr(0, parent.size() - 1) : parent);
  }

  // Judged by name alone, which spares a stat for each source file.
  std::vector<std::string> subfolders_of(const std::string& folder) {
    std::vector<std::string> entries = list_folder(folder);
    std::erase_if(entries, [](const std::string& entry) {
      return entry.starts_with('.') || entry.ends_with(".scm") || entry.ends_with(".go");
    });
    entries.resize(std::min(entries.size(), probes_left_));
    probes_left_ -= entries.size();
    return entries;
  }

  std::string name_;
  std::span<const std::string> extensions_;
  std::vector<NearMiss> misses_;
  std::size_t probes_left_ = most_subfolder_probes;
};

} // namespace

bool is_near(std::string_view wanted, std::string_view other) {
  const std::size_t length = wanted.size() - extension_part(wanted).size();
  const int edits = length < 3 ? 0 : length < 8 ? 1 : 2;
  return is_within(lower_case(wanted), lower_case(other), edits);
}

std::vector<NearMiss> find_near_misses(std::span<const std::string> folders, std::string_view name,
                                       std::span<const std::string> extensions,
                                       std::span<const std::string> bystanders) {
  if (name.empty() || name.size() >= PATH_MAX || name.find('\0') != std::string_view::npos)
    return {};
  Scout scout(name, extensions);
  for (const std::string& folder : bystanders) scout.look_from_other_root(folder);
  for (const std::string& folder : folders) scout.look_in(folder);
  return scout.finish();
}

} // namespace lode

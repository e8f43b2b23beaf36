// Finds modules through catalogs. They are looked for once in each epoch of the search index, read
// again only when they change, and merged into one table by module.
#include "loader/find/catalog.h"
#include "loader/find/native_finder.h"
#include "loader/find/search.h"
#include "reader/file_data.h"
#include "runtime/primitives/call.h"
#include "runtime/values/hash.h"
#include "runtime/values/string.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <sys/stat.h>

namespace lode {
namespace {

constexpr const char* catalog_name = ".module-catalog";

bool catalogs_are_disabled = false;

struct KeptCatalog {
  std::string file;
  ChangeStamp stamp;
  std::optional<ContentHash> content; // or a hash of the reason why it could not be read
  std::vector<CatalogEntry> entries;
};

struct Mention {
  const KeptCatalog* catalog;
  CatalogEntry entry;
};

std::string stem_of_module(const CatalogEntry& entry) {
  std::string stem;
  for (const std::string& part : entry.module) stem += part + '/';
  stem.pop_back();
  return stem;
}

// Where a precompiled copy of the catalog's folder has the file.
std::string stem_of_file(std::string_view file) {
  if (file.starts_with('/') || file.find("../") != std::string_view::npos) return {};
  return std::string(file.substr(0, file.size() - extension_part(file).size()));
}

// A relative name is taken from the folder that was current when the value was first seen.
class MergedCatalogSetting {
public:
  MergedCatalogSetting() { file(); }

  std::string_view file() {
    const char* value = std::getenv("GUILE_MERGED_MODULE_CATALOG");
    if (value == nullptr || *value == '\0' || std::string_view(value) == "0") return "";
    if (value_ != value) {
      value_ = value;
      folder_ = value_.starts_with('/') ? "" : real_name(".");
      absolute_ = join_file_name(folder_, value_);
    }
    return folder_.empty() || real_name(".") == folder_ ? value_ : absolute_;
  }

private:
  std::string value_;
  std::string absolute_;
  std::string folder_;
};

// Made at start-up, before a program can change the folder.
MergedCatalogSetting merged_catalog_setting;

std::string_view merged_catalog_file() { return merged_catalog_setting.file(); }

class Catalogs {
public:
  void update(FolderIndex& path, std::string_view merged_file) {
    if (version_ == path.version() && merged_file_ == merged_file) return;
    version_ = path.version();
    merged_file_ = merged_file;

    std::vector<std::string> files;
    if (merged_file.empty()) {
      const std::array names{std::string(catalog_name)};
      path.visit("", names, FolderIndex::Demand::FirstMatch, [&](std::string file) {
        files.push_back(std::move(file));
        return false;
      });
    } else {
      files.emplace_back(merged_file);
    }

    std::vector<const KeptCatalog*> in_use;
    std::string warnings;
    for (const std::string& file : files) {
      struct stat status {};
      if (stat(file.c_str(), &status) != 0 && merged_file.empty()) continue;
      KeptCatalog& kept = kept_[file];
      if (!kept.stamp.vouches_for(status)) warnings += reread(kept, file, status);
      in_use.push_back(&kept);
    }
    if (in_use != in_use_ || has_new_entries_) merge(std::move(in_use));
    if (!warnings.empty()) {
      const Value port = call(core_value("current-warning-port"));
      call(core_value("display"), {make_string(warnings), port});
    }
  }

  std::span<const Mention> mentions_of(const std::string& stem) const {
    const auto found = mentions_.find(stem);
    if (found == mentions_.end()) return {};
    return found->second;
  }

  std::vector<std::string> stems() const {
    std::vector<std::string> result;
    for (const auto& [stem, mentions] : mentions_) result.push_back(stem);
    std::sort(result.begin(), result.end());
    return result;
  }

private:
  // Returns the warning that new content deserves, if any.
  std::string reread(KeptCatalog& kept, const std::string& file, const struct stat& status) {
    kept.file = file;
    kept.stamp = ChangeStamp(status);
    const std::optional<std::string> bytes = read_regular_file(file);
    const std::string failure = bytes ? "" : file + ": " + std::strerror(errno);
    if (!bytes) kept.stamp = {};
    const ContentHash content = hash_content(bytes ? *bytes : failure);
    if (kept.content == content) return {};
    kept.content = content;

    Catalog catalog = bytes ? parse_catalog(*bytes, file) : Catalog{{}, failure};
    kept.entries = std::move(catalog.entries);
    has_new_entries_ = true;
    if (catalog.problem.empty()) return {};
    return "warning: bad module catalog: " + catalog.problem + '\n';
  }

  void merge(std::vector<const KeptCatalog*> in_use) {
    in_use_ = std::move(in_use);
    has_new_entries_ = false;
    mentions_.clear();
    for (const KeptCatalog* catalog : in_use_)
      for (const CatalogEntry& entry : catalog->entries)
        mentions_[stem_of_module(entry)].push_back({catalog, entry});
  }

  std::unordered_map<std::string, KeptCatalog> kept_; // by file name
  std::vector<const KeptCatalog*> in_use_;
  std::unordered_map<std::string, std::vector<Mention>> mentions_; // by stem, in path order
  std::string merged_file_;
  std::uint64_t version_ = 0;
  bool has_new_entries_ = false;
};

// Never destroyed, since freeing them would only delay the exit.
Catalogs& catalogs(Tier tier) {
  static auto* const instances = new std::array<Catalogs, 2>;
  return tier == Tier::Ordinary ? instances->front() : instances->back();
}

bool consider_mention(const Mention& mention, Search& search) {
  const CatalogEntry& entry = mention.entry;
  Found place{entry.kind, entry.file, {}, entry.init_function};
  if (!entry.file.starts_with('/')) place.file.insert(0, folder_part(mention.catalog->file));
  if (entry.kind == FileKind::Source) place.stem = stem_of_file(entry.file);
  const Verdict verdict =
      entry.kind == FileKind::Native ? judge_native_object(place) : probe_file(place.file);
  return search.consider(std::move(place), verdict, mention.catalog->file);
}

// Reports in order the catalogs that have nothing to say, along with those that have.
void explain_catalogs(const ModuleRequest& request, std::string_view merged_file, Search& search) {
  const auto explain = [&](const std::string& file) {
    bool is_listed = false;
    for (const Mention& mention : catalogs(search.tier()).mentions_of(request.stem)) {
      if (mention.catalog->file != file) continue;
      is_listed = true;
      consider_mention(mention, search);
    }
    if (is_listed) return;
    const Verdict verdict = probe_file(file);
    search.consider({FileKind::Source, file, {}, {}},
                    verdict == Verdict::Usable ? Verdict::NotListed : verdict, file);
  };
  if (!merged_file.empty()) return explain(std::string(merged_file));
  for (const std::string& folder : request.path.folders())
    explain(join_file_name(folder, catalog_name));
}

} // namespace

void find_in_catalogs(const ModuleRequest& request, Search& search) {
  if (catalogs_are_disabled) return;
  const std::string merged_file(merged_catalog_file());
  if (!merged_file.empty() && search.tier() != Tier::Ordinary) return;
  catalogs(search.tier()).update(request.path, merged_file);
  if (search.is_explaining()) return explain_catalogs(request, merged_file, search);
  for (const Mention& mention : catalogs(search.tier()).mentions_of(request.stem))
    if (consider_mention(mention, search)) return;
}

void disable_catalogs() { catalogs_are_disabled = true; }

std::vector<std::string> catalogued_stems() {
  return catalogs_are_disabled ? std::vector<std::string>() : catalogs(Tier::Ordinary).stems();
}

} // namespace lode

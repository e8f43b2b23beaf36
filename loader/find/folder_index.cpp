#include "loader/find/folder_index.h"

#include "runtime/kernel/outside.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <ctime>
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lode {
namespace {

// An epoch lasts a tenth of a second. Where merging is slow, on a very long path or a slow disk, it
// lasts up to a second, so that rechecking stays a small and constant share of a long run.
constexpr std::int64_t shortest_epoch = 100'000'000;
constexpr std::int64_t longest_epoch = 1'000'000'000;
constexpr std::int64_t epoch_per_merging_time = 50;

// In system calls. The first merge has a surcharge, so that a short program lists nothing.
constexpr std::size_t price_of_listing = 4;
constexpr std::size_t price_of_first_merge = 32;

// A larger folder, of some ten thousand files, is cheaper to probe than to list.
constexpr off_t largest_listed_folder = off_t{256} * 1024;

std::int64_t now() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

// FNV-1a. It is blind to letter case, because some file systems are.
std::uint32_t hash_file_name(std::string_view name) {
  std::uint32_t hash = 2166136261U;
  for (const char letter : name)
    hash = (hash ^ (static_cast<std::uint8_t>(letter) | 0x20U)) * 16777619U;
  return hash;
}

// Names that lead somewhere although no listing need show them.
bool is_implicit(std::string_view name) { return name.empty() || name == "." || name == ".."; }

} // namespace

void FolderIndex::set_folders(std::span<const std::string> folders) {
  for (const FolderId id : path_) folders_[id].position = off_the_path;
  path_.clear();
  for (const std::string& name : folders) {
    const auto [known, is_new] = ids_.try_emplace(name, static_cast<FolderId>(folders_.size()));
    if (is_new) folders_.push_back({&known->first, off_the_path});
    Folder& folder = folders_[known->second];
    if (folder.position != off_the_path) continue;
    folder.position = static_cast<std::uint32_t>(path_.size());
    path_.push_back(known->second);
  }
  ++version_;
}

std::vector<std::string> FolderIndex::folders() const {
  std::vector<std::string> names;
  names.reserve(path_.size());
  for (const FolderId id : path_) names.push_back(*folders_[id].name);
  return names;
}

void FolderIndex::begin_search() {
  if (seen_outside_changes_ != outside_changes || now() >= expiry_) end_epoch();
}

void FolderIndex::end_epoch() {
  ++epoch_;
  ++version_;
  seen_outside_changes_ = outside_changes;
  expiry_ = now() + shortest_epoch;
  merging_time_ = 0;
}

// Recurses once for each slash in the name, which the caller keeps under PATH_MAX.
FolderIndex::Level& FolderIndex::prepare(std::string_view name, Demand demand) {
  Level& level = levels_[std::string(name)];
  if (level.version != version_) {
    level.name = name;
    settle_members(level);
  }
  const std::size_t coming = level.members.size() * static_cast<std::size_t>(demand);
  if (!level.is_merged && level.debt + coming >= level.price) merge(level);
  return level;
}

void FolderIndex::settle_members(Level& level) {
  if (level.name.empty()) {
    level.members = path_;
  } else {
    const std::string_view name = std::string_view(level.name).substr(0, level.name.size() - 1);
    level.parent = &prepare(folder_part(name), Demand::FirstMatch);
    const std::array last{std::string(base_part(name))};
    if (level.parent->is_merged) {
      level.members.clear();
      for (const Offer offer : offers(*level.parent, last))
        level.members.push_back(path_[offer.position]);
    } else {
      level.members = level.parent->members;
    }
  }

  level.price = level.listings.empty() && !level.members.empty() ? price_of_first_merge : 0;
  for (const FolderId folder : level.members) {
    const auto known = level.listings.find(folder);
    if (known == level.listings.end()) {
      level.price += price_of_listing;
    } else if (known->second.epoch != epoch_) {
      ++level.price;
    }
  }
  if (level.epoch != epoch_) level.debt = 0;
  level.epoch = epoch_;
  level.version = version_;
  level.is_merged = false;
}

void FolderIndex::merge(Level& level) {
  const std::int64_t began = now();
  const auto old_entries = static_cast<std::ptrdiff_t>(level.entries.size());
  level.unlistable.clear();
  for (const FolderId folder : level.members) {
    Listing& listing = level.listings[folder];
    if (listing.epoch != epoch_) {
      const std::string place = file_in(folder, level, ".");
      struct stat status {};
      const bool is_unchanged = listing.stamp.is_settled() && stat(place.c_str(), &status) == 0 &&
                                listing.stamp.vouches_for(status);
      if (!is_unchanged) read_listing(place, folder, level, listing);
      if (listing.state == State::Missing) charge(level.parent, 1);
      listing.epoch = epoch_;
    }
    if (listing.state == State::Unlistable) level.unlistable.push_back(folder);
  }

  // The entries of removed files stay: they cost an offer in vain and no more.
  std::vector<Entry>& entries = level.entries;
  if (entries.begin() + old_entries != entries.end()) {
    std::sort(entries.begin() + old_entries, entries.end());
    std::inplace_merge(entries.begin(), entries.begin() + old_entries, entries.end());
    entries.erase(std::unique(entries.begin(), entries.end()), entries.end());
  }
  level.is_merged = true;

  const std::int64_t ended = now();
  merging_time_ += ended - began;
  expiry_ =
      std::max(expiry_, ended + std::min(merging_time_ * epoch_per_merging_time, longest_epoch));
}

void FolderIndex::read_listing(const std::string& place, FolderId folder, Level& level,
                               Listing& listing) {
  listing.stamp = {};
  const int descriptor = open(place.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) {
    listing.state = errno == ENOENT || errno == ENOTDIR ? State::Missing : State::Unlistable;
    return;
  }
  listing.state = State::Unlistable;
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && status.st_size <= largest_listed_folder) {
    ++listings_read_;
    const ChangeStamp stamp(status);
    // Not opendir, which would allocate 32 KiB for each folder and repeat the fstat.
    alignas(dirent64) std::array<char, 8192> buffer; // NOLINT(*-member-init)
    ssize_t filled = 0;
    while ((filled = getdents64(descriptor, buffer.data(), buffer.size())) > 0) {
      for (ssize_t offset = 0; offset < filled;) {
        const auto* entry = reinterpret_cast<const dirent64*>(buffer.data() + offset);
        const std::string_view name = entry->d_name;
        if (!is_implicit(name)) level.entries.push_back({hash_file_name(name), folder});
        offset += entry->d_reclen;
      }
    }
    if (filled == 0) listing = {stamp, epoch_, State::Listed};
  }
  close(descriptor);
}

std::vector<FolderIndex::Offer> FolderIndex::offers(const Level& level,
                                                    std::span<const std::string> names) const {
  std::vector<Offer> result;
  for (std::uint32_t name = 0; name < names.size(); ++name) {
    const auto offer = [&](FolderId folder) {
      const std::uint32_t position = folders_[folder].position;
      if (position != off_the_path) result.push_back({position, name});
    };
    for (const FolderId folder : is_implicit(names[name]) ? level.members : level.unlistable)
      offer(folder);
    const std::uint32_t hash = hash_file_name(names[name]);
    for (auto entry = std::lower_bound(level.entries.begin(), level.entries.end(), Entry{hash, 0});
         entry != level.entries.end() && entry->name_hash == hash; ++entry)
      offer(entry->folder);
  }
  std::sort(result.begin(), result.end());
  result.erase(std::unique(result.begin(), result.end()), result.end());
  return result;
}

std::string FolderIndex::file_in(FolderId folder, const Level& level, std::string_view name) const {
  return join_file_name(*folders_[folder].name, level.name).append(name);
}

// A listing of any level above might have saved the call too.
void FolderIndex::charge(Level* level, std::size_t calls) {
  for (; level != nullptr; level = level->parent) level->debt += calls;
}

} // namespace lode

// The search index: which folders of a path may hold a given relative file name.
//
// It is a filter. It may offer a folder that lacks the file, since the caller asks the disk about
// each offer, but it never leaves out one that has it. So links, permissions and removed files need
// no thought here, and a name is kept only as a hash.
//
// Each relative folder, such as "srfi/", is a level of its own, whose members are the path's
// folders that the level above does not rule out. A level offers all its members until that has
// cost as much as listing them, and then merges their listings into one table.
//
// Listings are trusted for one epoch, which ends with outside_changes or with age. After that a
// single stat shows a listing to be still good.
#pragma once

#include "loader/find/files.h"

#include <span>
#include <unordered_map>

namespace lode {

class FolderIndex {
public:
  // What is known about a folder is kept when it moves or leaves the path.
  void set_folders(std::span<const std::string> folders);

  // Starts a search, and ends the epoch if that is due.
  void begin_search();
  void end_epoch();
  // Changes with the epoch and with the folders.
  std::uint64_t version() const { return version_; }

  // How many questions the caller is sure to ask about each folder if the index does not answer.
  enum class Demand : std::uint8_t { FirstMatch = 0, WholeModuleSearch = 5 };

  // Calls `visitor` with FOLDER/`level`NAME for the folders in order, and within each for `names`
  // in order, until it returns true. `level` is empty or ends with a slash; a name has no slash.
  template <class Visitor>
  bool visit(std::string_view level, std::span<const std::string> names, Demand demand,
             Visitor&& visitor) {
    Level& found = prepare(level, demand);
    if (!found.is_merged) {
      for (const FolderId folder : found.members) {
        for (const std::string& name : names) {
          charge(&found, 1);
          if (visitor(file_in(folder, found, name))) return true;
        }
      }
      return false;
    }
    for (const Offer offer : offers(found, names))
      if (visitor(file_in(path_[offer.position], found, names[offer.name]))) return true;
    return false;
  }

  // The folders in order, without repeats.
  std::vector<std::string> folders() const;
  // How often a folder has been read, as against stat'ed.
  std::size_t listings_read() const { return listings_read_; }

private:
  using FolderId = std::uint32_t;
  static constexpr std::uint32_t off_the_path = UINT32_MAX;

  struct Folder {
    const std::string* name; // the key in ids_
    std::uint32_t position;
  };

  enum class State : std::uint8_t { Missing, Listed, Unlistable };

  struct Listing {
    ChangeStamp stamp;
    std::uint64_t epoch = 0;
    State state = State::Missing;
  };

  struct Entry {
    std::uint32_t name_hash;
    FolderId folder;
    auto operator<=>(const Entry&) const = default;
  };

  struct Level {
    std::string name;
    Level* parent = nullptr;
    std::vector<FolderId> members; // in path order
    std::vector<FolderId> unlistable;
    std::vector<Entry> entries; // sorted
    std::unordered_map<FolderId, Listing> listings;
    std::uint64_t version = 0; // at which members, price and is_merged were settled
    std::uint64_t epoch = 0;   // in which the debt ran up
    std::size_t price = 0;     // of merging, in system calls
    std::size_t debt = 0;      // the system calls that merging might have saved
    bool is_merged = false;
  };

  struct Offer {
    std::uint32_t position;
    std::uint32_t name;
    auto operator<=>(const Offer&) const = default;
  };

  Level& prepare(std::string_view name, Demand demand);
  void settle_members(Level& level);
  void merge(Level& level);
  void read_listing(const std::string& place, FolderId folder, Level& level, Listing& listing);
  std::vector<Offer> offers(const Level& level, std::span<const std::string> names) const;
  std::string file_in(FolderId folder, const Level& level, std::string_view name) const;
  static void charge(Level* level, std::size_t calls);

  std::unordered_map<std::string, FolderId> ids_;
  std::vector<Folder> folders_; // by id
  std::vector<FolderId> path_;
  std::unordered_map<std::string, Level> levels_;

  std::uint64_t version_ = 1;
  std::uint64_t epoch_ = 1;
  std::uint64_t seen_outside_changes_ = 0;
  std::int64_t expiry_ = 0;       // on the monotonic clock, in nanoseconds
  std::int64_t merging_time_ = 0; // in this epoch
  std::size_t listings_read_ = 0;
};

} // namespace lode

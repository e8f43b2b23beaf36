#include "loader/find/explanation.h"
#include "loader/find/folder_index.h"
#include "loader/find/near_miss.h"
#include "loader/find/search_path.h"
#include "runtime/primitives/call.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"
#include "runtime/values/symbol.h"
#include "tests/unit/catch.h"
#include "tests/unit/find/scratch_tree.h"

#include <random>
#include <thread>
#include <unistd.h>

namespace lode {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

Names numbered_folders(int count) {
  Names folders;
  for (int i = 0; i < count; ++i) folders.push_back("d" + std::to_string(i));
  return folders;
}

struct Lookup {
  std::optional<std::string> file;
  std::size_t probes = 0;
};

Lookup look_up(FolderIndex& index, const std::string& name) {
  Lookup result;
  index.begin_search();
  index.visit(folder_part(name), Names{std::string(base_part(name))},
              FolderIndex::Demand::FirstMatch, [&](const std::string& file) {
                ++result.probes;
                if (probe_file(file) == Verdict::Usable) result.file = file;
                return result.file.has_value();
              });
  return result;
}

// The reference, which shares no code with the resolver.
std::optional<std::string> plain_search(const Names& folders, const Names& names) {
  for (const std::string& folder : folders) {
    for (const std::string& name : names) {
      const std::string file = fs::path(folder) / name;
      std::error_code ignored;
      if (access(file.c_str(), R_OK) == 0 && !fs::is_directory(file, ignored)) return file;
    }
  }
  return std::nullopt;
}

class LoadPathSetting {
public:
  LoadPathSetting() = default;
  LoadPathSetting(const LoadPathSetting&) = delete;
  LoadPathSetting& operator=(const LoadPathSetting&) = delete;
  ~LoadPathSetting() { variable_->value = original_; }

  void set(const Names& folders) {
    ListBuilder path;
    for (const std::string& folder : folders) path.add(make_string(folder));
    variable_->value = path.finish();
  }

private:
  Variable* variable_ = core_variable("%load-path");
  Value original_ = variable_->value;
};

// A small world, so that changes and searches often meet.
class RandomTree {
public:
  explicit RandomTree(unsigned seed) : random_(seed) {}

  std::size_t below(std::size_t limit) { return random_() % limit; }
  std::string pick(const Names& names) { return names[below(names.size())]; }
  std::string stem() { return pick({"", "a/", "b/", "a/b/"}) + pick({"a", "b", "B", "c", "d"}); }

  Names path() {
    Names folders(4 + below(16));
    for (std::string& folder : folders)
      folder = below(20) == 0 ? pick({"", ".", "absent"})
                              : pick(folders_) + pick({"", "", "", "/", "/a", "/../d0"});
    return folders;
  }

  void change() {
    std::error_code ignored;
    const std::string file = place();
    switch (below(10)) {
    case 0: fs::remove_all(pick(folders_) + pick({"", "/a", "/b"}), ignored); break;
    case 1: fs::remove(file, ignored); break;
    case 2: fs::create_directories(file, ignored); break;
    case 3: fs::rename(file, place(), ignored); break;
    case 4: fs::rename(pick(folders_), pick(folders_), ignored); break;
    case 5: fs::create_symlink(fs::absolute(place()), file, ignored); break;
    default: ScratchTree::write(file);
    }
    note_outside_change();
  }

private:
  std::string place() { return pick(folders_) + '/' + stem() + pick({"", ".scm", ".scm"}); }

  std::mt19937 random_;
  Names folders_ = numbered_folders(12);
};

Value module_name(const std::string& stem) {
  ListBuilder name;
  for (const fs::path& part : fs::path(stem)) name.add(intern(part.string()));
  return name.finish();
}

std::optional<std::string> file_of(const std::optional<Found>& found) {
  return found ? std::optional(found->file) : std::nullopt;
}

TEST_CASE("the indexed search gives the plain one's answer while the tree and the path change") {
  const unsigned seed = GENERATE(1U, 2U, 3U, 4U);
  const ScratchTree scratch;
  RandomTree tree(seed);
  LoadPathSetting setting;
  Names path;
  int found = 0;
  int missed = 0;
  for (int round = 0; round < 150; ++round) {
    tree.change();
    // Old listings are checked by their stamps, and only fresh ones are read again.
    if (round % 50 == 49) std::this_thread::sleep_for(std::chrono::milliseconds(40));
    for (int search = 0; search < 20; ++search) {
      if (path.empty() || tree.below(50) == 0) setting.set(path = tree.path());
      const std::string stem = tree.stem();
      CAPTURE(seed, round, stem, path);
      const std::optional<std::string> module = plain_search(path, {stem + ".scm", stem});
      REQUIRE(search_load_path(make_string(stem)) == plain_search(path, {stem, stem + ".scm"}));
      REQUIRE(file_of(explain_module(module_name(stem)).found) == module);
      // A missing module ends the epoch, which would keep the index from ever being used.
      if (module || search == 0) REQUIRE(file_of(find_module(module_name(stem))) == module);
      ++(module ? found : missed);
    }
  }
  CHECK(found > 300);
  CHECK(missed > 300);
}

TEST_CASE("a long path costs folders plus modules") {
  constexpr int count = 200;
  const ScratchTree scratch;
  const Names folders = numbered_folders(count);
  for (const std::string& folder : folders) ScratchTree::write(folder + "/app/" + folder + ".scm");
  FolderIndex index;
  index.set_folders(folders);
  std::size_t probes = 0;
  for (const std::string& folder : folders) {
    const Lookup lookup = look_up(index, "app/" + folder + ".scm");
    REQUIRE(lookup.file == folder + "/app/" + folder + ".scm");
    probes += lookup.probes;
  }
  // The plain search makes count * count / 2.
  CHECK(probes + index.listings_read() < 25 * count);
}

TEST_CASE("a few searches list no folder") {
  const ScratchTree scratch;
  ScratchTree::write("d2/srfi/srfi-1.scm");
  FolderIndex index;
  index.set_folders(numbered_folders(4));
  for (int i = 0; i < 5; ++i) CHECK(look_up(index, "srfi/srfi-1.scm").file);
  CHECK(index.listings_read() == 0);
}

TEST_CASE("a file that another process made in silence is found when it is missed, or soon") {
  const ScratchTree scratch;
  const Names folders = numbered_folders(20);
  for (const std::string& folder : folders) ScratchTree::write(folder + "/old.scm");
  LoadPathSetting setting;
  setting.set(folders);
  const auto create_in_silence = [](const char* file) {
    for (int i = 0; i < 50; ++i) REQUIRE_FALSE(search_load_path(make_string("new")));
    REQUIRE(std::ofstream(file).good());
  };

  create_in_silence("d7/missed.scm");
  CHECK(file_of(find_module(module_name("missed"))) == "d7/missed.scm");

  create_in_silence("d7/new.scm");
  for (int i = 0; i < 100 && !search_load_path(make_string("new")); ++i)
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  CHECK(search_load_path(make_string("new")) == "d7/new.scm");
}

TEST_CASE("a slip is near, and another word is not") {
  CHECK(is_near("parser", "praser"));
  CHECK(is_near("parser", "parse"));
  CHECK(is_near("io", "IO"));
  CHECK(is_near("textual-ports", "textal-port"));
  CHECK_FALSE(is_near("io", "id"));
  CHECK_FALSE(is_near("parser", "packet"));
}

} // namespace
} // namespace lode

// A new folder that is the working one while this object lives.
#pragma once

#include "runtime/kernel/outside.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

namespace lode {

class ScratchTree {
public:
  ScratchTree() {
    if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make " + root_);
    std::filesystem::current_path(root_);
    note_outside_change();
  }
  ScratchTree(const ScratchTree&) = delete;
  ScratchTree& operator=(const ScratchTree&) = delete;
  ~ScratchTree() {
    std::error_code ignored;
    std::filesystem::current_path(previous_, ignored);
    std::filesystem::remove_all(root_, ignored);
    note_outside_change();
  }

  // Does nothing where a file stands in the way of a folder, or a folder in the way of the file.
  static void write(const std::filesystem::path& file, const std::string& text = "") {
    std::error_code ignored;
    std::filesystem::create_directories(file.parent_path(), ignored);
    std::ofstream(file) << text;
    note_outside_change();
  }

private:
  std::filesystem::path previous_ = std::filesystem::current_path();
  std::string root_ = std::filesystem::temp_directory_path() / "lode-test-XXXXXX";
};

} // namespace lode

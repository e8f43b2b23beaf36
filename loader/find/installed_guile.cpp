#include "loader/find/installed_guile.h"

#include "loader/find/files.h"

#include <algorithm>
#include <array>
#include <elf.h>
#include <fcntl.h>
#include <unistd.h>

namespace lode {
namespace {

constexpr std::string_view library_folder = "share/guile/3.0";

bool is_folder(const std::string& name) { return probe_file(name) == Verdict::Folder; }

// "/usr/" for "/usr/bin/guile".
std::string prefix_of(std::string_view program) {
  std::string_view folder = folder_part(program);
  while (folder.ends_with('/')) folder.remove_suffix(1);
  return std::string(folder_part(folder));
}

// A link in a profile has libraries both beside it and beside the real program.
void add_prefixes_of(const std::string& program, std::vector<std::string>& prefixes) {
  if (probe_file(program) != Verdict::Usable || access(program.c_str(), X_OK) != 0) return;
  const std::string real_program = real_name(program);
  if (base_part(real_program) == "lode") return; // a stand-in, of this or another installation
  for (const std::string& prefix : {prefix_of(program), prefix_of(real_program)})
    if (!prefix.empty() && is_folder(join_file_name(prefix, library_folder)))
      prefixes.push_back(prefix);
}

} // namespace

std::vector<std::string> installed_guile_folders(std::string_view program_path) {
  std::vector<std::string> prefixes;
  // A relative entry would make the libraries depend on the working folder.
  while (!program_path.empty() && prefixes.empty()) {
    const std::string_view folder = program_path.substr(0, program_path.find(':'));
    program_path.remove_prefix(std::min(folder.size() + 1, program_path.size()));
    if (!folder.starts_with('/')) continue;
    for (const char* name : {"guile", "guile-3.0", "guile3.0"})
      if (prefixes.empty()) add_prefixes_of(join_file_name(folder, name), prefixes);
  }
  prefixes.insert(prefixes.end(), {"/usr/local", "/usr"});

  constexpr std::array<std::string_view, 3> parts{library_folder, "share/guile/site/3.0",
                                                  "share/guile/site"};
  std::vector<std::string> folders;
  for (const std::string& prefix : prefixes) {
    for (const std::string_view part : parts) {
      std::string folder = join_file_name(prefix, part);
      const auto is_repeat = [&](const std::string& other) { return is_same_file(other, folder); };
      if (is_folder(folder) && std::ranges::none_of(folders, is_repeat))
        folders.push_back(std::move(folder));
    }
  }
  return folders;
}

bool is_guiles_own(std::string_view file, std::string_view stem) {
  const std::string_view folder = file.substr(0, file.rfind(stem));
  return probe_file(join_file_name(folder, "ice-9/boot-9.scm")) == Verdict::Usable;
}

bool is_compiled_by_guile(const std::string& file) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) return false;
  std::array<char, SELFMAG> start{};
  const bool is_whole = pread(descriptor, start.data(), start.size(), 0) == SELFMAG;
  close(descriptor);
  return is_whole && std::string_view(start.data(), start.size()) == ELFMAG;
}

} // namespace lode

// An installed Guile 3.0, as its files show it. It is never run.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lode {

// The library and site folders that exist, in Guile's order: under the prefix of the first
// Guile 3.0 on `program_path`, a value of PATH, and then under the usual prefixes.
std::vector<std::string> installed_guile_folders(std::string_view program_path);

// Whether `file`, found for `stem`, lies in Guile's own library folder. Anyone else's module of
// that name is an ordinary module.
bool is_guiles_own(std::string_view file, std::string_view stem);

// Whether a compiled file is in Guile's format, which is ELF.
bool is_compiled_by_guile(const std::string& file);

} // namespace lode

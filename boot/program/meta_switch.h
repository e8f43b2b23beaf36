// The meta switch: "lode \ FILE ..." takes options from the second line of FILE, because the kernel
// passes only one argument from a #! line.
#pragma once

#include <string>
#include <vector>

namespace lode {

// Replaces a backslash that follows the program's name with those options. Throws UsageError.
void expand_meta_switch(std::vector<std::string>& arguments);

} // namespace lode

// Telling an object that was compiled with libguile.h, and linked to no library, from one for lode.
#pragma once

#include <string>

namespace lode {

// True if it calls lode's API, yet neither bears the mark that lode.h leaves, nor is linked to
// liblode, nor keeps to the functions of the lode.h that left no mark.
bool lacks_header_mark(const std::string& file);

} // namespace lode

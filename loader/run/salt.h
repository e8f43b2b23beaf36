// What keeps the names that one file's macros make up apart from another's. It follows from the
// last part of the file's name and from the module, so a tree can be moved. A second file of a run
// that has both in common with a first gets another.
#pragma once

#include "runtime/compiler/code.h"

namespace lode {

std::uint64_t salt_for(const SourceFile& file, const Module* module);

} // namespace lode

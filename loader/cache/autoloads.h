// Knowing that an #:autoload name is no macro, without loading its module.
#pragma once

#include "runtime/compiler/bytes.h"
#include "runtime/modules/module.h"

namespace lode {

// Writes the hashes of the sources from which it follows that the name is a variable. False if
// that follows from more than sources.
bool write_autoload_sources(ByteWriter& out, const Autoload& autoload);
// Takes what that wrote.
bool are_autoload_sources_unchanged(ByteCursor in, const Autoload& autoload);

} // namespace lode

// The duplicate handlers merge-generics and merge-accessors: where several imports give generic
// functions one name, the importer gets a new one that has the methods of them all.
#pragma once

#include "runtime/modules/module.h"

namespace lode {

// Until this is set, no look-up need ask.
inline bool may_merge_generics = false;

// `handlers` is a list of names. With no module, they are the default ones.
void note_duplicate_handlers(Module* module, Value handlers);

// Nothing if the module does not merge, or has nothing to merge under that name. Null if the
// generic function has yet to be made, and `lookup` forbids that.
std::optional<Variable*> find_merged(Module* module, Symbol* name, Lookup lookup);

} // namespace lode

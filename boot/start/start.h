#pragma once

namespace lode {

// Makes the interpreter ready on the calling thread, with (guile-user) as the current module.
// Later calls do nothing.
void start_interpreter();

} // namespace lode

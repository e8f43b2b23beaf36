// A signal's Scheme handler runs later, between two steps of the program.
#pragma once

namespace lode {

// Runs the handlers of the signals that have arrived. For primitives that wait: a handler may raise
// an error through the caller.
void handle_pending_signals();

} // namespace lode

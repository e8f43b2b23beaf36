// Letting a thread that C started run as a Scheme thread.
#pragma once

namespace lode {

// The holder of the lock calls this before any other thread may take it.
void prepare_for_threads();

// The collector must know the calling thread, which must not hold the lock. It starts with the main
// thread's dynamic state.
void adopt_calling_thread();
void disown_calling_thread();

} // namespace lode

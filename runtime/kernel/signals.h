// A signal's Scheme handler runs later: between two steps of the program, or inside a primitive
// that waits. There it may raise an error through the caller.
#pragma once

#include <poll.h>
#include <sys/types.h>

#include <atomic>
#include <ctime>
#include <span>

namespace lode {

// In a host: the id of the thread whose turn it is, or 0.
inline std::atomic<pid_t> scheme_thread = 0;

// Whether this thread should call the next: a signal has arrived, or it has an async to run.
bool is_signal_pending();
void handle_pending_signals();

// Hands the signals that have arrived to their threads, and tells whether this one has work.
bool is_async_due();

// Whether a handler has SA_RESTART, so that its signal would not wake a call such as read.
bool has_restarting_handlers();

// While one of these lives, every signal that has a Scheme handler wakes a system call.
class NoRestarts {
public:
  NoRestarts();
  NoRestarts(const NoRestarts&) = delete;
  NoRestarts& operator=(const NoRestarts&) = delete;
  ~NoRestarts();

private:
  static inline std::size_t count_ = 0;
};

// Waits until a descriptor is ready, `time_left` (unless null) is used up, or a signal has come.
// Then it runs the handlers and returns false.
bool await(std::span<pollfd> requests, timespec* time_left = nullptr);

} // namespace lode

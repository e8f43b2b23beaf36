#include "runtime/kernel/scheme_thread.h"

#include "runtime/kernel/lock.h"
#include "runtime/kernel/signals.h"
#include "runtime/primitives/call.h"
#include "runtime/values/fluid.h"
#include "runtime/values/heap_threads.h"
#include "runtime/values/watcher.h"

#include <sys/eventfd.h>

#include <algorithm>
#include <cerrno>

namespace lode {
namespace {

// How often a thread that has no descriptor to be woken by looks for asyncs.
constexpr std::chrono::milliseconds blind_wait{10};

std::atomic<SchemeThread*> first_thread = nullptr;
SchemeThread* running = nullptr;
constinit thread_local SchemeThread* own = nullptr; // null for the main one

void put_fluids_away(std::vector<Value>& saved) {
  for (Fluid* fluid : all_fluids()) {
    if (fluid->value == fluid->initial) continue;
    saved.emplace_back(fluid);
    saved.push_back(std::exchange(fluid->value, fluid->initial));
  }
}

void take_fluids_out(std::vector<Value>& saved) {
  for (std::size_t i = 0; i < saved.size(); i += 2) saved[i].as<Fluid>()->value = saved[i + 1];
  saved.clear();
}

} // namespace

void SchemeThread::wake() {
  const int interrupted_errno = errno;
  wake_up.ring();
  if (is_polling) eventfd_write(event, 1);
  errno = interrupted_errno;
}

void SchemeThread::add_async(Value call) {
  if (has_exited) return;
  asyncs.push_back(call);
  if (this == own_thread()) return request_interrupt();
  wake();
}

SchemeThread* main_thread() {
  if (first_thread == nullptr) first_thread = running = make<SchemeThread>();
  return first_thread;
}

GcVector<SchemeThread*>& living_threads() {
  static auto* const threads = make<GcVector<SchemeThread*>>(main_thread());
  return *threads;
}

SchemeThread* own_thread() { return own != nullptr ? own : main_thread(); }
void set_own_thread(SchemeThread* thread_object) { own = thread_object; }
bool is_on_main_thread() { return own == nullptr; }
bool has_async_to_run() { return running != nullptr && running->has_async_to_run(); }
SchemeThread* running_thread() { return running; }

void switch_to(SchemeThread* next) {
  if (next != running) {
    put_fluids_away(running->saved_fluids);
    take_fluids_out(next->saved_fluids);
    running->saved = thread;
    set_watcher(next->saved.watcher);
    thread = std::exchange(next->saved, {});
    running = next;
  }
  if (next->has_async_to_run()) request_interrupt();
}

void park(Deadline deadline) {
  WakeUp& wake_up = own_thread()->wake_up;
  const Unlocked unlocked;
  heap::sleep_through_collections([&] { wake_up.sleep(deadline); });
}

int poll_unlocked(std::span<pollfd> requests, Deadline deadline) {
  SchemeThread* self = own_thread();
  if (self->event < 0) self->event = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  const Instant now = std::chrono::steady_clock::now();
  if (self->event < 0) deadline = std::min(deadline.value_or(Instant::max()), now + blind_wait);
  const auto left = std::chrono::nanoseconds(std::max(deadline.value_or(now), now) - now).count();
  const timespec limit{left / std::nano::den, left % std::nano::den};
  std::vector<pollfd> all(requests.begin(), requests.end());
  all.push_back({self->event, POLLIN, 0});

  int failure = 0;
  self->is_polling = true;
  if (!is_signal_pending()) {
    const Unlocked unlocked;
    heap::sleep_through_collections([&] {
      if (ppoll(all.data(), all.size(), deadline ? &limit : nullptr, nullptr) < 0) failure = errno;
    });
  }
  self->is_polling = false;
  if (eventfd_t rings = 0; all.back().revents != 0) eventfd_read(self->event, &rings);
  std::copy_n(all.begin(), requests.size(), requests.begin());
  return failure;
}

void wake_main_thread() {
  if (SchemeThread* first = first_thread) first->wake();
}

} // namespace lode

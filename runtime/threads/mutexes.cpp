// Mutexes and condition variables. They are plain data, since the runtime's lock guards them.
#include "runtime/kernel/signals.h"
#include "runtime/threads/waiting.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

struct Waiter {
  SchemeThread* thread = own_thread();
  bool has_been_passed_over = false;
  bool is_chosen = false;
};

class Waiters {
public:
  void add(Waiter* waiter) { queue_.push_back(waiter); }
  void remove(Waiter* waiter) { std::erase(queue_, waiter); }

  // Null if there is none. A fork leaves waiters whose threads are gone.
  Waiter* first() {
    while (!queue_.empty() && queue_.front()->thread->has_exited) queue_.erase(queue_.begin());
    return queue_.empty() ? nullptr : queue_.front();
  }

  void choose(Waiter* waiter) {
    queue_.erase(std::ranges::find(queue_, waiter));
    waiter->is_chosen = true;
    waiter->thread->wake();
  }

private:
  GcVector<Waiter*> queue_;
};

enum class MutexKind : std::uint8_t { Standard, Recursive, Unowned };
enum class Asyncs : std::uint8_t { Run, Wait };

struct Mutex : OpaqueOf<Mutex> {
  static constexpr const char* expected = "mutex";
  static constexpr OpaqueKind kind{"mutex"};

  MutexKind mutex_kind;
  SchemeThread* owner = nullptr;
  std::size_t level = 0;
  Waiters waiters;

  explicit Mutex(MutexKind mutex_kind) : mutex_kind(mutex_kind) {}

  bool lock(Deadline deadline, Asyncs asyncs);
  void require_held() const;
  void release();
};

bool Mutex::lock(Deadline deadline, Asyncs asyncs) {
  if (owner == own_thread() && mutex_kind != MutexKind::Unowned) {
    if (mutex_kind == MutexKind::Standard) misc_error("mutex already locked by thread");
    ++level;
    return true;
  }
  for (Waiter* waiter = nullptr; owner != nullptr;) {
    if (has_passed(deadline)) return false;
    if (waiter == nullptr) waiter = make<Waiter>();
    waiters.add(waiter);
    const auto must_leave = [&] { return asyncs == Asyncs::Run && is_signal_pending(); };
    while (!waiter->is_chosen && owner != nullptr && !has_passed(deadline) && !must_leave()) {
      park_for(owner, deadline);
      waiter->has_been_passed_over = true;
    }
    if (waiter->is_chosen) return true;
    waiters.remove(waiter);
    if (owner != nullptr && must_leave()) handle_pending_signals();
  }
  owner = own_thread();
  level = 1;
  return true;
}

void Mutex::require_held() const {
  if (owner == nullptr) misc_error("mutex not locked");
  if (owner != own_thread() && mutex_kind != MutexKind::Unowned)
    misc_error("mutex not locked by current thread");
}

// Handing it over at once would switch threads at every use. Never doing so could starve a waiter.
void Mutex::release() {
  owner = nullptr;
  level = 0;
  Waiter* next = waiters.first();
  if (next == nullptr) return;
  if (!next->has_been_passed_over) return next->thread->wake();
  owner = next->thread;
  level = 1;
  waiters.choose(next);
}

struct ConditionVariable : OpaqueOf<ConditionVariable> {
  static constexpr const char* expected = "condition variable";
  static constexpr OpaqueKind kind{"condition-variable"};
  Waiters waiters;
};

// An async ends the wait as if by a signal, and runs once the mutex is held again.
bool wait_for(ConditionVariable* condition, Mutex* mutex, Deadline deadline) {
  mutex->require_held();
  auto* waiter = make<Waiter>();
  condition->waiters.add(waiter);
  const std::size_t level = mutex->level;
  mutex->release();
  while (!waiter->is_chosen && !has_passed(deadline) && !is_async_due())
    park_for(nullptr, deadline);
  const bool has_timed_out = !waiter->is_chosen && has_passed(deadline);
  if (!waiter->is_chosen) condition->waiters.remove(waiter);
  mutex->lock(std::nullopt, Asyncs::Wait);
  mutex->level = level;
  handle_pending_signals();
  return !has_timed_out;
}

bool wake_one(ConditionVariable* condition) {
  Waiter* next = condition->waiters.first();
  if (next != nullptr) condition->waiters.choose(next);
  return next != nullptr;
}

MutexKind kind_called(std::optional<Value> name) {
  if (!name) return MutexKind::Standard;
  if (*name == "recursive"_symbol) return MutexKind::Recursive;
  if (*name == "allow-external-unlock"_symbol) return MutexKind::Unowned;
  misc_error("unsupported mutex kind: ~S", list(*name));
}

constexpr std::array table{
    internal("make-mutex", Effect::None,
             "(kind) Return a new mutex.  KIND may be recursive or allow-external-unlock.",
             [](std::optional<Value> kind) { return make<Mutex>(kind_called(kind)); }),
    internal("make-recursive-mutex", Effect::None, "Return a mutex that its owner may lock again.",
             [] { return make<Mutex>(MutexKind::Recursive); }),
    internal("mutex?", Effect::None, "(object) Return true if OBJECT is a mutex.",
             [](Value object) { return object.is<Mutex>(); }),
    internal("lock-mutex", Effect::Unkept,
             "(mutex timeout) Lock MUTEX.  Return #f if the time TIMEOUT comes first.",
             [](Mutex* mutex, std::optional<Value> timeout) {
               return mutex->lock(deadline_from(timeout, 2), Asyncs::Run);
             }),
    internal("try-mutex", Effect::Unkept,
             "(mutex) Lock MUTEX if that needs no waiting, and else return #f.",
             [](Mutex* mutex) { return mutex->lock(Instant(), Asyncs::Wait); }),
    internal("unlock-mutex", Effect::Unkept, "(mutex) Undo one locking of MUTEX.",
             [](Mutex* mutex) {
               mutex->require_held();
               if (--mutex->level == 0) mutex->release();
               return true;
             }),
    internal("mutex-owner", Effect::Unkept,
             "(mutex) Return the thread that has locked MUTEX, or #f.",
             [](Mutex* mutex) { return mutex->owner != nullptr ? Value(mutex->owner) : False; }),
    internal("mutex-level", Effect::Unkept, "(mutex) Return how many times MUTEX is locked.",
             [](Mutex* mutex) { return mutex->level; }),
    internal("mutex-locked?", Effect::Unkept, "(mutex) Return true if MUTEX is locked.",
             [](Mutex* mutex) { return mutex->owner != nullptr; }),
    internal("make-condition-variable", Effect::None, "Return a new condition variable.",
             [] { return make<ConditionVariable>(); }),
    internal("condition-variable?", Effect::None,
             "(object) Return true if OBJECT is a condition variable.",
             [](Value object) { return object.is<ConditionVariable>(); }),
    internal("wait-condition-variable", Effect::Unkept,
             "(condition mutex timeout) Give up MUTEX until CONDITION is signalled.  Return #f if "
             "the time TIMEOUT comes first.",
             [](ConditionVariable* condition, Mutex* mutex, std::optional<Value> timeout) {
               return wait_for(condition, mutex, deadline_from(timeout, 3));
             }),
    internal("signal-condition-variable", Effect::Unkept,
             "(condition) Wake a thread that waits for CONDITION.",
             [](ConditionVariable* condition) {
               wake_one(condition);
               return true;
             }),
    internal("broadcast-condition-variable", Effect::Unkept,
             "(condition) Wake each thread that waits for CONDITION.",
             [](ConditionVariable* condition) {
               while (wake_one(condition)) {
               }
               return true;
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

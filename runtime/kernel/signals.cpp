#include "runtime/kernel/signals.h"

#include "runtime/kernel/outside.h"
#include "runtime/kernel/scheme_thread.h"
#include "runtime/kernel/system_call.h"

#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

#include <bitset>
#include <chrono>
#include <csignal>

namespace lode {
namespace {

struct Handling {
  Value procedure;      // meaningful while note_signal is the system's handler
  SchemeThread* thread; // that runs it
  int flags;
  bool is_changed;
  struct sigaction original;
};

std::array<Handling, NSIG> handlings{};
std::array<volatile std::sig_atomic_t, NSIG> arrived{};
std::atomic<bool> has_any_arrived = false;
std::bitset<NSIG> restarting;

// The system may give a signal to any thread of a host, while the one that runs Scheme waits.
void wake_scheme_thread(int number) {
  const pid_t target = scheme_thread;
  if (target == 0 || target == gettid()) return;
  const int interrupted_errno = errno;
  siginfo_t nudge{};
  nudge.si_code = SI_QUEUE;
  nudge.si_ptr = &scheme_thread;
  syscall(SYS_rt_tgsigqueueinfo, getpid(), target, number, &nudge);
  errno = interrupted_errno;
}

void note_signal(int number, siginfo_t* details, void* /*context*/) {
  if (details->si_code == SI_QUEUE && details->si_ptr == &scheme_thread) return;
  arrived[static_cast<std::size_t>(number)] = 1;
  has_any_arrived = true;
  request_interrupt();
  wake_scheme_thread(number);
  wake_main_thread();
}

void set_restarts(bool are_wanted) {
  for (int number = 1; number < NSIG; ++number) {
    struct sigaction action {};
    if (!restarting[static_cast<std::size_t>(number)] || sigaction(number, nullptr, &action) != 0 ||
        action.sa_sigaction != note_signal)
      continue;
    action.sa_flags = are_wanted ? action.sa_flags | SA_RESTART : action.sa_flags & ~SA_RESTART;
    sigaction(number, &action, nullptr);
  }
}

// Signals are held until the wait begins, so that none is missed. Returns 0, or an errno value.
int poll_unless_signalled(std::span<pollfd> requests, const timespec* limit) {
  const heap::Paused paused;
  sigset_t all;
  sigset_t usual;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &usual);
  const int failure = is_signal_pending()                                          ? EINTR
                      : ppoll(requests.data(), requests.size(), limit, &usual) < 0 ? errno
                                                                                   : 0;
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  return failure;
}

void deduct(timespec& time, std::chrono::nanoseconds spent) {
  const auto whole = std::chrono::floor<std::chrono::seconds>(spent);
  time.tv_sec -= whole.count();
  time.tv_nsec -= (spent - whole).count();
  if (time.tv_nsec < 0) time = {time.tv_sec - 1, time.tv_nsec + std::nano::den};
  if (time.tv_sec < 0) time = {};
}

Value disposition(void (*handler)(int)) {
  return Value::fixnum(reinterpret_cast<std::intptr_t>(handler));
}

// Returns a procedure and its arguments, or #f.
Value take_async() {
  if (!is_async_due()) return False;
  GcVector<Value>& asyncs = own_thread()->asyncs;
  const Value call = asyncs.front();
  asyncs.erase(asyncs.begin());
  if (!asyncs.empty()) request_interrupt(); // the call may never return to take the others
  return call;
}

bool await_among_threads(std::span<pollfd> requests, timespec* time_left) {
  using std::chrono::seconds;
  constexpr time_t century = 3'200'000'000;
  const Instant began = std::chrono::steady_clock::now();
  Deadline deadline;
  if (time_left != nullptr)
    deadline = began + seconds(std::min(time_left->tv_sec, century)) +
               std::chrono::nanoseconds(time_left->tv_nsec);
  while (!is_async_due()) {
    if (requests.empty()) {
      park(deadline);
    } else if (const int failure = poll_unlocked(requests, deadline);
               failure != 0 && failure != EINTR) {
      system_error(failure);
    }
    note_outside_change();
    if (has_passed(deadline) || std::ranges::any_of(requests, &pollfd::revents)) return true;
  }
  if (time_left != nullptr) deduct(*time_left, std::chrono::steady_clock::now() - began);
  handle_pending_signals();
  return false;
}

void install(int number, Value handler, int flags, const struct sigaction& present) {
  Handling& handling = handlings[static_cast<std::size_t>(number)];
  if (!handling.is_changed) handling.original = present;
  struct sigaction wanted {};
  wanted.sa_flags = flags & (SA_NOCLDSTOP | SA_NOCLDWAIT | SA_RESTART);
  if (handler.is_false()) {
    wanted = handling.original;
  } else if (handler == disposition(SIG_DFL) || handler == disposition(SIG_IGN)) {
    wanted.sa_handler = handler == disposition(SIG_DFL) ? SIG_DFL : SIG_IGN;
  } else {
    if (handler.is_fixnum()) out_of_range(2, handler);
    expect<Procedure>(handler, 2);
    // Returning from a real fault would only repeat it.
    if (number == SIGSEGV || number == SIGBUS || number == SIGILL || number == SIGFPE)
      wanted.sa_flags |= static_cast<int>(SA_RESETHAND);
    wanted.sa_flags |= SA_SIGINFO;
    wanted.sa_sigaction = note_signal;
  }
  checked(sigaction(number, &wanted, nullptr));
  restarting[static_cast<std::size_t>(number)] = is_procedure(handler) && (flags & SA_RESTART) != 0;
  handling.procedure = handler;
  handling.flags = flags;
  handling.is_changed = handler.is_true();
}

Value change_action(int number, std::optional<Value> handler, int flags, SchemeThread* runner) {
  if (number <= 0 || number >= NSIG) out_of_range(1, Value::fixnum(number));
  struct sigaction present {};
  checked(sigaction(number, nullptr, &present));
  const Handling& handling = handlings[static_cast<std::size_t>(number)];
  const bool is_plain = present.sa_handler == SIG_DFL || present.sa_handler == SIG_IGN;
  const Value previous = present.sa_sigaction == note_signal ? handling.procedure
                         : is_plain                          ? disposition(present.sa_handler)
                                                             : False;
  const Value result = cons(previous, Value::fixnum(handling.flags));
  if (!handler) return result;
  install(number, *handler, flags, present);
  handlings[static_cast<std::size_t>(number)].thread = runner;
  return result;
}

void send(pid_t process, int number) {
  checked(kill(process, number));
  handle_pending_signals();
}

Value timer_setting(const itimerval& timer) {
  const auto pair = [](timeval time) {
    return cons(Value::fixnum(time.tv_sec), Value::fixnum(time.tv_usec));
  };
  return list(pair(timer.it_interval), pair(timer.it_value));
}

timeval to_timeval(time_t seconds, suseconds_t microseconds) {
  constexpr suseconds_t million = 1'000'000;
  return {seconds + microseconds / million, microseconds % million};
}

constexpr std::array table{
    definition("SIG_DFL", [] { return disposition(SIG_DFL); }),
    definition("SIG_IGN", [] { return disposition(SIG_IGN); }),
    primitive(
        "sigaction", Effect::Unkept,
        "(signal handler flags thread) Return the handler of SIGNAL paired with its flags, and "
        "install HANDLER: a procedure "
        "of the signal, SIG_DFL, SIG_IGN, or #f for the one that the process began with.  It runs "
        "in THREAD, or else in this one.",
        [](int number, std::optional<Value> handler, std::optional<int> flags,
           std::optional<SchemeThread*> runner) {
          return change_action(number, handler, flags.value_or(0), runner.value_or(own_thread()));
        }),
    primitive("restore-signals", Effect::Unkept,
              "Give each signal the handler that the process began with.",
              [] {
                for (int number = 1; number < NSIG; ++number)
                  if (handlings[static_cast<std::size_t>(number)].is_changed)
                    change_action(number, False, 0, nullptr);
              }),
    internal("%take-async", Effect::Unkept,
             "Return an async or a signal's handler that is due, with its arguments, or #f.",
             [] { return take_async(); }),
    primitive("kill", Effect::Unkept, "(id signal) Send SIGNAL to the process ID.",
              [](pid_t process, int number) { send(process, number); }),
    primitive("raise", Effect::Unkept, "(signal) Send SIGNAL to this process.",
              [](int number) { send(getpid(), number); }),
    primitive("alarm", Effect::Unkept,
              "(seconds) Have SIGALRM sent in SECONDS. Return what was left of the last alarm.",
              [](unsigned seconds) { return alarm(seconds); }),
    primitive("setitimer", Effect::Unkept,
              "(which interval interval-fraction delay delay-fraction) Set the timer WHICH: its "
              "interval and then its first delay, each as seconds and "
              "microseconds. Return the previous setting.",
              [](int which, time_t interval, suseconds_t interval_fraction, time_t delay,
                 suseconds_t delay_fraction) {
                const itimerval wanted{to_timeval(interval, interval_fraction),
                                       to_timeval(delay, delay_fraction)};
                itimerval previous{};
                checked(setitimer(which, &wanted, &previous));
                return timer_setting(previous);
              }),
    primitive("getitimer", Effect::Unkept,
              "(which) Return the interval and the remaining delay of the timer WHICH.",
              [](int which) {
                itimerval timer{};
                checked(getitimer(which, &timer));
                return timer_setting(timer);
              }),
    primitive("pause", Effect::Unkept, "Wait for a signal.", [] { await({}); }),
};
LODE_PRIMITIVES(table);

} // namespace

bool is_signal_pending() { return has_any_arrived || has_async_to_run(); }

bool is_async_due() {
  if (!has_any_arrived.exchange(false)) return has_async_to_run();
  for (std::size_t number = 1; number < arrived.size(); ++number) {
    if (arrived[number] == 0) continue;
    arrived[number] = 0;
    const Handling& handling = handlings[number];
    if (!is_procedure(handling.procedure)) continue;
    SchemeThread* runner = handling.thread->has_exited ? living_threads().front() : handling.thread;
    const auto is_same = [&](Value call) {
      return car(call) == handling.procedure && cdr(call).is_pair() &&
             car(cdr(call)) == Value::fixnum(number);
    };
    if (std::ranges::none_of(runner->asyncs, is_same))
      runner->add_async(list(handling.procedure, Value::fixnum(number)));
  }
  return has_async_to_run();
}

void handle_pending_signals() {
  if (is_signal_pending()) call(core_value("%handle-interrupts"));
}

bool has_restarting_handlers() { return restarting.any(); }

NoRestarts::NoRestarts() {
  ++count_;
  if (has_restarting_handlers()) set_restarts(false);
}

NoRestarts::~NoRestarts() {
  if (--count_ == 0 && has_restarting_handlers()) set_restarts(true);
}

bool await(std::span<pollfd> requests, timespec* time_left) {
  if (has_threads) return await_among_threads(requests, time_left);
  for (;;) {
    const std::size_t collections = heap::collection_count();
    const auto began = std::chrono::steady_clock::now();
    const int failure = poll_unless_signalled(requests, time_left);
    note_outside_change();
    if (failure == 0) return true;
    if (failure != EINTR) system_error(failure);
    if (time_left != nullptr) deduct(*time_left, std::chrono::steady_clock::now() - began);
    // Another thread's collection stops this one with a signal, which is no reason to wake.
    if (!is_signal_pending() && heap::collection_count() != collections) continue;
    handle_pending_signals();
    return false;
  }
}

} // namespace lode

#include "runtime/kernel/signals.h"

#include "runtime/kernel/outside.h"
#include "runtime/kernel/system_call.h"

#include <sys/time.h>
#include <unistd.h>

#include <csignal>

namespace lode {
namespace {

struct Handling {
  Value procedure; // meaningful while note_signal is the system's handler
  int flags;
  bool is_changed;
  struct sigaction original;
};

std::array<Handling, NSIG> handlings{};
std::array<volatile std::sig_atomic_t, NSIG> arrived{};

void note_signal(int number) {
  arrived[static_cast<std::size_t>(number)] = 1;
  request_interrupt();
}

Value disposition(void (*handler)(int)) {
  return Value::fixnum(reinterpret_cast<std::intptr_t>(handler));
}

// Takes one signal that has arrived, and returns its handler paired with its number, or #f.
Value take_signal() {
  for (std::size_t number = 1; number < arrived.size(); ++number) {
    if (arrived[number] == 0) continue;
    arrived[number] = 0;
    if (!is_procedure(handlings[number].procedure)) continue;
    request_interrupt(); // the handler may never return to take the others
    return cons(handlings[number].procedure, Value::fixnum(number));
  }
  return False;
}

void install(int number, Value handler, int flags, const struct sigaction& present) {
  Handling& handling = handlings[static_cast<std::size_t>(number)];
  if (!handling.is_changed) handling.original = present;
  struct sigaction wanted {};
  // Waiting primitives must wake to run a handler. They repeat their call themselves.
  wanted.sa_flags = flags & (SA_NOCLDSTOP | SA_NOCLDWAIT);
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
    wanted.sa_handler = note_signal;
  }
  checked(sigaction(number, &wanted, nullptr));
  handling.procedure = handler;
  handling.flags = flags;
  handling.is_changed = handler.is_true();
}

Value change_action(int number, std::optional<Value> handler, int flags) {
  if (number <= 0 || number >= NSIG) out_of_range(1, Value::fixnum(number));
  struct sigaction present {};
  checked(sigaction(number, nullptr, &present));
  const Handling& handling = handlings[static_cast<std::size_t>(number)];
  const bool is_plain = present.sa_handler == SIG_DFL || present.sa_handler == SIG_IGN;
  const Value previous = present.sa_handler == note_signal ? handling.procedure
                         : is_plain                        ? disposition(present.sa_handler)
                                                           : False;
  const Value result = cons(previous, Value::fixnum(handling.flags));
  if (handler) install(number, *handler, flags, present);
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
        "Return the handler of SIGNAL paired with its flags, and install HANDLER: a procedure "
        "of the signal, SIG_DFL, SIG_IGN, or #f for the one that the process began with.",
        [](int number, std::optional<Value> handler, std::optional<int> flags) {
          return change_action(number, handler, flags.value_or(0));
        }),
    primitive("restore-signals", Effect::Unkept,
              "Give each signal the handler that the process began with.",
              [] {
                for (int number = 1; number < NSIG; ++number)
                  if (handlings[static_cast<std::size_t>(number)].is_changed)
                    change_action(number, False, 0);
              }),
    internal("%take-signal", Effect::Unkept,
             "Return the handler of a signal that has arrived, with its number.",
             [] { return take_signal(); }),
    primitive("kill", Effect::Unkept, "Send SIGNAL to the process ID.",
              [](pid_t process, int number) { send(process, number); }),
    primitive("raise", Effect::Unkept, "Send SIGNAL to this process.",
              [](int number) { send(getpid(), number); }),
    primitive("alarm", Effect::Unkept,
              "Have SIGALRM sent in SECONDS. Return what was left of the last alarm.",
              [](unsigned seconds) { return alarm(seconds); }),
    primitive("setitimer", Effect::Unkept,
              "Set the timer WHICH: its interval and then its first delay, each as seconds and "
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
              "Return the interval and the remaining delay of the timer WHICH.",
              [](int which) {
                itimerval timer{};
                checked(getitimer(which, &timer));
                return timer_setting(timer);
              }),
    primitive("pause", Effect::Unkept, "Wait for a signal.",
              [] {
                pause();
                note_outside_change();
                handle_pending_signals();
              }),
};
LODE_PRIMITIVES(table);

} // namespace

void handle_pending_signals() {
  for (const volatile std::sig_atomic_t& flag : arrived) {
    if (flag == 0) continue;
    call(core_value("%handle-interrupts"));
    return;
  }
}

} // namespace lode

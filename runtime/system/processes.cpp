// Starting, awaiting and ending processes.
#include "runtime/kernel/outside.h"
#include "runtime/kernel/process_end.h"
#include "runtime/kernel/system_call.h"
#include "runtime/ports/file_ports.h"

#include <fcntl.h>
#include <paths.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace lode {
namespace {

constexpr int cannot_execute = 127;

// The child's standard input, output and error. -1 stands for /dev/null.
using Streams = std::array<int, 3>;

int descriptor_for_child(Port* port) {
  const auto* file = port->is_open() ? device_as<FileDevice>(port) : nullptr;
  if (file == nullptr) return -1;
  port->synchronize();
  return file->descriptor;
}

void prepare_for_child() {
  note_outside_change();
  flush_standard_output();
}

[[noreturn]] void become(const TextArray& arguments, Streams streams) {
  // First out of the way, since one stream's source may be another's place.
  for (int& stream : streams) {
    if (stream < 0) stream = open("/dev/null", O_RDWR);
    stream = fcntl(stream, F_DUPFD, static_cast<int>(streams.size()));
  }
  int place = 0;
  for (const int stream : streams) dup2(stream, place++);
  closefrom(place);
  const char* program = arguments.data()[0];
  execvp(program, arguments.data());
  dprintf(STDERR_FILENO, "In execvp of %s: %s\n", program, std::strerror(errno));
  _exit(cannot_execute);
}

pid_t spawn(const TextArray& arguments, Port* input, Port* output) {
  if (arguments.data()[0] == nullptr) misc_error("no program to run");
  prepare_for_child();
  const Streams streams{descriptor_for_child(input), descriptor_for_child(output),
                        descriptor_for_child(current_error_port())};
  const pid_t child = checked(fork());
  if (child == 0) become(arguments, streams);
  return child;
}

Value await_child(pid_t wanted, int options) {
  int status = 0;
  // A child that has ended already is taken before a handler of SIGCHLD can take it.
  pid_t child = checked(waitpid(wanted, &status, options | WNOHANG));
  if (child == 0 && (options & WNOHANG) == 0)
    child = checked(uninterrupted([&] { return waitpid(wanted, &status, options); }));
  note_outside_change();
  return cons(Value::fixnum(child), Value::fixnum(status));
}

// While a command runs in the foreground, the keyboard's signals are for it alone.
class IgnoredSignal {
public:
  explicit IgnoredSignal(int number)
      : number_(number), shared_(number == SIGINT ? interrupt : quit) {
    struct sigaction ignore {};
    ignore.sa_handler = SIG_IGN;
    if (shared_.users++ == 0) sigaction(number, &ignore, &shared_.previous);
  }
  IgnoredSignal(const IgnoredSignal&) = delete;
  IgnoredSignal& operator=(const IgnoredSignal&) = delete;
  ~IgnoredSignal() {
    if (--shared_.users == 0) sigaction(number_, &shared_.previous, nullptr);
  }

  bool was_ignored() const { return shared_.previous.sa_handler == SIG_IGN; }

private:
  // Several threads may be running commands.
  struct Shared {
    std::size_t users;
    struct sigaction previous;
  };
  static inline Shared interrupt{};
  static inline Shared quit{};

  int number_;
  Shared& shared_;
};

Value run_command(Rest words) {
  const pid_t child = spawn(TextArray(words, 1), current_input_port(), current_output_port());
  const IgnoredSignal interrupt(SIGINT);
  const IgnoredSignal quit(SIGQUIT);
  return cdr(await_child(child, 0));
}

class BlockedSignal {
public:
  explicit BlockedSignal(int number) {
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    pthread_sigmask(SIG_BLOCK, &only, &previous_);
  }
  BlockedSignal(const BlockedSignal&) = delete;
  BlockedSignal& operator=(const BlockedSignal&) = delete;
  ~BlockedSignal() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

  const sigset_t& previous_mask() const { return previous_; }

private:
  sigset_t previous_{};
};

// Nothing if the shell could not be started.
std::optional<pid_t> spawn_shell(std::string command, const sigset_t& mask,
                                 const sigset_t& defaults) {
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &mask);
  posix_spawnattr_setsigdefault(&attributes, &defaults);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  std::string name = "sh";
  std::string option = "-c";
  const std::array<char*, 4> words{name.data(), option.data(), command.data(), nullptr};
  pid_t child = 0;
  const int failure =
      posix_spawn(&child, _PATH_BSHELL, nullptr, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  return failure == 0 ? std::optional(child) : std::nullopt;
}

// As C's system, which would not stop waiting to let a signal's handler run.
Value run_shell(const std::optional<SystemText>& command) {
  if (!command) return Value::boolean(access(_PATH_BSHELL, X_OK) == 0);
  prepare_for_child();
  const BlockedSignal child_ended(SIGCHLD);
  handle_pending_signals();
  const IgnoredSignal interrupt(SIGINT);
  const IgnoredSignal quit(SIGQUIT);
  sigset_t defaults;
  sigemptyset(&defaults);
  if (!interrupt.was_ignored()) sigaddset(&defaults, SIGINT);
  if (!quit.was_ignored()) sigaddset(&defaults, SIGQUIT);
  const auto child = spawn_shell(command->text, child_ended.previous_mask(), defaults);
  return child ? cdr(await_child(*child, 0)) : Value::fixnum(W_EXITCODE(cannot_execute, 0));
}

bool prepare_to_vanish() {
  if (before_abrupt_exit != nullptr) before_abrupt_exit();
  return flush_all_ports() && std::fflush(nullptr) == 0;
}

template <class Execute> void replace_process(const FileName& program, Execute execute) {
  // What cannot be written has been reported, and the new program is wanted all the same.
  static_cast<void>(prepare_to_vanish());
  checked(execute(), program);
}

int exit_status(std::optional<Value> given) {
  if (!given) return EXIT_SUCCESS;
  if (given->is_boolean()) return given->is_true() ? EXIT_SUCCESS : EXIT_FAILURE;
  return expect<int>(*given, 1);
}

std::optional<int> when(bool condition, int value) {
  return condition ? std::optional(value) : std::nullopt;
}

constexpr std::array table{
    primitive("system", Effect::Unkept,
              "(command) Run COMMAND in the shell, and return its status as waitpid does.",
              [](const std::optional<SystemText>& command) { return run_shell(command); }),
    primitive("system*", Effect::Unkept,
              "(program-and-arguments) Run a program, sought on PATH, with arguments and no shell. "
              "Return its status.",
              [](Rest words) { return run_command(words); }),
    internal("%spawn", Effect::Unkept,
             "Start the command WORDS, a list, on the ports INPUT and OUTPUT. Return its id.",
             [](Value words, Port* input, Port* output) {
               return spawn(TextArray(list_argument(words, 1), 1), input, output);
             }),
    primitive(
        "waitpid", Effect::Unkept,
        "(id options) Wait for the child ID, with OPTIONS. Return its id paired with its status.",
        [](pid_t child, std::optional<int> options) {
          return await_child(child, options.value_or(0));
        }),
    primitive("status:exit-val", Effect::None,
              "(status) Return the exit code in STATUS, or #f if there was no exit.",
              [](int status) { return when(WIFEXITED(status), WEXITSTATUS(status)); }),
    primitive("status:term-sig", Effect::None,
              "(status) Return the signal that STATUS says ended the process, or #f.",
              [](int status) { return when(WIFSIGNALED(status), WTERMSIG(status)); }),
    primitive("status:stop-sig", Effect::None,
              "(status) Return the signal that STATUS says stopped the process, or #f.",
              [](int status) { return when(WIFSTOPPED(status), WSTOPSIG(status)); }),
    primitive("execl", Effect::Unkept,
              "(program arguments) Replace this process by the file PROGRAM. ARGUMENTS start with "
              "its name.",
              [](const FileName& program, Rest words) {
                const TextArray arguments(words, 2);
                replace_process(program, [&] { return execv(program.c_str(), arguments.data()); });
              }),
    primitive("execlp", Effect::Unkept, "(program arguments) Like execl, but seek PROGRAM on PATH.",
              [](const FileName& program, Rest words) {
                const TextArray arguments(words, 2);
                replace_process(program, [&] { return execvp(program.c_str(), arguments.data()); });
              }),
    primitive("execle", Effect::Unkept,
              "(program environment arguments) Like execl, with ENVIRONMENT, a list of strings "
              "NAME=VALUE.",
              [](const FileName& program, Value entries, Rest words) {
                const TextArray environment(list_argument(entries, 2), 1);
                const TextArray arguments(words, 3);
                replace_process(program, [&] {
                  return execve(program.c_str(), arguments.data(), environment.data());
                });
              }),
    primitive("primitive-exit", Effect::Unkept,
              "(status) Flush all ports and end the process with STATUS, without unwinding.",
              [](std::optional<Value> given) {
                const int status = exit_status(given);
                end_process(prepare_to_vanish() || status != EXIT_SUCCESS ? status : EXIT_FAILURE);
              }),
    primitive("primitive-_exit", Effect::Unkept,
              "(status) End the process with STATUS at once. Buffered output is lost.",
              [](std::optional<Value> given) { _exit(exit_status(given)); }),
    primitive("getpid", Effect::Unkept, "Return the id of this process.", [] { return getpid(); }),
    primitive("getppid", Effect::Unkept, "Return the id of this process's parent.",
              [] { return getppid(); }),
    primitive("getpgrp", Effect::Unkept, "Return the id of this process's group.",
              [] { return getpgrp(); }),
    primitive("setpgid", Effect::Unkept,
              "(id group) Move the process ID into GROUP. 0 stands for this process.",
              [](pid_t process, pid_t group) { checked(setpgid(process, group)); }),
    primitive("getsid", Effect::Unkept, "(id) Return the session of the process ID.",
              [](pid_t process) { return checked(getsid(process)); }),
    primitive("setsid", Effect::Unkept, "Make this process the leader of a new session.",
              [] { checked(setsid()); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

// The controlling terminal.
#include "runtime/kernel/system_call.h"
#include "runtime/ports/file_ports.h"

#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

#include <cstdio>

namespace lode {
namespace {

// The terminal, or else the standard input and error, with what is typed hidden. The C library's
// getpass would keep signals' handlers waiting, and has one buffer for all threads.
class SecretDialogue {
public:
  SecretDialogue()
      : terminal_(with_spare_descriptor([] { return open("/dev/tty", O_RDWR | O_CLOEXEC); })),
        input_(terminal_ >= 0 ? terminal_ : STDIN_FILENO),
        is_hidden_(tcgetattr(input_, &settings_) == 0) {
    if (!is_hidden_) return;
    termios hidden = settings_;
    hidden.c_lflag &= ~tcflag_t{ECHO | ISIG};
    tcsetattr(input_, TCSAFLUSH, &hidden);
  }
  SecretDialogue(const SecretDialogue&) = delete;
  SecretDialogue& operator=(const SecretDialogue&) = delete;
  ~SecretDialogue() {
    if (is_hidden_) tcsetattr(input_, TCSANOW, &settings_);
    if (terminal_ >= 0) close(terminal_);
  }

  std::string ask(std::string_view prompt) const {
    FileDevice output(terminal_ >= 0 ? terminal_ : STDERR_FILENO);
    output.write(bytes_of(prompt));
    std::string answer;
    for (auto byte = next_byte(); byte && *byte != '\n'; byte = next_byte())
      answer.push_back(static_cast<char>(*byte));
    if (is_hidden_) output.write(bytes_of("\n"));
    return answer;
  }

private:
  std::optional<std::uint8_t> next_byte() const {
    if (terminal_ < 0) return standard_port(STDIN_FILENO)->read_byte();
    std::uint8_t byte = 0;
    return FileDevice(terminal_).read({&byte, 1}) == 1 ? std::optional(byte) : std::nullopt;
  }

  termios settings_{};
  int terminal_;
  int input_;
  bool is_hidden_;
};

constexpr std::array table{
    primitive("ctermid", Effect::Unkept, "Return the file name of the controlling terminal.",
              [] {
                std::array<char, L_ctermid> name{};
                return make_string(ctermid(name.data()));
              }),
    primitive("tcgetpgrp", Effect::Unkept,
              "(port) Return the process group in the foreground of the terminal that PORT is on.",
              [](Descriptor terminal) { return checked(tcgetpgrp(terminal.number)); }),
    primitive("tcsetpgrp", Effect::Unkept,
              "(port group) Put the process group GROUP in the foreground of the terminal that "
              "PORT is on.",
              [](Descriptor terminal, pid_t group) { checked(tcsetpgrp(terminal.number, group)); }),
    internal("%pass-long-lines!", Effect::Unkept,
             "(port) Have the terminal that PORT is on pass bytes as they come. While it gathers "
             "lines, it drops what goes beyond 4,095 bytes.",
             [](Descriptor terminal) {
               termios settings{};
               checked(tcgetattr(terminal.number, &settings));
               settings.c_lflag &= ~tcflag_t{ICANON};
               settings.c_cc[VMIN] = 1;
               settings.c_cc[VTIME] = 0;
               checked(tcsetattr(terminal.number, TCSANOW, &settings));
             }),
    primitive(
        "getpass", Effect::Unkept,
        "(prompt) Show PROMPT, and return a line that is read from the terminal without echo.",
        [](const std::string& prompt) {
          flush_standard_output();
          return SecretDialogue().ask(prompt);
        }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

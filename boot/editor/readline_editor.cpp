// An entry is one readline buffer, however many lines it has, so all of it can be edited and
// recalled. readline keeps its state in globals, and so does this file.
#include "boot/editor/readline_editor.h"

#include "runtime/values/error.h"

#include <cstdio> // readline's headers assume it

#include <fcntl.h>
#include <poll.h>
#include <readline/history.h>
#include <readline/readline.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <utility>
#include <vector>

namespace lode {

namespace {

enum class Phase : std::uint8_t { Closed, Open, Closing };

Phase phase = Phase::Closed;
EditorEvent event = EditorEvent::None;
char* closed_text = nullptr; // from malloc

std::string_view buffer() { return {rl_line_buffer, static_cast<std::size_t>(rl_end)}; }

void on_line(char* line) {
  rl_callback_handler_remove();
  std::free(closed_text);
  closed_text = line;
  phase = Phase::Closed;
  event = line != nullptr ? EditorEvent::Accepted : EditorEvent::End;
}

int on_enter(int count, int key) {
  if (phase == Phase::Closing) return rl_newline(count, key);
  event = EditorEvent::Enter;
  return 0;
}

template <EditorEvent kind> int on_completion(int count, int key) {
  if (rl_inhibit_completion != 0) return rl_insert(count, key);
  event = kind;
  return 0;
}

int insert_line_break(int /*count*/, int /*key*/) {
  rl_insert_text("\n");
  return 0;
}

bool continues_character(char byte) { return (byte & 0xc0) == 0x80; }

std::size_t line_start(std::size_t offset) {
  return buffer().substr(0, offset).rfind('\n') + 1; // npos + 1 is 0
}

// Puts the cursor on the line that starts at `start`, as many characters in as it is now.
void move_to_line(std::size_t start) {
  const std::string_view text = buffer();
  const auto cursor = static_cast<std::size_t>(rl_point);
  std::size_t target = start;
  for (std::size_t at = line_start(cursor); at < cursor; ++at) {
    if (continues_character(text[at]) || target == text.size() || text[target] == '\n') continue;
    ++target;
    while (target < text.size() && continues_character(text[target])) ++target;
  }
  rl_point = static_cast<int>(target);
}

// At the edge of a line already, these go on to the edge of the entry.
int on_home(int /*count*/, int /*key*/) {
  const auto start = static_cast<int>(line_start(rl_point));
  rl_point = start == rl_point ? 0 : start;
  return 0;
}

int on_end(int /*count*/, int /*key*/) {
  const auto end = static_cast<int>(std::min(buffer().find('\n', rl_point), buffer().size()));
  rl_point = end == rl_point ? rl_end : end;
  return 0;
}

// An entry that was just recalled is passed in one step, so that browsing stays quick.
int on_up(int count, int key);
int on_down(int count, int key);
bool just_recalled = false;

bool is_browsing() { return just_recalled && (rl_last_func == on_up || rl_last_func == on_down); }

int on_up(int count, int key) {
  const std::size_t start = line_start(rl_point);
  just_recalled = start == 0 || is_browsing();
  if (just_recalled) return rl_get_previous_history(count, key);
  move_to_line(line_start(start - 1));
  return 0;
}

int on_down(int count, int key) {
  const std::size_t end = buffer().find('\n', rl_point);
  just_recalled = end == std::string_view::npos || is_browsing();
  if (just_recalled) return rl_get_next_history(count, key);
  move_to_line(end + 1);
  return 0;
}

// readline wants C streams. Each is on a copy of the descriptor, which the program may close.
void attach(std::FILE*& stream, int descriptor, const char* mode) {
  const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  std::FILE* fresh = copy < 0 ? nullptr : fdopen(copy, mode);
  if (fresh == nullptr) {
    const int code = errno;
    if (copy >= 0) close(copy);
    system_error(code);
  }
  if (stream != nullptr) std::fclose(stream);
  stream = fresh;
}

// Entries are UTF-8 whatever the locale, so readline must count their characters in that. This is
// for the thread, which readline's own setlocale does not undo and the program never sees.
class InUtf8 {
public:
  InUtf8() {
    static const auto utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    former_ = uselocale(utf8); // null changes nothing
  }
  InUtf8(const InUtf8&) = delete;
  InUtf8& operator=(const InUtf8&) = delete;
  ~InUtf8() { uselocale(former_); }

private:
  locale_t former_;
};

// Before the user's inputrc is read, so that it may say otherwise.
void set_defaults() {
  rl_readline_name = "Guile";
  rl_change_environment = 0;
  rl_persistent_signal_handlers = 1;
  rl_basic_quote_characters = "\"";
  rl_variable_bind("blink-matching-paren", "on");
  rl_variable_bind("echo-control-characters", "off");
  rl_variable_bind("page-completions", "off");
}

// On whichever keys have it, so that a key to which the user gave another meaning keeps that.
void replace(rl_command_func_t* usual, rl_command_func_t* own, Keymap keymap) {
  char** sequences = rl_invoking_keyseqs_in_map(usual, keymap);
  for (char** keys = sequences; keys != nullptr && *keys != nullptr; ++keys) {
    rl_bind_keyseq_in_map(*keys, own, keymap);
    std::free(*keys);
  }
  std::free(sequences);
}

void bind_keys() {
  rl_variable_bind("input-meta", "on");
  rl_variable_bind("output-meta", "on");
  rl_variable_bind("convert-meta", "off");
  for (Keymap keymap : {emacs_standard_keymap, vi_insertion_keymap, vi_movement_keymap}) {
    rl_bind_key_in_map('\r', on_enter, keymap);
    rl_bind_key_in_map('\n', on_enter, keymap);
    replace(rl_complete, on_completion<EditorEvent::Tab>, keymap);
    replace(rl_possible_completions, on_completion<EditorEvent::ListChoices>, keymap);
    replace(rl_menu_complete, on_completion<EditorEvent::NextChoice>, keymap);
    replace(rl_backward_menu_complete, on_completion<EditorEvent::PreviousChoice>, keymap);
    replace(rl_get_previous_history, on_up, keymap);
    replace(rl_get_next_history, on_down, keymap);
    replace(rl_beg_of_line, on_home, keymap);
    replace(rl_end_of_line, on_end, keymap);
  }
  rl_bind_key_in_map('\r', insert_line_break, emacs_meta_keymap);
}

// False if a signal came first. Signals are held until the wait begins, so that none is missed.
bool await_key() {
  sigset_t all;
  sigset_t usual;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &usual);
  pollfd input{fileno(rl_instream), POLLIN, 0};
  const bool ready = rl_pending_signal() == 0 && ppoll(&input, 1, nullptr, &usual) > 0;
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  return ready;
}

bool is_key_waiting() {
  pollfd input{fileno(rl_instream), POLLIN, 0};
  return poll(&input, 1, 0) > 0;
}

bool is_left_behind = false; // the entry must be drawn anew if it is to be edited further

// For a signal that it passes on, readline goes to the entry's last line and then forgets that
// there are others. It would draw over them, so the cursor is taken below the entry.
void take_signal() {
  const int number = rl_pending_signal();
  rl_check_signals();
  if (number == SIGTSTP) {
    rl_forced_update_display();
  } else if (number == SIGINT ||
             (number != 0 && number != SIGWINCH && buffer().find('\n') != std::string_view::npos)) {
    rl_crlf();
    std::fflush(rl_outstream);
    rl_on_new_line();
    is_left_behind = true;
  }
}

// Ctrl-C is held while readline works, or it would pass the signal on without take_signal().
class ControlC {
public:
  enum class Is : std::uint8_t { Held, LetIn };
  explicit ControlC(Is state) {
    sigset_t interrupt;
    sigemptyset(&interrupt);
    sigaddset(&interrupt, SIGINT);
    pthread_sigmask(state == Is::Held ? SIG_BLOCK : SIG_UNBLOCK, &interrupt, &former_);
  }
  ControlC(const ControlC&) = delete;
  ControlC& operator=(const ControlC&) = delete;
  ~ControlC() { pthread_sigmask(SIG_SETMASK, &former_, nullptr); }

private:
  sigset_t former_{};
};

// readline asks for a command's key only when one is waiting. But Ctrl-C empties the terminal's
// queue, and rl_getc would then wait for another. A null character stands for the lost key.
int take_key(std::FILE* stream) {
  const ControlC interruptible(ControlC::Is::LetIn);
  if (RL_ISSTATE(RL_STATE_MOREINPUT)) return rl_getc(stream);
  if (!is_key_waiting() || rl_pending_signal() == SIGINT) return '\0';
  unsigned char key = 0;
  const ssize_t count = read(fileno(stream), &key, 1);
  if (count == 1) return key;
  return count < 0 && (errno == EINTR || errno == EAGAIN) ? '\0' : rl_getc(stream);
}

int read_key(std::FILE* stream) {
  const int key = take_key(stream);
  if (rl_pending_signal() != SIGINT) return key;
  const ControlC passed_on(ControlC::Is::LetIn);
  take_signal();
  return '\0';
}

// False if a signal came first.
bool obey_key() {
  const ControlC held(ControlC::Is::Held);
  if (rl_pending_signal() != 0) return false;
  rl_callback_read_char();
  return true;
}

void require_open_entry() {
  if (phase != Phase::Open) misc_error("no line is being edited");
}

class ReadlineEditor final : public LineEditor {
public:
  void start(const std::string& prompt, int input, int output) override {
    if (phase != Phase::Closed) misc_error("readline is not reentrant");
    const InUtf8 locale;
    attach(input_, input, "r");
    attach(output_, output, "w");
    // Only a key on descriptor 0 cuts short readline's pause on a matching parenthesis.
    rl_instream = input == STDIN_FILENO ? stdin : input_;
    rl_outstream = output_;
    if (!initialized_) {
      set_defaults();
      rl_getc_function = read_key;
      rl_initialize();
      bind_keys();
      initialized_ = true;
    }
    if (options_changed_) apply_options();
    if (input != STDIN_FILENO) rl_variable_bind("blink-matching-paren", "off");
    rl_reset_screen_size();
    using_history();
    phase = Phase::Open;
    is_left_behind = false;
    rl_callback_handler_install(prompt.c_str(), on_line);
  }

  EditorEvent next_event() override {
    require_open_entry();
    const InUtf8 locale;
    event = EditorEvent::None;
    if (std::exchange(is_left_behind, false)) rl_forced_update_display();
    if (!await_key() || !obey_key()) take_signal();
    return event;
  }

  // Only an Enter of its own makes readline put its history and the screen in order.
  void finish() override {
    if (phase == Phase::Closed) return;
    const InUtf8 locale;
    phase = Phase::Closing;
    rl_callback_sigcleanup();
    rl_execute_next('\n');
    rl_callback_read_char();
    if (phase != Phase::Closed) on_line(nullptr);
    std::fflush(output_);
  }

  std::string text() const override {
    if (phase != Phase::Closed) return std::string(buffer());
    return closed_text != nullptr ? closed_text : "";
  }

  std::string text_before_cursor() const override {
    require_open_entry();
    return std::string(buffer().substr(0, rl_point));
  }

  bool has_keys_waiting() const override {
    require_open_entry();
    return is_key_waiting();
  }

  void insert(const std::string& text, const std::string& replaced) override {
    require_open_entry();
    const InUtf8 locale;
    if (buffer().substr(0, rl_point).ends_with(replaced)) {
      const int end = std::exchange(rl_point, rl_point - static_cast<int>(replaced.size()));
      rl_delete_text(rl_point, end);
    }
    rl_insert_text(text.c_str());
    rl_redisplay();
  }

  void list_choices(std::span<const std::string> choices) override {
    require_open_entry();
    if (choices.empty()) {
      rl_ding();
      return;
    }
    const InUtf8 locale;
    // readline takes an array whose first element is the common prefix and whose last is null.
    std::vector<std::string> words{""};
    words.insert(words.end(), choices.begin(), choices.end());
    std::vector<char*> array;
    std::size_t widest = 0;
    for (std::string& word : words) {
      array.push_back(word.data());
      widest = std::max(widest, word.size());
    }
    array.push_back(nullptr);
    const int cursor = std::exchange(rl_point, rl_end);
    rl_redisplay();
    rl_sort_completion_matches = 0;
    rl_display_match_list(array.data(), static_cast<int>(choices.size()), static_cast<int>(widest));
    rl_point = cursor;
    rl_forced_update_display();
  }

  void configure(EditorOptions options) override {
    options_ = options;
    options_changed_ = true;
  }

  void add_history(const std::string& entry) override { ::add_history(entry.c_str()); }
  void clear_history() override { rl_clear_history(); }

private:
  void apply_options() {
    constexpr int longest_blink = 60'000;
    rl_variable_bind("blink-matching-paren", options_.blink_milliseconds > 0 ? "on" : "off");
    rl_set_paren_blink_timeout(std::clamp(options_.blink_milliseconds, 1, longest_blink) * 1000);
    rl_variable_bind("enable-bracketed-paste", options_.bracketed_paste ? "on" : "off");
    options_changed_ = false;
  }

  std::FILE* input_ = nullptr;
  std::FILE* output_ = nullptr;
  EditorOptions options_{};
  bool options_changed_ = false;
  bool initialized_ = false;
};

constinit ReadlineEditor the_editor;

} // namespace

LineEditor* readline_editor() { return &the_editor; }

} // namespace lode

// The line editor as Scheme sees it. Scheme drives it a key at a time and decides what Enter and
// Tab do, so the editor never calls back, and an error or an interrupt never passes through it.
//
// Only the lode program has one, since the library must not link readline.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace lode {

enum class EditorEvent : std::uint8_t {
  None,  // an ordinary key, or a signal
  Enter, // the entry is still open
  Tab,   // likewise, for this and the next three, which complete
  ListChoices,
  NextChoice,
  PreviousChoice,
  Accepted, // some other key has finished the entry
  End,      // of input
};

struct EditorOptions {
  int blink_milliseconds; // how long the cursor rests on a matching parenthesis
  bool bracketed_paste;
};

class LineEditor {
public:
  // Opens an entry on the terminal that the two descriptors stand for.
  virtual void start(const std::string& prompt, int input, int output) = 0;
  virtual EditorEvent next_event() = 0;
  // Closes the entry, if it is open, and gives the terminal back.
  virtual void finish() = 0;

  virtual std::string text() const = 0;
  virtual std::string text_before_cursor() const = 0;
  virtual bool has_keys_waiting() const = 0;
  // At the cursor, in the place of `replaced` if that ends there.
  virtual void insert(const std::string& text, const std::string& replaced) = 0;
  virtual void list_choices(std::span<const std::string> choices) = 0;

  virtual void configure(EditorOptions options) = 0;
  virtual void add_history(const std::string& entry) = 0;
  virtual void clear_history() = 0;

protected:
  ~LineEditor() = default;
};

inline LineEditor* line_editor = nullptr;

} // namespace lode

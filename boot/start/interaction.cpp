// What the REPL and the error report need from C++.
#include "boot/start/line_editor.h"
#include "loader/find/near_miss.h"
#include "runtime/kernel/outside.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <uniwidth.h>

#include <algorithm>
#include <vector>

namespace lode {

namespace {

LineEditor& editor() {
  if (line_editor == nullptr) misc_error("only the lode program has a line editor");
  return *line_editor;
}

Value next_editor_event() {
  const EditorEvent event = editor().next_event();
  note_outside_change();
  switch (event) {
  case EditorEvent::Enter: return "enter"_symbol;
  case EditorEvent::Tab: return "tab"_symbol;
  case EditorEvent::ListChoices: return "list-choices"_symbol;
  case EditorEvent::NextChoice: return "next-choice"_symbol;
  case EditorEvent::PreviousChoice: return "previous-choice"_symbol;
  case EditorEvent::Accepted: return "accepted"_symbol;
  case EditorEvent::End: return "end"_symbol;
  case EditorEvent::None: break;
  }
  return False;
}

void list_choices(Rest strings) {
  std::vector<std::string> choices;
  for (const Value choice : strings) choices.push_back(expect<std::string>(choice, 0));
  editor().list_choices(choices);
}

constexpr std::array table{
    internal("%editor-available?", Effect::Unkept, "Return true if this program has a line editor.",
             [] { return line_editor != nullptr; }),
    internal("%editor-start", Effect::Unkept,
             "Open an entry after PROMPT, on the descriptors INPUT and OUTPUT.",
             [](const std::string& prompt, int input, int output) {
               editor().start(prompt, input, output);
             }),
    internal("%editor-next-event", Effect::Unkept,
             "Take a key, and return the name of its event, or #f.",
             [] { return next_editor_event(); }),
    internal("%editor-finish", Effect::Unkept, "Close the entry, if it is open.",
             [] { editor().finish(); }),
    internal("%editor-text", Effect::Unkept, "Return the text of the entry.",
             [] { return editor().text(); }),
    internal("%editor-text-before-cursor", Effect::Unkept,
             "Return the text of the entry up to the cursor.",
             [] { return editor().text_before_cursor(); }),
    internal("%editor-keys-waiting?", Effect::Unkept,
             "Return true if more keys have been typed or pasted.",
             [] { return editor().has_keys_waiting(); }),
    internal("%editor-insert", Effect::Unkept,
             "Insert TEXT at the cursor, in the place of REPLACED if that ends there.",
             [](const std::string& text, const std::optional<std::string>& replaced) {
               editor().insert(text, replaced.value_or(""));
             }),
    internal("%editor-list", Effect::Unkept, "Show CHOICES in columns under the entry.",
             [](Rest choices) { list_choices(choices); }),
    internal("%editor-configure", Effect::Unkept,
             "Set how many MILLISECONDS a parenthesis blinks, and PASTE?.",
             [](int milliseconds, bool paste) {
               editor().configure({milliseconds, paste});
             }),
    internal("%editor-add-history", Effect::Unkept,
             "Make ENTRY the latest that the arrow keys recall.",
             [](const std::string& entry) { editor().add_history(entry); }),
    internal("%editor-clear-history", Effect::Unkept,
             "Forget the entries that the arrow keys recall.", [] { editor().clear_history(); }),
    internal("%character-width", Effect::None,
             "Return the number of columns that CHAR takes on a terminal.",
             [](char32_t c) { return std::max(uc_width(c, "UTF-8"), 0); }),
    internal(
        "%near-name?", Effect::None,
        "Return true if a slip in typing WANTED could have given OTHER.",
        [](const std::string& wanted, const std::string& other) { return is_near(wanted, other); }),
};
LODE_PRIMITIVES(table);

} // namespace

} // namespace lode

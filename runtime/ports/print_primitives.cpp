// display, write and simple-format.
#include "runtime/ports/atom_forms.h"
#include "runtime/ports/port.h"
#include "runtime/primitives/primitive.h"
#include "runtime/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"
#include "runtime/values/watcher.h"

namespace lode {
namespace {

// The arguments are a list because a record's printer may run, and move the VM's stack.
void format_to(Port* port, const String* message, Value arguments) {
  std::size_t start = 0;
  for (std::size_t at = 0; at + 1 < message->length(); ++at) {
    if (message->at(at) != '~') continue;
    port->write_string(message, start, at);
    const char32_t directive = message->at(++at);
    start = at + 1;
    if (directive == '~' || directive == '%') {
      port->write_char(directive == '%' ? '\n' : '~');
      continue;
    }
    const Value culprit = Value::character(directive);
    if (downcase(directive) != 'a' && downcase(directive) != 's') {
      misc_error("FORMAT: Unsupported format option ~~~A - use (ice-9 format) instead",
                 list(culprit));
    }
    if (!arguments.is_pair()) misc_error("FORMAT: Missing argument for ~~~A", list(culprit));
    print(car(arguments), port, downcase(directive) == 's' ? write_style : display_style);
    arguments = cdr(arguments);
  }
  port->write_string(message, start, message->length());
  if (arguments.is_pair()) {
    misc_error("FORMAT: ~A superfluous arguments",
               list(Value::fixnum(proper_length(arguments).value_or(0))));
  }
}

Value simple_format(Value destination, const String* message, Value arguments) {
  Port* port = destination.is_false() ? open_output_string()
               : destination == True  ? or_current(std::optional<OutputPort>())
                                      : expect<OutputPort>(destination, 1).port;
  format_to(port, message, arguments);
  return destination.is_false() ? output_string(port) : Unspecified;
}

// Whether simple_format takes these, and so does with them what the full format would.
bool is_simple_format(Value destination, Value text, Value arguments) {
  const auto* port = destination.try_as<Port>();
  const auto* message = text.try_as<String>();
  if (message == nullptr) return false;
  if (!destination.is_false() && destination != True && (port == nullptr || !port->is_output()))
    return false;
  for (std::size_t at = 0; at < message->length(); ++at) {
    if (message->at(at) != '~') continue;
    if (++at == message->length()) return false;
    const char32_t directive = message->at(at);
    if (directive == '~' || directive == '%') continue;
    if ((downcase(directive) != 'a' && downcase(directive) != 's') || !arguments.is_pair())
      return false;
    arguments = cdr(arguments);
  }
  return arguments.is_null();
}

PrintStyle r7rs_style(Value name) {
  if (name == "display"_symbol) return {false, Dialect::R7rs, Sharing::LabelCycles};
  if (name == "write"_symbol) return {true, Dialect::R7rs, Sharing::LabelCycles};
  if (name == "write-shared"_symbol) return {true, Dialect::R7rs, Sharing::LabelAll};
  if (name == "write-simple"_symbol) return {true, Dialect::R7rs, Sharing::Ignore};
  out_of_range(3, name);
}

Value enabled_options() {
  note_inquiry(Inquiry::Notation);
  ListBuilder names;
  if (print_options.r7rs_symbols) names.add("r7rs-symbols"_symbol);
  if (print_options.escape_newlines) names.add("escape-newlines"_symbol);
  return names.finish();
}

void replace_options(Value names) {
  if (!proper_length(names)) wrong_type(1, names, "list");
  refuse_to_keep("sets the printer's options");
  print_options = {false, false};
  for (const Value name : Elements(names)) {
    if (name == "r7rs-symbols"_symbol) print_options.r7rs_symbols = true;
    if (name == "escape-newlines"_symbol) print_options.escape_newlines = true;
  }
}

constexpr std::array table{
    primitive("display", Effect::Prints,
              "(object port) Print OBJECT for people to read, on PORT or the current output port.",
              [](Value object, std::optional<OutputPort> port) {
                print(object, or_current(port), display_style);
              }),
    primitive("write", Effect::Prints,
              "(object port) Print OBJECT as read takes it, on PORT or the current output port.",
              [](Value object, std::optional<OutputPort> port) {
                print(object, or_current(port), write_style);
              }),
    internal("%print", Effect::Prints,
             "Print OBJECT on PORT as R7RS's STYLE does: display, write, write-shared or "
             "write-simple.",
             [](Value object, OutputPort port, Value style) {
               print(object, port.port, r7rs_style(style));
             }),
    primitive("simple-format", Effect::Prints,
              "(destination message arguments) Print MESSAGE, in which ~a displays an argument, ~s "
              "writes one, ~% ends the line and "
              "~~ is a tilde. DESTINATION is a port, #t for the current one, or #f for a string.",
              [](Value destination, String* message, Rest arguments) {
                return simple_format(destination, message, list_from(arguments));
              }),
    internal("%format-if-simple", Effect::Prints,
             "Call simple-format with the list ARGUMENTS if it can do the job, else return #f.",
             [](Value destination, Value text, Value arguments) {
               if (!is_simple_format(destination, text, arguments)) return False;
               return simple_format(destination, text.as<String>(), arguments);
             }),
    internal("%print-switches", Effect::Reports,
             "Return the list of the printer's switches that are on. Given such a list, first turn "
             "on just those in it.",
             [](std::optional<Value> names) {
               if (names) replace_options(*names);
               return enabled_options();
             }),
    internal("%colon-quoting", Effect::Reports, "Return the option quote-keywordish-symbols.",
             [] {
               if (watcher != nullptr)
                 watcher->note_answer("%colon-quoting", Null, colon_quoting_option());
               return colon_quoting_option();
             }),
    internal("%set-colon-quoting!", Effect::Unkept,
             "Set the option quote-keywordish-symbols to CHOICE.",
             [](Value choice) {
               colon_quoting = choice == "reader"_symbol ? ColonQuoting::IfReadAsKeyword
                               : choice.is_true()        ? ColonQuoting::Always
                                                         : ColonQuoting::Never;
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

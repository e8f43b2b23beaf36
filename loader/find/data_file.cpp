#include "loader/find/data_file.h"

#include "reader/source_reader.h"
#include "runtime/ports/printer.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"

namespace lode {
namespace {

// The text of an error's (procedure message arguments data).
std::string error_text(Value details) {
  if (proper_length(details).value_or(0) < 3 || !car(cdr(details)).is<String>())
    return write_to_string(details);
  const std::string message = to_utf8(car(cdr(details)).as<String>());
  Value arguments = car(cdr(cdr(details)));
  std::string text;
  for (std::size_t i = 0; i < message.size(); ++i) {
    const char directive = message[i] == '~' && i + 1 < message.size() ? message[++i] : '\0';
    if (directive != '\0' && directive != '~' && arguments.is_pair()) {
      const bool is_written = directive == 's' || directive == 'S';
      text += is_written ? write_to_string(car(arguments)) : display_to_string(car(arguments));
      arguments = cdr(arguments);
    } else {
      text += message[i];
    }
  }
  return text;
}

} // namespace

std::string describe_read_error(std::string_view file) {
  const std::string text = error_text(SchemeError::arguments());
  return text.starts_with(file) ? text : std::string(file) + ":1:0: " + text;
}

DataFile read_data(std::string_view bytes, std::string_view file) {
  ListBuilder forms;
  std::string problem;
  try {
    SourceReader* reader = SourceReader::open(bytes, intern_source_name(file));
    for (Value form = reader->next_form(); form != Eof; form = reader->next_form()) forms.add(form);
  } catch (const SchemeError&) {
    problem = describe_read_error(file);
  }
  return {forms.finish(), problem};
}

} // namespace lode

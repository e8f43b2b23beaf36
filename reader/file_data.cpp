#include "reader/file_data.h"

#include "reader/parser.h"
#include "reader/source_text.h"
#include "runtime/kernel/outside.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace lode {
namespace {

Value data_and_lines(String* file) {
  const std::string name = to_utf8(file);
  note_inquiry(Inquiry::FileContent, name);
  const std::optional<std::string> bytes = read_regular_file(name);
  if (!bytes) system_error(errno, file);
  Value lines = Null;
  const Value data = read_file_data(*bytes, intern_source_name(name), &lines);
  return values({data, lines});
}

std::optional<std::string> source_text(const std::string& name) {
  const std::optional<std::string> bytes = read_regular_file(name);
  if (!bytes) return std::nullopt;
  try {
    std::string storage;
    return std::string(decode_source(*bytes, SourceId::Unknown, storage));
  } catch (const SchemeError&) {
    return std::nullopt; // a binary has no text
  }
}

constexpr std::array table{
    internal("%read-file-data", Effect::Reports,
             "Return the list of the data in FILE, and an alist from each pair among them to the "
             "line on which its car starts.",
             [](String* file) { return data_and_lines(file); }),
    internal("%source-text", Effect::Unkept,
             "Return the text of FILE as the loader decodes it, or #f.",
             [](const std::string& file) { return source_text(file); }),
    internal("%describe-lookalike", Effect::None,
             "Name the first character in TEXT that only looks like an ASCII one, or return #f.",
             [](const std::string& text) -> Value {
               const std::string description = describe_lookalike(text);
               return description.empty() ? False : make_string(description);
             }),
};
LODE_PRIMITIVES(table);

} // namespace

std::optional<std::string> read_regular_file(const std::string& name) {
  errno = EINVAL;
  if (name.find('\0') != std::string::npos) return std::nullopt;
  const int file = open(name.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0) return std::nullopt;
  struct stat status {};
  int failure = fstat(file, &status) != 0 ? errno : 0;
  if (failure == 0 && !S_ISREG(status.st_mode)) failure = S_ISDIR(status.st_mode) ? EISDIR : EINVAL;
  std::string bytes;
  std::array<char, 16384> chunk{};
  while (failure == 0) {
    const ssize_t count = read(file, chunk.data(), chunk.size());
    if (count == 0) break;
    if (count > 0) bytes.append(chunk.data(), static_cast<std::size_t>(count));
    if (count < 0 && errno != EINTR) failure = errno;
  }
  close(file);
  errno = failure;
  return failure == 0 ? std::optional(std::move(bytes)) : std::nullopt;
}

Value read_file_data(std::string_view bytes, SourceId source, Value* lines) {
  std::string storage;
  Scanner scanner(store_text(decode_source(bytes, source, storage)), source);
  if (lines != nullptr) *lines = Null;
  Value data = Null;
  Value* end = &data;
  for (Directives directives;;) {
    Parser parser(scanner, ReadingFor::Data, directives);
    parser.collect_lines(lines);
    const Value datum = parser.read();
    if (datum == Eof) return data;
    Pair* pair = make<Pair>(datum, Null);
    *std::exchange(end, &pair->cdr) = pair;
    if (lines != nullptr) *lines = cons(cons(pair, Value::fixnum(parser.start().line)), *lines);
    directives = parser.directives();
  }
}

} // namespace lode

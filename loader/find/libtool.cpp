#include "loader/find/libtool.h"

#include "loader/find/files.h"
#include "reader/file_data.h"

#include <algorithm>

namespace lode {
namespace {

// The shell word at the front of `text`, less its quotes.
std::string shell_word(std::string_view text) {
  std::string word;
  char quote = '\0';
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    if (quote == '\0' && (letter == ' ' || letter == '\t' || letter == ';')) break;
    if (letter == '\\' && quote != '\'' && i + 1 < text.size()) {
      word += text[++i];
    } else if (quote != '\0' && letter == quote) {
      quote = '\0';
    } else if (quote == '\0' && (letter == '\'' || letter == '"')) {
      quote = letter;
    } else {
      word += letter;
    }
  }
  return word;
}

} // namespace

LibtoolArchive parse_libtool_archive(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  LibtoolArchive archive;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos) continue;
    const std::string_view key = line.substr(0, equals);
    const std::string value = shell_word(line.substr(equals + 1));
    if (key == "dlname") archive.dlname = value;
    if (key == "libdir") archive.libdir = value;
    if (key == "installed") archive.installed = value != "no";
  }
  return archive;
}

std::optional<std::string> libtool_shared_object(const std::string& file) {
  const LibtoolArchive archive = parse_libtool_archive(read_regular_file(file).value_or(""));
  if (archive.dlname.empty()) return std::nullopt;
  // An installed tree may have been moved, so the archive's own folder is tried too. A library that
  // is not installed yet must not give way to an older one in libdir.
  const std::string beside(folder_part(file));
  const std::string built = beside + ".libs";
  const std::string installed = archive.libdir.empty() ? beside : archive.libdir;
  for (const std::string& folder : archive.installed ? std::vector{installed, beside, built}
                                                     : std::vector{built, beside, installed}) {
    std::string object = join_file_name(folder, archive.dlname);
    if (probe_file(object) == Verdict::Usable) return object;
  }
  return std::nullopt;
}

} // namespace lode

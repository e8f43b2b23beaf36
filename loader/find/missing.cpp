// The errors for what was not found. Each keeps Guile's key, first line and arguments, and adds
// lines that say who wanted it, where it was sought and what lies near.
#include "loader/find/catalog.h"
#include "loader/find/guile_modules.h"
#include "loader/find/installation.h"
#include "loader/find/load_chain.h"
#include "loader/find/near_miss.h"
#include "loader/find/search.h"
#include "loader/find/search_path.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"
#include "runtime/values/symbol.h"

#include <cerrno>
#include <cstring>

namespace lode {
namespace {

constexpr std::size_t most_list_lines = 8;
constexpr std::size_t most_hints = 4;

enum class Wanted : std::uint8_t { Module, FileOnPath, File };

std::string module_text(std::string stem) {
  std::replace(stem.begin(), stem.end(), '/', ' ');
  return '(' + stem + ')';
}

std::string folder_text(const std::string& folder) { return folder.empty() ? "." : folder; }

std::string file_of(const NearMiss& miss) {
  return join_file_name(miss.folder, miss.name + miss.extension);
}

std::string hint_for(const NearMiss& miss, Wanted wanted) {
  const std::string file = file_of(miss);
  if (wanted != Wanted::File && miss.slip == Slip::OtherRoot) {
    return file + " exists, but its folder is not on the load path; add it with -L " +
           folder_text(miss.folder);
  }
  if (wanted != Wanted::File && miss.slip == Slip::Extension) {
    return file + " exists, but " + miss.extension +
           " is not in %load-extensions; add it with -x " + miss.extension;
  }
  const std::string meant =
      wanted == Wanted::Module ? module_text(miss.name) + ", in " + file : file;
  return "did you mean " + meant + '?' +
         (miss.slip == Slip::LetterCase ? " The letter case differs." : "");
}

// The lines after an error's first.
class Details {
public:
  Details() {
    std::vector<std::string> chain;
    for (const SourcePosition position : load_chain()) {
      if (!position.is_known() || position.source() == SourceId::Unknown) continue;
      chain.push_back((chain.empty() ? "wanted by " : "loaded from ") +
                      std::string(source_name(position.source())) + ':' +
                      std::to_string(position.line()) + ':' + std::to_string(position.column()));
    }
    add_shortened(chain, "");
  }

  void add(std::string_view line) {
    text_ += "\n  ";
    for (const char letter : line) text_.append(letter == '~' ? 2 : 1, letter);
  }

  void add_list(const std::string& heading, const std::vector<std::string>& items) {
    add(heading + (items.empty() ? " (there are none)" : ":"));
    add_shortened(items, "  ");
  }

  void add_searched_folders(const std::string& file) {
    const auto shown = [](SearchPath& path) {
      std::vector<std::string> folders = path.begin_search().folders();
      for (std::string& folder : folders) folder = folder_text(folder);
      return folders;
    };
    add_list("looked for " + file + " in the folders of %load-path", shown(load_path()));
    if (const std::vector<std::string> fallback = shown(fallback_path()); !fallback.empty())
      add_list("and in those of %fallback-load-path", fallback);
  }

  // Files that are there, or that a catalog promised, and why they were passed over.
  void add_rejections(const Explanation& explanation) {
    for (const auto& [place, verdict, catalog] : explanation.attempts) {
      const bool is_promised = !catalog.empty() && catalog != place.file;
      const bool is_ordinary = verdict == Verdict::Missing || verdict == Verdict::NotListed ||
                               (verdict == Verdict::Folder && extension_part(place.file).empty());
      if (is_ordinary && !is_promised) continue;
      add_hint(place.file,
               place.file + (is_promised ? ", named by " + catalog + ", " : " ") +
                   std::string(describe(verdict)) +
                   (verdict == Verdict::NoInitFunction ? ", " + place.init_function : ""));
    }
  }

  void add_near_misses(const std::vector<NearMiss>& misses, Wanted wanted) {
    std::vector<std::string> offered; // a module in a later folder is hidden by its namesake
    for (const NearMiss& miss : misses) {
      const bool offers_module =
          wanted == Wanted::Module && miss.slip != Slip::OtherRoot && miss.slip != Slip::Extension;
      if (offers_module && std::ranges::count(offered, miss.name) > 0) continue;
      if (offers_module) offered.push_back(miss.name);
      add_hint(file_of(miss), hint_for(miss, wanted));
    }
  }

  void add_hint(const std::string& subject, std::string_view line) {
    const auto is_subject = [&](const std::string& earlier) {
      return earlier == subject || is_same_file(earlier, subject);
    };
    if (hinted_.size() == most_hints || std::any_of(hinted_.begin(), hinted_.end(), is_subject))
      return;
    hinted_.push_back(subject);
    add(line);
  }

  [[noreturn]] void raise(Symbol* key, Value procedure, const std::string& first_line,
                          Value arguments, Value data = False) const {
    throw SchemeError(key, list(procedure, make_string(first_line + text_), arguments, data));
  }

private:
  // Keeps both ends of a long list.
  void add_shortened(const std::vector<std::string>& lines, const std::string& indent) {
    constexpr std::size_t head = 4;
    constexpr std::size_t tail = 2;
    const std::size_t left_out = lines.size() > most_list_lines ? lines.size() - head - tail : 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (i == head && left_out > 0) {
        add(indent + "... " + std::to_string(left_out) + " more ...");
        i += left_out;
      }
      add(indent + lines[i]);
    }
  }

  std::string text_; // as a format string
  std::vector<std::string> hinted_;
};

// Folders that people expect to be on the load path: the working one and the importing file's.
std::vector<std::string> bystanders() {
  std::vector<std::string> folders{""};
  for (const SourcePosition position : load_chain()) {
    if (!position.is_known()) continue;
    const std::string_view folder = folder_part(source_name(position.source()));
    if (folder.size() > 1) folders.emplace_back(folder.substr(0, folder.size() - 1));
    break;
  }
  return folders;
}

std::vector<std::string> searched_folders() {
  std::vector<std::string> folders = load_path().begin_search().folders();
  for (std::string& folder : fallback_path().begin_search().folders())
    if (std::ranges::count(folders, folder) == 0) folders.push_back(std::move(folder));
  return folders;
}

// A name that is right gets no guesses at what was meant, only where its file is to be had.
void add_misses_on_path(Details& details, const std::string& name, std::string_view stem,
                        std::span<const std::string> extensions, Wanted wanted) {
  if (!is_borrowed_from_guile(stem)) {
    details.add_near_misses(find_near_misses(searched_folders(), name, extensions, bystanders()),
                            wanted);
    return;
  }
  details.add("it comes with Guile 3.0, in the Debian package guile-3.0-libs");
  if (starting_surroundings().fallback_path)
    details.add("LODE_FALLBACK_LOAD_PATH is set; without it, lode finds an installed Guile itself");
}

void add_alias_details(Details& details, Value specification) {
  const std::vector<std::string> expansions = expand_alias(specification);
  details.add_list("looked, with each of %load-extensions, for the alias's expansions", expansions);
  details.add_rejections(explain_beside(specification, {}));
  for (const std::string& expansion : expansions) {
    const std::array folder{std::string(folder_part(expansion))};
    details.add_near_misses(find_near_misses(folder, base_part(expansion), load_extensions(), {}),
                            Wanted::File);
  }
}

// `name` was sought in the one `folder`, as it stands.
void add_file_near_misses(Details& details, std::string_view folder, std::string_view name) {
  const std::array folders{std::string(name.starts_with('/') ? folder_part(name) : folder)};
  const std::array<std::string, 1> nothing{};
  details.add_near_misses(
      find_near_misses(folders, name.starts_with('/') ? base_part(name) : name, nothing, nothing),
      Wanted::File);
}

} // namespace

void raise_missing_module(Value name) {
  const Explanation explanation = explain_module(name);
  const std::string stem = module_stem(name).value_or("");
  const std::string first_line = "no code for module ~S";
  Details details;
  if (const std::optional<std::string_view> obstacle = obstacle_to_running(stem)) {
    details.raise("misc-error"_symbol, False,
                  first_line + ": lode does not provide it, as " + std::string(*obstacle),
                  list(name));
  }

  std::vector<std::string> extensions = load_extensions();
  std::erase(extensions, "");
  std::string files;
  for (const std::string& extension : extensions)
    files.append(files.empty() ? "" : " or ").append(stem).append(extension);
  details.add_searched_folders(files.empty() ? stem : files);
  details.add_rejections(explanation);
  add_misses_on_path(details, stem, stem, extensions, Wanted::Module);
  for (const std::string& other : catalogued_stems())
    if (other != stem && is_near(stem, other) && !is_borrowed_from_guile(stem))
      details.add_hint(other, "did you mean " + module_text(other) + ", in a catalog?");
  details.raise("misc-error"_symbol, False, first_line, list(name));
}

void raise_missing_on_load_path(Value request) {
  Details details;
  if (is_alias_specification(request)) {
    add_alias_details(details, request);
  } else {
    const Explanation explanation = explain_on_load_path(request);
    const std::string name = to_utf8(request.as<String>());
    if (name.starts_with('/')) {
      details.add_rejections(explanation);
      add_file_near_misses(details, {}, name);
    } else {
      std::vector<std::string> extensions = names_to_try(name, load_extensions(), false);
      std::string files;
      for (std::string& extension : extensions) {
        files.append(files.empty() ? "" : " or ").append(extension);
        extension.erase(0, name.size());
      }
      details.add_searched_folders(files);
      details.add_rejections(explanation);
      add_misses_on_path(details, name, name.substr(0, name.size() - extension_part(name).size()),
                         extensions,
                         extension_part(name).empty() ? Wanted::FileOnPath : Wanted::File);
    }
  }
  details.raise("misc-error"_symbol, make_string("primitive-load-path"),
                "Unable to find file ~S in load path", list(request));
}

void raise_missing_beside(Value request, std::string_view folder) {
  Details details;
  Value subject = request;
  int code = ENOENT;
  if (is_alias_specification(request)) {
    add_alias_details(details, request);
  } else {
    const Explanation explanation = explain_beside(request, folder);
    const Attempt& attempt = explanation.attempts.front();
    subject = make_string(attempt.place.file);
    if (attempt.verdict == Verdict::Folder) code = EISDIR;
    if (attempt.verdict == Verdict::Unreadable) code = EACCES;
    if (code == ENOENT) {
      details.add_rejections(explanation);
      add_file_near_misses(details, folder, to_utf8(request.as<String>()));
    }
  }
  details.raise("system-error"_symbol, make_string("open-file"), "~A: ~S",
                list(make_string(std::strerror(code)), subject), list(Value::fixnum(code)));
}

} // namespace lode

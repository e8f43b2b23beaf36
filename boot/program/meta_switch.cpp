#include "boot/program/meta_switch.h"

#include "boot/start/settings.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

namespace lode {

namespace {

// A script's head is short. Without a bound, a device would be read for ever.
constexpr std::size_t longest_head = std::size_t{1} << 20;

class ScriptHead {
public:
  explicit ScriptHead(const std::string& name)
      : name_(name), file_(std::fopen(name.c_str(), "re")) {
    if (!file_) throw UsageError{name + ": " + std::strerror(errno)};
  }

  std::vector<std::string> options() {
    while (next() != '\n') continue;
    std::vector<std::string> options;
    std::string option;
    for (char letter = next(); letter != '\n'; letter = next()) {
      if (letter == '\t') fail("a tab among the options must be written \\t");
      if (letter == ' ') {
        options.push_back(option);
        option.clear();
      } else {
        option += letter == '\\' ? escaped() : letter;
      }
    }
    if (!option.empty()) options.push_back(option);
    return options;
  }

private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  [[noreturn]] void fail(const char* cause) const { throw UsageError{name_ + ":2: " + cause}; }

  // Every kind of line end is a newline.
  char next() {
    const int byte = std::fgetc(file_.get());
    if (std::ferror(file_.get()) != 0) throw UsageError{name_ + ": " + std::strerror(errno)};
    if (byte == EOF || ++length_ > longest_head) fail("the \\ switch needs a line of options here");
    if (byte != '\r') return static_cast<char>(byte);
    if (const int after = std::fgetc(file_.get()); after != '\n') std::ungetc(after, file_.get());
    return '\n';
  }

  char escaped() {
    constexpr std::string_view names = "abfnrtv\\ \t\n";
    constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\ \t\n";
    const char letter = next();
    if (const std::size_t index = names.find(letter); index != std::string_view::npos)
      return meanings[index];
    int code = octal_digit(letter);
    for (int more = 0; more < 2; ++more) code = code * 8 + octal_digit(next());
    return static_cast<char>(code);
  }

  int octal_digit(char letter) const {
    if (letter < '0' || letter > '7') fail("unknown backslash escape among the options");
    return letter - '0';
  }

  std::string name_;
  std::unique_ptr<std::FILE, Closer> file_;
  std::size_t length_ = 0;
};

} // namespace

void expand_meta_switch(std::vector<std::string>& arguments) {
  // The kernel leaves the carriage return of a CRLF file in the argument.
  if (arguments.size() < 2 || (arguments[1] != "\\" && arguments[1] != "\\\r")) return;
  if (arguments.size() < 3) throw UsageError{"\\ needs a script"};
  const std::vector<std::string> options = ScriptHead(arguments[2]).options();
  arguments.insert(arguments.erase(arguments.begin() + 1), options.begin(), options.end());
}

} // namespace lode

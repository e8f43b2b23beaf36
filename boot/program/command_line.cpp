#include "boot/program/command_line.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

namespace lode {

const char* const help_text = R"(Usage: lode [OPTION]... [[-s] FILE | -c EXPR | --] [ARGUMENT]...
Run a Scheme program, or with no FILE or EXPR start a REPL.

  [-s] FILE             run FILE; -s is needed if its name starts with '-'
  -c EXPR               evaluate EXPR
  --                    start a REPL
Each of these ends the options; (command-line) returns the arguments after it.

Finding code:
  -L DIR                put DIR at the front of %load-path
  -C DIR                put DIR at the front of %load-compiled-path
  -x EXTENSION          put EXTENSION at the front of %load-extensions
  -p ALIAS=DIR[:DIR]... add folders to a path alias
  --trace-load          report each file as it is loaded, and why from source

Running it:
  -l FILE               load FILE first
  -ds                   run the script at this point, before later options
  -e FUNCTION           at the end, call FUNCTION with (command-line)
  -q                    do not read the REPL's init file
  --use-srfi=N[,N]...   import these SRFIs
  --r7rs, --r6rs        adapt the reader and the search to that report
  --stack-limit=SIZE    let the stack grow to SIZE (default 512M)
  --profile[=FILE]      show where the time went; FILE gets folded stacks
  --listen[=WHERE]      serve REPLs on a local port (default 37146) or at a /PATH
  \ FILE                take more options from the second line of FILE

Compiled files:
  --auto-compile        keep compiled code in the cache (the default)
  --no-auto-compile     write nothing to the cache
  --fresh-auto-compile  ignore what is in the cache, and replace it
  --freshness=RULE      judge compiled files by content (the default) or timestamp

  -h, --help            show this text
  -v, --version         show the version

See also lode(1) and lode-tools --help.
)";

namespace {

// What follows "name=" in "name=value".
std::optional<std::string_view> attached_value(std::string_view argument, std::string_view name) {
  if (!argument.starts_with(name)) return std::nullopt;
  const std::string_view rest = argument.substr(name.size());
  if (rest.empty()) throw UsageError{std::string(name).append(" needs a value, after an '='")};
  return rest.front() == '=' ? std::optional(rest.substr(1)) : std::nullopt;
}

std::vector<std::string> srfi_numbers(std::string_view list) {
  std::vector<std::string> numbers(1);
  for (const char letter : list) {
    if (letter == ',') {
      numbers.emplace_back();
    } else {
      numbers.back() += letter;
    }
  }
  for (const std::string& number : numbers) {
    if (number.empty() || number.find_first_not_of("0123456789") != std::string::npos)
      throw UsageError{"--use-srfi needs numbers with commas between them, not '" +
                       std::string(list) + "'"};
  }
  return numbers;
}

std::string listening_place(std::string_view place) {
  std::uint16_t port = 0;
  const auto [end, problem] = std::from_chars(place.begin(), place.end(), port);
  const bool is_port = problem == std::errc{} && end == place.end();
  if (!is_port && !place.starts_with('/'))
    throw UsageError{"--listen needs a port up to 65535 or an absolute file name, not '" +
                     std::string(place) + "'"};
  return std::string(place);
}

class Parser {
public:
  explicit Parser(std::span<const std::string> arguments)
      : program_(arguments.front()), rest_(arguments.subspan(1)) {}

  CommandLine parse() {
    while (!rest_.empty() && request_ == Request::Run) {
      const std::string& argument = next();
      if (take_last_option(argument)) break;
      if (!take_path_option(argument) && !take_action(argument) && !take_setting(argument))
        throw UsageError{"unrecognized option '" + argument + "'; try 'lode --help'"};
    }
    if (request_ != Request::Run) return {request_, {}};
    std::vector<std::string> command_line{script_.value_or(program_)};
    command_line.insert(command_line.end(), rest_.begin(), rest_.end());
    return {Request::Run, {settings_, command_line, steps()}};
  }

private:
  const std::string& next() {
    const std::string& argument = rest_.front();
    rest_ = rest_.subspan(1);
    return argument;
  }

  const std::string& operand(const std::string& option, const char* what) {
    if (rest_.empty()) throw UsageError{option + " needs " + what};
    return next();
  }

  bool take_last_option(const std::string& argument) {
    if (!argument.starts_with('-')) {
      script_ = argument;
    } else if (argument == "-s") {
      script_ = operand(argument, "a file");
    } else if (argument == "-c") {
      expression_ = operand(argument, "an expression");
    } else {
      return argument == "--";
    }
    return true;
  }

  bool take_path_option(const std::string& option) {
    if (option == "-L") {
      load_path_.arguments.push_back(operand(option, "a folder"));
    } else if (option == "-C") {
      compiled_path_.arguments.push_back(operand(option, "a folder"));
    } else if (option == "-x") {
      extensions_.arguments.push_back(operand(option, "an extension"));
    } else if (option == "-p") {
      const std::string& alias = operand(option, "ALIAS=DIR");
      if (alias.find('=') == std::string::npos || alias.starts_with('='))
        throw UsageError{"-p needs ALIAS=DIR, not '" + alias + "'"};
      aliases_.push_back({"%add-alias-argument!", {alias}});
    } else {
      return false;
    }
    return true;
  }

  bool take_action(const std::string& option) {
    if (option == "-l") {
      actions_.push_back({"%load-script", {operand(option, "a file")}});
    } else if (option == "-e") {
      entry_point_ = operand(option, "a function");
    } else if (option == "-ds") {
      if (script_position_) throw UsageError{"-ds may be given only once"};
      script_position_ = std::ssize(actions_);
    } else if (option == "--r7rs") {
      actions_.push_back({"install-r7rs!"});
    } else if (option == "--r6rs") {
      actions_.push_back({"install-r6rs!"});
    } else if (const auto list = attached_value(option, "--use-srfi")) {
      actions_.push_back({"%use-numbered-srfis", srfi_numbers(*list)});
    } else if (option == "--listen") {
      actions_.push_back({"%listen"});
    } else if (const auto place = attached_value(option, "--listen")) {
      actions_.push_back({"%listen", {listening_place(*place)}});
    } else if (option == "-h" || option == "--help") {
      request_ = Request::ShowHelp;
    } else if (option == "-v" || option == "--version") {
      request_ = Request::ShowVersion;
    } else {
      return false;
    }
    return true;
  }

  bool take_setting(const std::string& option) {
    if (option == "-q") {
      reads_init_file_ = false;
    } else if (option == "--auto-compile") {
      settings_.auto_compile = AutoCompile::On;
    } else if (option == "--no-auto-compile") {
      settings_.auto_compile = AutoCompile::Off;
    } else if (option == "--fresh-auto-compile") {
      settings_.auto_compile = AutoCompile::Fresh;
    } else if (option == "--trace-load") {
      settings_.trace_load = true;
    } else if (option == "--profile") {
      profile_ = Step{"%profile-later-steps"};
    } else if (const auto file = attached_value(option, "--profile")) {
      if (file->empty()) throw UsageError{"--profile= needs a file"};
      profile_ = Step{"%profile-later-steps", {std::string(*file)}};
    } else if (const auto rule = attached_value(option, "--freshness")) {
      settings_.freshness = parse_freshness(*rule, "--freshness");
    } else if (const auto size = attached_value(option, "--stack-limit")) {
      settings_.stack_limit = parse_stack_limit(*size, "--stack-limit");
    } else {
      // These choose between things of which lode has only one.
      return option == "--debug" || option == "--no-debug" || option == "--language=scheme";
    }
    return true;
  }

  // As in Guile, the paths are set before anything runs, wherever their options stand.
  std::vector<Step> steps() {
    if (script_position_ && !script_) throw UsageError{"-ds needs a script, given with -s"};
    const bool interactive = !script_ && !expression_;
    std::vector<Step> steps = aliases_;
    if (profile_) steps.insert(steps.begin(), *profile_);
    for (const Step* path : {&load_path_, &compiled_path_, &extensions_})
      if (!path->arguments.empty()) steps.push_back(*path);
    if (interactive && reads_init_file_) steps.push_back({"%load-init-file"});
    if (script_)
      actions_.insert(actions_.begin() + script_position_.value_or(std::ssize(actions_)),
                      {"%load-script", {*script_}});
    steps.insert(steps.end(), actions_.begin(), actions_.end());
    if (expression_) steps.push_back({"%evaluate-command-text", {*expression_}});
    if (entry_point_) steps.push_back({"%call-entry-point", {*entry_point_}});
    if (interactive) steps.push_back({"%start-repl"});
    return steps;
  }

  std::string program_;
  std::span<const std::string> rest_;
  Request request_ = Request::Run;
  Settings settings_ = settings_from_environment();
  Step load_path_{"%prepend-to-load-path!"};
  Step compiled_path_{"%prepend-to-compiled-path!"};
  Step extensions_{"%prepend-to-load-extensions!"};
  std::vector<Step> aliases_;
  std::vector<Step> actions_;
  std::optional<Step> profile_;
  std::optional<std::string> script_;
  std::optional<std::ptrdiff_t> script_position_; // among the actions
  std::optional<std::string> expression_;
  std::optional<std::string> entry_point_;
  bool reads_init_file_ = true;
};

} // namespace

CommandLine parse_command_line(std::span<const std::string> arguments) {
  return Parser(arguments).parse();
}

} // namespace lode

// POSIX regular expressions, by the C library. Matching does not depend on the process's locale:
// ASCII is matched in the C locale, which is the faster, and anything else in C.UTF-8.
#include "runtime/primitives/primitive.h"
#include "runtime/text/regexp_limits.h"
#include "runtime/text/regexp_ranges.h"
#include "runtime/text/regexp_subject.h"
#include "runtime/values/hash.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <regex.h>

#include <clocale>

namespace lode {
namespace {

constexpr int basic_syntax = 0;

enum class Alphabet : std::uint8_t { Ascii, Unicode };

Alphabet alphabet_of(std::string_view utf8) {
  std::uint8_t seen = 0;
  for (const char byte : utf8) seen |= static_cast<std::uint8_t>(byte);
  return seen < 0x80 ? Alphabet::Ascii : Alphabet::Unicode;
}

class LocaleInUse {
public:
  explicit LocaleInUse(Alphabet alphabet) : before_(uselocale(locale_for(alphabet))) {}
  LocaleInUse(const LocaleInUse&) = delete;
  LocaleInUse& operator=(const LocaleInUse&) = delete;
  ~LocaleInUse() { uselocale(before_); }

private:
  static locale_t locale_for(Alphabet alphabet) {
    static std::array<locale_t, 2> locales{};
    const char* name = alphabet == Alphabet::Ascii ? "C" : "C.UTF-8";
    locale_t& locale = locales[static_cast<std::size_t>(alphabet)];
    if (locale == nullptr) locale = newlocale(LC_CTYPE_MASK, name, nullptr);
    if (locale == nullptr)
      misc_error("matching this text needs the locale ~A, which is not installed",
                 list(make_string(name)));
    return locale;
  }

  locale_t before_;
};

struct Regexp : OpaqueOf<Regexp> {
  static constexpr const char* expected = "regexp";
  static Value content(Opaque& object) {
    const auto& regexp = static_cast<Regexp&>(object);
    return cons(regexp.pattern, Value::fixnum(regexp.options));
  }
  static constexpr OpaqueKind kind{"regexp", nullptr, content};

  Bytevector* pattern; // UTF-8
  int options;
  Alphabet alphabet;
  std::array<std::optional<regex_t>, 2> programs; // by alphabet, compiled when first needed

  Regexp(std::string_view text, int options)
      : pattern(make_bytevector({reinterpret_cast<const std::uint8_t*>(text.data()), text.size()})),
        options(options), alphabet(alphabet_of(text)) {}

  std::string_view text() const {
    return {reinterpret_cast<const char*>(pattern->bytes().data()), pattern->size};
  }
};

[[noreturn]] void syntax_error(std::string_view reason, std::string_view pattern) {
  throw_error("regular-expression-syntax"_symbol, reason, False, list(make_string(pattern)));
}

// The collector does not see what the programs take from malloc, so it needs prompting. A large
// program counts as several.
constexpr std::size_t programs_between_collections = 2048;
constexpr std::size_t usual_program_bytes = 16384;
std::size_t uncollected_programs = 0;

const regex_t& program_for(Regexp* regexp, Alphabet alphabet) {
  std::optional<regex_t>& program = regexp->programs[static_cast<std::size_t>(alphabet)];
  if (program) return *program;
  const std::optional<std::string> pattern = regexp->alphabet == Alphabet::Ascii
                                                 ? std::string(regexp->text())
                                                 : with_ranges_spelled_out(regexp->text());
  if (!pattern) syntax_error("Regular expression too big", regexp->text());
  uncollected_programs += 1 + pattern->size() / usual_program_bytes;
  const LocaleInUse locale(alphabet);
  const int failure = regcomp(&program.emplace(), pattern->c_str(), regexp->options);
  if (failure == 0) return *program;
  std::array<char, 128> reason{};
  regerror(failure, &*program, reason.data(), reason.size());
  program.reset();
  syntax_error(reason.data(), regexp->text());
}

void free_programs(Object* object) {
  for (std::optional<regex_t>& program : static_cast<Regexp*>(object)->programs) {
    if (program) regfree(&*program);
    program.reset();
  }
}

Regexp* compile(std::string_view pattern, int options) {
  if (pattern.find('\0') != std::string_view::npos)
    syntax_error("A pattern cannot hold a NUL character", pattern);
  if (const char* reason = exceeded_regexp_limit(pattern, (options & REG_EXTENDED) != 0))
    syntax_error(reason, pattern);
  if (uncollected_programs >= programs_between_collections) {
    uncollected_programs = 0;
    heap::collect();
    heap::run_finalizers();
  }
  auto* regexp = make<Regexp>(pattern, options);
  program_for(regexp, regexp->alphabet);
  heap::add_finalizer(regexp, free_programs);
  return regexp;
}

// string-match and its kin are given the same pattern again and again.
Regexp* compile_or_recall(std::string_view pattern, int options) {
  static std::array<Regexp*, 64> recent{};
  Regexp*& known = recent[hash_bytes(pattern, static_cast<std::uint64_t>(options)) % recent.size()];
  if (known == nullptr || known->options != options || known->text() != pattern)
    known = compile(pattern, options);
  return known;
}

int options_from(Rest flags) {
  int options = REG_EXTENDED;
  for (std::size_t i = 0; i < flags.size(); ++i) {
    const int flag = expect<int>(flags[i], i + 2);
    options = flag == basic_syntax ? options & ~REG_EXTENDED : options | flag;
  }
  return options & (REG_EXTENDED | REG_ICASE | REG_NEWLINE);
}

Value search(Regexp* regexp, String* string, std::size_t start, int flags) {
  const RegexpSubject subject(string, start);
  const std::string_view text = subject.utf8();
  if (!std::in_range<regoff_t>(text.size())) misc_error("this string is too long to match");
  const Alphabet alphabet = subject.is_ascii() ? regexp->alphabet : Alphabet::Unicode;
  const regex_t& program = program_for(regexp, alphabet);

  std::vector<regmatch_t> groups(program.re_nsub + 1);
  groups[0] = {0, static_cast<regoff_t>(text.size())}; // so that a NUL does not end the text
  const LocaleInUse locale(alphabet);
  const int failure = regexec(&program, text.data(), groups.size(), groups.data(),
                              (flags & (REG_NOTBOL | REG_NOTEOL)) | REG_STARTEND);
  if (failure == REG_NOMATCH) return False;
  if (failure != 0) out_of_memory(text.size());

  const auto index = [&](regoff_t offset) {
    if (offset < 0) return Value::fixnum(-1);
    return Value::fixnum(subject.index_at(static_cast<std::size_t>(offset)));
  };
  Vector* match = make_vector(groups.size() + 1, string);
  for (std::size_t i = 0; i < groups.size(); ++i)
    match->elements()[i + 1] = cons(index(groups[i].rm_so), index(groups[i].rm_eo));
  return match;
}

constexpr std::array table{
    primitive("make-regexp", Effect::None,
              "(pattern flags) Compile PATTERN, in POSIX's extended syntax unless the FLAGS hold "
              "regexp/basic.",
              [](const std::string& pattern, Rest flags) {
                return compile_or_recall(pattern, options_from(flags));
              }),
    primitive("regexp?", Effect::None,
              "(object) Return #t if OBJECT is a compiled regular expression.",
              [](Value object) { return object.is<Regexp>(); }),
    primitive("regexp-exec", Effect::None,
              "(regexp string start flags) Return the first match of REGEXP in STRING from START "
              "on, or #f.",
              [](Regexp* regexp, String* string, Index start, std::optional<int> flags) {
                return search(regexp, string, start.value_or(0), flags.value_or(0));
              }),
    definition("regexp/basic", [] { return basic_syntax; }),
    definition("regexp/extended", [] { return REG_EXTENDED; }),
    definition("regexp/icase", [] { return REG_ICASE; }),
    definition("regexp/newline", [] { return REG_NEWLINE; }),
    definition("regexp/notbol", [] { return REG_NOTBOL; }),
    definition("regexp/noteol", [] { return REG_NOTEOL; }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

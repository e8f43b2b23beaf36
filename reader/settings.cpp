#include "reader/settings.h"

#include "runtime/ports/port.h"
#include "runtime/values/extent.h"
#include "runtime/values/fluid.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"
#include "runtime/vm/watching.h"

namespace lode {
namespace {

struct Switch {
  std::string_view name;
  bool ReadOptions::*option;
};

constexpr std::array<Switch, 6> switches{{{"curly-infix", &ReadOptions::curly_infix},
                                          {"r7rs-symbols", &ReadOptions::r7rs_symbols},
                                          {"hungry-eol-escapes", &ReadOptions::hungry_eol_escapes},
                                          {"square-brackets", &ReadOptions::square_brackets},
                                          {"r6rs-hex-escapes", &ReadOptions::r6rs_hex_escapes},
                                          {"case-insensitive", &ReadOptions::case_insensitive}}};

// A switch has two bits among the directives: whether it is fixed, and to what.
constexpr std::uint32_t fixed_bit(std::size_t index) { return 1U << (2 * index); }
constexpr std::uint32_t value_bit(std::size_t index) { return 2U << (2 * index); }
constexpr std::uint32_t hash_keywords_only = fixed_bit(switches.size());

// Made when a program first names them.
Fluid* hash_procedures = nullptr;
Fluid* read_eval = nullptr;

Value extensions() {
  const bool usable = hash_procedures != nullptr && proper_length(hash_procedures->value);
  return usable ? hash_procedures->value : Null;
}

// Whether the list of extensions has been bound during the watch. Extensions nest, so the search
// goes out only as far as the extents that the last one passed.
bool are_extensions_rebound() {
  static const Extent* searched_from = nullptr;
  static const Extent* found = nullptr;
  const Extent* earlier = std::exchange(searched_from, thread.machine.extent);
  const Extent* extent = searched_from;
  for (; extent != nullptr; extent = extent->outer) {
    if (extent->kind == ExtentKind::Binding && extent->first == hash_procedures) break;
    while (earlier != nullptr && earlier->size > extent->size) earlier = earlier->outer;
    if (earlier == extent && (found == nullptr || found->size < extent->size)) {
      extent = found;
      break;
    }
  }
  found = extent;
  return found != nullptr && found->size > watcher->extents_outside;
}

bool may_evaluate() {
  watch_core_fluid("read-eval?"_symbol);
  return read_eval != nullptr && read_eval->value.is_true();
}

bool ReadOptions::*switch_named(Symbol* name) {
  for (const Switch& entry : switches)
    if (entry.name == name->name()) return entry.option;
  misc_error("Unknown option name: ~S", list(name));
}

Value keyword_style_name(KeywordStyle style) {
  switch (style) {
  case KeywordStyle::Prefix: return "prefix"_symbol;
  case KeywordStyle::Postfix: return "postfix"_symbol;
  case KeywordStyle::HashOnly: break;
  }
  return False;
}

KeywordStyle keyword_style_named(Value name) {
  if (name == "prefix"_symbol) return KeywordStyle::Prefix;
  if (name == "postfix"_symbol) return KeywordStyle::Postfix;
  if (name.is_false()) return KeywordStyle::HashOnly;
  misc_error("The keywords option is #f, prefix or postfix, not ~S", list(name));
}

bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool has_colon_without_hash(std::string_view text) {
  for (std::size_t at = 0; (at = text.find(':', at)) != std::string_view::npos; ++at)
    if (at == 0 || text[at - 1] != '#') return true;
  return false;
}

// In an OptionSet, each switch has the bit of its index, `positions` the next, and then the style
// of keywords.
constexpr unsigned positions_bit = 1U << switches.size();
constexpr unsigned keywords_bit = positions_bit << 1;
static_assert(keywords_bit <= static_cast<unsigned>(OptionSet::All));

constexpr unsigned bit_of(bool ReadOptions::*option) {
  return 1U << (std::ranges::find(switches, option, &Switch::option) - switches.begin());
}

Value options_as_list(const ReadOptions& options) {
  ListBuilder names;
  for (const Switch& entry : switches) {
    if (entry.option == &ReadOptions::case_insensitive) {
      names.add("keywords"_symbol);
      names.add(keyword_style_name(options.keywords));
    }
    if (options.*entry.option) names.add(intern(entry.name));
  }
  if (read_records_positions) names.add("positions"_symbol);
  return names.finish();
}

// A switch that is not named goes off; the style of keywords stays unless it is given.
void set_options(Value names) {
  refuse_to_keep("changes the reader's options");
  if (!proper_length(names)) wrong_type(1, names, "list");
  ReadOptions options{.square_brackets = false, .keywords = read_options.keywords};
  bool positions = false;
  for (; names.is_pair(); names = cdr(names)) {
    if (car(names) == "positions"_symbol) {
      positions = true;
      continue;
    }
    if (car(names) != "keywords"_symbol) {
      options.*switch_named(expect<Symbol*>(car(names), 1)) = true;
      continue;
    }
    names = cdr(names);
    if (!names.is_pair()) misc_error("The keywords option needs a value; use read-set!");
    options.keywords = keyword_style_named(car(names));
  }
  read_options = options;
  read_records_positions = positions;
}

constexpr std::array table{
    primitive(
        "read-options-interface", Effect::Reports,
        "(options) Return the list of reader options in force, then put those in OPTIONS in force.",
        [](std::optional<Value> options) {
          note_inquiry(Inquiry::Notation);
          const Value before = options_as_list(read_options);
          if (options) set_options(*options);
          return before;
        }),
    internal("%set-port-read-option!", Effect::UsesPort,
             "Fix the reader's switch NAME as VALUE for PORT alone.",
             [](Port* port, Symbol* name, bool value) {
               Directives directives = Directives::from_properties(port->properties);
               directives.fix(switch_named(name), value);
               port->properties = directives.added_to(port->properties);
             }),
    definition("%read-hash-procedures", [] { return hash_procedures = make<Fluid>(Null); }),
    definition("read-eval?", [] { return read_eval = make<Fluid>(False); }),
};
LODE_PRIMITIVES(table);

} // namespace

void Directives::fix(bool ReadOptions::*option, bool value) {
  for (std::size_t i = 0; i < switches.size(); ++i)
    if (switches[i].option == option)
      bits_ = (bits_ & ~value_bit(i)) | fixed_bit(i) | (value ? value_bit(i) : 0);
}

bool Directives::obey(std::string_view name) {
  if (name == "fold-case" || name == "no-fold-case") {
    fix(&ReadOptions::case_insensitive, name == "fold-case");
    return true;
  }
  if (name == "curly-infix" || name == "curly-infix-and-bracket-lists") {
    fix(&ReadOptions::curly_infix, true);
    if (name != "curly-infix") fix(&ReadOptions::square_brackets, false);
    return true;
  }
  if (name != "r6rs" && name != "r7rs") return false;
  fix(&ReadOptions::case_insensitive, false);
  fix(&ReadOptions::r6rs_hex_escapes, true);
  fix(&ReadOptions::hungry_eol_escapes, true);
  fix(name == "r6rs" ? &ReadOptions::square_brackets : &ReadOptions::r7rs_symbols, true);
  bits_ |= hash_keywords_only;
  return true;
}

ReadOptions Directives::applied_to(ReadOptions options) const {
  if (bits_ == 0) return options;
  for (std::size_t i = 0; i < switches.size(); ++i)
    if ((bits_ & fixed_bit(i)) != 0) options.*switches[i].option = (bits_ & value_bit(i)) != 0;
  if ((bits_ & hash_keywords_only) != 0) options.keywords = KeywordStyle::HashOnly;
  return options;
}

Directives Directives::from_properties(Value properties) {
  for (const Value property : Elements(properties))
    if (property.is_pair() && car(property) == "read-directives"_symbol)
      return Directives(static_cast<std::uint32_t>(cdr(property).as_fixnum()));
  return {};
}

Value Directives::added_to(Value properties) const {
  for (const Value property : Elements(properties)) {
    if (!property.is_pair() || car(property) != "read-directives"_symbol) continue;
    property.as<Pair>()->cdr = Value::fixnum(bits_);
    return properties;
  }
  return cons(cons("read-directives"_symbol, Value::fixnum(bits_)), properties);
}

Value installed_extension(char32_t c) {
  for (const Value entry : Elements(extensions()))
    if (entry.is_pair() && car(entry) == Value::character(c)) return cdr(entry);
  return False;
}

Value hash_extension(char32_t c) {
  if (watcher != nullptr && (hash_procedures == nullptr || !are_extensions_rebound()))
    watcher->note_reader_extension(c);
  if (const Value procedure = installed_extension(c); procedure.is_true()) return procedure;
  return c == '.' && may_evaluate() ? core_value("read-and-evaluate") : False;
}

OptionSet options_that_affect(std::string_view text) {
  unsigned options = bit_of(&ReadOptions::case_insensitive);
  if (holds(text, "[") || holds(text, "]"))
    options |= bit_of(&ReadOptions::square_brackets) | bit_of(&ReadOptions::curly_infix);
  if (holds(text, "{") || holds(text, "}")) options |= bit_of(&ReadOptions::curly_infix);
  if (holds(text, "|")) options |= bit_of(&ReadOptions::r7rs_symbols);
  if (holds(text, "\\x")) options |= bit_of(&ReadOptions::r6rs_hex_escapes);
  if (holds(text, "\\\n") || holds(text, "\\\r"))
    options |= bit_of(&ReadOptions::hungry_eol_escapes);
  if (has_colon_without_hash(text)) options |= keywords_bit;
  return static_cast<OptionSet>(options);
}

std::uint32_t settings_of(OptionSet options) {
  const auto wanted = static_cast<unsigned>(options);
  std::uint32_t settings = read_records_positions ? positions_bit & wanted : 0;
  for (const Switch& entry : switches)
    if (read_options.*entry.option) settings |= bit_of(entry.option) & wanted;
  if ((wanted & keywords_bit) != 0)
    settings |= static_cast<unsigned>(read_options.keywords) * keywords_bit;
  return settings;
}

} // namespace lode

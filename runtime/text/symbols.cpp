// The primitives on symbols and keywords.
#include "runtime/primitives/primitive.h"
#include "runtime/text/notation.h"
#include "runtime/text/slice.h"
#include "runtime/text/unicode.h"
#include "runtime/values/symbol.h"
#include "runtime/values/watcher.h"

namespace lode {
namespace {

Symbol* symbol_named(const String* name) {
  const std::optional<std::string_view> ascii = Slice(name).as_ascii();
  return ascii ? intern(*ascii) : intern(to_utf8(name));
}

constexpr std::array table{
    primitive("symbol?", Effect::None, "(object) Return #t if OBJECT is a symbol.",
              [](Value object) { return object.is<Symbol>(); }),
    primitive("symbol->string", Effect::None,
              "(symbol) Return the name of SYMBOL, as a string that cannot be changed.",
              [](Symbol* symbol) {
                String* name = make_string(symbol->name());
                name->flags |= String::read_only;
                return name;
              }),
    primitive("string->symbol", Effect::None, "(string) Return the symbol whose name is STRING.",
              [](String* name) { return symbol_named(name); }),
    primitive("string-ci->symbol", Effect::Reports,
              "(name) Like `string->symbol', but in lower case if the reader ignores case.",
              [](String* name) {
                note_inquiry(Inquiry::Notation);
                if (!read_options.case_insensitive) return symbol_named(name);
                std::string folded;
                for (std::size_t i = 0; i < name->length(); ++i)
                  append_utf8(folded, downcase(name->at(i)));
                return intern(folded);
              }),
    primitive("symbol-append", Effect::None,
              "(symbols) Return the symbol whose name is those of the SYMBOLS together.",
              [](Rest symbols) {
                std::string name;
                for (std::size_t i = 0; i < symbols.size(); ++i)
                  name += expect<Symbol*>(symbols[i], i + 1)->name();
                return intern(name);
              }),
    primitive("make-symbol", Effect::None,
              "(name) Return a symbol with NAME that is unlike every other.",
              [](const std::string& name) { return make_uninterned_symbol(name); }),
    primitive("symbol-interned?", Effect::None,
              "(symbol) Return #t unless SYMBOL was made by `make-symbol'.",
              [](Symbol* symbol) { return (symbol->flags & Symbol::uninterned) == 0; }),
    primitive("symbol-hash", Effect::None, "(symbol) Return a hash of the name of SYMBOL.",
              [](Symbol* symbol) { return symbol->hash; }),

    primitive("keyword?", Effect::None, "(object) Return #t if OBJECT is a keyword.",
              [](Value object) { return object.is<Keyword>(); }),
    primitive("symbol->keyword", Effect::None,
              "(symbol) Return the keyword with the name of SYMBOL.",
              [](Symbol* symbol) { return intern_keyword(symbol); }),
    primitive("keyword->symbol", Effect::None,
              "(keyword) Return the symbol with the name of KEYWORD.",
              [](Keyword* keyword) { return keyword->symbol; }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

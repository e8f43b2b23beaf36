#include "loader/find/guile_modules.h"

#include <algorithm>
#include <array>
#include <string>

namespace lode {
namespace {

// Each stem has a space on both sides.
constexpr std::string_view borrowed =
    " ice-9/buffered-input ice-9/calling ice-9/command-line ice-9/common-list ice-9/deprecated"
    " ice-9/expect ice-9/gap-buffer ice-9/hcons ice-9/lineio ice-9/list ice-9/ls ice-9/null"
    " ice-9/occam-channel ice-9/peg ice-9/peg/cache ice-9/peg/codegen ice-9/peg/simplify-tree"
    " ice-9/peg/string-peg ice-9/peg/using-parsers ice-9/poe ice-9/r5rs ice-9/runq ice-9/safe"
    " ice-9/safe-r5rs ice-9/scm-style-repl ice-9/serialize ice-9/slib"
    " ice-9/stack-catch ice-9/time ice-9/top-repl language/brainfuck/compile-scheme"
    " language/brainfuck/parse language/cps/intmap language/cps/intset language/ecmascript/array"
    " language/ecmascript/base language/ecmascript/function language/ecmascript/impl"
    " language/ecmascript/parse language/ecmascript/tokenize language/elisp/bindings"
    " language/elisp/falias language/elisp/lexer language/elisp/parser language/elisp/runtime"
    " language/elisp/runtime/value-slot oop/goops/accessors oop/goops/composite-slot"
    " oop/goops/simple oop/goops/stklos scripts/api-diff scripts/autofrisk"
    " scripts/display-commentary scripts/doc-snarf scripts/frisk scripts/generate-autoload"
    " scripts/help scripts/lint scripts/list scripts/punify scripts/read-rfc822"
    " scripts/read-scheme-source scripts/read-text-outline scripts/scan-api"
    " scripts/snarf-check-and-output-texi scripts/snarf-guile-m4-docs"
    " scripts/summarize-guile-TODO scripts/use2dot sxml/apply-templates sxml/fold sxml/match"
    " sxml/simple sxml/ssax sxml/ssax/input-parse sxml/transform sxml/xpath system/base/ck"
    " system/base/lalr system/base/message system/base/optimize system/base/pmatch"
    " system/base/syntax system/vm/dwarf system/vm/elf system/vm/linker texinfo texinfo/docbook"
    " texinfo/html texinfo/indexing texinfo/plain-text texinfo/reflection texinfo/serialize"
    " texinfo/string-utils web/client web/http web/request web/response web/server"
    " web/server/http web/uri ";

struct Family {
  std::string_view stem; // and the modules below it, but for the borrowed ones
  std::string_view obstacle;
};

constexpr std::string_view needs_compiler = "it needs Guile's own compiler";
constexpr std::string_view needs_machine = "it needs Guile's own virtual machine";
constexpr std::string_view starts_guile = "it is part of Guile's own start-up";
constexpr std::string_view needs_port_insides = "it needs the insides of Guile's ports";

constexpr std::array families{
    Family{"ice-9/boot-9", starts_guile},
    Family{"ice-9/ports/internal", needs_port_insides},
    Family{"ice-9/sandbox", needs_machine},
    Family{"language/brainfuck", needs_compiler},
    Family{"language/bytecode", needs_compiler},
    Family{"language/cps", needs_compiler},
    Family{"language/ecmascript", needs_compiler},
    Family{"language/elisp", needs_compiler},
    Family{"language/scheme/compile-tree-il", needs_compiler},
    Family{"language/scheme/decompile-tree-il", needs_compiler},
    Family{"language/tree-il", needs_compiler},
    Family{"language/value/spec", needs_compiler},
    Family{"oop/goops/save", "it needs the insides of Guile's GOOPS"},
    Family{"scripts/compile", needs_compiler},
    Family{"scripts/disassemble", needs_machine},
    Family{"statprof", needs_machine},
    Family{"system/base/types", "it reads Guile's own layout of values"},
    Family{"system/repl/coop-server", "its REPLs run in threads; see (system repl server)"},
    Family{"system/repl/describe", "it needs the insides of Guile's GOOPS"},
    Family{"system/syntax/internal", "it needs the insides of Guile's syntax objects"},
    Family{"system/vm", needs_machine},
    Family{"system/xref", needs_machine},
};

constexpr std::array<std::string_view, 9> first_parts{
    "ice-9", "language", "oop", "rnrs", "scheme", "scripts", "srfi", "statprof", "system"};

bool is_at_or_below(std::string_view stem, std::string_view root) {
  return stem.starts_with(root) && (stem.size() == root.size() || stem[root.size()] == '/');
}

} // namespace

bool is_borrowed_from_guile(std::string_view stem) {
  return stem.find(' ') == std::string_view::npos &&
         borrowed.find(' ' + std::string(stem) + ' ') != std::string_view::npos;
}

std::optional<std::string_view> obstacle_to_running(std::string_view stem) {
  for (const Family& family : families)
    if (is_at_or_below(stem, family.stem) && !is_borrowed_from_guile(stem)) return family.obstacle;
  return std::nullopt;
}

bool may_need_own_version(std::string_view stem) {
  return std::ranges::count(first_parts, stem.substr(0, stem.find('/'))) != 0;
}

} // namespace lode

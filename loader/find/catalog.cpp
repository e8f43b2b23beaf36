#include "loader/find/catalog.h"

#include "loader/find/data_file.h"
#include "loader/find/search.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"
#include "runtime/values/symbol.h"
#include "runtime/values/syntax.h"

namespace lode {
namespace {

std::optional<CatalogEntry> parse_entry(Value entry) {
  const std::size_t length = proper_length(entry).value_or(0);
  if (length < 3 || !module_stem(car(entry))) return std::nullopt;
  const Value type = car(cdr(entry));
  const bool is_shared = type == "shared"_symbol;
  if (is_shared ? length != 4 : (type != "scheme"_symbol || length != 3)) return std::nullopt;

  std::vector<std::string> strings;
  for (const Value string : Elements(cdr(cdr(entry)))) {
    if (!string.is<String>() || string.as<String>()->length() == 0) return std::nullopt;
    strings.push_back(to_utf8(string.as<String>()));
  }
  CatalogEntry result{{},
                      is_shared ? FileKind::Native : FileKind::Source,
                      strings.front(),
                      is_shared ? strings.back() : ""};
  for (const Value part : Elements(car(entry))) {
    result.module.push_back(part.is<Symbol>() ? std::string(part.as<Symbol>()->name())
                                              : std::to_string(part.as_fixnum()));
  }
  return result;
}

SourcePosition position_of(Value form, SourcePosition otherwise) {
  return form.is<Syntax>() ? form.as<Syntax>()->position : otherwise;
}

} // namespace

Catalog parse_catalog(std::string_view bytes, std::string_view file) {
  const DataFile data = read_data(bytes, file);
  Catalog catalog{{}, data.problem};
  const auto complain = [&](SourcePosition position, std::string_view cause) {
    if (!catalog.problem.empty()) return;
    catalog.problem = std::string(file) + ':' +
                      std::to_string(std::max<std::size_t>(position.line(), 1)) + ':' +
                      std::to_string(position.column()) + ": " + std::string(cause);
  };
  if (!data.forms.is_pair()) return catalog;

  const Value form = car(data.forms);
  const SourcePosition start = position_of(form, {});
  const Value entries = form.is<Syntax>() ? form.as<Syntax>()->datum : form;
  if (!proper_length(entries)) {
    complain(start, "a catalog must be one list of entries");
    return catalog;
  }
  for (const Value entry : Elements(entries)) {
    if (std::optional<CatalogEntry> parsed = parse_entry(strip_syntax(entry))) {
      catalog.entries.push_back(std::move(*parsed));
    } else {
      complain(position_of(entry, start), "an entry must be ((name ...) scheme \"file\") or "
                                          "((name ...) shared \"file\" \"init_function\")");
    }
  }
  if (cdr(data.forms).is_pair())
    complain(position_of(car(cdr(data.forms)), start), "text after the catalog's one list");
  return catalog;
}

} // namespace lode

#include "loader/find/catalog.h"

#include "loader/find/data_file.h"
#include "loader/find/search.h"
#include "reader/file_data.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"
#include "runtime/values/symbol.h"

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

struct Fault {
  Value pair; // whose car is at fault
  std::string_view cause;
};

// Adds the sound entries among `forms`, and returns the first fault.
std::optional<Fault> collect_entries(Value forms, std::vector<CatalogEntry>& entries) {
  if (!forms.is_pair()) return std::nullopt;
  if (!proper_length(car(forms))) return Fault{forms, "a catalog must be one list of entries"};
  std::optional<Fault> fault;
  for (Value rest = car(forms); rest.is_pair(); rest = cdr(rest)) {
    if (std::optional<CatalogEntry> entry = parse_entry(car(rest))) {
      entries.push_back(std::move(*entry));
    } else if (!fault) {
      fault = {rest, "an entry must be ((name ...) scheme \"file\") or "
                     "((name ...) shared \"file\" \"init_function\")"};
    }
  }
  if (!fault && cdr(forms).is_pair()) fault = {cdr(forms), "text after the catalog's one list"};
  return fault;
}

// Reads the file again, since keeping every line would slow a sound catalog.
std::string describe_first_fault(std::string_view bytes, std::string_view file) {
  Value lines = Null;
  std::vector<CatalogEntry> entries;
  const std::optional<Fault> fault =
      collect_entries(read_file_data(bytes, intern_source_name(file), &lines), entries);
  if (!fault) return {};
  std::int64_t line = 1;
  for (const Value known : Elements(lines))
    if (car(known) == fault->pair) line = cdr(known).as_fixnum();
  return std::string(file) + ':' + std::to_string(line) + ": " + std::string(fault->cause);
}

} // namespace

Catalog parse_catalog(std::string_view bytes, std::string_view file) {
  Catalog catalog;
  try {
    if (collect_entries(read_file_data(bytes, intern_source_name(file)), catalog.entries))
      catalog.problem = describe_first_fault(bytes, file);
  } catch (const SchemeError&) {
    catalog.problem = describe_read_error(file);
  }
  return catalog;
}

} // namespace lode

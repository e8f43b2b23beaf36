#include "boot/bootstrap/core_sources.h"

#include "loader/cache/file_io.h"
#include "reader/source_reader.h"
#include "runtime/compiler/stored.h"
#include "runtime/expander/definitions.h"
#include "runtime/expander/top_level.h"
#include "runtime/ports/printer.h"

namespace lode {
namespace {

const Origin* core_origin() {
  static const Origin* origin =
      make<Origin>(nullptr, internal_module(), make<SourceFiles>(), nullptr, true);
  return origin;
}

Symbol* name_defined_by(Value target) {
  target = bare(target);
  return bare(target.is_pair() ? car(target) : target).as<Symbol>();
}

} // namespace

void CoreSources::add(Symbol* name, const CoreName& meaning) {
  if (names_.find(name) != nullptr)
    throw std::runtime_error(std::string(name->name()) + " is defined twice");
  names_.set(name, meaning);
}

void CoreSources::add_primitives() {
  for (const PrimitiveTable& table : primitive_tables()) {
    for (const PrimitiveTable& other : primitive_tables())
      if (&other != &table && other.id == table.id)
        throw std::runtime_error(std::string("two tables of primitives have one id: ") +
                                 table.first->name);
    for (const Primitive& primitive : std::span(table.first, table.count))
      add(intern(primitive.name),
          {{primitive.visibility, primitive.kind == PrimitiveKind::Keyword, &primitive},
           nullptr,
           &table});
  }
}

void CoreSources::add_file(const std::string& file) {
  const std::optional<FileContent> content = read_file(file.c_str());
  if (!content) throw std::runtime_error("cannot read " + file);
  SourceReader* reader = SourceReader::open(content->bytes, intern_source_name(file));
  for (Value form = reader->next_form(); form != Eof; form = reader->next_form()) add_form(form);
}

void CoreSources::add_form(Value form) {
  const ArenaScope scratch;
  const Forms parts = list_of(form, form, 2);
  const std::string_view keyword =
      is_identifier(parts[0]) ? Identifier(parts[0]).symbol->name() : "";
  auto* definition = make<CoreDefinition>(form);
  if (keyword == "export") {
    for (const Value name : parts.subspan(1)) exports_.push_back(name.as<Symbol>());
  } else if (keyword == "define-record-type") {
    for (const Value name : parse_record_definition(form).names)
      add(name.as<Symbol>(), {{Visibility::Internal, false, nullptr}, definition, nullptr});
  } else if (keyword == "define-public" || keyword == "define*-public") {
    bare(form).as<Pair>()->car = intern(keyword.substr(0, keyword.find('-')));
    add(name_defined_by(parts[1]), {{Visibility::Public, false, nullptr}, definition, nullptr});
  } else if (keyword == "define" || keyword == "define*" || keyword.starts_with("define-syntax")) {
    add(name_defined_by(parts[1]),
        {{Visibility::Internal, keyword.starts_with("define-syntax"), nullptr},
         definition,
         nullptr});
  } else {
    throw std::runtime_error("the core may hold only definitions, not " +
                             write_to_string(strip_syntax(form)));
  }
}

void CoreSources::apply_exports() {
  for (Symbol* name : exports_) {
    if (names_.find(name) == nullptr)
      throw std::runtime_error(std::string(name->name()) + " is exported but not defined");
    names_.find(name)->entry.visibility = Visibility::Public;
  }
}

std::string_view CoreSources::compile(CoreDefinition& definition) {
  if (!definition.actions.empty()) return definition.actions;
  auto* form = make<TopLevelForm>(definition.form, Situation::Load, core_origin()->files);
  Destination destination{Storage::Bytes, internal_module(), core_origin()->files};
  ByteWriter actions;
  while (!form->is_done()) form->expand_batch(actions, destination);
  if (!destination.live_constants.empty())
    throw std::runtime_error("cannot store " + write_to_string(destination.live_constants[0]));
  return definition.actions = {destination.finish(actions.view(), true)->storage, actions.size()};
}

GcVector<Symbol*> CoreSources::missing_names(CoreDefinition& definition) {
  GcVector<Symbol*> missing;
  for (ByteCursor in(compile(definition)); !in.at_end();) {
    const Action action = read_action(in, *core_origin());
    if (!action.has_code()) continue;
    for (const GlobalName& global : globals_of(make<Code>(action.text, core_origin())))
      if (global.module.module == internal_module() && names_.find(global.name) == nullptr)
        missing.push_back(global.name);
  }
  return missing;
}

std::optional<CoreEntry> CoreSources::find(Symbol* name) {
  const CoreName* known = names_.find(name);
  return known != nullptr ? std::optional(known->entry) : std::nullopt;
}

void CoreSources::define(Symbol* name) {
  perform_all(compile(*names_.find(name)->definition), core_origin());
}

GcVector<Symbol*> CoreSources::names() {
  GcVector<Symbol*> all;
  names_.for_each([&](Symbol* name, const CoreName& /*meaning*/) { all.push_back(name); });
  std::sort(all.begin(), all.end(),
            [](const Symbol* a, const Symbol* b) { return a->name() < b->name(); });
  return all;
}

} // namespace lode

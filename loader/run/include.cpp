// include and its kin, which put a file's forms in their own place.
#include "loader/cache/assumptions.h"
#include "loader/cache/file_io.h"
#include "loader/find/files.h"
#include "loader/find/resolver.h"
#include "reader/source_reader.h"
#include "runtime/expander/expander.h"
#include "runtime/expander/surveyor.h"

#include <cerrno>

namespace lode {
namespace {

enum class Inclusion : std::uint8_t { Beside, FoldingCase, FromPath };

// Code that was typed has no file, and includes from the working folder.
SourceFile including_file(Value form) {
  const SourcePosition own = position_in(form);
  const SourceId source = (own.is_known() ? own : expansion->position).source();
  for (const SourceFile& file : *expansion->files)
    if (file.name == source) return file;
  const std::string name(source_name(source));
  const bool exists = !name.empty() && probe_file(name) == Verdict::Usable;
  return {source != SourceId::Unknown ? source : intern_source_name(""),
          exists ? intern_source_name(absolute_name(name)) : SourceId::Unknown};
}

[[noreturn]] void raise_missing(Value request, const SourceFile* beside) {
  if (beside == nullptr) raise_missing_on_load_path(request);
  raise_missing_beside(
      request, folder_part(source_name(beside->absolute != SourceId::Unknown ? beside->name
                                                                             : SourceId::Unknown)));
}

void add_forms(ListBuilder& forms, Value request, const SourceFile* beside, Inclusion inclusion,
               const Context* context) {
  const std::optional<SourceFile> file = [&] {
    const Unwatched unwatched;
    return find_included(request, beside);
  }();
  if (!file) {
    refuse_to_keep("includes a file that is missing");
    raise_missing(request, beside);
  }
  std::optional<FileContent> content = read_file(std::string(source_name(file->absolute)).c_str());
  if (!content) system_error(errno, make_string(source_name(file->name)));
  const std::size_t known_files = expansion->files->size();
  if (watcher != nullptr)
    watcher->note_inclusion(request, beside != nullptr ? beside->name : SourceId::Unknown, *file,
                            content->bytes);
  // The watcher adds it to the loaded form's files, but those of an eval are others.
  if (expansion->files->size() == known_files) expansion->files->push_back(*file);
  SourceReader* reader = SourceReader::open(content->bytes, file->name);
  content->release();
  if (inclusion == Inclusion::FoldingCase) reader->fold_case();
  for (Value form = reader->next_form(); form != Eof; form = reader->next_form()) {
    if (expansion->surveyor != nullptr) expansion->surveyor->note_source(form);
    forms.add(wrap(form, context));
  }
}

// The included identifiers mean what they would if they were written where the file's name is.
const Context* context_of(Value name) {
  const auto* syntax = name.try_as<Syntax>();
  return syntax != nullptr && !is_plain(syntax->context) ? syntax->context : nullptr;
}

template <Inclusion inclusion> Value rewrite_include(Value form, Scope* /*scope*/) {
  const SourceFile including = including_file(form);
  ListBuilder forms;
  for (const Value name : operands_of(form, 1)) {
    const Value request = strip_syntax(name);
    if (!request.is<String>() && !is_alias_specification(request))
      bad_form("expected a file name", form, name);
    add_forms(forms, request, inclusion == Inclusion::FromPath ? nullptr : &including, inclusion,
              context_of(name));
  }
  return cons(core_identifier("begin"_symbol), forms.finish());
}

constexpr std::array table{
    rewriter<rewrite_include<Inclusion::Beside>>("include"),
    rewriter<rewrite_include<Inclusion::FoldingCase>>("include-ci"),
    rewriter<rewrite_include<Inclusion::FromPath>>("include-from-path"),
    internal("%included-forms", Effect::Reports,
             "Return the forms of the files that FORM names after its keyword.",
             [](Value form) {
               const ArenaScope scratch;
               if (expansion == nullptr)
                 misc_error("only a macro's transformer can include a file");
               return wrap(cdr(rewrite_include<Inclusion::Beside>(form, nullptr)),
                           expansion->user_context);
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

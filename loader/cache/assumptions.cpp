#include "loader/cache/assumptions.h"

#include "loader/cache/deferred.h"
#include "loader/cache/file_io.h"
#include "loader/find/files.h"
#include "loader/find/resolver.h"
#include "runtime/expander/meaning.h"
#include "runtime/ports/printer.h"
#include "runtime/values/hash.h"
#include "runtime/vm/primitive.h"

namespace lode {
namespace {

using Failure = std::optional<std::string>;

std::string describe_inquiry(Inquiry inquiry, std::string_view subject) {
  switch (inquiry) {
  case Inquiry::Variable: return "the environment variable " + std::string(subject);
  case Inquiry::WholeEnvironment: return "the environment";
  case Inquiry::WorkingFolder: return "the working folder";
  case Inquiry::CommandLine: return "the command line";
  case Inquiry::LoadPath: return "the load path";
  default: return std::string(subject);
  }
}

std::string describe_macro(const GlobalName& name, const Variable* variable) {
  std::string text = "the macro " + write_to_string(name.name);
  const Module* home = variable->value.as<Macro>()->home;
  if (home == nullptr || home->name.is_false()) return text;
  text += " of " + write_to_string(home->name);
  return home->filename.is<String>() ? text + " in " + display_to_string(home->filename) : text;
}

class Checker {
public:
  Checker(std::string_view assumptions, const Origin& origin, Checking checking,
          Dependencies& dependencies)
      : in_(assumptions), origin_(origin), checking_(checking), dependencies_(dependencies) {}

  Failure check_all() {
    while (!in_.at_end())
      if (Failure failure = check_next()) return failure;
    return std::nullopt;
  }

private:
  bool checks_everything() const { return checking_ == Checking::Everything; }

  GlobalName read_global() {
    const ModuleReference module = read_module(in_, origin_);
    const bool is_public = in_.byte() != 0;
    return {intern(in_.text()), module, is_public};
  }

  const SourceFile& file_at(std::size_t index) const {
    if (index >= origin_.files->size()) damaged_code();
    return (*origin_.files)[index];
  }

  Failure check_next() {
    switch (const auto tag = in_.tag<Assumption>()) {
    case Assumption::Variable:
    case Assumption::CoreMacro:
      return check_meaning({intern(in_.text()), {origin_.home}},
                           tag == Assumption::Variable ? a_variable : the_core_macro_of_that_name);
    case Assumption::Meaning: {
      const GlobalName name = read_global();
      return check_meaning(name, in_.number());
    }
    case Assumption::Autoloaded: return check_autoloaded();
    case Assumption::Value: return check_value();
    case Assumption::Sameness: return check_sameness();
    case Assumption::Answer: return check_answer();
    case Assumption::SourceName: {
      const std::string_view name = source_name(file_at(in_.number()).name);
      if (in_.word() == hash_bytes(name) || !checks_everything()) return std::nullopt;
      return "a macro asked for the name of " + std::string(name) + ", which is not as before";
    }
    case Assumption::Inclusion: return check_inclusion();
    case Assumption::Inquiry: return check_inquiry();
    default: damaged_code();
    }
  }

  Failure check_meaning(const GlobalName& name, Digest expected) {
    if (checking_ == Checking::Nothing) return std::nullopt;
    const Variable* variable = variable_meant(name);
    dependencies_.add_macro_in(variable);
    if (meaning_digest(name.name, variable, origin_.home) == expected) return std::nullopt;
    if (variable == nullptr || !variable->value.is<Macro>())
      return write_to_string(name.name) + " does not mean what it did";
    return describe_macro(name, variable) + (expected == a_variable ? " is new" : " has changed");
  }

  // Its module stays unloaded, as it would until the name is used.
  Failure check_autoloaded() {
    const GlobalName name = read_global();
    const Digest source = in_.word();
    Module* module = name.module.peek();
    Autoload* const* autoload = module != nullptr ? module->autoloads.find(name.name) : nullptr;
    if (autoload != nullptr && module->find(name.name, Lookup::Peek) == nullptr &&
        (!checks_everything() || autoload_source_digest(**autoload) == source))
      return std::nullopt;
    return check_meaning(name, a_variable);
  }

  Failure check_value() {
    const GlobalName name = read_global();
    const Digest expected = in_.word();
    if (!checks_everything()) return std::nullopt;
    const ValueDigest found = settled_digest(name, origin_.home);
    for (Module* module : found.modules) dependencies_.add(module);
    if (found.digest == expected) return std::nullopt;
    const Variable* variable = variable_meant(name);
    if (variable == nullptr || !variable->value.is<Macro>())
      return write_to_string(name.name) + ", which a macro uses, has changed" +
             among(found.modules);
    return describe_macro(name, variable) + ", or something that it uses, has changed" +
           among(found.modules);
  }

  static std::string among(const GcVector<Module*>& modules) {
    Dependencies distinct;
    for (Module* module : modules) distinct.add(module);
    std::string text;
    for (const Module* module : distinct.modules)
      if (module->filename.is<String>())
        text.append(text.empty() ? "; it runs code of " : ", ")
            .append(display_to_string(module->filename));
    return text;
  }

  Failure check_sameness() {
    const GlobalName one = read_global();
    const GlobalName other = read_global();
    const bool expected = in_.byte() != 0;
    if (!checks_everything() || are_same_global(one, other) == expected) return std::nullopt;
    return write_to_string(one.name) + ", which a macro looks for, does not mean what it did";
  }

  Failure check_answer() {
    const std::string_view procedure = in_.text();
    const Value argument = read_constant(in_, origin_);
    const Digest expected = in_.word();
    if (!checks_everything() ||
        value_digest(call(core_value(procedure), {argument}), nullptr).digest == expected)
      return std::nullopt;
    if (procedure == "%answer-about-module") return "a module that a macro looked at has changed";
    return (procedure == "%module-exists?" ? "what a macro finds for "
                                           : "what cond-expand finds for ") +
           write_to_string(argument) + " has changed";
  }

  Failure check_inclusion() {
    const Value request = read_constant(in_, origin_);
    const std::size_t beside = in_.number();
    const Digest expected = in_.word();
    const std::optional<SourceFile> file =
        find_included(request, beside != 0 ? &file_at(beside - 1) : nullptr);
    origin_.files->push_back(file.value_or(
        SourceFile{intern_source_name(display_to_string(request)), SourceId::Unknown}));
    if (!checks_everything()) return std::nullopt;
    if (!file) return "the included file " + display_to_string(request) + " is gone";
    dependencies_.files.push_back({file->absolute, expected});
    if (inquiry_digest(Inquiry::FileContent, source_name(file->absolute)) == expected)
      return std::nullopt;
    return "the included file " + std::string(source_name(file->name)) + " has changed";
  }

  Failure check_inquiry() {
    const auto inquiry = in_.tag<Inquiry>();
    const std::string_view subject = in_.text();
    const Digest expected = in_.word();
    if (!checks_everything() || inquiry_digest(inquiry, subject) == expected) return std::nullopt;
    return describe_inquiry(inquiry, subject) + ", which a macro consulted, has changed";
  }

  ByteCursor in_;
  const Origin& origin_;
  Checking checking_;
  Dependencies& dependencies_;
};

} // namespace

std::optional<std::string> check_assumptions(std::string_view assumptions, const Origin& origin,
                                             Checking checking, Dependencies& dependencies) {
  const std::size_t known_files = origin.files->size();
  for (;;) {
    Failure failure = Checker(assumptions, origin, checking, dependencies).check_all();
    if (!failure) return failure;
    origin.files->resize(known_files);
    if (!run_deferred_actions()) return failure;
  }
}

std::optional<Digest> autoload_source_digest(const Autoload& autoload) {
  const std::optional<Found> found = find_module(autoload.module_name);
  if (!found || found->kind != FileKind::Source) return std::nullopt;
  return inquiry_digest(Inquiry::FileContent, found->file);
}

std::optional<SourceFile> find_included(Value request, const SourceFile* beside) {
  const bool has_file = beside != nullptr && beside->absolute != SourceId::Unknown;
  // A script that is reached through a link includes what lies beside its real file.
  const std::string including =
      has_file ? real_name(std::string(source_name(beside->absolute))) : "";
  const std::optional<Found> found =
      beside != nullptr ? find_beside(request, folder_part(including)) : find_on_load_path(request);
  if (!found || found->kind != FileKind::Source) return std::nullopt;
  std::string name = found->file;
  if (has_file && including == source_name(beside->absolute) &&
      name.starts_with(folder_part(including)))
    name = join_file_name(folder_part(source_name(beside->name)),
                          name.substr(folder_part(including).size()));
  return SourceFile{intern_source_name(name), intern_source_name(absolute_name(found->file))};
}

} // namespace lode

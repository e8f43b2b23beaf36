#include "loader/cache/wording.h"

#include "loader/cache/observation.h"
#include "runtime/ports/printer.h"
#include "runtime/values/macro.h"
#include "runtime/values/string.h"

namespace lode {
namespace {

std::string of_module(const Module* module) {
  if (module == nullptr || module->name.is_false() || module->has(Module::anonymous)) return "";
  const std::string text = " of " + write_to_string(module->name);
  return module->filename.is<String>() ? text + " in " + display_to_string(module->filename) : text;
}

} // namespace

std::string explain_name(Module* module, Symbol* name, const Variable* variable, Interest interest,
                         Digest expected) {
  const std::string spelling = write_to_string(name);
  if (variable != nullptr && variable->value.is<Macro>()) {
    const bool is_new = interest == Interest::Meaning && expected == a_variable;
    return "the macro " + spelling + of_module(variable->value.as<Macro>()->home) +
           (is_new ? " is new" : " has changed");
  }
  if (variable == nullptr || interest != Interest::Content)
    return spelling + " does not mean what it did";
  const Module* provider = module->provider(name);
  if (provider != nullptr && provider->has(Module::interface)) provider = named_like(provider);
  return "the variable " + spelling + of_module(provider) + " has changed";
}

std::string explain_topic(Topic topic, const std::string& subject) {
  switch (topic) {
  case Topic::NoKeywordAliases: return "a keyword of the core has been given another name";
  case Topic::Overrides: return "one of lode's own procedures or macros has been replaced";
  case Topic::Aspect:
  case Topic::Sought:
    return (subject.empty() ? "a module" : "the module " + subject) + " has changed";
  case Topic::Fluid: return subject + " has another value";
  case Topic::ReaderExtension: return "the reader's extensions have changed";
  case Topic::ReaderOptions: return "the reader's options have changed";
  case Topic::SourceName:
    return "a macro asked for the name of " + subject + ", which is not as before";
  case Topic::Salt: return "the names that it makes up must differ from another file's";
  case Topic::Inclusion: return "the included file " + subject + " has changed";
  default: return subject + " has changed";
  }
}

std::string describe_fluid(const Symbol* variable) {
  return variable != nullptr ? "the fluid or parameter in " + std::string(variable->name())
                             : "a fluid or parameter";
}

std::string describe_inquiry(Inquiry inquiry, std::string_view subject) {
  switch (inquiry) {
  case Inquiry::Variable: return "the environment variable " + std::string(subject);
  case Inquiry::WholeEnvironment: return "the environment";
  case Inquiry::WorkingFolder: return "the working folder";
  case Inquiry::Notation: return "an option of the reader or the printer";
  default: return "the file " + std::string(subject);
  }
}

std::string describe_question(std::string_view procedure, Value arguments) {
  if (procedure.starts_with("%has-"))
    return "what cond-expand finds for " + write_to_string(car(arguments));
  return "the result of " + write_to_string(cons(intern(procedure), arguments));
}

} // namespace lode

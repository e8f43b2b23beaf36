// What the process was started with, and where: variables, arguments, locale, limits and machine.
#include "runtime/kernel/outside.h"
#include "runtime/kernel/system_call.h"
#include "runtime/numbers/number.h"
#include "runtime/values/symbol.h"

#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <clocale>
#include <cstdlib>
#include <cstring>

namespace lode {
namespace {

Value program_arguments = Null;

Value read_program_arguments() {
  if (watcher != nullptr) watcher->note_answer("program-arguments", Null, program_arguments);
  return program_arguments;
}

// NAME=VALUE sets a variable, and NAME alone removes it.
void put_entry(const std::string& entry) {
  const std::size_t equals = entry.find('=');
  checked(equals == std::string::npos
              ? unsetenv(entry.c_str())
              : setenv(entry.substr(0, equals).c_str(), entry.c_str() + equals + 1, 1));
}

Value list_environment() {
  note_inquiry(Inquiry::WholeEnvironment);
  ListBuilder entries;
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry)
    entries.add(make_string(*entry));
  return entries.finish();
}

void replace_environment(Value entries) {
  const TextArray texts(list_argument(entries, 1), 1);
  clearenv();
  for (char* const* entry = texts.data(); *entry != nullptr; ++entry) put_entry(*entry);
}

utsname system_names() {
  utsname names{};
  checked(uname(&names));
  return names;
}

using Resource = decltype(RLIMIT_AS);

Resource resource_named(Value name) {
  constexpr std::array<std::pair<std::string_view, Resource>, 10> resources{
      {{"as", RLIMIT_AS},
       {"core", RLIMIT_CORE},
       {"cpu", RLIMIT_CPU},
       {"data", RLIMIT_DATA},
       {"fsize", RLIMIT_FSIZE},
       {"memlock", RLIMIT_MEMLOCK},
       {"nofile", RLIMIT_NOFILE},
       {"nproc", RLIMIT_NPROC},
       {"rss", RLIMIT_RSS},
       {"stack", RLIMIT_STACK}}};
  for (const auto& [spelling, resource] : resources)
    if (name == Value::fixnum(int{resource}) || name == intern(spelling)) return resource;
  misc_error("invalid rlimit resource ~A", list(name));
}

Value from_limit(rlim_t limit) {
  return limit == RLIM_INFINITY ? False : make_unsigned_integer(limit);
}

rlim_t to_limit(Value limit, std::size_t position) {
  return limit.is_false() ? RLIM_INFINITY : expect<rlim_t>(limit, position);
}

constexpr std::array table{
    primitive("getenv", Effect::Reports,
              "(name) Return the value of the environment variable NAME, or #f.",
              [](const SystemText& name) -> Value {
                note_inquiry(Inquiry::Variable, name.text);
                const char* value = std::getenv(name.c_str());
                return value != nullptr ? make_string(value) : False;
              }),
    primitive("setenv", Effect::Unkept,
              "(name value) Give the environment variable NAME the string VALUE; #f removes it.",
              [](const SystemText& name, Value value) {
                checked(value.is_false()
                            ? unsetenv(name.c_str())
                            : setenv(name.c_str(), expect<SystemText>(value, 2).c_str(), 1),
                        name);
              }),
    primitive("unsetenv", Effect::Unkept, "(name) Remove the environment variable NAME.",
              [](const SystemText& name) { checked(unsetenv(name.c_str()), name); }),
    primitive("putenv", Effect::Unkept,
              "(entry) Set a variable from ENTRY, which is NAME=VALUE; NAME alone removes it.",
              [](const SystemText& entry) { put_entry(entry.text); }),
    primitive("environ", Effect::Reports,
              "(entries) Return the environment as strings NAME=VALUE, or replace it by ENTRIES.",
              [](std::optional<Value> entries) {
                if (!entries) return list_environment();
                refuse_to_keep("replaces the environment");
                replace_environment(*entries);
                return Unspecified;
              }),
    primitive("command-line", Effect::Reports, "Return the name of the script and its arguments.",
              [] { return read_program_arguments(); }),
    primitive("program-arguments", Effect::Reports,
              "Return the name of the script and its arguments.",
              [] { return read_program_arguments(); }),
    primitive("set-program-arguments", Effect::Unkept,
              "(arguments) Make the list ARGUMENTS what command-line returns.",
              [](Value arguments) { program_arguments = arguments; }),
    primitive("setlocale", Effect::Unkept,
              "(category locale) Return the locale of CATEGORY, after making it LOCALE; \"\" is "
              "the environment's.",
              [](int category, const std::optional<SystemText>& locale) {
                const char* name = std::setlocale(category, locale ? locale->c_str() : nullptr);
                if (name == nullptr) system_error(EINVAL);
                return make_string(name);
              }),
    primitive("strerror", Effect::Unkept, "(code) Return the description of the error number CODE.",
              [](int code) { return make_string(std::strerror(code)); }),
    primitive("uname", Effect::Unkept, "Describe the system, for utsname:sysname and its like.",
              [] {
                const utsname names = system_names();
                return vector_of(names.sysname, names.nodename, names.release, names.version,
                                 names.machine);
              }),
    primitive("gethostname", Effect::Unkept, "Return the name of this machine.",
              [] { return make_string(system_names().nodename); }),
    primitive(
        "sethostname", Effect::Unkept, "(name) Make NAME the name of this machine.",
        [](const SystemText& name) { checked(sethostname(name.c_str(), name.text.size()), name); }),
    primitive("getrlimit", Effect::Unkept,
              "(resource) Return the soft and the hard limit of RESOURCE; #f is none.",
              [](Value resource) {
                rlimit limit{};
                checked(getrlimit(resource_named(resource), &limit));
                return values({from_limit(limit.rlim_cur), from_limit(limit.rlim_max)});
              }),
    primitive(
        "setrlimit", Effect::Unkept,
        "(resource soft hard) Give RESOURCE, such as nofile, the limits SOFT and HARD; #f is none.",
        [](Value resource, Value soft, Value hard) {
          const rlimit limit{to_limit(soft, 2), to_limit(hard, 3)};
          checked(setrlimit(resource_named(resource), &limit));
        }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

// Users and groups.
#include "runtime/kernel/system_call.h"

#include <grp.h>
#include <pwd.h>
#include <unistd.h>

namespace lode {
namespace {

Vector* find_user(Value user) {
  const passwd* entry = user.is_fixnum() ? getpwuid(expect<uid_t>(user, 1))
                                         : getpwnam(expect<SystemText>(user, 1).c_str());
  if (entry == nullptr) misc_error("entry not found: ~S", list(user));
  const auto text = [](const char* field) { return field != nullptr ? field : ""; };
  return vector_of(text(entry->pw_name), text(entry->pw_passwd), entry->pw_uid, entry->pw_gid,
                   text(entry->pw_gecos), text(entry->pw_dir), text(entry->pw_shell));
}

Vector* find_group(Value name) {
  const group* entry = name.is_fixnum() ? getgrgid(expect<gid_t>(name, 1))
                                        : getgrnam(expect<SystemText>(name, 1).c_str());
  if (entry == nullptr) system_error(ENOENT, name);
  ListBuilder members;
  for (char** member = entry->gr_mem; *member != nullptr; ++member)
    members.add(make_string(*member));
  return vector_of(entry->gr_name, entry->gr_passwd != nullptr ? entry->gr_passwd : "",
                   entry->gr_gid, members.finish());
}

Vector* own_groups() {
  std::vector<gid_t> groups(static_cast<std::size_t>(checked(getgroups(0, nullptr))));
  checked(getgroups(static_cast<int>(groups.size()), groups.data()));
  Vector* result = make_vector(groups.size(), False);
  std::ranges::transform(groups, result->elements().begin(), Value::fixnum<gid_t>);
  return result;
}

constexpr std::array table{
    primitive("getpw", Effect::Unkept,
              "Return the entry of USER, a name or number, for passwd:dir and its like.",
              [](Value user) { return find_user(user); }),
    primitive("getpwnam", Effect::Unkept, "Return the entry of the user NAME.",
              [](Value user) { return find_user(user); }),
    primitive("getpwuid", Effect::Unkept, "Return the entry of the user with the number ID.",
              [](Value user) { return find_user(user); }),
    primitive("getgr", Effect::Unkept,
              "Return the entry of GROUP, a name or number, for group:gid and its like.",
              [](Value name) { return find_group(name); }),
    primitive("getgrnam", Effect::Unkept, "Return the entry of the group NAME.",
              [](Value name) { return find_group(name); }),
    primitive("getgrgid", Effect::Unkept, "Return the entry of the group with the number ID.",
              [](Value name) { return find_group(name); }),
    primitive("getgroups", Effect::Unkept, "Return a vector of this process's further groups.",
              [] { return own_groups(); }),
    primitive("getlogin", Effect::Unkept,
              "Return the name of the user logged in at the terminal, or #f.",
              []() -> Value {
                const char* name = getlogin();
                return name != nullptr ? make_string(name) : False;
              }),
    primitive("getuid", Effect::Unkept, "Return the real user of this process.",
              [] { return getuid(); }),
    primitive("geteuid", Effect::Unkept, "Return the effective user of this process.",
              [] { return geteuid(); }),
    primitive("getgid", Effect::Unkept, "Return the real group of this process.",
              [] { return getgid(); }),
    primitive("getegid", Effect::Unkept, "Return the effective group of this process.",
              [] { return getegid(); }),
    primitive("setuid", Effect::Unkept, "Make ID the user of this process.",
              [](uid_t id) { checked(setuid(id)); }),
    primitive("seteuid", Effect::Unkept, "Make ID the effective user of this process.",
              [](uid_t id) { checked(seteuid(id)); }),
    primitive("setgid", Effect::Unkept, "Make ID the group of this process.",
              [](gid_t id) { checked(setgid(id)); }),
    primitive("setegid", Effect::Unkept, "Make ID the effective group of this process.",
              [](gid_t id) { checked(setegid(id)); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

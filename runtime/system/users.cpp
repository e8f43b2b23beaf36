// Users and groups.
#include "runtime/system/database.h"

#include <dlfcn.h>
#include <grp.h>
#include <pwd.h>
#include <unistd.h>

namespace lode {
namespace {

// libcrypt is loaded at the first call, so that no other run pays for it.
std::string hash_password(const SystemText& key, const SystemText& salt) {
  static void* const library = dlopen("libcrypt.so.1", RTLD_LAZY);
  void* function = library != nullptr ? dlsym(library, "crypt") : nullptr;
  if (function == nullptr)
    misc_error("crypt needs the library libcrypt.so.1, which cannot be loaded");
  const char* hash =
      reinterpret_cast<char* (*)(const char*, const char*)>(function)(key.c_str(), salt.c_str());
  if (hash == nullptr) checked(-1);
  return or_empty(hash);
}

Value describe_user(const passwd& user) {
  return vector_of(or_empty(user.pw_name), or_empty(user.pw_passwd), user.pw_uid, user.pw_gid,
                   or_empty(user.pw_gecos), or_empty(user.pw_dir), or_empty(user.pw_shell));
}

Value describe_group(const group& entry) {
  return vector_of(or_empty(entry.gr_name), or_empty(entry.gr_passwd), entry.gr_gid,
                   list_of_texts(entry.gr_mem));
}

Value find_user(Value user) {
  using Answer = DatabaseAnswer<passwd>;
  const auto answer = user.is_fixnum() ? Answer(getpwuid_r, expect<uid_t>(user, 1))
                                       : Answer(getpwnam_r, expect<SystemText>(user, 1).c_str());
  if (answer.entry() == nullptr) misc_error("entry not found: ~S", list(user));
  return describe_user(*answer.entry());
}

Value find_group(Value name) {
  using Answer = DatabaseAnswer<group>;
  const auto answer = name.is_fixnum() ? Answer(getgrgid_r, expect<gid_t>(name, 1))
                                       : Answer(getgrnam_r, expect<SystemText>(name, 1).c_str());
  if (answer.entry() == nullptr) system_error(answer.failure(), name);
  return describe_group(*answer.entry());
}

void set_own_groups(Vector* numbers) {
  std::vector<gid_t> groups;
  for (const Value number : numbers->elements()) groups.push_back(expect<gid_t>(number, 1));
  checked(setgroups(groups.size(), groups.data()));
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
              "(user) Return the entry of USER, a name or number, for passwd:dir and its like. "
              "With no USER, return the next entry or #f.",
              [](std::optional<Value> user) {
                return user ? find_user(*user) : next_entry(describe_user, getpwent_r);
              }),
    primitive("setpw", Effect::Unkept,
              "(start) With an argument, start a walk over the users; with none, end it.",
              [](std::optional<Value> start) { while_waiting(start ? setpwent : endpwent); }),
    primitive("getpwnam", Effect::Unkept, "(name) Return the entry of the user NAME.",
              [](Value user) { return find_user(user); }),
    primitive("getpwuid", Effect::Unkept, "(id) Return the entry of the user with the number ID.",
              [](Value user) { return find_user(user); }),
    primitive("getgr", Effect::Unkept,
              "(group) Return the entry of GROUP, a name or number, for group:gid and its like. "
              "With no GROUP, return the next entry or #f.",
              [](std::optional<Value> name) {
                return name ? find_group(*name) : next_entry(describe_group, getgrent_r);
              }),
    primitive("setgr", Effect::Unkept,
              "(start) With an argument, start a walk over the groups; with none, end it.",
              [](std::optional<Value> start) { while_waiting(start ? setgrent : endgrent); }),
    primitive("getgrnam", Effect::Unkept, "(name) Return the entry of the group NAME.",
              [](Value name) { return find_group(name); }),
    primitive("getgrgid", Effect::Unkept, "(id) Return the entry of the group with the number ID.",
              [](Value name) { return find_group(name); }),
    primitive("getgroups", Effect::Unkept, "Return a vector of this process's further groups.",
              [] { return own_groups(); }),
    primitive("setgroups", Effect::Unkept,
              "(groups) Make the vector GROUPS this process's further groups.",
              [](Vector* groups) { set_own_groups(groups); }),
    primitive("getlogin", Effect::Unkept,
              "Return the name of the user logged in at the terminal, or #f.",
              []() -> Value {
                const char* name = getlogin();
                return name != nullptr ? make_string(name) : False;
              }),
    primitive(
        "crypt", Effect::Unkept,
        "(key salt) Return the hash of the password KEY by the method and salt in SALT.",
        [](const SystemText& key, const SystemText& salt) { return hash_password(key, salt); }),
    primitive("getuid", Effect::Unkept, "Return the real user of this process.",
              [] { return getuid(); }),
    primitive("geteuid", Effect::Unkept, "Return the effective user of this process.",
              [] { return geteuid(); }),
    primitive("getgid", Effect::Unkept, "Return the real group of this process.",
              [] { return getgid(); }),
    primitive("getegid", Effect::Unkept, "Return the effective group of this process.",
              [] { return getegid(); }),
    primitive("setuid", Effect::Unkept, "(id) Make ID the user of this process.",
              [](uid_t id) { checked(setuid(id)); }),
    primitive("seteuid", Effect::Unkept, "(id) Make ID the effective user of this process.",
              [](uid_t id) { checked(seteuid(id)); }),
    primitive("setgid", Effect::Unkept, "(id) Make ID the group of this process.",
              [](gid_t id) { checked(setgid(id)); }),
    primitive("setegid", Effect::Unkept, "(id) Make ID the effective group of this process.",
              [](gid_t id) { checked(setegid(id)); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

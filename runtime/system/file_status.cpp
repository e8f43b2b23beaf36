// Asking about files, and taking their names apart.
#include "runtime/kernel/outside.h"
#include "runtime/kernel/real_name.h"
#include "runtime/kernel/system_call.h"
#include "runtime/numbers/number.h"
#include "runtime/ports/file_ports.h"
#include "runtime/values/symbol.h"

#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <cstdlib>

namespace lode {
namespace {

Symbol* type_of(mode_t mode) {
  switch (mode & S_IFMT) {
  case S_IFREG: return "regular"_symbol;
  case S_IFDIR: return "directory"_symbol;
  case S_IFLNK: return "symlink"_symbol;
  case S_IFBLK: return "block-special"_symbol;
  case S_IFCHR: return "char-special"_symbol;
  case S_IFIFO: return "fifo"_symbol;
  case S_IFSOCK: return "socket"_symbol;
  default: return "unknown"_symbol;
  }
}

// The accessors are in boot/core/system-records.scm.
Vector* to_vector(const struct stat& status) {
  return vector_of(make_unsigned_integer(status.st_dev), make_unsigned_integer(status.st_ino),
                   status.st_mode, status.st_nlink, status.st_uid, status.st_gid,
                   make_unsigned_integer(status.st_rdev), status.st_size, status.st_atim.tv_sec,
                   status.st_mtim.tv_sec, status.st_ctim.tv_sec, status.st_blksize,
                   status.st_blocks, type_of(status.st_mode), status.st_mode & 07777,
                   status.st_atim.tv_nsec, status.st_mtim.tv_nsec, status.st_ctim.tv_nsec);
}

Value status_of(Value object, bool raises) {
  struct stat status {};
  int result = 0;
  if (object.is<String>()) {
    const auto name = expect<FileName>(object, 1);
    note_inquiry(Inquiry::FileStatus, name.text);
    result = stat(name.c_str(), &status);
  } else {
    refuse_to_keep("calls stat on an open file");
    result = fstat(expect<Descriptor>(object, 1).number, &status);
  }
  if (result == 0) return to_vector(status);
  if (raises) system_error(errno, object);
  return False;
}

bool has_access(const FileName& name, int how) {
  note_inquiry(Inquiry::FileExistence, name.text);
  return access(name.c_str(), how) == 0;
}

std::string_view without_final_slashes(std::string_view name) {
  return name.substr(0, name.find_last_not_of('/') + 1);
}

std::string_view base_of(std::string_view name, std::string_view suffix) {
  std::string_view base = without_final_slashes(name);
  if (base.empty()) return name.substr(0, 1);
  base.remove_prefix(base.rfind('/') + 1);
  if (base.ends_with(suffix)) base.remove_suffix(suffix.size());
  return base;
}

std::string_view folder_of(std::string_view name) {
  const std::string_view whole = without_final_slashes(name);
  const std::string_view folder = without_final_slashes(whole.substr(0, whole.rfind('/') + 1));
  if (!folder.empty()) return folder;
  return name.starts_with('/') ? "/" : ".";
}

constexpr std::array table{
    primitive("stat", Effect::Reports,
              "(file exception?) Return the status of a file, port or descriptor, for stat:size "
              "and its like. "
              "A failure gives #f if EXCEPTION? is #f.",
              [](Value object, std::optional<bool> raises) {
                return status_of(object, raises.value_or(true));
              }),
    primitive("lstat", Effect::Reports, "(name) Like stat, but of a symbolic link itself.",
              [](const FileName& name) {
                note_inquiry(Inquiry::FileStatus, name.text);
                struct stat status {};
                checked(lstat(name.c_str(), &status), name);
                return to_vector(status);
              }),
    primitive("file-exists?", Effect::Reports,
              "(name) Return true if there is a file NAME, following links.",
              [](const FileName& name) { return has_access(name, F_OK); }),
    primitive("access?", Effect::Reports,
              "(name how) Return true if the file NAME allows HOW: R_OK, W_OK, X_OK or F_OK.",
              [](const FileName& name, int how) { return has_access(name, how); }),
    primitive("file-is-directory?", Effect::Reports,
              "(name) Return true if the file NAME, which must exist, is a folder.",
              [](const FileName& name) {
                note_inquiry(Inquiry::FileExistence, name.text);
                struct stat status {};
                checked(stat(name.c_str(), &status), name);
                return S_ISDIR(status.st_mode);
              }),
    primitive("readlink", Effect::Reports, "(name) Return what the symbolic link NAME points to.",
              [](const FileName& name) {
                note_inquiry(Inquiry::FileStatus, name.text);
                std::array<char, PATH_MAX + 1> target{};
                checked(readlink(name.c_str(), target.data(), PATH_MAX), name);
                return make_string(target.data());
              }),
    primitive("canonicalize-path", Effect::Reports,
              "(name) Return the absolute name of the file NAME, without links.",
              [](const FileName& name) {
                note_inquiry(Inquiry::RealName, name.text);
                const std::optional<std::string> real = find_real_name(name.text);
                if (!real) system_error(errno, name.value);
                return make_string(*real);
              }),
    primitive("basename", Effect::None,
              "(name suffix) Return the last part of the file name NAME, less SUFFIX.",
              [](const std::string& name, const std::optional<std::string>& suffix) {
                return make_string(base_of(name, suffix.value_or("")));
              }),
    primitive("dirname", Effect::None, "(name) Return the folder part of the file name NAME.",
              [](const std::string& name) { return make_string(folder_of(name)); }),
    primitive("absolute-file-name?", Effect::None,
              "(name) Return true if NAME starts at the root folder.",
              [](String* name) { return name->length() != 0 && name->at(0) == '/'; }),
    primitive("in-vicinity", Effect::None, "(folder file) Return the name of FILE within FOLDER.",
              [](const std::string& folder, const std::string& file) {
                return folder.empty() || folder.ends_with('/') ? folder + file
                                                               : folder + '/' + file;
              }),
    primitive("file-name-separator?", Effect::None,
              "(character) Return true if CHARACTER divides the parts of a file name.",
              [](char32_t c) { return c == '/'; }),
    definition("file-name-separator-string", [] { return "/"; }),
    primitive("system-file-name-convention", Effect::None, "Return the symbol posix.",
              [] { return "posix"_symbol; }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

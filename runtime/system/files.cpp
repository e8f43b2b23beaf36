// Changing the file system, and reading folders.
#include "runtime/kernel/outside.h"
#include "runtime/kernel/system_call.h"
#include "runtime/ports/file_ports.h"
#include "runtime/values/symbol.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <cstdio>
#include <cstdlib>

namespace lode {
namespace {

void changed(int result, const FileName& name) {
  note_outside_change();
  checked(result, name);
}

struct Folder : OpaqueOf<Folder> {
  static constexpr const char* expected = "directory stream";
  static constexpr OpaqueKind kind{"directory stream"};
  DIR* stream = nullptr;

  DIR* open_stream() {
    if (stream == nullptr) misc_error("Directory ~S is not open.", list(this));
    return stream;
  }
  void close() {
    if (stream != nullptr) closedir(std::exchange(stream, nullptr));
  }
};

Folder* open_folder(const FileName& name) {
  note_inquiry(Inquiry::FolderListing, name.text);
  auto* folder = make<Folder>();
  checked(with_spare_descriptor([&] {
            folder->stream = opendir(name.c_str());
            return folder->stream != nullptr ? 0 : -1;
          }),
          name);
  heap::add_finalizer(folder, [](Object* dead) { static_cast<Folder*>(dead)->close(); });
  return folder;
}

Value read_folder(Folder* folder) {
  DIR* stream = folder->open_stream();
  errno = 0;
  if (const dirent* entry = readdir(stream)) return make_string(entry->d_name);
  if (errno != 0) system_error(errno);
  return Eof;
}

// Closes a port when a copy ends, however it does.
struct Closer {
  Port* port;
  Closer(const Closer&) = delete;
  Closer& operator=(const Closer&) = delete;
  explicit Closer(Port* port) : port(port) {}
  ~Closer() {
    try {
      port->close();
    } catch (const SchemeError&) { // the copy's own failure is on its way
    }
  }
};

void copy_file(const FileName& from, const FileName& to) {
  const int source = open_descriptor(from.text, O_RDONLY, 0);
  const Closer reader(make_file_port(source, {}));
  struct stat original {};
  checked(fstat(source, &original), from);
  if (S_ISDIR(original.st_mode)) system_error(EISDIR, from.value);
  if (struct stat existing{}; stat(to.c_str(), &existing) == 0 &&
                              existing.st_dev == original.st_dev &&
                              existing.st_ino == original.st_ino)
    system_error(EINVAL, to.value); // emptying the target would destroy the source
  const int target =
      open_descriptor(to.text, O_WRONLY | O_CREAT | O_TRUNC, original.st_mode & 07777);
  const Closer writer(make_file_port(target, {Direction::Output}));
  std::vector<std::uint8_t> block(std::size_t{1} << 16);
  while (const std::size_t count = reader.port->read_bytes(block))
    writer.port->write_bytes({block.data(), count});
  writer.port->close();
}

Port* make_temporary_file(FileName pattern, std::optional<FileMode> mode) {
  const FileMode wanted = mode.value_or(FileMode{Direction::Both});
  const std::string original = pattern.text;
  const int descriptor = with_spare_descriptor([&] {
    pattern.text = original;
    return mkostemp(pattern.text.data(), wanted.open_flags & (O_APPEND | O_CLOEXEC));
  });
  changed(descriptor, pattern);
  return make_file_port(descriptor, wanted, make_string(pattern.text));
}

// The linker warns of every program that has the C library's tmpnam.
std::string unused_file_name() {
  std::string name = P_tmpdir "/fileXXXXXX";
  if (mkdtemp(name.data()) == nullptr) system_error(errno);
  checked(rmdir(name.c_str()));
  return name;
}

Port* open_nameless_file() {
  const char* folder = std::getenv("TMPDIR");
  const std::string pattern = std::string(folder != nullptr ? folder : P_tmpdir) + "/lode-XXXXXX";
  Port* port = make_temporary_file({pattern, make_string(pattern)}, std::nullopt);
  unlink(to_utf8(std::exchange(port->file_name, False).as<String>()).c_str());
  return port;
}

timespec time_or_now(std::optional<std::int64_t> seconds, std::optional<std::int64_t> nanoseconds) {
  return seconds ? timespec{*seconds, nanoseconds.value_or(0)} : timespec{0, UTIME_NOW};
}

// Applies whichever call suits the object: a file's name, or a port or descriptor.
template <class ByName, class ByDescriptor>
void change_either(Value object, ByName by_name, ByDescriptor by_descriptor) {
  if (object.is<String>()) {
    const auto name = expect<FileName>(object, 1);
    changed(by_name(name.c_str()), name);
  } else {
    note_outside_change();
    checked(by_descriptor(expect<Descriptor>(object, 1).number));
  }
}

using Moment = std::optional<std::int64_t>;

constexpr std::array table{
    primitive("delete-file", Effect::Unkept, "(name) Remove the file NAME.",
              [](const FileName& name) { changed(unlink(name.c_str()), name); }),
    primitive("rename-file", Effect::Unkept, "(old new) Give the file OLD the name NEW.",
              [](const FileName& from, const FileName& to) {
                changed(std::rename(from.c_str(), to.c_str()), from);
              }),
    primitive("copy-file", Effect::Unkept,
              "(old new) Copy the content of the file OLD to the file NEW.",
              [](const FileName& from, const FileName& to) { copy_file(from, to); }),
    primitive("link", Effect::Unkept, "(old new) Make NEW another name of the file OLD.",
              [](const FileName& from, const FileName& to) {
                changed(link(from.c_str(), to.c_str()), to);
              }),
    primitive("symlink", Effect::Unkept, "(old new) Make NEW a symbolic link to OLD.",
              [](const FileName& from, const FileName& to) {
                changed(symlink(from.c_str(), to.c_str()), to);
              }),
    primitive("mkdir", Effect::Unkept,
              "(name mode) Make the folder NAME, with the permissions MODE less the umask.",
              [](const FileName& name, std::optional<mode_t> mode) {
                changed(mkdir(name.c_str(), mode.value_or(0777)), name);
              }),
    primitive("rmdir", Effect::Unkept, "(name) Remove the empty folder NAME.",
              [](const FileName& name) { changed(rmdir(name.c_str()), name); }),
    primitive("mknod", Effect::Unkept,
              "(name type permissions device) Make the file NAME of TYPE, such as fifo, with "
              "PERMISSIONS and DEVICE.",
              [](const FileName& name, Symbol* type, mode_t permissions, dev_t device) {
                const mode_t format = type == "fifo"_symbol            ? S_IFIFO
                                      : type == "regular"_symbol       ? S_IFREG
                                      : type == "socket"_symbol        ? S_IFSOCK
                                      : type == "char-special"_symbol  ? S_IFCHR
                                      : type == "block-special"_symbol ? S_IFBLK
                                                                       : 0;
                if (format == 0) out_of_range(2, type);
                changed(mknod(name.c_str(), format | permissions, device), name);
              }),
    primitive("chdir", Effect::Unkept, "(name) Make NAME the working folder.",
              [](const FileName& name) { changed(chdir(name.c_str()), name); }),
    primitive("chroot", Effect::Unkept, "(name) Make the folder NAME this process's root.",
              [](const FileName& name) { changed(chroot(name.c_str()), name); }),
    primitive("getcwd", Effect::Reports, "Return the name of the working folder.",
              [] {
                note_inquiry(Inquiry::WorkingFolder);
                std::array<char, PATH_MAX> name{};
                if (getcwd(name.data(), name.size()) == nullptr) system_error(errno);
                return make_string(name.data());
              }),
    primitive("chmod", Effect::Unkept,
              "(object mode) Give a file, port or descriptor the permissions MODE.",
              [](Value object, mode_t mode) {
                change_either(
                    object, [=](const char* name) { return chmod(name, mode); },
                    [=](int descriptor) { return fchmod(descriptor, mode); });
              }),
    primitive("chown", Effect::Unkept,
              "(file owner group) Give a file, port or descriptor to OWNER and GROUP; -1 leaves "
              "one as it is.",
              [](Value object, int user_number, int group_number) {
                const auto user = static_cast<uid_t>(user_number);
                const auto group = static_cast<gid_t>(group_number);
                change_either(
                    object, [=](const char* name) { return chown(name, user, group); },
                    [=](int descriptor) { return fchown(descriptor, user, group); });
              }),
    primitive("utime", Effect::Unkept,
              "(name read modified read-fraction modified-fraction flags) Set when the file NAME "
              "was last read and changed: two times in seconds, then their "
              "nanoseconds, then FLAGS. Without them it is now.",
              [](const FileName& name, Moment read, Moment modified, Moment read_fraction,
                 Moment modified_fraction, std::optional<int> flags) {
                const std::array times{time_or_now(read, read_fraction),
                                       time_or_now(modified, modified_fraction)};
                changed(utimensat(AT_FDCWD, name.c_str(), times.data(), flags.value_or(0)), name);
              }),
    primitive("umask", Effect::Unkept,
              "(mode) Return the permissions withheld from new files, and make them MODE.",
              [](std::optional<mode_t> mode) {
                const mode_t old = umask(mode.value_or(0));
                if (!mode) umask(old);
                return old;
              }),
    primitive("mkstemp", Effect::Unkept,
              "(template mode) Open a new file named by TEMPLATE, in which the final XXXXXX is "
              "replaced, in MODE.",
              [](const FileName& pattern, std::optional<FileMode> mode) {
                return make_temporary_file(pattern, mode);
              }),
    primitive("mkstemp!", Effect::Unkept,
              "(template mode) Like mkstemp, and change TEMPLATE to the name of the file.",
              [](const FileName& pattern, std::optional<FileMode> mode) {
                auto* target = pattern.value.as<String>();
                target->prepare_to_change();
                Port* port = make_temporary_file(pattern, mode);
                const auto* name = port->file_name.as<String>();
                for (std::size_t i = 0; i < std::min(name->length(), target->length()); ++i)
                  target->put(i, name->at(i));
                return port;
              }),
    primitive(
        "mkdtemp", Effect::Unkept,
        "(template) Make a new folder named by TEMPLATE, which ends in XXXXXX. Return its name.",
        [](FileName pattern) {
          changed(mkdtemp(pattern.text.data()) != nullptr ? 0 : -1, pattern);
          return pattern.text;
        }),
    primitive("tmpnam", Effect::Unkept,
              "Return a name in /tmp that no file has now. mkstemp is safer.",
              [] { return unused_file_name(); }),
    primitive("tmpfile", Effect::Unkept,
              "Return a port on a new file that vanishes when it is closed.",
              [] { return open_nameless_file(); }),
    primitive("sync", Effect::Unkept, "Have the system write all that it has buffered.",
              [] { sync(); }),

    primitive("opendir", Effect::Reports, "(name) Open the folder NAME for readdir.",
              [](const FileName& name) { return open_folder(name); }),
    primitive("readdir", Effect::None,
              "(folder) Return the next name in FOLDER, or the end-of-file object.",
              [](Folder* folder) { return read_folder(folder); }),
    primitive("rewinddir", Effect::None, "(folder) Go back to the first name in FOLDER.",
              [](Folder* folder) { rewinddir(folder->open_stream()); }),
    primitive("closedir", Effect::None, "(folder) Close FOLDER.",
              [](Folder* folder) { folder->close(); }),
    primitive("directory-stream?", Effect::None,
              "(object) Return true if OBJECT came from opendir.",
              [](Value object) { return object.is<Folder>(); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

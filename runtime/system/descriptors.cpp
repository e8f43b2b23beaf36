// File descriptors, and the passage between them and ports.
#include "runtime/kernel/descriptor_finalizers.h"
#include "runtime/kernel/outside.h"
#include "runtime/kernel/system_call.h"
#include "runtime/numbers/number.h"
#include "runtime/ports/file_ports.h"
#include "runtime/values/symbol.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <unistd.h>

namespace lode {
namespace {

FileDevice* file_of(Value port) {
  if (port.is_fixnum()) wrong_type(1, port, "open file port");
  return device_as<FileDevice>(expect<Descriptor>(port, 1).port);
}

// A port that uses the descriptor moves to another, so that it keeps its file.
void evict_ports(int descriptor) {
  for (const Port* port : open_file_ports()) {
    auto* file = device_as<FileDevice>(port);
    if (file->descriptor != descriptor) continue;
    file->descriptor = checked(dup(descriptor));
    file->revealed = 0;
  }
}

int duplicate(Descriptor source, std::optional<int> target) {
  if (!target) return checked(with_spare_descriptor([&] { return dup(source.number); }));
  if (*target != source.number) evict_ports(*target);
  return checked(dup2(source.number, *target));
}

Direction direction_of(int flags) {
  if ((flags & O_ACCMODE) == O_RDWR) return Direction::Both;
  return (flags & O_ACCMODE) == O_WRONLY ? Direction::Output : Direction::Input;
}

Port* open_on(int descriptor, FileMode mode) {
  const Direction allowed = direction_of(checked(fcntl(descriptor, F_GETFL)));
  if (allowed != Direction::Both && allowed != mode.direction)
    misc_error("requested file mode not available on fdes");
  return make_file_port(descriptor, mode);
}

Value make_pipe(int flags) {
  std::array<int, 2> ends{};
  checked(with_spare_descriptor([&] { return pipe2(ends.data(), flags); }));
  return cons(make_file_port(ends[0], {Direction::Input}, "read pipe"_symbol),
              make_file_port(ends[1], {Direction::Output}, "write pipe"_symbol));
}

void redirect(Value from, Value to) {
  const int source = file_of(from)->descriptor;
  const int target = file_of(to)->descriptor;
  from.as<Port>()->synchronize();
  to.as<Port>()->synchronize();
  checked(dup2(source, target));
}

bool move_to(Value port, int target) {
  FileDevice* file = file_of(port);
  if (file->descriptor == target) return false;
  duplicate({file->descriptor, nullptr}, target);
  const int former = std::exchange(file->descriptor, target);
  run_descriptor_finalizers(former);
  close(former);
  return true;
}

// One of select's three arguments.
class WatchedSet {
public:
  WatchedSet(Value members, short event, std::size_t position, std::vector<pollfd>& requests)
      : is_vector_(members.is<Vector>()), event_(event), first_(requests.size()) {
    members_ =
        list_argument(is_vector_ ? list_from(members.as<Vector>()->elements()) : members, position);
    for (const Value member : members_)
      requests.push_back({expect<Descriptor>(member, position).number, event, 0});
  }

  bool has_buffered_input() const {
    return std::ranges::any_of(members_, [this](Value member) { return is_buffered(member); });
  }

  Value ready(const std::vector<pollfd>& requests) const {
    const int wanted = event_ == POLLPRI ? POLLPRI : event_ | POLLHUP | POLLERR;
    GcVector<Value> found;
    for (std::size_t i = 0; i < members_.size(); ++i) {
      const int events = requests[first_ + i].revents;
      if ((events & POLLNVAL) != 0) system_error(EBADF);
      if ((events & wanted) != 0 || is_buffered(members_[i])) found.push_back(members_[i]);
    }
    return is_vector_ ? make_vector(found) : list_from(found);
  }

private:
  bool is_buffered(Value member) const {
    return event_ == POLLIN && member.is<Port>() && !member.as<Port>()->buffered().empty();
  }

  GcVector<Value> members_;
  bool is_vector_;
  short event_;
  std::size_t first_;
};

Value select_ready(Value reads, Value writes, Value exceptions, std::optional<double> seconds) {
  std::vector<pollfd> requests;
  const WatchedSet readers(reads, POLLIN, 1, requests);
  const WatchedSet writers(writes, POLLOUT, 2, requests);
  const WatchedSet urgent(exceptions, POLLPRI, 3, requests);
  if (readers.has_buffered_input()) seconds = 0;
  timespec limit = to_timespec(seconds.value_or(0));
  await(requests, seconds ? &limit : nullptr);
  return list(readers.ready(requests), writers.ready(requests), urgent.ready(requests));
}

constexpr std::array table{
    primitive("fileno", Effect::Unkept, "(port) Return the descriptor of the file port PORT.",
              [](Value port) { return file_of(port)->descriptor; }),
    primitive("open-fdes", Effect::Unkept,
              "(name flags permissions) Open the file NAME with FLAGS and PERMISSIONS. Return a "
              "descriptor.",
              [](const FileName& name, int flags, std::optional<unsigned> permissions) {
                return open_descriptor(name.text, flags, permissions.value_or(0666));
              }),
    primitive(
        "open", Effect::Reports,
        "(name flags permissions) Open the file NAME with FLAGS, such as O_RDWR, and PERMISSIONS.",
        [](const FileName& name, int flags, std::optional<unsigned> permissions) {
          return make_file_port(open_descriptor(name.text, flags, permissions.value_or(0666)),
                                {direction_of(flags)}, name.value);
        }),
    primitive("fdopen", Effect::Unkept,
              "(descriptor mode) Return a new port in MODE on DESCRIPTOR, which is left open when "
              "it goes.",
              [](int descriptor, FileMode mode) {
                evict_ports(descriptor);
                Port* port = open_on(descriptor, mode);
                device_as<FileDevice>(port)->revealed = 1;
                return port;
              }),
    primitive("close", Effect::Unkept,
              "(object) Close a port or descriptor. Return #f if it was closed already.",
              [](Value object) {
                if (auto* port = object.try_as<Port>()) return port->close();
                const int descriptor = expect<int>(object, 1);
                run_descriptor_finalizers(descriptor);
                evict_ports(descriptor);
                if (close(descriptor) == 0) return true;
                if (errno != EBADF) system_error(errno);
                return false;
              }),
    primitive("close-fdes", Effect::Unkept,
              "(descriptor) Close DESCRIPTOR, even if a port uses it.",
              [](int descriptor) {
                run_descriptor_finalizers(descriptor);
                checked(close(descriptor));
              }),
    internal(
        "%set-descriptor-finalizers!", Effect::Unkept,
        "Make TAKE the procedure that, given a descriptor, gives up the list of its finalizers.",
        [](Procedure take) { take_descriptor_finalizers = take.value; }),
    primitive("pipe", Effect::Unkept,
              "(flags) Return a pair of ports: one that reads what the other writes.",
              [](std::optional<int> flags) { return make_pipe(flags.value_or(0)); }),
    primitive(
        "dup->fdes", Effect::Unkept,
        "(source target) Return a new descriptor, or TARGET, for a port's or descriptor's file.",
        [](Descriptor source, std::optional<int> target) { return duplicate(source, target); }),
    primitive(
        "dup2", Effect::Unkept,
        "(old new) Make the descriptor NEW stand for the file of OLD, even if a port uses it.",
        [](int source, int target) { checked(dup2(source, target)); }),
    primitive("redirect-port", Effect::Unkept,
              "(old new) Make the port NEW use the file of the port OLD.",
              [](Value from, Value to) { redirect(from, to); }),
    primitive("primitive-move->fdes", Effect::Unkept,
              "(port descriptor) Move PORT to DESCRIPTOR. Return #f if it was there already.",
              [](Value port, int target) { return move_to(port, target); }),
    primitive("port-revealed", Effect::Unkept,
              "(port) Return how many holders of PORT's descriptor keep PORT open.",
              [](Value port) { return file_of(port)->revealed; }),
    primitive("set-port-revealed!", Effect::Unkept,
              "(port count) Make COUNT the revealed count of PORT.",
              [](Value port, int count) { file_of(port)->revealed = count; }),
    primitive("isatty?", Effect::Unkept, "(port) Return true if PORT is on a terminal.",
              [](Value object) {
                const auto* port = object.try_as<Port>();
                const auto* file = port != nullptr ? device_as<FileDevice>(port) : nullptr;
                return file != nullptr && isatty(file->descriptor) != 0;
              }),
    primitive("ttyname", Effect::Unkept, "(port) Return the name of the terminal that PORT is on.",
              [](Value port) {
                const char* name = ttyname(file_of(port)->descriptor);
                if (name == nullptr) system_error(errno);
                return make_string(name);
              }),
    primitive("fsync", Effect::Unkept,
              "(file) Write the output of a port or descriptor through to the disk.",
              [](Descriptor file) {
                if (file.port != nullptr) file.port->flush();
                checked(fsync(file.number));
              }),
    primitive(
        "fcntl", Effect::Unkept,
        "(file command value) Apply COMMAND, such as F_GETFL, to a port or descriptor, with VALUE.",
        [](Descriptor file, int command, std::optional<int> value) {
          return checked(fcntl(file.number, command, value.value_or(0)));
        }),
    primitive(
        "flock", Effect::Unkept,
        "(file operation) Lock or unlock the file of a port or descriptor, as OPERATION says.",
        [](Descriptor file, int operation) {
          checked(uninterrupted([&] { return flock(file.number, operation); }));
          note_outside_change();
        }),
    primitive("select", Effect::Unkept,
              "(reads writes exceptions seconds microseconds) Wait until some of READS, WRITES or "
              "EXCEPTIONS, which hold ports and descriptors, "
              "are ready, or for SECONDS and MICROSECONDS. Return a list of the three ready sets.",
              [](Value reads, Value writes, Value exceptions, std::optional<Value> seconds,
                 std::optional<double> microseconds) {
                std::optional<double> limit;
                if (seconds && seconds->is_true())
                  limit = expect<double>(*seconds, 4) + microseconds.value_or(0) / 1e6;
                return select_ready(reads, writes, exceptions, limit);
              }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

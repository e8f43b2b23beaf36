#include "runtime/ports/file_ports.h"

#include "runtime/kernel/descriptor_finalizers.h"
#include "runtime/kernel/outside.h"
#include "runtime/kernel/system_call.h"
#include "runtime/ports/encoding.h"
#include "runtime/ports/port_names.h"
#include "runtime/ports/printer.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <cstdio>
#include <cstring>

namespace lode {
namespace {

void note_abandoned_ports();

// The collector does not see this list. A port stays in memory until its finalizer has closed it,
// which takes it off the list.
std::vector<Port*>& registry() {
  static auto* const ports = [] {
    heap::add_breaker(note_abandoned_ports);
    return new std::vector<Port*>;
  }();
  return *ports;
}

void note_abandoned_ports() {
  for (Port* port : registry())
    if (!heap::survived(port)) device_as<FileDevice>(port)->is_abandoned = true;
}

bool is_ready_for(int descriptor, short event) {
  pollfd request{descriptor, event, 0};
  return poll(&request, 1, 0) > 0;
}

template <class Call> ssize_t while_paused(Call call) {
  const heap::Paused paused;
  return call();
}

int last_write_failure = 0;
bool finalized_port_failed = false;

// For when no Scheme code is there to catch an error.
bool flush_or_report(Port* port) {
  try {
    port->flush();
    return true;
  } catch (const SchemeError&) {
    if (last_write_failure == EPIPE) return false; // the reader has seen all that it wanted
    const int descriptor = device_as<FileDevice>(port)->descriptor;
    const std::string name = port->file_name.is_true()     ? display_to_string(port->file_name)
                             : descriptor == STDOUT_FILENO ? "standard output"
                                                           : "a file port";
    std::fprintf(stderr, "lode: cannot write to %s: %s\n", name.c_str(),
                 std::strerror(last_write_failure));
    return false;
  }
}

void finalize(Object* object) {
  auto* port = static_cast<Port*>(object);
  if (!port->is_open()) return;
  auto* device = device_as<FileDevice>(port);
  if (!std::exchange(device->is_abandoned, false) || device->revealed > 0) {
    heap::add_finalizer(port, finalize);
    return;
  }
  if (!flush_or_report(port)) finalized_port_failed = true;
  try {
    port->close();
  } catch (const SchemeError&) {
    finalized_port_failed = finalized_port_failed || port->is_output();
  }
}

Port* open_file(const FileName& name, FileMode mode, Rest options) {
  Value encoding = False;
  bool guess = false;
  for (std::size_t i = 0; i < options.size(); i += 2) {
    const bool is_encoding = options[i] == "encoding"_keyword;
    if (!is_encoding && options[i] != "guess-encoding"_keyword)
      throw_error("keyword-argument-error"_symbol, "Unrecognized keyword", Null, list(options[i]));
    if (i + 1 == options.size())
      throw_error("keyword-argument-error"_symbol, "Keyword argument has no value", Null,
                  list(options[i]));
    if (is_encoding) {
      encoding = options[i + 1];
    } else {
      guess = options[i + 1].is_true();
    }
  }
  const Encoding* chosen =
      encoding.is_true() ? find_encoding(expect<std::string>(encoding, 0)) : nullptr;
  Port* port = make_file_port(open_descriptor(name.text, mode.open_flags, 0666), mode, name.value);
  port->file_name = port_name_for(port->file_name);
  if (guess && port->is_input()) {
    const Value declared = call(core_value("file-encoding"), {port});
    if (declared.is<String>()) chosen = find_encoding(to_utf8(declared.as<String>()));
  }
  if (chosen != nullptr) port->set_encoding(chosen);
  return port;
}

constexpr std::array table{
    primitive("open-file", Effect::Reports,
              "(name mode options) Open the file NAME in MODE: r, w or a, then any of + (both "
              "ways), b (binary), "
              "0 (unbuffered), l (line-buffered) and e (close on exec). "
              "Takes #:encoding and #:guess-encoding.",
              [](const FileName& name, FileMode mode, Rest options) {
                return open_file(name, mode, options);
              }),
    primitive("file-port?", Effect::UsesPort,
              "(object) Return true if OBJECT is a port on a file descriptor.",
              [](Value object) {
                return object.is<Port>() && device_as<FileDevice>(object.as<Port>()) != nullptr;
              }),
    primitive("flush-all-ports", Effect::Unkept, "Write the buffered output of every file port.",
              [] {
                for (Port* port : open_file_ports()) port->flush();
              }),
    internal("%open-file-ports", Effect::Unkept, "Return the list of open file ports.",
             [] {
               ListBuilder ports;
               for (Port* port : open_file_ports()) ports.add(port);
               return ports.finish();
             }),
};
LODE_PRIMITIVES(table);

} // namespace

bool FileDevice::is_regular_file() {
  if (!is_regular_file_) {
    struct stat status {};
    is_regular_file_ = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  }
  return *is_regular_file_;
}

// Whether a call that waits could sleep through a signal.
bool FileDevice::must_poll() {
  return (has_threads || is_signal_pending() || has_restarting_handlers()) && !is_regular_file();
}

// False if signals were handled instead. A handler may close the port.
bool FileDevice::await_ready(short event) {
  pollfd request{descriptor, event, 0};
  return descriptor < 0 || await({&request, 1});
}

bool FileDevice::is_nonblocking() const {
  const int flags = fcntl(descriptor, F_GETFL);
  return flags != -1 && (flags & O_NONBLOCK) != 0;
}

std::optional<std::size_t> FileDevice::read_now(std::span<std::uint8_t> target) {
  const ssize_t count = ::read(descriptor, target.data(), target.size());
  if (count < 0 && (errno == EAGAIN || errno == EINTR)) return std::nullopt;
  checked(count);
  note_outside_change();
  return static_cast<std::size_t>(count);
}

std::size_t FileDevice::write_now(Bytes bytes) {
  if (descriptor > STDERR_FILENO) note_outside_change();
  const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
  if (count < 0 && (errno == EAGAIN || errno == EINTR)) return 0;
  return static_cast<std::size_t>(checked(count));
}

bool FileDevice::let_others_run() {
  if (!has_threads || descriptor < 0 || read_detour != nullptr) return false;
  if (is_lock_overdue && !NoSwitch::is_in_force()) {
    const Unlocked in_the_middle_of_a_long_read;
    return true;
  }
  if (is_regular_file() || is_ready()) return false;
  await_ready(POLLIN);
  return true;
}

std::size_t FileDevice::read(std::span<std::uint8_t> target) {
  if (read_detour != nullptr) return read_detour->read(target);
  for (bool must_wait = !has_threads && must_poll();; must_wait = true) {
    if (must_wait && !await_ready(POLLIN)) continue;
    const ssize_t count =
        while_paused([&] { return ::read(descriptor, target.data(), target.size()); });
    if (count >= 0) {
      if (!is_regular_file()) note_outside_change();
      return static_cast<std::size_t>(count);
    }
    if (errno != EAGAIN && errno != EINTR) system_error(errno);
  }
}

// Handlers run only if the write has to wait, since one that does not return abandons the rest.
void FileDevice::write(Bytes bytes) {
  if (follows != nullptr) follows->flush();
  if (write_detour != nullptr && is_nonblocking()) return write_detour->write(bytes);
  if (descriptor > STDERR_FILENO) note_outside_change();
  std::vector<std::uint8_t> kept; // from a handler that writes to this port, and reuses its buffer
  for (bool may_wait = must_poll(); !bytes.empty(); may_wait = true) {
    if (may_wait && !is_ready_for(descriptor, POLLOUT)) {
      if (kept.empty()) {
        kept.assign(bytes.begin(), bytes.end());
        bytes = kept;
      }
      last_write_failure = EINTR;
      if (!await_ready(POLLOUT)) continue;
    }
    // A pipe that is ready takes this much without waiting.
    const std::size_t most = may_wait && (has_threads || is_signal_pending()) ? PIPE_BUF : SIZE_MAX;
    const ssize_t count = while_paused(
        [&] { return ::write(descriptor, bytes.data(), std::min(bytes.size(), most)); });
    if (count >= 0) {
      bytes = bytes.subspan(static_cast<std::size_t>(count));
    } else if (errno != EAGAIN && errno != EINTR) {
      last_write_failure = errno;
      system_error(errno);
    }
  }
}

bool FileDevice::is_ready() { return is_ready_for(descriptor, POLLIN); }

void FileDevice::close() {
  auto& ports = registry();
  const auto own = std::find_if(ports.rbegin(), ports.rend(),
                                [this](const Port* port) { return port->device() == this; });
  if (own != ports.rend()) ports.erase(std::next(own).base());
  run_descriptor_finalizers(descriptor);
  // Another port on the same descriptor may have closed it.
  if (::close(std::exchange(descriptor, -1)) != 0 && errno != EINTR && errno != EBADF)
    system_error(errno);
}

bool FileDevice::is_random_access() { return lseek(descriptor, 0, SEEK_CUR) >= 0; }

std::int64_t FileDevice::seek(std::int64_t offset, Whence whence) {
  constexpr std::array origins{SEEK_SET, SEEK_CUR, SEEK_END};
  return checked(lseek(descriptor, offset, origins[static_cast<std::size_t>(whence)]));
}

void FileDevice::truncate(std::int64_t length) {
  note_outside_change();
  checked(ftruncate(descriptor, length));
}

FileMode Argument<FileMode>::from(Value value, std::size_t position) {
  const auto letters = expect<std::string>(value, position);
  bool reads = false;
  bool writes = false;
  FileMode mode;
  for (const char letter : letters) {
    switch (letter) {
    case 'r': reads = true; break;
    case 'w': writes = true, mode.open_flags |= reads ? 0 : O_CREAT | O_TRUNC; break;
    case 'a': writes = true, mode.open_flags |= O_CREAT | O_APPEND; break;
    case '+': reads = writes = true; break;
    case 'b': mode.binary = true; break;
    case '0': mode.buffering = Buffering::None; break;
    case 'l': mode.buffering = Buffering::Line; break;
    case 'e': mode.open_flags |= O_CLOEXEC; break;
    default: out_of_range(0, value);
    }
  }
  if (letters.find_first_of("rwa") != 0) out_of_range(0, value);
  mode.direction = !writes ? Direction::Input : reads ? Direction::Both : Direction::Output;
  mode.open_flags |= !writes ? O_RDONLY : reads ? O_RDWR : O_WRONLY;
  return mode;
}

Descriptor Argument<Descriptor>::from(Value value, std::size_t position) {
  if (value.is_fixnum()) return {expect<int>(value, position), nullptr};
  auto* port = value.try_as<Port>();
  const auto* device = port != nullptr && port->is_open() ? device_as<FileDevice>(port) : nullptr;
  if (device == nullptr) wrong_type(position, value, "open file port");
  return {device->descriptor, port};
}

Port* make_file_port(int descriptor, FileMode mode, Value name) {
  auto* port = make<Port>(make<FileDevice>(descriptor), mode.direction,
                          mode.binary ? &latin1_encoding : default_encoding());
  port->file_name = name;
  port->set_buffering(mode.buffering);
  registry().push_back(port);
  heap::add_finalizer(port, finalize);
  return port;
}

int open_descriptor(const std::string& name, int flags, unsigned permissions) {
  if ((flags & O_ACCMODE) != O_WRONLY) note_inquiry(Inquiry::FileContent, name);
  if ((flags & O_ACCMODE) != O_RDONLY || (flags & (O_CREAT | O_TRUNC)) != 0)
    refuse_to_keep("writes the file " + name);
  if ((flags & (O_CREAT | O_TRUNC)) != 0) note_outside_change();
  const int descriptor = with_spare_descriptor(
      [&] { return uninterrupted([&] { return open(name.c_str(), flags, permissions); }); });
  if (descriptor >= 0) return descriptor;
  const int failure = errno;
  system_error(failure, make_string(name));
}

void occupy_standard_descriptors() {
  std::array<pollfd, 3> standard{
      {{STDIN_FILENO, 0, 0}, {STDOUT_FILENO, 0, 0}, {STDERR_FILENO, 0, 0}}};
  if (poll(standard.data(), standard.size(), 0) <= 0) return;
  for (const pollfd& each : standard) {
    if ((each.revents & POLLNVAL) == 0) continue;
    // The lowest free number is this one. Writing to the standard output must still fail.
    if (open("/dev/null", each.fd == STDERR_FILENO ? O_WRONLY : O_RDONLY) < 0) open("/", O_RDONLY);
  }
}

GcVector<Port*> open_file_ports() {
  heap::run_finalizers();
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    standard_port(descriptor);
  GcVector<Port*> ports(registry().begin(), registry().end());
  for (Port* port : ports) device_as<FileDevice>(port)->is_abandoned = false;
  return ports;
}

bool flush_all_ports() {
  bool succeeded = !finalized_port_failed;
  // A signal's handler may open or close ports while one of these waits.
  const std::vector<Port*>& ports = registry();
  for (std::size_t next = 0; next < ports.size();) {
    const std::size_t count = ports.size();
    succeeded = flush_or_report(ports[next]) && succeeded;
    next = ports.size() < count ? 0 : next + 1;
  }
  return succeeded;
}

} // namespace lode

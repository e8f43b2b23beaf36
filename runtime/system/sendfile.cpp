// Copying from one descriptor to another, inside the kernel where it can.
#include "runtime/kernel/outside.h"
#include "runtime/kernel/system_call.h"
#include "runtime/ports/file_ports.h"

#include <sys/sendfile.h>
#include <unistd.h>

namespace lode {
namespace {

// A port's own device knows if a signal's handler closes the port meanwhile.
FileDevice* device_of(Descriptor file) {
  return file.port != nullptr ? device_as<FileDevice>(file.port) : make<FileDevice>(file.number);
}

// Each of the next two copies up to `most` bytes, and returns 0 at the end of the input.
// This one returns nothing if the kernel cannot do it now, or for these kinds of file.
std::optional<std::size_t> copy_in_kernel(const FileDevice& out, const FileDevice& in,
                                          std::size_t most, std::optional<off_t> offset) {
  handle_pending_signals();
  const int target = out.descriptor;
  const int source = in.descriptor;
  const ssize_t count = uninterrupted([&] {
    const ssize_t result = sendfile(target, source, offset ? &*offset : nullptr, most);
    if (result == -1 && errno == EINTR) errno = EAGAIN; // the handler may close a port
    return result;
  });
  if (count >= 0) return static_cast<std::size_t>(count);
  // EAGAIN may be either side's, and plain reads and writes know how to wait for each.
  if (errno == EINVAL || errno == ENOSYS || errno == EAGAIN) return std::nullopt;
  system_error(errno);
}

std::size_t copy_by_hand(FileDevice& out, FileDevice& in, std::size_t most,
                         std::optional<off_t> offset) {
  std::vector<std::uint8_t> bytes(std::min<std::size_t>(most, 65536));
  const int source = in.descriptor;
  const auto read_at_offset = [&] { return pread(source, bytes.data(), bytes.size(), *offset); };
  bytes.resize(offset ? static_cast<std::size_t>(checked(uninterrupted(read_at_offset)))
                      : in.read(bytes));
  out.write(bytes);
  return bytes.size();
}

// What the port has read ahead comes before what its descriptor still has.
std::size_t copy_buffered(FileDevice& out, Port* in, std::size_t most) {
  const std::string bytes(text_of(in->buffered()).substr(0, most));
  in->skip(bytes.size());
  out.write(bytes_of(bytes));
  return bytes.size();
}

std::size_t send_file(Descriptor out, Descriptor in, std::size_t count,
                      std::optional<off_t> offset) {
  if (offset && *offset < 0) out_of_range(4, Value::fixnum(*offset));
  FileDevice& target = *device_of(out);
  FileDevice& source = *device_of(in);
  note_outside_change();
  if (out.port != nullptr) out.port->synchronize();
  if (in.port != nullptr) in.port->flush();
  std::size_t total = in.port != nullptr && !offset ? copy_buffered(target, in.port, count) : 0;
  while (total < count) {
    const std::size_t most = std::min<std::size_t>(count - total, 1 << 30);
    const auto in_kernel = copy_in_kernel(target, source, most, offset);
    const std::size_t copied = in_kernel ? *in_kernel : copy_by_hand(target, source, most, offset);
    if (copied == 0) break;
    total += copied;
    if (offset) *offset += static_cast<off_t>(copied);
  }
  return total;
}

constexpr std::array table{
    primitive("sendfile", Effect::Unkept,
              "(out in count offset) Copy COUNT bytes to OUT from IN, at OFFSET if given. Each is "
              "a file port or a "
              "descriptor. Return how many there were.",
              [](Descriptor out, Descriptor in, std::size_t count, std::optional<off_t> offset) {
                return send_file(out, in, count, offset);
              }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

// A socket's port as a primitive's parameter, and waiting on it.
//
// No call on a socket blocks. One that would is repeated after await(), so that signals' handlers
// and other threads run meanwhile.
#pragma once

#include "runtime/kernel/system_call.h"
#include "runtime/ports/file_ports.h"

#include <fcntl.h>
#include <sys/socket.h>

namespace lode {

struct Socket {
  FileDevice* device;

  // Ask again after each wait: a handler or a thread may have moved the port, or closed it (-1).
  int descriptor() const { return device->descriptor; }
  bool is_blocking() const { return (checked(fcntl(descriptor(), F_GETFL)) & O_NONBLOCK) == 0; }

  template <class Option = int> Option option(int level, int name) const {
    Option value{};
    socklen_t size = sizeof value;
    checked(getsockopt(descriptor(), level, name, &value, &size));
    return value;
  }
};

template <> struct Argument<Socket> {
  static Socket from(Value value, std::size_t position) {
    if (value.is_fixnum()) wrong_type(position, value, "open file port");
    return {device_as<FileDevice>(expect<Descriptor>(value, position).port)};
  }
};

// The waits between the attempts at one call.
class SocketWait {
public:
  SocketWait(Socket socket, short events) : socket_(socket), request_{-1, events, 0} {}

  void wait() {
    // poll knows nothing of a Unix-domain peer that is not connected yet and has a full queue.
    if (seemed_ready()) {
      timespec pause = to_timespec(0.002);
      await({}, &pause);
    }
    request_.fd = socket_.descriptor();
    if (request_.fd < 0) system_error(EBADF);
    if (!await({&request_, 1})) request_.revents = 0;
  }
  bool seemed_ready() const { return request_.revents != 0; }
  bool is_shut_down() const { return (request_.revents & POLLRDHUP) != 0; }

private:
  Socket socket_;
  pollfd request_;
};

} // namespace lode

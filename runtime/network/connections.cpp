// Making sockets, connecting them, and their options.
#include "runtime/kernel/outside.h"
#include "runtime/network/address.h"
#include "runtime/network/socket.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

Port* make_socket_port(int descriptor) {
  return make_file_port(descriptor, {Direction::Both, O_RDWR, Buffering::None}, "socket"_symbol);
}

SocketAddress only_address(Rest arguments) {
  RemainingArguments remaining(arguments, 2);
  const SocketAddress address = SocketAddress::take(remaining);
  remaining.expect_no_more();
  return address;
}

// Returns an error number, or 0.
int connect_at_once(Socket socket, SocketAddress& address) {
  const int descriptor = socket.descriptor();
  const int flags = checked(fcntl(descriptor, F_GETFL));
  checked(fcntl(descriptor, F_SETFL, flags | O_NONBLOCK));
  const int failure = connect(descriptor, address.get(), address.size) == 0 ? 0 : errno;
  checked(fcntl(descriptor, F_SETFL, flags));
  return failure;
}

bool connect_to(Socket socket, SocketAddress address) {
  note_outside_change();
  int failure = connect_at_once(socket, address);
  if (socket.is_blocking()) {
    // Asked again, Linux tells how the first attempt went. EAGAIN is a Unix-domain full queue.
    SocketWait writable(socket, POLLOUT);
    while (failure == EINPROGRESS || failure == EALREADY ||
           (failure == EAGAIN && address.storage.ss_family == AF_UNIX)) {
      writable.wait();
      failure = connect_at_once(socket, address);
    }
  }
  if (failure != 0 && failure != EINPROGRESS) system_error(failure, address.file);
  return failure == 0;
}

Value accept_from(Socket socket, int flags) {
  const bool waits = socket.is_blocking() && socket.option(SOL_SOCKET, SO_ACCEPTCONN) != 0;
  for (SocketWait readable(socket, POLLIN); waits && !readable.seemed_ready();) readable.wait();
  // Only another taker of the same connection can make this wait. O_NONBLOCK would prevent that,
  // but the other processes that share the socket would see it too.
  SocketAddress peer;
  const int listener = socket.descriptor();
  const int descriptor = with_spare_descriptor([&] {
    return uninterrupted([&] { return accept4(listener, peer.get(), &peer.size, flags); });
  });
  if (descriptor == -1 && errno == EAGAIN) return False;
  Port* port = make_socket_port(checked(descriptor));
  note_outside_change();
  return cons(port, peer.to_scheme());
}

template <auto ask> struct AddressOf {
  Value operator()(Socket socket) const {
    SocketAddress address;
    checked(ask(socket.descriptor(), address.get(), &address.size));
    return address.to_scheme();
  }
};

Value get_option(Socket socket, int level, int name) {
  if (level == SOL_SOCKET && name == SO_LINGER) {
    const auto value = socket.option<linger>(level, name);
    return cons(Value::fixnum(value.l_onoff), Value::fixnum(value.l_linger));
  }
  if (level == IPPROTO_IP && name == IP_MULTICAST_IF)
    return host_number(socket.option<in_addr>(level, name));
  return Value::fixnum(socket.option(level, name));
}

void set_option(Socket socket, int level, int name, Value value) {
  const auto set = [&](const auto& setting) {
    checked(setsockopt(socket.descriptor(), level, name, &setting, sizeof setting));
  };
  if (level == SOL_SOCKET && name == SO_LINGER) {
    const auto* parts = expect<Pair*>(value, 4);
    set(linger{expect<int>(parts->car, 4), expect<int>(parts->cdr, 4)});
  } else if (level == IPPROTO_IP && (name == IP_ADD_MEMBERSHIP || name == IP_DROP_MEMBERSHIP)) {
    const auto* parts = expect<Pair*>(value, 4);
    set(ip_mreq{expect<in_addr>(parts->car, 4), expect<in_addr>(parts->cdr, 4)});
  } else if (level == IPPROTO_IP && name == IP_MULTICAST_IF) {
    set(expect<in_addr>(value, 4));
  } else {
    set(expect<int>(value, 4));
  }
}

constexpr std::array table{
    primitive("socket", Effect::Unkept,
              "(family style protocol) Return an unbuffered port on a new socket of FAMILY, STYLE "
              "and PROTOCOL.",
              [](int family, int style, int protocol) {
                return make_socket_port(checked(
                    with_spare_descriptor([&] { return socket(family, style, protocol); })));
              }),
    primitive(
        "socketpair", Effect::Unkept,
        "(family style protocol) Return a pair of connected sockets of FAMILY, STYLE and PROTOCOL.",
        [](int family, int style, int protocol) {
          std::array<int, 2> ends{};
          checked(with_spare_descriptor(
              [&] { return socketpair(family, style, protocol, ends.data()); }));
          return cons(make_socket_port(ends[0]), make_socket_port(ends[1]));
        }),
    primitive("bind", Effect::Unkept,
              "(socket arguments) Give SOCKET an address: a socket address, or what "
              "make-socket-address takes.",
              [](Socket socket, Rest arguments) {
                SocketAddress address = only_address(arguments);
                note_outside_change();
                if (bind(socket.descriptor(), address.get(), address.size) != 0)
                  system_error(errno, address.file);
              }),
    primitive(
        "connect", Effect::Unkept,
        "(socket address) Connect SOCKET to a socket address, or to what make-socket-address "
        "takes. "
        "Return #f if SOCKET does not block and the connection is under way.",
        [](Socket socket, Rest address) { return connect_to(socket, only_address(address)); }),
    primitive("listen", Effect::Unkept,
              "(socket backlog) Let SOCKET take connections, of which BACKLOG may wait.",
              [](Socket socket, int backlog) { checked(listen(socket.descriptor(), backlog)); }),
    primitive("accept", Effect::Unkept,
              "(socket flags) Return a pair of the next connection to SOCKET, with FLAGS, and its "
              "address. "
              "Return #f if SOCKET does not block and there is none.",
              [](Socket socket, std::optional<int> flags) {
                return accept_from(socket, flags.value_or(0));
              }),
    primitive("shutdown", Effect::Unkept,
              "(socket how) Stop SOCKET's receiving if HOW is 0, its sending if 1, and both if 2.",
              [](Socket socket, int how) {
                if (how < SHUT_RD || how > SHUT_RDWR) out_of_range(2, Value::fixnum(how));
                checked(shutdown(socket.descriptor(), how));
              }),
    primitive("getsockname", Effect::Unkept, "(socket) Return the address of SOCKET.",
              AddressOf<getsockname>()),
    primitive("getpeername", Effect::Unkept,
              "(socket) Return the address that SOCKET is connected to.", AddressOf<getpeername>()),
    primitive("getsockopt", Effect::Unkept,
              "(socket level option) Return the value of SOCKET's OPTION at LEVEL.",
              [](Socket socket, int level, int name) { return get_option(socket, level, name); }),
    primitive("setsockopt", Effect::Unkept,
              "(socket level option value) Make VALUE the value of SOCKET's OPTION at LEVEL.",
              [](Socket socket, int level, int name, Value value) {
                set_option(socket, level, name, value);
              }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

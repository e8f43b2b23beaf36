// Sending and receiving on a socket, past its port's buffers.
#include "runtime/kernel/outside.h"
#include "runtime/network/address.h"
#include "runtime/network/socket.h"
#include "runtime/ports/transfer_range.h"

namespace lode {
namespace {

bool may_wait(Socket socket, int flags) {
  return (flags & MSG_DONTWAIT) == 0 && socket.is_blocking();
}

std::size_t receive_some(Socket socket, std::span<std::uint8_t> target, int flags,
                         SocketAddress& sender) {
  for (SocketWait readable(socket, POLLIN | POLLRDHUP);; readable.wait()) {
    const ssize_t count = recvfrom(socket.descriptor(), target.data(), target.size(),
                                   flags | MSG_DONTWAIT, sender.get(), &sender.size);
    note_outside_change();
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EAGAIN) system_error(errno);
    // The system never waits for urgent data or for errors.
    if ((flags & (MSG_OOB | MSG_ERRQUEUE)) != 0 || !may_wait(socket, flags)) system_error(EAGAIN);
    if (readable.is_shut_down()) return sender.size = 0;
  }
}

std::size_t receive(Socket socket, std::span<std::uint8_t> target, int flags,
                    SocketAddress& sender) {
  const bool wants_all = (flags & (MSG_WAITALL | MSG_PEEK | MSG_OOB)) == MSG_WAITALL &&
                         may_wait(socket, flags) &&
                         socket.option(SOL_SOCKET, SO_TYPE) == SOCK_STREAM;
  for (std::size_t total = 0;;) {
    const std::size_t count = receive_some(socket, target.subspan(total), flags, sender);
    total += count;
    if (!wants_all || count == 0 || total >= target.size()) return total;
  }
}

// A socket that blocks takes the whole message. `receiver` may be null.
std::size_t send_message(Socket socket, Bytes message, int flags, SocketAddress* receiver) {
  note_outside_change();
  SocketWait writable(socket, POLLOUT);
  for (std::size_t total = 0;; writable.wait()) {
    const ssize_t count = sendto(
        socket.descriptor(), message.data() + total, message.size() - total, flags | MSG_DONTWAIT,
        receiver != nullptr ? receiver->get() : nullptr, receiver != nullptr ? receiver->size : 0);
    if (count >= 0) {
      total += static_cast<std::size_t>(count);
      if (total == message.size() || !may_wait(socket, flags)) return total;
      writable = SocketWait(socket, POLLOUT);
    } else if (const int failure = errno; failure != EAGAIN || !may_wait(socket, flags)) {
      if (total > 0) return total;
      system_error(failure, receiver != nullptr ? receiver->file : Absent);
    }
  }
}

constexpr std::array table{
    primitive("recv!", Effect::Unkept,
              "(socket buffer flags) Receive from SOCKET into the bytevector BUFFER, with FLAGS. "
              "Return how many bytes.",
              [](Socket socket, Bytevector* buffer, std::optional<int> flags) {
                SocketAddress sender;
                return receive(socket, buffer->bytes(), flags.value_or(0), sender);
              }),
    primitive("recvfrom!", Effect::Unkept,
              "(socket buffer flags start end) Receive from SOCKET, with FLAGS, into the "
              "bytevector BUFFER from START to END. "
              "Return a pair of how many bytes and the sender's address or #f.",
              [](Socket socket, Bytevector* buffer, std::optional<int> flags,
                 std::optional<std::size_t> start, std::optional<std::size_t> end) {
                const auto range = TransferRange::bounded(buffer->size, start, end, 4);
                SocketAddress sender;
                const std::size_t count =
                    receive(socket, buffer->bytes().subspan(range.start, range.count),
                            flags.value_or(0), sender);
                return cons(Value::fixnum(count), sender.to_scheme());
              }),
    primitive("send", Effect::Unkept,
              "(socket message flags) Send the bytevector MESSAGE on SOCKET, with FLAGS. Return "
              "how many bytes went.",
              [](Socket socket, Bytevector* message, std::optional<int> flags) {
                return send_message(socket, message->bytes(), flags.value_or(0), nullptr);
              }),
    internal("%send-quietly", Effect::Unkept,
             "(socket message) Like send, but a peer that has gone is an error, and no SIGPIPE.",
             [](Socket socket, Bytevector* message) {
               return send_message(socket, message->bytes(), MSG_NOSIGNAL, nullptr);
             }),
    primitive("sendto", Effect::Unkept,
              "(socket message address-and-flags) Send the bytevector MESSAGE on SOCKET to a "
              "socket address, or to what "
              "make-socket-address takes, with FLAGS. Return how many bytes went.",
              [](Socket socket, Bytevector* message, Rest more) {
                RemainingArguments arguments(more, 3);
                SocketAddress receiver = SocketAddress::take(arguments);
                const int flags = arguments.take_or(0);
                arguments.expect_no_more();
                return send_message(socket, message->bytes(), flags, &receiver);
              }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

// Addresses, between Scheme and C. In Scheme a host is an integer, and a socket address is one of
// the vectors #(AF_UNIX path), #(AF_INET host port) and #(AF_INET6 host port flow scope).
#pragma once

#include "runtime/primitives/primitive.h"

#include <netinet/in.h>
#include <sys/socket.h>

namespace lode {

template <> struct Argument<in_addr> {
  static in_addr from(Value value, std::size_t position) {
    return {htonl(expect<std::uint32_t>(value, position))};
  }
};

template <> struct Argument<in6_addr> { static in6_addr from(Value value, std::size_t position); };

inline Value host_number(in_addr host) { return Value::fixnum(ntohl(host.s_addr)); }
Value host_number(const in6_addr& host);

// The arguments that a primitive has yet to look at.
class RemainingArguments {
public:
  RemainingArguments(Rest values, std::size_t first_position)
      : values_(values), position_(first_position) {}

  bool empty() const { return values_.empty(); }
  Value first() const {
    if (empty()) wrong_argument_count(running_primitive());
    return values_.front();
  }
  template <class T> T take() {
    const Value value = first();
    values_ = values_.subspan(1);
    return expect<T>(value, position_++);
  }
  template <class T> T take_or(T fallback) { return empty() ? fallback : take<T>(); }
  void expect_no_more() const {
    if (!empty()) wrong_argument_count(running_primitive());
  }

private:
  Rest values_;
  std::size_t position_;
};

struct SocketAddress {
  sockaddr_storage storage{};
  socklen_t size = sizeof storage;
  Value file = Absent; // for an error to name

  // Takes a socket address, or a family and the parts of an address.
  static SocketAddress take(RemainingArguments& arguments);

  sockaddr* get() { return reinterpret_cast<sockaddr*>(&storage); }
  // #f if the system gave no address.
  Value to_scheme() const;
};

} // namespace lode

#include "runtime/network/address.h"

#include "runtime/kernel/system_call.h"
#include "runtime/numbers/number.h"

#include <arpa/inet.h>
#include <endian.h>
#include <sys/un.h>

#include <bit>
#include <cstring>

namespace lode {
namespace {

constexpr std::size_t path_offset = offsetof(sockaddr_un, sun_path);
using Halves = std::array<std::uint64_t, 2>;

template <class Specific>
SocketAddress generic(const Specific& specific, std::size_t size = sizeof(Specific)) {
  SocketAddress address;
  std::memcpy(&address.storage, &specific, size);
  address.size = static_cast<socklen_t>(size);
  return address;
}

template <class Specific> Specific specific(const SocketAddress& address) {
  Specific result{};
  std::memcpy(&result, &address.storage, sizeof result);
  return result;
}

// A name that starts with a NUL is in Linux's abstract space, and is no file.
SocketAddress take_unix(RemainingArguments& parts) {
  const Value name = parts.first();
  const auto* string = name.try_as<String>();
  const bool is_abstract = string != nullptr && string->length() > 0 && string->at(0) == 0;
  const std::string path = is_abstract ? parts.take<std::string>() : parts.take<FileName>().text;
  sockaddr_un local{};
  local.sun_family = AF_UNIX;
  if (path.size() > sizeof local.sun_path) system_error(ENAMETOOLONG, name);
  path.copy(local.sun_path, path.size());
  SocketAddress address = generic(local, path_offset + path.size());
  address.file = name;
  return address;
}

SocketAddress take_ipv4(RemainingArguments& parts) {
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_addr = parts.take<in_addr>();
  address.sin_port = htons(parts.take<std::uint16_t>());
  return generic(address);
}

SocketAddress take_ipv6(RemainingArguments& parts) {
  sockaddr_in6 address{};
  address.sin6_family = AF_INET6;
  address.sin6_addr = parts.take<in6_addr>();
  address.sin6_port = htons(parts.take<std::uint16_t>());
  address.sin6_flowinfo = htonl(parts.take_or<std::uint32_t>(0));
  address.sin6_scope_id = parts.take_or<std::uint32_t>(0);
  return generic(address);
}

SocketAddress take_parts(RemainingArguments& parts) {
  const Value family = parts.first();
  switch (parts.take<int>()) {
  case AF_UNIX: return take_unix(parts);
  case AF_INET: return take_ipv4(parts);
  case AF_INET6: return take_ipv6(parts);
  default: out_of_range(0, family);
  }
}

SocketAddress from_vector(Vector* vector) {
  const Rest parts = vector->elements();
  const auto has = [&](int family, std::size_t fewest, std::size_t most) {
    return parts.size() >= fewest && parts.size() <= most && parts[0] == Value::fixnum(family);
  };
  if (!has(AF_UNIX, 2, 2) && !has(AF_INET, 3, 3) && !has(AF_INET6, 3, 5))
    misc_error("not a socket address: ~S", list(vector));
  if (has(AF_UNIX, 2, 2) && parts[1].is_false()) return generic(sa_family_t{AF_UNIX});
  RemainingArguments remaining(parts, 1);
  return take_parts(remaining);
}

Value unix_name(const SocketAddress& address) {
  if (address.size <= path_offset) return False;
  const auto local = specific<sockaddr_un>(address);
  const std::string_view name(local.sun_path,
                              std::min(address.size - path_offset, sizeof local.sun_path));
  return make_string(name[0] == '\0' ? name : name.substr(0, name.find('\0')));
}

template <class Host> Value parse_host(int family, const SystemText& text) {
  Host host{};
  if (inet_pton(family, text.c_str(), &host) != 1) misc_error("Bad address: ~S", list(text.value));
  return host_number(host);
}

template <class Host> std::string host_text(int family, Value number) {
  const auto host = expect<Host>(number, 2);
  std::array<char, INET6_ADDRSTRLEN> text{};
  return inet_ntop(family, &host, text.data(), text.size());
}

bool is_ipv4(int family) {
  if (family != AF_INET && family != AF_INET6) out_of_range(1, Value::fixnum(family));
  return family == AF_INET;
}

constexpr std::array table{
    primitive(
        "make-socket-address", Effect::None,
        "(family-and-parts) Return the address of FAMILY with these parts: a file's name, or a "
        "host and a port.",
        [](Rest arguments) {
          RemainingArguments parts(arguments, 1);
          const SocketAddress address = take_parts(parts);
          parts.expect_no_more();
          return address.to_scheme();
        }),
    primitive("inet-pton", Effect::None,
              "(family text) Return the integer for TEXT, a numeric address of FAMILY, AF_INET or "
              "AF_INET6.",
              [](int family, const SystemText& text) {
                return is_ipv4(family) ? parse_host<in_addr>(family, text)
                                       : parse_host<in6_addr>(family, text);
              }),
    primitive(
        "inet-ntop", Effect::None,
        "(family address) Return the text of the integer ADDRESS of FAMILY, AF_INET or AF_INET6.",
        [](int family, Value address) {
          return is_ipv4(family) ? host_text<in_addr>(family, address)
                                 : host_text<in6_addr>(family, address);
        }),
    primitive("inet-netof", Effect::None,
              "(address) Return the network's part of the IPv4 ADDRESS.",
              [](in_addr address) { return inet_netof(address); }),
    primitive("inet-lnaof", Effect::None, "(address) Return the local part of the IPv4 ADDRESS.",
              [](in_addr address) { return inet_lnaof(address); }),
    primitive("inet-makeaddr", Effect::None,
              "(network local) Return the IPv4 address of LOCAL in NETWORK.",
              [](in_addr_t network, in_addr_t local) {
                return host_number(inet_makeaddr(network, local));
              }),
};
LODE_PRIMITIVES(table);

} // namespace

in6_addr Argument<in6_addr>::from(Value value, std::size_t position) {
  Halves halves{};
  if (auto* large = value.try_as<Bignum>()) {
    if (large->is_negative() || large->limbs().size() > halves.size())
      out_of_range(position, value);
    std::ranges::copy(large->limbs(), halves.begin());
  } else {
    halves[0] = expect<std::uint64_t>(value, position);
  }
  return std::bit_cast<in6_addr>(Halves{htobe64(halves[1]), htobe64(halves[0])});
}

Value host_number(const in6_addr& host) {
  const auto [high, low] = std::bit_cast<Halves>(host);
  return high == 0 ? make_unsigned_integer(be64toh(low))
                   : make_integer(Halves{be64toh(low), be64toh(high)}, false);
}

SocketAddress SocketAddress::take(RemainingArguments& arguments) {
  return arguments.first().is<Vector>() ? from_vector(arguments.take<Vector*>())
                                        : take_parts(arguments);
}

Value SocketAddress::to_scheme() const {
  if (size < sizeof(sa_family_t)) return False;
  switch (storage.ss_family) {
  case AF_UNIX: return vector_of(AF_UNIX, unix_name(*this));
  case AF_INET: {
    const auto address = specific<sockaddr_in>(*this);
    return vector_of(AF_INET, host_number(address.sin_addr), ntohs(address.sin_port));
  }
  case AF_INET6: {
    const auto address = specific<sockaddr_in6>(*this);
    return vector_of(AF_INET6, host_number(address.sin6_addr), ntohs(address.sin6_port),
                     ntohl(address.sin6_flowinfo), address.sin6_scope_id);
  }
  // The data or connection that came with this address must not be lost to an error.
  default: return vector_of(storage.ss_family);
  }
}

} // namespace lode

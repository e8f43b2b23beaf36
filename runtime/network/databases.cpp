// Looking up hosts, networks, protocols and services. boot/core/databases.scm has the other names.
#include "runtime/network/address.h"
#include "runtime/system/database.h"
#include "runtime/system/optional_text.h"
#include "runtime/values/symbol.h"

#include <netdb.h>

#include <cstring>
#include <memory>

namespace lode {
namespace {

template <class Host> Value host_at(const char* bytes) {
  Host host{};
  std::memcpy(&host, bytes, sizeof host);
  return host_number(host);
}

Value describe_host(const hostent& host) {
  ListBuilder addresses;
  for (char** address = host.h_addr_list; *address != nullptr; ++address)
    addresses.add(host.h_addrtype == AF_INET6 ? host_at<in6_addr>(*address)
                                              : host_at<in_addr>(*address));
  return vector_of(or_empty(host.h_name), list_of_texts(host.h_aliases), host.h_addrtype,
                   host.h_length, addresses.finish());
}

Value describe_network(const netent& network) {
  return vector_of(or_empty(network.n_name), list_of_texts(network.n_aliases), network.n_addrtype,
                   network.n_net);
}

Value describe_protocol(const protoent& protocol) {
  return vector_of(or_empty(protocol.p_name), list_of_texts(protocol.p_aliases), protocol.p_proto);
}

Value describe_service(const servent& service) {
  return vector_of(or_empty(service.s_name), list_of_texts(service.s_aliases),
                   ntohs(static_cast<std::uint16_t>(service.s_port)), or_empty(service.s_proto));
}

// The calls for hosts and networks take one more argument, for the resolver's own error.
template <class Ask> auto reporting_to(int& resolver_error, Ask ask) {
  return [&resolver_error, ask](auto... arguments) { return ask(arguments..., &resolver_error); };
}

template <class Entry>
Value found(Value (*describe)(const Entry&), const DatabaseAnswer<Entry>& answer,
            std::string_view otherwise, Value key) {
  if (answer.entry() == nullptr)
    throw_error("system-error"_symbol, otherwise, list(key), list(Value::fixnum(answer.failure())));
  return describe(*answer.entry());
}

Symbol* resolver_error_key(int error) {
  switch (error) {
  case HOST_NOT_FOUND: return "host-not-found"_symbol;
  case TRY_AGAIN: return "try-again"_symbol;
  case NO_RECOVERY: return "no-recovery"_symbol;
  case NO_DATA: return "no-data"_symbol;
  default: return "misc-error"_symbol;
  }
}

Value find_host(std::optional<Value> key) {
  using Answer = DatabaseAnswer<hostent>;
  int error = 0;
  if (!key) return next_entry(describe_host, reporting_to(error, gethostent_r));
  const in_addr address = key->is<String>() ? in_addr{} : expect<in_addr>(*key, 1);
  const auto answer = key->is<String>() ? Answer(reporting_to(error, gethostbyname_r),
                                                 expect<SystemText>(*key, 1).c_str())
                                        : Answer(reporting_to(error, gethostbyaddr_r), &address,
                                                 socklen_t{sizeof address}, AF_INET);
  if (answer.entry() != nullptr) return describe_host(*answer.entry());
  if (error == NETDB_INTERNAL) system_error(answer.failure(), *key);
  throw_error(resolver_error_key(error), "~A: ~S", list(make_string(hstrerror(error)), *key));
}

Value find_network(std::optional<Value> key) {
  using Answer = DatabaseAnswer<netent>;
  int error = 0;
  if (!key) return next_entry(describe_network, reporting_to(error, getnetent_r));
  return found(
      describe_network,
      key->is<String>()
          ? Answer(reporting_to(error, getnetbyname_r), expect<SystemText>(*key, 1).c_str())
          : Answer(reporting_to(error, getnetbyaddr_r), expect<std::uint32_t>(*key, 1), AF_INET),
      "no such network ~A", *key);
}

Value find_protocol(std::optional<Value> key) {
  using Answer = DatabaseAnswer<protoent>;
  if (!key) return next_entry(describe_protocol, getprotoent_r);
  return found(describe_protocol,
               key->is<String>() ? Answer(getprotobyname_r, expect<SystemText>(*key, 1).c_str())
                                 : Answer(getprotobynumber_r, expect<int>(*key, 1)),
               "no such protocol ~A", *key);
}

Value find_service(std::optional<Value> key, const char* protocol) {
  using Answer = DatabaseAnswer<servent>;
  if (!key) return next_entry(describe_service, getservent_r);
  return found(describe_service,
               key->is<String>()
                   ? Answer(getservbyname_r, expect<SystemText>(*key, 1).c_str(), protocol)
                   : Answer(getservbyport_r, int{htons(expect<std::uint16_t>(*key, 1))}, protocol),
               "no such service ~A", *key);
}

template <auto start, auto end> struct StartOrEndWalk {
  void operator()(std::optional<bool> stay_open) const {
    while_waiting([&] { stay_open ? start(*stay_open ? 1 : 0) : end(); });
  }
};

OptionalText text_unless_false(Value value, std::size_t position) {
  return value.is_false() ? std::nullopt : std::optional(expect<SystemText>(value, position));
}

Value find_addresses(const char* host, const char* service, const addrinfo& hints) {
  addrinfo* first = nullptr;
  int error = 0;
  while_waiting([&] { error = getaddrinfo(host, service, &hints, &first); });
  if (error != 0) throw SchemeError("getaddrinfo-error"_symbol, list(Value::fixnum(error)));
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> owner(first, freeaddrinfo);
  ListBuilder results;
  for (const addrinfo* each = first; each != nullptr; each = each->ai_next) {
    SocketAddress address;
    address.size = std::min(address.size, each->ai_addrlen);
    std::memcpy(&address.storage, each->ai_addr, address.size);
    results.add(vector_of(each->ai_flags, each->ai_family, each->ai_socktype, each->ai_protocol,
                          address.to_scheme(),
                          each->ai_canonname != nullptr ? make_string(each->ai_canonname) : False));
  }
  return results.finish();
}

constexpr std::array table{
    primitive("getaddrinfo", Effect::Unkept,
              "(host service flags family style protocol) Return the ways to reach SERVICE at "
              "HOST, either of which may be #f, for "
              "addrinfo:addr and its like. FLAGS, FAMILY, STYLE and PROTOCOL narrow them.",
              [](Value host, std::optional<Value> service, std::optional<int> flags,
                 std::optional<int> family, std::optional<int> style, std::optional<int> protocol) {
                addrinfo hints{};
                hints.ai_flags = flags.value_or(0);
                hints.ai_family = family.value_or(AF_UNSPEC);
                hints.ai_socktype = style.value_or(0);
                hints.ai_protocol = protocol.value_or(0);
                const auto host_name = text_unless_false(host, 1);
                const auto service_name = text_unless_false(service.value_or(False), 2);
                return find_addresses(or_null(host_name), or_null(service_name), hints);
              }),
    primitive("gai-strerror", Effect::Unkept,
              "(code) Return the description of getaddrinfo's error CODE.",
              [](int code) { return make_string(gai_strerror(code)); }),
    primitive(
        "gethost", Effect::Unkept,
        "(host) Return the entry of HOST, a name or IPv4 address; with none, the next entry or #f.",
        [](std::optional<Value> key) { return find_host(key); }),
    primitive(
        "getnet", Effect::Unkept,
        "(network) Return the entry of NETWORK, a name or number; with none, the next entry or #f.",
        [](std::optional<Value> key) { return find_network(key); }),
    primitive("getproto", Effect::Unkept,
              "(protocol) Return the entry of PROTOCOL, a name or number; with none, the next "
              "entry or #f.",
              [](std::optional<Value> key) { return find_protocol(key); }),
    primitive("getserv", Effect::Unkept,
              "(service protocol) Return the entry of SERVICE, a name or port number, over the "
              "protocol named "
              "PROTOCOL; with neither, the next entry or #f.",
              [](std::optional<Value> key, const OptionalText& protocol) {
                return find_service(key, or_null(protocol));
              }),
    primitive("sethost", Effect::Unkept,
              "(stay-open?) With STAY-OPEN?, start a walk over the hosts; without, end it.",
              StartOrEndWalk<sethostent, endhostent>()),
    primitive("setnet", Effect::Unkept,
              "(stay-open?) With STAY-OPEN?, start a walk over the networks; without, end it.",
              StartOrEndWalk<setnetent, endnetent>()),
    primitive("setproto", Effect::Unkept,
              "(stay-open?) With STAY-OPEN?, start a walk over the protocols; without, end it.",
              StartOrEndWalk<setprotoent, endprotoent>()),
    primitive("setserv", Effect::Unkept,
              "(stay-open?) With STAY-OPEN?, start a walk over the services; without, end it.",
              StartOrEndWalk<setservent, endservent>()),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

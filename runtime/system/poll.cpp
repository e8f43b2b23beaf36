// The system call behind (ice-9 poll).
#include "runtime/kernel/system_call.h"
#include "runtime/ports/file_ports.h"

namespace lode {
namespace {

pollfd request_for(Value file, Value events) {
  const bool is_closed = file.is<Port>() && !file.as<Port>()->is_open();
  return {is_closed ? -1 : expect<Descriptor>(file, 1).number, expect<short>(events, 2), 0};
}

// What the port knows and its descriptor does not.
int port_events(Value file, const pollfd& request) {
  const auto* port = file.try_as<Port>();
  if (port == nullptr) return 0;
  if (!port->is_open()) return POLLNVAL;
  return port->buffered().empty() ? 0 : request.events & POLLIN;
}

Value poll_files(const GcVector<Value>& files, const GcVector<Value>& events, int milliseconds) {
  if (files.size() != events.size()) misc_error("each file needs its events");
  std::vector<pollfd> requests(files.size());
  timespec time_left = to_timespec(milliseconds / 1e3);
  timespec no_time{};
  timespec* limit = milliseconds < 0 ? nullptr : &time_left;
  do { // a signal's handler may have used or closed a port
    for (std::size_t i = 0; i < files.size(); ++i) {
      requests[i] = request_for(files[i], events[i]);
      if (port_events(files[i], requests[i]) != 0) limit = &no_time;
    }
  } while (!await(requests, limit));
  ListBuilder results;
  for (std::size_t i = 0; i < files.size(); ++i)
    results.add(Value::fixnum(requests[i].revents | port_events(files[i], requests[i])));
  return results.finish();
}

constexpr std::array table{
    internal("%poll", Effect::Unkept,
             "Wait until one of FILES has one of its EVENTS, or for MILLISECONDS unless negative. "
             "Return a list of the events that each has.",
             [](Value files, Value events, int milliseconds) {
               return poll_files(list_argument(files, 1), list_argument(events, 2), milliseconds);
             }),
    internal(
        "%poll-events", Effect::None,
        "Return POLLIN, POLLPRI, POLLOUT, POLLERR, POLLHUP, POLLNVAL and POLLRDHUP.",
        [] { return vector_of(POLLIN, POLLPRI, POLLOUT, POLLERR, POLLHUP, POLLNVAL, POLLRDHUP); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

// A process's share of the processors.
#include "runtime/collections/bitvector.h"
#include "runtime/kernel/system_call.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

namespace lode {
namespace {

// For a call of which -1 is also a result.
template <class Call> int checked_by_errno(Call call) {
  errno = 0;
  const int result = call();
  if (result == -1 && errno != 0) system_error(errno);
  return result;
}

// Several sets in a row are one longer mask.
using Processors = std::vector<cpu_set_t>;

std::size_t bytes_in(const Processors& mask) { return mask.size() * sizeof(cpu_set_t); }

Bitvector* affinity_of(pid_t process) {
  constexpr std::size_t most_sets = 1024;
  Processors mask(1);
  while (sched_getaffinity(process, bytes_in(mask), mask.data()) != 0) {
    if (errno != EINVAL || mask.size() >= most_sets) system_error(errno);
    mask.resize(2 * mask.size());
  }
  auto* bits = make<Bitvector>(mask.size() * CPU_SETSIZE);
  for (std::size_t i = 0; i < bits->length; ++i)
    bits->set(i, CPU_ISSET_S(i, bytes_in(mask), mask.data()) != 0);
  return bits;
}

void set_affinity(pid_t process, const Bitvector* bits) {
  Processors mask(bits->length / CPU_SETSIZE + 1);
  for (std::size_t i = 0; i < bits->length; ++i)
    if (bits->at(i)) CPU_SET_S(i, bytes_in(mask), mask.data());
  checked(sched_setaffinity(process, bytes_in(mask), mask.data()));
}

constexpr std::array table{
    primitive("getpriority", Effect::Unkept,
              "(which who) Return the nice value of WHO, a process, group or user as WHICH says; 0 "
              "is this one.",
              [](int which, id_t who) {
                return checked_by_errno([&] { return getpriority(which, who); });
              }),
    primitive("setpriority", Effect::Unkept,
              "(which who value) Make VALUE the nice value of WHO, a process, group or user as "
              "WHICH says.",
              [](int which, id_t who, int value) { checked(setpriority(which, who, value)); }),
    primitive("nice", Effect::Unkept, "(change) Add CHANGE to the nice value of this process.",
              [](int change) {
                // The C library adds without care for overflow, and the whole range is 40 wide.
                checked_by_errno([&] { return nice(std::clamp(change, -40, 40)); });
              }),
    primitive(
        "getaffinity", Effect::Unkept,
        "(process) Return a bitvector of the processors on which PROCESS may run; 0 is this one.",
        [](pid_t process) { return affinity_of(process); }),
    primitive("setaffinity", Effect::Unkept,
              "(process mask) Let PROCESS run only on the processors in the bitvector MASK.",
              [](pid_t process, Bitvector* mask) { set_affinity(process, mask); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

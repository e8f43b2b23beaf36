// Threads and waits, and values in the types of the system and of GMP.
#include "boot/api/lode/system.h"

#include "boot/api/procedure.h"
#include "boot/api/turn.h"
#include "runtime/network/address.h"
#include "runtime/numbers/integer.h"

#include <cstring>

using namespace lode;
using namespace lode::api;

namespace {

template <class Wait> auto wait_outside(Wait wait) {
  if (CFrame::innermost() != nullptr) enter(prepare_for_guests);
  const GuestsWelcome welcome;
  return wait();
}

} // namespace

void* scm_without_guile(void* (*function)(void* data), void* data) {
  return wait_outside([&] { return function(data); });
}

int scm_pthread_mutex_lock(pthread_mutex_t* mutex) {
  return wait_outside([&] { return pthread_mutex_lock(mutex); });
}

int scm_pthread_cond_wait(pthread_cond_t* condition, pthread_mutex_t* mutex) {
  return wait_outside([&] { return pthread_cond_wait(condition, mutex); });
}

int scm_pthread_cond_timedwait(pthread_cond_t* condition, pthread_mutex_t* mutex,
                               const timespec* deadline) {
  return wait_outside([&] { return pthread_cond_timedwait(condition, mutex, deadline); });
}

int scm_std_select(int count, fd_set* readable, fd_set* writable, fd_set* exceptional,
                   timeval* timeout) {
  return wait_outside([&] { return select(count, readable, writable, exceptional, timeout); });
}

unsigned int scm_std_sleep(unsigned int seconds) {
  return scm_to_uint(scm_sleep(scm_from_uint(seconds)));
}

unsigned long scm_std_usleep(unsigned long microseconds) {
  return scm_to_ulong(scm_usleep(scm_from_ulong(microseconds)));
}

SCM scm_spawn_thread(scm_t_catch_body body, void* body_data, scm_t_catch_handler handler,
                     void* handler_data) {
  SCM thunk = enter([&] {
    if (handler == nullptr) return make_thunk(body, body_data);
    return make_procedure([=](Rest) {
      return call_c_for_results(
          [=] { return scm_internal_catch(SCM_BOOL_T, body, body_data, handler, handler_data); });
    });
  });
  return scm_call_with_new_thread(thunk, SCM_UNDEFINED);
}

void scm_async_tick() { forward<"%handle-interrupts">(); }

SCM scm_from_sockaddr(const sockaddr* address, unsigned int size) {
  return enter([&] {
    SocketAddress copy;
    copy.size = checked_index(size, sizeof copy.storage + 1);
    std::memcpy(&copy.storage, address, size);
    return copy.to_scheme();
  });
}

sockaddr* scm_to_sockaddr(SCM address, size_t* size) {
  return enter([&] {
    Value given = storable(address);
    if (!given.is<Vector>()) wrong_type(1, given, "socket address");
    RemainingArguments arguments(Rest(&given, 1), 1);
    const SocketAddress taken = SocketAddress::take(arguments);
    void* copy = std::malloc(sizeof taken.storage);
    if (copy == nullptr) out_of_memory(sizeof taken.storage);
    *size = taken.size;
    return static_cast<sockaddr*>(std::memcpy(copy, &taken.storage, sizeof taken.storage));
  });
}

sockaddr* scm_c_make_socket_address(SCM family, SCM address, SCM rest, size_t* size) {
  return scm_to_sockaddr(scm_make_socket_address(family, address, rest), size);
}

SCM scm_from_mpz(mpz_t integer) {
  return enter([&] {
    check_integer_size(static_cast<double>(mpz_sizeinbase(integer, 2)));
    return compute_integer(mpz_set, integer);
  });
}

void scm_to_mpz(SCM integer, mpz_t target) {
  enter([&] {
    if (!is_exact_integer(unwrap(integer))) wrong_type(1, storable(integer), "exact integer");
    mpz_set(target, IntegerView(unwrap(integer)));
  });
}

// A callback that procedure->pointer made crosses the border as a function of the API does.
#include "loader/foreign/callbacks.h"

#include "boot/api/boundary.h"

void lode::enter_from_c(const Callback& action) { api::cross(action); }

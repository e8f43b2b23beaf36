// The current ports. Each is made when it is first wanted, so a program pays only for those it
// uses.
#include "runtime/ports/encoding.h"
#include "runtime/ports/file_ports.h"
#include "runtime/primitives/fluids.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

#include <sys/stat.h>
#include <unistd.h>

namespace lode {
namespace {

bool suits(Value value, Direction direction) {
  const auto* port = value.try_as<Port>();
  return port != nullptr && (direction == Direction::Input ? port->is_input() : port->is_output());
}

Port* expect_port(Value value, Direction direction) {
  if (!suits(value, direction))
    wrong_type(1, value, direction == Direction::Input ? "input port" : "output port");
  return value.as<Port>();
}

constexpr Primitive input_converter =
    internal("current-input-port", Effect::None, "(port) Return PORT if it is an input port.",
             [](Value port) {
               if (!suits(port, Direction::Input))
                 misc_error("expected an input port ~S", list(port));
               return port;
             });
constexpr Primitive output_converter =
    internal("current-output-port", Effect::None, "(port) Return PORT if it is an output port.",
             [](Value port) {
               if (!suits(port, Direction::Output))
                 misc_error("expected an output port ~S", list(port));
               return port;
             });

bool outputs_share_a_file() {
  struct stat output {};
  struct stat error {};
  return fstat(STDOUT_FILENO, &output) == 0 && fstat(STDERR_FILENO, &error) == 0 &&
         output.st_dev == error.st_dev && output.st_ino == error.st_ino;
}

std::array<Port*, 3> standard_ports{};

class CurrentPort {
public:
  constexpr explicit CurrentPort(int descriptor) : descriptor_(descriptor) {}

  Parameter* parameter() {
    if (parameter_ == nullptr) [[unlikely]] {
      const Object* converter = descriptor_ == STDIN_FILENO ? &input_converter : &output_converter;
      parameter_ = make<Parameter>(make<Fluid>(standard_port(descriptor_)), converter);
    }
    return parameter_;
  }

  // A program can put anything in the fluid itself.
  Port* get() { return expect_port(parameter()->fluid->value, direction()); }

  bool holds(const Port* port) const {
    return parameter_ != nullptr && value_outside_watch(parameter_->fluid) == port;
  }

  Value replace(Value port) {
    return std::exchange(parameter()->fluid->value, expect_port(port, direction()));
  }

private:
  Direction direction() const {
    return descriptor_ == STDIN_FILENO ? Direction::Input : Direction::Output;
  }

  int descriptor_;
  Parameter* parameter_ = nullptr;
};

constinit CurrentPort input(STDIN_FILENO);
constinit CurrentPort output(STDOUT_FILENO);
constinit CurrentPort error(STDERR_FILENO);
constinit CurrentPort warning(STDERR_FILENO);

constexpr std::array table{
    definition("current-input-port", [] { return input.parameter(); }),
    definition("current-output-port", [] { return output.parameter(); }),
    definition("current-error-port", [] { return error.parameter(); }),
    definition("current-warning-port", [] { return warning.parameter(); }),
    primitive("set-current-input-port", Effect::Unkept,
              "(port) Make PORT the current input port; return the old one.",
              [](Value port) { return input.replace(port); }),
    primitive("set-current-output-port", Effect::Unkept,
              "(port) Make PORT the current output port; return the old one.",
              [](Value port) { return output.replace(port); }),
    primitive("set-current-error-port", Effect::Unkept,
              "(port) Make PORT the current error port; return the old one.",
              [](Value port) { return error.replace(port); }),
};
LODE_PRIMITIVES(table);

} // namespace

Port* standard_port(int descriptor) {
  Port*& port = standard_ports[static_cast<std::size_t>(descriptor)];
  if (port != nullptr) return port;
  const Unwatched unwatched;
  FileMode mode;
  mode.direction = descriptor == STDIN_FILENO ? Direction::Input : Direction::Output;
  if (descriptor == STDERR_FILENO || (descriptor == STDOUT_FILENO && isatty(descriptor) != 0))
    mode.buffering = Buffering::None;
  port = make_file_port(descriptor, mode);
  // The defaults at the moment of first use are no business of these ports.
  port->set_encoding(&utf8_encoding);
  port->conversion = Conversion::Substitute;
  auto* device = device_as<FileDevice>(port);
  device->revealed = 1;
  if (descriptor == STDERR_FILENO && outputs_share_a_file())
    device->follows = standard_port(STDOUT_FILENO);
  return port;
}

Port* current_input_port() { return input.get(); }
Port* current_output_port() { return output.get(); }
Port* current_error_port() { return error.get(); }
Port* current_warning_port() { return warning.get(); }

bool is_console(const Port* port) {
  return port == standard_ports[STDOUT_FILENO] || port == standard_ports[STDERR_FILENO] ||
         output.holds(port) || error.holds(port) || warning.holds(port);
}

Port* or_current(std::optional<InputPort> port) {
  return port ? port->port : expect<InputPort>(input.parameter()->fluid->value, 0).port;
}

Port* or_current(std::optional<OutputPort> port) {
  return port ? port->port : expect<OutputPort>(output.parameter()->fluid->value, 0).port;
}

void flush_standard_output() {
  if (Port* port = standard_ports[STDOUT_FILENO]) port->flush();
}

} // namespace lode

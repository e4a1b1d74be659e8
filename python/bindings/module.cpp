#include <fmt/core.h>

#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/python/bindings/bindings.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::python {
namespace {

void raise_as(const char* name, std::string_view message) {
  // A message may quote bytes that are no UTF-8.
  const auto text = py::reinterpret_steal<py::object>(
      PyUnicode_DecodeUTF8(message.data(), static_cast<Py_ssize_t>(message.size()), "replace"));
  PyErr_SetObject(py::module_::import("stomata._errors").attr(name).ptr(), text.ptr());
}

}  // namespace

void released(const std::function<void()>& work) {
  std::exception_ptr raised;
  try {
    const py::gil_scoped_release release;
    const Interruption interruption([&] {
      const py::gil_scoped_acquire acquire;
      if (PyErr_CheckSignals() != 0) raised = std::make_exception_ptr(py::error_already_set());
      return raised != nullptr;
    });
    work();
  } catch (...) {
    if (!raised) throw;
  }
  if (raised) std::rethrow_exception(raised);
}

std::size_t choice_of(const std::string& value, const Strings& names, std::string_view plural) {
  const auto found = std::ranges::find(names, value);
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  throw InputError(fmt::format("'{}' is unknown{}", value, formats::suggest(value, names, plural)));
}

analysis::EngineChoice engine_named(const std::string& name) {
  return static_cast<analysis::EngineChoice>(
      choice_of(name, {"optimized", "reference", "both"}, "engines"));
}

File file_of(Model model) {
  return std::make_shared<formats::Loaded>(formats::Loaded{std::move(model)});
}

}  // namespace stomata::python

PYBIND11_MODULE(_native, module) {
  using namespace stomata;
  pybind11::register_local_exception_translator([](std::exception_ptr error) {
    try {
      if (error) std::rethrow_exception(std::move(error));
    } catch (const InputError& fault) {
      python::raise_as("InputError", fault.what());
    } catch (const GaveUp& limit) {
      python::raise_as("Partial", limit.what());
    }
  });
  module.attr("version") = STOMATA_VERSION;
  pybind11::class_<Limits>(module, "Limits")
      .def(pybind11::init([](double seconds, std::size_t megabytes, double effort) {
        return Limits{seconds, megabytes, effort};
      }));
  python::bind_models(module);
  python::bind_solvers(module);
  python::bind_campaigns(module);
}

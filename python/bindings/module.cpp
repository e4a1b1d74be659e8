#include <cxxabi.h>
#include <fmt/core.h>
#include <unistd.h>

#include "stomata/formats/text/diagnostic.hpp"
#include "stomata/proofs-smt/counting.hpp"
#include "stomata/proofs-smt/declarations.hpp"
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

/// Once the interpreter is ending, it unwinds a thread that asks for the GIL. No C++ frame survives
/// that, so the thread waits for the end of the process instead.
[[noreturn]] void sleep_for_good() {
  while (true) pause();
}

void take_gil(PyThreadState* thread) try {
  PyEval_RestoreThread(thread);
} catch (const abi::__forced_unwind&) {
  sleep_for_good();
}

}  // namespace

void released(const std::function<void()>& work) {
  std::exception_ptr raised;
  std::exception_ptr failure;
  PyThreadState* thread = PyEval_SaveThread();
  try {
    const Interruption interruption([&] {
      take_gil(thread);
      if (PyErr_CheckSignals() != 0) raised = std::make_exception_ptr(py::error_already_set());
      thread = PyEval_SaveThread();
      return raised != nullptr;
    });
    // So that work without a budget of its own is interrupted too.
    within_limits(Limits::none(), work);
  } catch (const abi::__forced_unwind&) {
    sleep_for_good();
  } catch (...) {
    failure = std::current_exception();
  }
  take_gil(thread);
  if (raised || failure) std::rethrow_exception(raised ? raised : failure);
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
  smt::serve_declarations();
  smt::serve_counting();
  module.attr("version") = STOMATA_VERSION;
  pybind11::class_<Limits>(module, "Limits")
      .def(pybind11::init([](double seconds, std::size_t megabytes, double effort) {
        return Limits{seconds, megabytes, effort};
      }));
  python::bind_models(module);
  python::bind_solvers(module);
  python::bind_totals(module);
  python::bind_decisions(module);
  python::bind_campaigns(module);
}

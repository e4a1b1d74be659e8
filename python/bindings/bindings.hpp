#pragma once

#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>

#include "stomata/analysis/answers/solver.hpp"
#include "stomata/analysis/exploration/open_storage.hpp"
#include "stomata/formats/reading/loaded.hpp"

// The module `stomata._native`. python/stomata/_native.pyi says what it offers.
namespace stomata::python {

namespace py = pybind11;

using Strings = std::vector<std::string>;
using File = std::shared_ptr<formats::Loaded>;

/// Does the work without the GIL, so it must touch no Python object but by calling a function. A
/// signal's exception ends it, and is raised here.
void released(const std::function<void()>& work);

template <class T>
T argument(const py::dict& arguments, const char* name) {
  return arguments[name].cast<T>();
}

/// Throws InputError, which lists the names, unless the value is one of them. Returns its place.
[[nodiscard]] std::size_t choice_of(const std::string& value, const Strings& names,
                                    std::string_view plural);

[[nodiscard]] analysis::EngineChoice engine_named(const std::string& name);
[[nodiscard]] File file_of(Model model);

void bind_models(py::module_& module);
void bind_solvers(py::module_& module);
void bind_totals(py::module_& module);
void bind_decisions(py::module_& module);
void bind_campaigns(py::module_& module);

}  // namespace stomata::python

#pragma once

#include "stomata/reference/descriptions/automaton.hpp"

namespace stomata::reference {

/// As files write them: `push(1,a)`, `top(a)?pop`.
[[nodiscard]] inline std::string name_of(const Operation& operation) {
  std::string text;
  for (const std::string& argument : operation.arguments)
    text += (text.empty() ? "(" : ",") + argument;
  return operation.name + text + (text.empty() ? "" : ")");
}

[[nodiscard]] inline std::string name_of(const InstructionDescription& instruction) {
  const bool guarded = instruction.guard != Operation{"any"};
  return (guarded ? name_of(instruction.guard) + "?" : "") + name_of(instruction.action);
}

}  // namespace stomata::reference

#include "stomata/proofs-smt/logic/script.hpp"

#include <algorithm>

namespace stomata::smt {
namespace {

void rename(SExpression& expression, const Expressions& pairs) {
  for (SExpression& item : expression.items) rename(item, pairs);
  for (const SExpression& pair : pairs) {
    const std::string& old = pair[0].name;
    if (expression.name == old) {
      expression = pair[1];
      return;
    }
    if (old.ends_with('.') && expression.name.starts_with(old)) {
      expression.name.replace(0, old.size(), pair[1].name);
      return;
    }
  }
}

/// What is left to do where a theory's sorts and functions have been given a meaning.
Expressions obligations(Expressions commands) {
  std::erase_if(commands, [](const SExpression& command) {
    return command.is("prove") || command.is("declare-sort") || command.is("declare-fun") ||
           command.is("declare-const");
  });
  for (SExpression& command : commands) {
    if (command.is("assume")) command.items.front().name = "prove";
  }
  return commands;
}

}  // namespace

const Library& library() {
  static const Library files{
#include "theories.inc"
  };
  return files;
}

Expressions script(std::string_view text, const Library& files) {
  Expressions all;
  for (const SExpression& command : read_expressions(text)) {
    Expressions more{command};
    if (command.is("include") || command.is("satisfy")) {
      more = script(files.at(command[1].name), files);
      const Expressions pairs = command.from(2);
      for (SExpression& one : more) rename(one, pairs);
      if (command.is("satisfy")) more = obligations(std::move(more));
    }
    for (SExpression& one : more) {
      if (std::ranges::count(all, one) == 0) all.push_back(std::move(one));
    }
  }
  return all;
}

}  // namespace stomata::smt

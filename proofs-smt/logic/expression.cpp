#include "stomata/proofs-smt/logic/expression.hpp"

#include <algorithm>
#include <stdexcept>

namespace stomata::smt {

Expressions read_expressions(std::string_view text) {
  constexpr std::string_view kEndOfName = " \t\r\n();";
  std::vector<Expressions> open(1);
  while (!text.empty()) {
    std::size_t length = 1;
    if (text.front() == ';') {
      length = text.find('\n');
    } else if (text.front() == '(') {
      open.emplace_back();
    } else if (text.front() == ')') {
      if (open.size() == 1) throw std::invalid_argument("a bracket closes that was not open");
      SExpression list{.items = std::move(open.back())};
      open.pop_back();
      open.back().push_back(std::move(list));
    } else if (kEndOfName.find(text.front()) == std::string_view::npos) {
      length = text.find_first_of(kEndOfName);
      const std::string name(text.substr(0, length));
      // Z3 would read these as quotes, and so see other names than the rules do.
      if (name.find_first_of("|\"") != std::string::npos)
        throw std::invalid_argument("a name is quoted: " + name);
      open.back().push_back({name});
    }
    text.remove_prefix(std::min(length, text.size()));
  }
  if (open.size() > 1) throw std::invalid_argument("a bracket stays open");
  return open.front();
}

std::string show(const SExpression& expression) {
  return expression.name.empty() ? "(" + show(expression.items) + ")" : expression.name;
}

std::string show(const Expressions& expressions) {
  std::string text;
  for (const SExpression& one : expressions) text += (text.empty() ? "" : " ") + show(one);
  return text;
}

}  // namespace stomata::smt

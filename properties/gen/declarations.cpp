#include "stomata/properties/gen/storages.hpp"

#include <fmt/format.h>

#include "stomata/formats/read.hpp"
#include "stomata/reference/descriptions/declarations.hpp"

namespace stomata::properties::gen {
namespace {

using Forms = std::vector<std::string>;

/// Writes declarations as a user would. In a form, N is any number, T a truth, L a list and S a
/// symbol; $n, $t and $l are variables of those sorts; k is a small numeral and K one that is not
/// 0.
class DeclarationInventor {
 public:
  std::string storage() {
    std::string text = "storage variables\n";
    for (std::size_t i = 0, count = *between(1, 3); i < count; ++i) {
      // The first list has every symbol.
      const std::string type = pick(Forms{"nat", "nat", "int", "bool", "list a b",
                                          variables_['l'].empty() ? "list a b" : "list a"});
      const std::string name(1, "xyz"[i]);
      variables_[type == "bool" ? 't' : type[0] == 'l' ? 'l' : 'n'].push_back(name);
      text += fmt::format("variable {} {}\n", name, type);
      all_.emplace_back(name, type);
    }
    for (std::size_t i = *between(1, 2); i > 0; --i)
      text += fmt::format("predicate p{} {}\n", i, expand("T", 2));
    for (std::size_t i = *between(2, 5); i > 0; --i) {
      const std::size_t name = *sometimes(20, 1, rc::gen::just(i));
      text += fmt::format("instruction r{} {}\n", name, assignment());
    }
    Forms first, second, sizes, names;
    for (const auto& [name, type] : all_) {
      names.push_back(name);
      sizes.push_back(type == "bool"   ? "0"
                      : type[0] == 'l' ? "len(" + name + ")"
                                       : fmt::format("max({0}, -{0})", name));
      first.push_back(abstraction(name, type));
      if (second.empty() || *percent(30)) second.push_back(first.back());
    }
    text += fmt::format("strategy A {}\nstrategy B {}\n", fmt::join(first, ", "),
                        fmt::join(second, ", "));
    text += fmt::format("strategy C if {} <= {}: {}\n", fmt::join(sizes, " + "), *between(1, 2),
                        fmt::join(names, ", "));
    return text + "strategy D " +
           expand(pick(Forms{"N mod K", "T, T", "if T: T, N mod 2", "N", "take(L, k)", "S, T"}),
                  2) +
           "\n";
  }

 private:
  std::string assignment() {
    std::string line = *percent(35) ? expand("if T: ", 1) : "";
    auto targets = all_;
    shuffle(targets);
    targets.resize(*percent(70) ? 1 : targets.size());
    for (const auto& [name, type] : targets) {
      const Forms forms = type == "bool"   ? Forms{"not @", "T"}
                          : type[0] == 'l' ? Forms{"@ ++ [S]", "[S] ++ @", "tail(@)", "L"}
                                           : Forms{"@ + 1", "@ + k", "@ - 1", "N"};
      line += fmt::format("{} := {}, ", name, expand(pick(forms), 1, name));
    }
    return line.substr(0, line.size() - 2);
  }

  std::string abstraction(const std::string& name, const std::string& type) {
    const Forms forms = type == "bool" ? Forms{"@"}
                        : type[0] == 'l'
                            ? Forms{"take(@, 1)", "len(@) mod 2", "last(@) == a", "@ == []"}
                            : Forms{"@ mod 2", "@ mod 3", "max(min(@, 2), -1)", "@ > k"};
    return expand(pick(forms), 0, name);
  }

  Forms forms_of(char sort, std::size_t depth) {
    const bool lists = !variables_['l'].empty();
    if (sort == 'k') return {"0", "1", "2"};
    if (sort == 'K') return {"2", "3", "-2"};
    if (sort == 'S') return !lists ? Forms{"k"} : Forms{"a", "b", "a", "b", "head($l)", "last($l)"};
    if (sort == 'L') {
      if (!lists) return {"[]"};
      return depth == 0 ? Forms{"$l", "$l", "[]", "[S]"}
                        : Forms{"$l", "tail(L)", "take(L, N)", "(L ++ L)", "[S, S]"};
    }
    Forms forms;
    if (sort == 'N') {
      forms = depth == 0 ? Forms{"k"} : Forms{"(N + N)",   "(N - N)",   "(K * N)",     "(N div K)",
                                              "(N mod K)", "min(N, N)", "max(N, N, N)"};
      if (lists) forms.emplace_back("len(L)");
      if (!variables_['n'].empty()) forms.insert(forms.end(), 3, "$n");
      return forms;
    }
    forms = {"(N == N)", "(N != N)", "(N < N)", "(N <= N)", "(N > N)", "(N >= N)"};
    if (depth > 0) forms.insert(forms.end(), {"(not T)", "(T and T)", "(T or T)", "(T == T)"});
    if (lists)
      forms.insert(forms.end(), {"(L == L)", "(L != L)", "(head(L) == S)", "(last(L) != S)"});
    if (!variables_['t'].empty()) forms.insert(forms.end(), 4, "$t");
    return forms;
  }

  /// `$` stands before the sort of a variable, and `@` for `own`.
  std::string expand(const std::string& form, std::size_t depth, const std::string& own = "") {
    std::string text;
    for (std::size_t i = 0; i < form.size(); ++i) {
      const bool small = form[i] == 'k' && (i == 0 || form[i - 1] != 'a');  // Not that of `take`.
      if (form[i] == '@') {
        text += own;
      } else if (form[i] == '$') {
        text += pick(variables_[form[++i]]);
      } else if (small || std::string_view("NTLSK").find(form[i]) != std::string_view::npos) {
        text += expand(pick(forms_of(form[i], depth)), depth == 0 ? 0 : depth - 1);
      } else {
        text += form[i];
      }
    }
    return text;
  }

  std::map<char, Forms> variables_;
  std::vector<std::pair<std::string, std::string>> all_;
};

}  // namespace

rc::Gen<StorageDescription> declared_storage() {
  return composed<StorageDescription>([] {
    const formats::Loaded file =
        formats::read_text(DeclarationInventor().storage(), "<drawn>", {.storage_only = true});
    return std::get<AutomatonDescription>(file.model).storage;
  });
}

}  // namespace stomata::properties::gen

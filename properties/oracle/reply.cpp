#include "stomata/properties/oracle/reply.hpp"

// Its JSON parser keeps a number's text, so no digit is lost.
#define BOOST_BIND_GLOBAL_PLACEHOLDERS
#include <boost/property_tree/json_parser.hpp>
#include <sstream>

#include "stomata/formats/text/text.hpp"
#include "stomata/reference/limits/error.hpp"

namespace stomata::properties::oracle {
namespace {

using Json = boost::property_tree::ptree;

constexpr int kDeepestJson = 100;

/// Quotes the `Infinity` and `NaN` that Python and others print. Throws if it nests too deep.
std::string as_strict_json(std::string_view line) {
  std::string text;
  int depth = 0;
  for (bool in_string = false; !line.empty();) {
    const char c = line[0];
    std::size_t size = in_string && c == '\\' ? 2 : 1;
    if (c == '"') in_string = !in_string;
    if (!in_string && (c == ']' || c == '}')) --depth;
    if (!in_string && (c == '[' || c == '{') && ++depth > kDeepestJson)
      throw InputError("its JSON nests too deep");
    std::string_view quote;
    for (const std::string_view word : {"Infinity", "-Infinity", "NaN"}) {
      if (in_string || !line.starts_with(word)) continue;
      quote = "\"";
      size = word.size();
    }
    text.append(quote).append(formats::take(line, std::min(size, line.size()))).append(quote);
  }
  return text;
}

std::string tree_text(const Json& tree) {
  if (!tree.empty()) throw InputError("a tree is a string in brackets");
  return tree.data();
}

void collect_entries(const Json& json, std::vector<Entry>& entries) {
  const auto weight = json.get_child_optional("weight");
  if (!weight) {
    for (const auto& [key, value] : json) {
      if (key.empty() && value.empty() && !value.data().empty()) entries.push_back({value.data()});
      // Other arrays, such as the word, have no weights of their own.
      if (key.empty() || key == "weights" || (!value.empty() && !value.front().second.empty()) ||
          value.count("weight") > 0)
        collect_entries(value, entries);
    }
    return;
  }
  if (weight->data().empty()) return collect_entries(*weight, entries);
  Entry& entry = entries.emplace_back(Entry{weight->data()});
  if (const auto tree = json.get_child_optional("tree"); tree && tree->data() != "null")
    entry.tree = tree_text(*tree);
  if (const auto steps = json.get_child_optional("transitions"); steps && steps->data() != "null") {
    entry.transitions.emplace();
    for (const auto& step : *steps)
      entry.transitions->push_back(step.second.get_value<std::uint32_t>(0) - 1);
  }
}

Reply read_json(std::string_view line, bool list) {
  Json json;
  try {
    std::istringstream stream(as_strict_json(line));
    boost::property_tree::read_json(stream, json);
  } catch (const boost::property_tree::json_parser_error& error) {
    throw InputError("it is no JSON: " + error.message());
  }
  const std::string status = json.get("status", "");
  if (status == "partial" || status == "unknown" || json.get("partial", "") == "true")
    return {.gives_up = true};
  Reply reply;
  const auto runs = json.get_child_optional("runs");
  const bool has_weight = json.count("weight") > 0;
  collect_entries(runs && (list || !has_weight) ? *runs : json, reply.entries);
  if (reply.entries.empty() && !runs && !list) throw InputError("it has no key \"weight\"");
  if (!list && reply.entries.size() > 1) reply.entries.resize(1);
  return reply;
}

/// The text up to the bracket that closes the first.
std::string_view take_brackets(std::string_view& line) {
  std::size_t size = 0;
  for (int depth = 0; size < line.size() && (size == 0 || depth > 0); ++size)
    depth += line[size] == '(' ? 1 : line[size] == ')' ? -1 : 0;
  return formats::take(line, size);
}

Reply read_plain(std::string_view line, bool list) {
  const std::string_view separators = list ? " \t,[]" : " \t";
  Reply reply;
  while (!(line = formats::skip_blanks(line)).empty()) {
    if (separators.find(line[0]) != std::string_view::npos) {
      line.remove_prefix(1);
    } else if (line[0] != '(') {
      const std::size_t size =
          std::min({line.find_first_of(separators), line.find('('), line.size()});
      reply.entries.push_back({std::string(formats::take(line, size))});
    } else if (reply.entries.empty()) {
      throw InputError("a tree comes after its weight");
    } else if (const std::string_view tree = take_brackets(line); !tree.starts_with("(p=")) {
      // NLTK prints a probability after the tree. Any other second tree is part of a faulty first.
      reply.entries.back().tree = reply.entries.back().tree.value_or("").append(tree);
    }
  }
  if (!list && reply.entries.size() != 1) throw InputError("expected one weight");
  return reply;
}

}  // namespace

Reply read_reply(std::string_view line, bool list) try {
  if (formats::lower_case(line.substr(0, 7)) == "unknown") return {.gives_up = true};
  const bool is_json =
      line.starts_with('{') ||
      (line.starts_with('[') && formats::skip_blanks(line.substr(1)).starts_with('{'));
  return is_json ? read_json(line, list) : read_plain(line, list);
} catch (const InputError& error) {
  return {.unreadable = error.what()};
}

}  // namespace stomata::properties::oracle

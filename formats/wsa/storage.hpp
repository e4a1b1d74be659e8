#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "stomata/formats/wsa/scanner.hpp"
#include "stomata/reference/descriptions/automaton.hpp"
#include "stomata/reference/descriptions/signature.hpp"

namespace stomata::formats {

/// The predicates and instructions of a storage: the catalogue's, its tables, `any` and `stay`.
[[nodiscard]] StorageSignature full_signature(const StorageDescription& storage);

/// Reads the `storage` line and the tables, and checks operations against them.
class StorageReader {
 public:
  using Line = ScannedLine;

  /// Whether that `storage` line is that of a declared storage.
  [[nodiscard]] static bool is_declared(Line storage);

  StorageReader(const Source& source, Line storage, std::vector<Line> tables);

  [[nodiscard]] const StorageDescription& description() const { return storage_; }
  [[nodiscard]] bool has_predicate(const std::string& name) const;
  [[nodiscard]] Operation predicate(const Call& call) const;
  [[nodiscard]] Operation instruction(const Call& call) const;

 private:
  void read_storage(Line& line);
  void read_table(Line& line);
  void read_strategy_table(const std::string& name, Scanner& rest);
  void check_strategy_sources() const;

  [[nodiscard]] Operation check(const Call& call, bool is_predicate) const;
  [[nodiscard]] std::string declared(const Name& name) const;
  [[nodiscard]] std::string child_number(const Name& name) const;

  Source source_;
  StorageDescription storage_;
  StorageSignature signature_;
  std::set<Symbol> symbols_;
  std::map<std::pair<std::string, std::string>, std::string_view> table_places_;
  std::vector<std::pair<std::string, Name>> strategy_sources_;
};

}  // namespace stomata::formats

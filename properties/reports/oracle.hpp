#pragma once

#include "stomata/formats/json/json.hpp"
#include "stomata/properties/oracle/examination.hpp"

namespace stomata::properties::oracle {

[[nodiscard]] std::string oracle_text(const Result& report);
[[nodiscard]] json::Object oracle_json(const Result& report);

}  // namespace stomata::properties::oracle

#include "stomata/formats/pictures/tex.hpp"

#include <fmt/core.h>

#include <optional>

#include "stomata/formats/text/text.hpp"

namespace stomata::formats::pictures {
namespace {

// Each character is followed by its replacement.
constexpr std::string_view kInText = R"(
  # \#  $ \$  % \%  & \&  _ \_  { \{  } \}  \ \textbackslash{}  ~ \textasciitilde{}
  ^ \textasciicircum{}  < \textless{}  > \textgreater{}  | \textbar{}  " \texttt{\char34}
  ' \textquotesingle{}  ` \textasciigrave{}  - -{}  « \ensuremath{\ll}  » \ensuremath{\gg}
)";
constexpr std::string_view kInMath = R"(
  α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ϵ \epsilon  ζ \zeta  η \eta  θ \theta
  ι \iota  κ \kappa  λ \lambda  μ \mu  ν \nu  ξ \xi  ο o  π \pi  ρ \rho  ς \varsigma  σ \sigma
  τ \tau  υ \upsilon  φ \varphi  ϕ \phi  χ \chi  ψ \psi  ω \omega
  Α A  Β B  Γ \Gamma  Δ \Delta  Ε E  Ζ Z  Η H  Θ \Theta  Ι I  Κ K  Λ \Lambda  Μ M  Ν N  Ξ \Xi
  Ο O  Π \Pi  Ρ P  Σ \Sigma  Τ T  Υ \Upsilon  Φ \Phi  Χ X  Ψ \Psi  Ω \Omega
  ⟨ \langle  ⟩ \rangle  → \to  ← \gets  ↑ \uparrow  ↓ \downarrow  ⊥ \bot  ⊤ \top  ⊢ \vdash
  ⊣ \dashv  ∞ \infty  ∅ \emptyset  • \bullet  ∘ \circ  ∧ \wedge  ∨ \vee  ≤ \leq  ≥ \geq  ≠ \neq
  ∈ \in  ∪ \cup  ∩ \cap  − -  ′ {}'  ⁿ {}^n  ⁺ {}^+  ⁻ {}^-
  ₀ {}_0  ₁ {}_1  ₂ {}_2  ₃ {}_3  ₄ {}_4  ₅ {}_5  ₆ {}_6  ₇ {}_7  ₈ {}_8  ₉ {}_9
)";

std::optional<std::string_view> replacement(std::string_view table, std::string_view character) {
  while (!skip_blanks(table).empty()) {
    const std::string_view key = take_field(table);
    const std::string_view value = take_field(table);
    if (key == character) return value;
  }
  return std::nullopt;
}

}  // namespace

std::string tex_text(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view character = take(text, first_character(text).size);
    if (const auto math = character.size() > 1 ? replacement(kInMath, character) : std::nullopt) {
      result += fmt::format("\\ensuremath{{{}}}", *math);
    } else if (character == " " && (result.empty() || result.ends_with(' '))) {
      result += "\\ ";
    } else {
      result += replacement(kInText, character).value_or(character);
    }
  }
  return result;
}

}  // namespace stomata::formats::pictures

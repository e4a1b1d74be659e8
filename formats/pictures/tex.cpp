#include "stomata/formats/pictures/tex.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <array>
#include <optional>

#include "stomata/formats/text/encoding.hpp"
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
  ⊆ \subseteq  ⊂ \subset  ⊇ \supseteq  ⊃ \supset  ∉ \notin  ∀ \forall  ∃ \exists  ⇒ \Rightarrow
  ↔ \leftrightarrow  ≡ \equiv  ≈ \approx  ⊕ \oplus  ⊗ \otimes  ⊔ \sqcup  ∗ \ast  ⋆ \star
  □ \mathord\sqcap\llap{$\sqcup$}  × \times  ¬ \neg  ± \pm  · \cdot  ÷ \div  ° {}^\circ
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

/// Letters with their accents one on the other, or else the number of the character.
std::string stand_in(char32_t code) {
  constexpr std::string_view kAccents =
      "\u0300 grave \u0301 acute \u0302 hat \u0303 tilde \u0304 bar \u0306 breve \u0307 dot \u0308 "
      "ddot \u030C check";
  std::array<utf8proc_int32_t, 8> parts{};
  int boundary = 0;
  const auto size = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code), parts.data(),
                                            parts.size(), UTF8PROC_DECOMPOSE, &boundary);
  std::string number = fmt::format("U+{:04X}", static_cast<std::uint32_t>(code));
  if (size < 2) return number;
  std::string text = fmt::format("\\mbox{{{}}}", tex_text(encode(parts[0])));
  for (std::ptrdiff_t i = 1; i < size; ++i) {
    const auto accent = replacement(kAccents, encode(parts.at(i)));
    if (!accent) return number;
    text = fmt::format("\\{}{{{}}}", *accent, text);
  }
  return fmt::format("\\ensuremath{{{}}}", text);
}

/// In LaTeX's default encoding, which lacks the eth and the thorn.
bool is_always_known(char32_t code) {
  return code < 0x7F || (code >= U'À' && code <= U'ÿ' &&
                         std::u32string_view(U"ÐðÞþ").find(code) == std::u32string_view::npos);
}

}  // namespace

std::string tex_text(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    const std::string_view character = take(text, size);
    if (const auto math = character.size() > 1 ? replacement(kInMath, character) : std::nullopt) {
      result += fmt::format("\\ensuremath{{{}}}", *math);
    } else if (character == " " && (result.empty() || result.ends_with(' '))) {
      result += "\\ ";
    } else if (const auto command = replacement(kInText, character);
               command || is_always_known(code)) {
      result += command.value_or(character);
    } else if (code < 0xA0) {
      result += stand_in(code);
    } else {
      result += fmt::format("\\stomatachar{{{}}}{{{}}}", character, stand_in(code));
    }
  }
  return result;
}

}  // namespace stomata::formats::pictures

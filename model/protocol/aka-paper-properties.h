// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PAPER_PROPERTIES_H
#define AKA_PAPER_PROPERTIES_H

#include "ns3/aka-session-protocol.h"

namespace ns3::aka
{

/// A row of Table 1 in Sultan et al. (arXiv:2507.17491), and the protocol that stands for it here.
struct PaperProperties
{
    /// The columns, in the table's order.
    enum Column : uint8_t
    {
        MUTUAL_AUTHENTICATION,
        RESISTS_ACTIVE_ATTACKS,
        FORWARD_SECRECY,
        NEEDS_RESYNCS,
        FITS_USIM,
        FITS_SN,
        COLUMNS,
    };

    std::string_view scheme;
    std::string_view protocol;
    std::array<bool, COLUMNS> ticks;
    /// Says why the protocol lacks a tick in this column, or has one that the paper does not give.
    std::optional<std::pair<Column, std::string_view>> difference{};
    /// The protocol was designed to fit this row, so it is no evidence for it.
    bool isMadeToFit{false};
};

inline constexpr std::array<PaperProperties, 14> PAPER_PROPERTIES{{
    {"DDAIP", "ddaip-like", {true, false, false, true, true, true}},
    {"MultiIMSI-4G", "multi-imsi-like", {true, false, false, true, true, true}},
    {"DefeatCatchers", "pmsi-like", {true, false, false, true, true, true}},
    {"PrivacyThreats-5G", "sqn-fix-like", {true, false, false, true, true, true}},
    {"AKA-FS",
     "eap-aka-prime-fs",
     {true, true, true, true, false, false},
     {{PaperProperties::RESISTS_ACTIVE_ATTACKS,
       "Its challenge is not tied to the UE's request, so only the target answers a replay with a "
       "synch failure. The paper's row is for an ancestor of RFC 9678."}}},
    {"TSA-5G", "tsa-like", {true, true, true, true, false, false}, {}, true},
    {"5G-AKA-FS", "5g-aka-fs", {true, true, true, true, false, false}},
    {"Symmetric-AKA",
     "symmetric-like",
     {true, false, true, false, true, true},
     {{PaperProperties::FORWARD_SECRECY,
       "The USIM's value c unmasks the reply's nonce, and the counter can be counted up, so a "
       "leaked USIM gives every earlier key. The formulas are from a third party's program."}}},
    {"Beyond-5G", "beyond-5g", {true, true, true, false, false, false}},
    {"AKA+",
     "aka-plus-like",
     {true, true, false, true, false, false},
     {{PaperProperties::NEEDS_RESYNCS,
       "It keeps a counter, but the SUCI of the next attempt repairs that, with no failure message "
       "and no extra round."}}},
    {"5G-AKA'", "5g-aka-prime", {true, true, false, true, true, true}},
    {"5G-AKA", "5g-aka", {true, false, false, true, true, true}},
    {"Protocol I", "protocol-1", {true, true, false, false, true, true}},
    {"Protocol II", "protocol-2", {true, true, true, false, true, true}},
}};

/// Returns null if the table has no row for the protocol.
[[nodiscard]] inline const PaperProperties*
FindPaperProperties(const SessionProtocol& protocol)
{
    const auto row = std::find_if(
        PAPER_PROPERTIES.begin(),
        PAPER_PROPERTIES.end(),
        [&](const PaperProperties& one) { return one.protocol == protocol.GetTraits().name; });
    return row == PAPER_PROPERTIES.end() ? nullptr : &*row;
}

} // namespace ns3::aka

#endif // AKA_PAPER_PROPERTIES_H

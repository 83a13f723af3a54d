// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PAPER_FIGURES_H
#define AKA_PAPER_FIGURES_H

#include <optional>
#include <string_view>

namespace ns3::aka
{

/// One role's work, from the paper's tables of computation cost and time.
struct PaperCost
{
    unsigned hashes;
    unsigned multiplications;
    unsigned encryptions;
    unsigned decryptions;
    unsigned xors;
    unsigned additions;
    unsigned randomDraws;
    double microseconds;
};

struct PaperCase
{
    std::optional<unsigned> messages;
    PaperCost ue;
    PaperCost sn;
    PaperCost hn;
};

/// What Sultan et al. (arXiv:2507.17491) report for one protocol.
struct PaperFigures
{
    PaperCase success;                    ///< Case 1
    std::optional<PaperCase> syncFailure; ///< Case 2
    PaperCase macFailure;                 ///< Case 3
};

/// Gives nothing for a protocol that the paper does not have.
[[nodiscard]] std::optional<PaperFigures> FindPaperFigures(std::string_view protocol);

} // namespace ns3::aka

#endif // AKA_PAPER_FIGURES_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_KEY_CHECKS_H
#define AKA_KEY_CHECKS_H

#include "ns3/aka-key-derivation.h"
#include "ns3/aka-nas-message.h"
#include "ns3/aka-profiles.h"

// What a lab's keys say about captured values. `aka explain` and `aka capture` share these checks.

namespace ns3::aka
{

/// The layout of a captured SUCI.
struct SuciKind
{
    Profile profile;
    SuciFormat format;
};

/// Returns nothing unless the scheme is that of profile A, B or null in some protocol. A lab
/// numbers its keys as it likes, so the key identifier is ignored.
[[nodiscard]] std::optional<SuciKind> FindSuciKind(const Suci& suci);

/// What a SUCI holds.
struct SuciContents
{
    Bytes msin;               ///< As it was concealed, which should be in BCD
    std::optional<Supi> supi; ///< Is empty if `msin` is not an MSIN
    EciesKey eciesKey;
};

/// Returns nothing if the MAC is invalid. The null scheme has none, and ignores the key.
[[nodiscard]] std::optional<SuciContents> OpenSuci(Crypto& crypto,
                                                   const Suci& suci,
                                                   const SuciKind& kind,
                                                   const PrivateKey& key);

/// Says what is wrong with concealed bytes that are not an MSIN.
[[nodiscard]] std::string DescribeBadMsin(ByteView msin);

/// Returns the SQN in an AUTN, or nothing if its MAC is invalid.
[[nodiscard]] std::optional<Sqn> OpenAutn(Crypto& crypto,
                                          const Milenage& milenage,
                                          const Autn& autn);

/// Returns the keys that result if OP was taken for OPc, or the reverse.
/// \param code the OP or OPc from which `given` was made
[[nodiscard]] Credentials SwapOperatorCode(const Credentials& given, const Op& code);

/// Tries every MCC and MNC, which takes about a second, and returns the network with whose name
/// RES* was derived. An MNC below 100 gets two digits, since the serving network name does not show
/// its length.
[[nodiscard]] std::optional<Plmn> SearchServingNetwork(Crypto& crypto,
                                                       const CardKeys& keys,
                                                       const Rand& rand,
                                                       const ResStar& resStar);

} // namespace ns3::aka

#endif // AKA_KEY_CHECKS_H

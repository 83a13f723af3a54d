// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_AUTHENTICATION_CHECK_H
#define AKA_AUTHENTICATION_CHECK_H

#include "ns3/aka-capture-records.h"
#include "ns3/aka-lab-keys.h"

namespace ns3::aka::capture
{

/// Checks the challenges of one attempt, and the UE's answers, against the lab's keys.
class AuthenticationCheck
{
  public:
    /// The arguments must outlive this object. It adds what it finds to `evidence`.
    AuthenticationCheck(LabKeys& lab, CaptureTotals& totals, Evidence& evidence);

    /// Returns false if the attempt has had the same challenge before.
    bool TakeChallenge(CapturedUe& ue, uint64_t frame, const Challenge& challenge);
    void TakeResponse(CapturedUe& ue, uint64_t frame, const Response& response);

    /// \param isClientError whether EAP-AKA′ reported it as an error that need not be the USIM's
    void TakeFailure(CapturedUe& ue,
                     uint64_t frame,
                     const AuthenticationFailure& failure,
                     bool isClientError);

    /// Judges the last response, once it is known what the core did with it.
    /// \param verdict is true if the core went on, false if it rejected, and empty if it was silent
    void Finish(CapturedUe& ue, std::optional<bool> verdict);

    /// Returns the number of distinct RANDs.
    [[nodiscard]] size_t CountChallenges() const;

    /// Returns the SQNs of the valid challenges in hex, with spaces between them.
    [[nodiscard]] std::string ListSqns() const;

    std::optional<Plmn> home;         ///< From the UE's SUCI
    std::optional<Plmn> location;     ///< The network of NGAP's user location
    std::optional<EciesKey> eciesKey; ///< From the UE's SUCI

  private:
    struct Checked
    {
        uint64_t frame;
        RandAndAutn values;
        /// `given` holds the variant that fits AUTN, if one does.
        std::optional<LabKeys::Keys> keys{};
        std::optional<Sqn> sqn{};  ///< Is known if AUTN is valid
        std::string networkName{}; ///< Only EAP-AKA′ sends it
        bool isPrime{false};
    };

    struct Answer
    {
        uint64_t frame;
        size_t challenge;
        std::optional<ResStar> resStar;
        bool isValid;
    };

    void CheckAutn(const CapturedUe& ue, Checked& challenge);
    void CheckAuts(CapturedUe& ue, uint64_t frame, const Auts& auts);
    void CompareSqns(const CapturedUe& ue,
                     uint64_t frame,
                     const Checked& challenge,
                     const Sqn& usim);
    void CheckMacFailure(CapturedUe& ue, uint64_t frame, bool isClientError);
    void ExplainResStar(CapturedUe& ue, const Answer& answer, const ResStar& resStar, bool isTaken);
    [[nodiscard]] bool NoteOtherNetworkName(const Checked& challenge);
    [[nodiscard]] CardKeys GetCardKeys(const Credentials& keys, const Checked& challenge) const;
    [[nodiscard]] Plmn GetServing() const;

    LabKeys& m_lab;
    CaptureTotals& m_totals;
    Evidence& m_evidence;
    std::vector<Checked> m_challenges;
    /// Each RAND, or the whole challenge if it has none. They are in hex, because g++ 12 warns
    /// falsely about a set of byte vectors in C++20.
    std::set<std::string> m_rands;
    std::optional<Answer> m_answer;
    std::optional<uint64_t> m_proofFrame; ///< The frame that shows that the USIM has the core's key
};

} // namespace ns3::aka::capture

#endif // AKA_AUTHENTICATION_CHECK_H

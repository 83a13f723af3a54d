// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CAPTURED_ATTEMPT_H
#define AKA_CAPTURED_ATTEMPT_H

#include "ns3/aka-authentication-check.h"
#include "ns3/aka-nas-codec.h"

namespace ns3::aka::capture
{

/// One attempt as the table shows it. What the capture and the keys cannot tell is empty.
struct AttemptRow
{
    uint64_t frame;
    Nanoseconds time;
    std::string imsi;
    std::string identity; ///< What the request carried: suci or guti
    std::optional<size_t> challenges;
    std::string sqns;
    std::optional<uint64_t> syncFailures;
    std::string outcome; ///< accepted, rejected or unfinished
    std::optional<Nanoseconds> latency;
    Finding finding;
};

/// Why no more messages of an attempt will come.
enum class AttemptEnd : uint8_t
{
    SETTLED,
    CAPTURE_ENDS, ///< The capture ends just after its last message
    CAPTURE_CUT,  ///< The file is cut short
};

/// Decodes a NAS message, or the one inside its protection. Returns nothing if it is malformed, or
/// if it is ciphered under another algorithm than NEA0.
[[nodiscard]] std::optional<NasPdu> DecodeThroughProtection(ByteView bytes);

/// Follows one attempt at registration, from its REGISTRATION REQUEST on.
class CapturedAttempt
{
  public:
    /// The last three arguments must outlive this object.
    CapturedAttempt(const CapturedMessage& first,
                    const RegistrationRequest& request,
                    LabKeys& lab,
                    UeDirectory& ues,
                    CaptureTotals& totals);
    CapturedAttempt(const CapturedAttempt&) = delete;
    CapturedAttempt& operator=(const CapturedAttempt&) = delete;

    void Take(const CapturedMessage& message, const std::optional<NasPdu>& pdu);

    /// Returns true if no later message can change the row.
    [[nodiscard]] bool IsOver() const;

    [[nodiscard]] Nanoseconds GetLastTime() const;

    /// Adds the attempt to its UE's record and to the totals, and returns its row.
    [[nodiscard]] AttemptRow Finish(AttemptEnd end);

    [[nodiscard]] CapturedUe& GetUe();

  private:
    /// A message, as evidence names it.
    struct Mark
    {
        uint64_t frame;
        Nanoseconds time;
        bool isUplink;
        Bytes nas;

        [[nodiscard]] std::string Name() const;
    };

    struct Reject
    {
        Mark mark;
        std::optional<Cause> cause; ///< Is empty for an AUTHENTICATION REJECT
        Mark before;
    };

    void TakeIdentity(const Bytes& identity, uint64_t frame);
    void TakeUplink(const CapturedMessage& message, const std::optional<NasPdu>& pdu);
    [[nodiscard]] bool TakeDownlink(const CapturedMessage& message,
                                    const std::optional<NasPdu>& pdu);
    [[nodiscard]] bool TakeChallenge(const CapturedMessage& message, const Challenge& challenge);
    void TakeAnswer(const CapturedMessage& message, const NasBody& answer);
    void ExplainReject(const Reject& reject);
    void ExplainSilence(AttemptEnd end);

    LabKeys& m_lab;
    UeDirectory& m_ues;
    CaptureTotals& m_totals;
    Evidence m_evidence;
    AuthenticationCheck m_check;
    AttemptRow m_row;
    std::optional<uint32_t> m_simulatedUe;
    std::string m_ueName; ///< The best name so far for the UeDirectory
    CapturedUe* m_ue{nullptr};
    std::string m_suciFault; ///< Says why the core cannot read the SUCI, if that is known
    Mark m_last;
    /// This attempt's last challenge, if the UE is simulated.
    Bytes m_ownChallenge;
    std::optional<Nanoseconds> m_challengedAt; ///< When the unanswered challenge was sent
    std::optional<Nanoseconds> m_acceptedAt;
    std::optional<Reject> m_reject;
    uint64_t m_challengesSent{0}; ///< Includes retransmissions
    bool m_hasStandardSuci{true};
    bool m_hasAcceptMessage{false}; ///< Otherwise only a context setup marks the ACCEPT
    bool m_isComplete{false};       ///< The UE has answered the ACCEPT
    bool m_isAuthenticated{false};  ///< The core has gone on after the last response
    bool m_isCiphered{false};
    bool m_isOneSided{false}; ///< The UE has answered a message that the capture lacks
    bool m_hasDownlink{false};
    bool m_hasHiddenDownlink{false}; ///< A message from the core is ciphered or malformed
};

} // namespace ns3::aka::capture

#endif // AKA_CAPTURED_ATTEMPT_H

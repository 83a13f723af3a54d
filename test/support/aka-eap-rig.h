// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_EAP_RIG_H
#define AKA_EAP_RIG_H

#include "aka-memory-network.h"

#include "ns3/aka-eap-aka-prime.h"
#include "ns3/aka-eap.h"

namespace ns3::aka::test
{

/// The two ends of EAP-AKA', which take and give whole EAP packets. The USIM starts as a copy of
/// the HN's record, and both ends are in the subscriber's home network.
struct EapRig
{
    EapRig(EapAkaPrime::Variant variant,
           const Subscriber& subscriber,
           Arithmetic arithmetic = Arithmetic::REAL)
        : protocol(variant),
          crypto(Seed{}, arithmetic),
          record(subscriber),
          usim(subscriber, Rules(RuleSet::THREE_GPP).sqn),
          serving(subscriber.supi.GetHome()),
          snn(serving.GetName())
    {
    }

    Bytes Challenge(const Sqn& sqn, bool followsResync = false, Profile profile = Profile::A)
    {
        const Revealed suci{record.supi, profile, {}, {}, {}, {}};
        return Require(protocol.StartHn({crypto, record, snn, hnState},
                                        {suci, {}, profile, sqn, followsResync}))
            .message;
    }

    /// Returns the UE's packet, and sets `ueKey` if the UE has accepted the challenge.
    Bytes Answer(ByteView challenge)
    {
        const EapPacket packet = Require(DecodeEap(EapCode::REQUEST, challenge));
        UeSecrets secrets;
        Bytes state;
        const auto move = protocol.ContinueUe({crypto, usim, serving, secrets, state},
                                              {packet.fields, packet.identifier});
        const auto* accepted = std::get_if<Accepted>(&move);
        ueKey = accepted ? std::optional(accepted->anchorKey) : std::nullopt;
        const Response response =
            accepted ? accepted->response : Require(std::get<Refused>(move).response);
        return EncodeEap(EapCode::RESPONSE, packet.identifier, std::get<EapFields>(response));
    }

    /// Returns the HN's EAP-Success or EAP-Failure, and sets `hnKey` with the former.
    Bytes Judge(ByteView response)
    {
        const auto move = protocol.ContinueHn({crypto, record, snn, hnState}, response);
        const auto* confirmed = std::get_if<session::Confirm>(&move);
        hnKey = confirmed ? std::optional(confirmed->anchorKey) : std::nullopt;
        return confirmed ? confirmed->eapResult : std::get<session::Reject>(move).eapResult;
    }

    EapAkaPrime protocol;
    Crypto crypto;
    Subscriber record;
    Usim usim;
    Plmn serving;
    std::string snn;
    Bytes hnState;
    std::optional<AnchorKey> ueKey;
    std::optional<AnchorKey> hnKey;
};

} // namespace ns3::aka::test

#endif // AKA_EAP_RIG_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TSHARK_FIELDS_H
#define AKA_TSHARK_FIELDS_H

#include "ns3/aka-capture-reader.h"

#include <map>
#include <set>
#include <tuple>

namespace ns3::aka::capture
{

/// Turns the lines that tshark prints, one for each frame, into NAS messages.
class FrameDecoder
{
  public:
    /// Returns the names of the fields of a line, which has tabs between them.
    [[nodiscard]] static std::vector<std::string> ListFields();

    /// Returns the messages of one frame.
    [[nodiscard]] std::vector<CapturedMessage> Decode(std::string_view line);

    std::string nodeNames;
    uint64_t ngapFrames{0};
    uint64_t replays{0};          ///< The messages to and from the attacker of a simulation
    uint64_t unreadableFrames{0}; ///< They are truncated, or their values fit no UE
    uint64_t firstUnreadable{0};

  private:
    class Frame;

    /// One direction of an SCTP association.
    struct Half
    {
        bool isUplink;
        std::string gnbPort;
        std::string amfPort;
        std::string name; ///< Its verification tag, or its addresses if it has none

        bool operator<(const Half& other) const
        {
            return std::tie(isUplink, gnbPort, amfPort, name) <
                   std::tie(other.isUplink, other.gnbPort, other.amfPort, other.name);
        }
    };

    /// An association of which only the uplink has been seen.
    struct Unanswered
    {
        Half half;
        std::string addresses;
        std::set<uint32_t> ueIds; ///< The first few
    };

    [[nodiscard]] std::vector<CapturedMessage> DecodeSimulated(const Frame& frame);
    [[nodiscard]] std::optional<std::vector<CapturedMessage>> DecodeNgap(const Frame& frame);
    [[nodiscard]] uint32_t FindAssociation(const Frame& frame, const CapturedMessage& message);

    std::map<Half, uint32_t> m_associations;
    std::map<uint32_t, Unanswered> m_unanswered; ///< By association
};

} // namespace ns3::aka::capture

#endif // AKA_TSHARK_FIELDS_H

// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-log-text.h"
#include "ns3/aka-message-names.h"
#include "ns3/aka-message-tag.h"
#include "ns3/aka-radio-channel.h"
#include "ns3/aka-recorder.h"
#include "ns3/aka-table.h"

#include "ns3/simulator.h"

namespace ns3::aka
{

namespace
{

/// Writes a row for each message that is sent, received or lost on the radio, each timer that
/// expires, and each event that a role reports.
class EventLog : public Recorder
{
  public:
    explicit EventLog(const Scenario& scenario)
        : Recorder("out", scenario.GetSettings().output.folder + "/events.csv")
    {
        m_file.Write("time_s,ue,at,event,what,bytes\n");
        scenario.GetApplications().AddObserver(*this);
        if (const auto channel = scenario.GetRadio().GetChannel())
        {
            channel->TraceConnectWithoutContext("Drop", MakeCallback(&EventLog::OnDrop, this));
        }
    }

  private:
    static std::string Name(const Actor& actor)
    {
        return actor.role == RoleKind::UE
                   ? "UE"
                   : (actor.role == RoleKind::SN ? "SN " : "HN ") + std::to_string(actor.index);
    }

    void OnSend(const Actor& actor, const Message& message) override
    {
        Write(actor.ue,
              Name(actor),
              message.isRetransmission ? "resent" : "sent",
              NameMessage(message.link, message.bytes),
              message.bytes.size());
    }

    void OnReceive(const Actor& actor, const Arrival& arrival) override
    {
        Write(actor.ue,
              Name(actor),
              "received",
              NameMessage(arrival.link, arrival.bytes),
              arrival.bytes.size());
    }

    void OnEvent(const Actor& actor, const Event& happened) override
    {
        Write(actor.ue, Name(actor), "verdict", DescribeForLog(happened));
    }

    void OnExpiry(const Actor& actor, Timer timer) override
    {
        Write(actor.ue, Name(actor), "expired", DescribeForLog(timer));
    }

    void OnDrop(const RadioTransmission& transmission)
    {
        Bytes bytes(transmission.packet->GetSize());
        transmission.packet->CopyData(bytes.data(), bytes.size());
        ByteReader reader(bytes);
        reader.TakeU32(); // The connection
        const ByteView message = reader.TakeRest();
        Write(FindUe(FindMessageId(*transmission.packet).value_or(MessageId())),
              "radio",
              "lost",
              NameNasMessage(message),
              message.size());
    }

    void Write(std::optional<uint32_t> ue,
               const std::string& at,
               const char* event,
               const std::string& what,
               std::optional<size_t> bytes = std::nullopt)
    {
        m_file.Write(FormatCsvRow({FormatSeconds(Simulator::Now()),
                                   ue ? std::to_string(*ue) : "",
                                   at,
                                   event,
                                   what,
                                   bytes ? std::to_string(*bytes) : ""}));
    }
};

} // namespace

std::unique_ptr<Recorder>
MakeEventLog(Scenario& scenario)
{
    return std::make_unique<EventLog>(scenario);
}

} // namespace ns3::aka

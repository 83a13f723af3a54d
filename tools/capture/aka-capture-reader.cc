// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-capture-reader.h"

#include "ns3/aka-input-error.h"
#include "ns3/aka-process.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-tshark-fields.h"

#include <filesystem>
#include <fstream>

namespace ns3::aka::capture
{

namespace
{

void
RequireReadable(const std::string& path)
{
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error) || !std::ifstream(path))
    {
        throw InputError(path +
                         (std::filesystem::exists(path, error) ? " is not a file that can be read"
                                                               : " does not exist") +
                         "; give the path of a capture, such as ngap.pcap");
    }
    const uintmax_t size = std::filesystem::file_size(path, error);
    if (size == 0)
    {
        throw InputError(path +
                         " is empty; capture again, as with: tcpdump -i any -w ngap.pcap sctp");
    }
    if (size > MAX_CAPTURE_BYTES)
    {
        throw InputError(path + " is larger than the limit of 2 GiB; keep only its NGAP, with: "
                                "tcpdump -r FILE -w ngap.pcap sctp");
    }
}

InputError
MakeNoCaptureError(const std::string& path)
{
    return InputError{
        path + " is not a capture; give a pcap or pcapng file, as tcpdump and Wireshark write"};
}

/// tshark also opens JSON, XML, pictures and much else, and finds no packets of a network in them.
bool
StartsAsCapture(const std::string& path)
{
    std::array<char, 2> start{};
    std::ifstream(path, std::ios::binary).read(start.data(), start.size());
    // These begin pcap in each byte order and precision, pcapng, and gzip.
    return FindIndex({"\xa1\xb2", "\xd4\xc3", "\x4d\x3c", "\n\r", "\x1f\x8b"},
                     {start.data(), start.size()})
        .has_value();
}

/// Sorts messages by time, because a capture on several interfaces is slightly out of order. If the
/// time steps far back, or steps back and reopens a connection, then the clock was changed or
/// another file begins. Messages are not reordered across such a step.
class TimeOrder
{
  public:
    explicit TimeOrder(const std::function<void(const CapturedMessage&)>& take)
        : m_take(take)
    {
    }

    void Add(CapturedMessage message)
    {
        constexpr std::chrono::seconds LONGEST_DELAY(2);
        constexpr size_t MAX_HELD = 10'000;
        const Nanoseconds time = message.time;
        if (!m_held.empty() && time < m_held.rbegin()->first &&
            (time + LONGEST_DELAY < m_held.rbegin()->first || Reopens(message)))
        {
            Flush();
        }
        m_held.emplace(time, std::move(message));
        while (m_held.size() > MAX_HELD || m_held.begin()->first + LONGEST_DELAY < time)
        {
            PassFirst();
        }
    }

    void Flush()
    {
        while (!m_held.empty())
        {
            PassFirst();
        }
    }

  private:
    [[nodiscard]] bool Reopens(const CapturedMessage& message) const
    {
        const auto opensTheSame = [&message](const auto& entry) {
            const CapturedMessage& held = entry.second;
            return held.carrier == Carrier::INITIAL && held.association == message.association &&
                   held.ueId == message.ueId;
        };
        return message.carrier == Carrier::INITIAL &&
               std::any_of(m_held.lower_bound(message.time), m_held.end(), opensTheSame);
    }

    void PassFirst()
    {
        m_take(m_held.begin()->second);
        m_held.erase(m_held.begin());
    }

    const std::function<void(const CapturedMessage&)>& m_take;
    std::multimap<Nanoseconds, CapturedMessage> m_held;
};

/// Returns true if tshark has stopped at damage in the file, and throws for its other failures.
bool
HasMetDamage(const sweep::Ending& ending, const std::string& path)
{
    const auto says = [&ending](const char* text) {
        return ending.output.find(text) != std::string::npos;
    };
    if (ending.IsSuccess())
    {
        return false;
    }
    if (ending.status == sweep::NOT_STARTED)
    {
        throw std::runtime_error("reading a capture needs tshark; install the package tshark, "
                                 "which on Fedora is wireshark-cli");
    }
    if (says("cut short") || says("damaged or corrupt"))
    {
        return true;
    }
    if (says("isn't a capture file"))
    {
        throw MakeNoCaptureError(path);
    }
    sweep::Ending shown = ending;
    shown.output.erase(0, says("tshark: ") ? ending.output.find("tshark: ") : 0);
    throw std::runtime_error("tshark could not read " + path + ": " + shown.Explain());
}

} // namespace

std::vector<std::string>
MakeTsharkCommand(const std::string& path)
{
    // An ICMP error quotes a packet, which is no message of its own.
    const std::string filter =
        R"((ngap || exported_pdu.prot_name == "nas-5gs" || (sctp && frame.cap_len < frame.len)))"
        " && !icmp && !icmpv6";
    std::vector<std::string> words{"tshark",
                                   "-n",
                                   "-r",
                                   StartsWith(path, "/") ? path : "./" + path,
                                   "-Y",
                                   filter,
                                   "-T",
                                   "fields"};
    // srsRAN writes bare NGAP with the link type 152. The analysis of TSNs drops repeated chunks.
    for (const char* preference : {R"x(uat:user_dlts:"User 5 (DLT=152)","ngap","0","","0","")x",
                                   "sctp.checksum:None",
                                   "sctp.reassembly:TRUE",
                                   "sctp.tsn_analysis:TRUE",
                                   "ngap.dissect_container:FALSE"})
    {
        words.insert(words.end(), {"-o", preference});
    }
    // This program decodes NAS itself. TCP carries only the copies of NGAP and NAS inside HTTP.
    words.insert(words.end(), {"--disable-protocol", "nas-5gs", "--disable-protocol", "tcp"});
    for (const std::string& field : FrameDecoder::ListFields())
    {
        words.insert(words.end(), {"-e", field});
    }
    return words;
}

CaptureFacts
ReadCapture(const std::string& path, const std::function<void(const CapturedMessage&)>& take)
{
    RequireReadable(path);
    FrameDecoder decoder;
    TimeOrder order(take);
    std::array<uint64_t, 2> directions{}; // The numbers of downlink and uplink messages
    const sweep::Ending ending = sweep::ReadProgram(
        MakeTsharkCommand(path),
        [&](std::string_view line) {
            for (CapturedMessage& message : decoder.Decode(line))
            {
                ++directions.at(message.IsUplink() ? 1 : 0);
                order.Add(std::move(message));
            }
        },
        [] {
            // The user's Wireshark preferences must not change the result, and the locale must not
            // translate tshark's messages.
            setenv("WIRESHARK_CONFIG_DIR", "/nonexistent", 1);
            setenv("LC_ALL", "C", 1);
        });
    CaptureFacts facts{HasMetDamage(ending, path), decoder.nodeNames, {}};
    const std::string unreadable =
        std::to_string(decoder.unreadableFrames) + " of its frames, from frame " +
        std::to_string(decoder.firstUnreadable) +
        " on, could not be taken apart; if they were truncated, capture again with tcpdump -s 0";
    if (directions[0] + directions[1] == 0)
    {
        if (decoder.ngapFrames == 0 && !StartsAsCapture(path))
        {
            throw MakeNoCaptureError(path);
        }
        throw InputError(
            path + (facts.isCutShort
                        ? " is cut short or damaged before its first NAS message; copy it again"
                    : decoder.unreadableFrames > 0 ? " holds no whole NAS message: " + unreadable
                    : decoder.ngapFrames > 0
                        ? " holds NGAP, but no NAS message; capture while a UE registers"
                        : " holds no NGAP, and so no NAS message; capture the SCTP between the gNB "
                          "and the AMF"));
    }
    order.Flush();
    const auto warnIf = [&](bool applies, const std::string& text) {
        if (applies)
        {
            facts.warnings.push_back(path + text);
        }
    };
    warnIf(facts.isCutShort, " is cut short or damaged; the results cover the frames before that");
    warnIf(decoder.unreadableFrames > 0, ": " + unreadable);
    warnIf(directions[0] == 0,
           " has no NAS message from the core, so that direction may be missing");
    warnIf(directions[1] == 0, " has no NAS message from a UE, so that direction may be missing");
    warnIf(decoder.replays > 0,
           " has " + std::to_string(decoder.replays) +
               " messages of a simulated attacker, which are left out");
    return facts;
}

} // namespace ns3::aka::capture

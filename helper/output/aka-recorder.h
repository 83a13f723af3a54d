// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RECORDER_H
#define AKA_RECORDER_H

#include "ns3/aka-atomic-file.h"
#include "ns3/aka-observer.h"
#include "ns3/aka-options.h"
#include "ns3/aka-scenario.h"

namespace ns3::aka
{

// The addresses in a capture are only labels, since the radio has no IP.
constexpr uint32_t PCAP_FIRST_UE = 0x0a000001; // 10.0.0.1
constexpr uint32_t PCAP_FIRST_SN = 0xc0000201; // 192.0.2.1
constexpr uint32_t PCAP_ATTACKER = 0xcb007101; // 203.0.113.1

/// Writes a file about a scenario while it runs. The file appears only once it is complete. Writing
/// throws a std::runtime_error if it fails.
class Recorder : public RoleObserver
{
  public:
    /// Writes the end of the file, and flushes it.
    void Finish();

    /// Gives the finished file its name.
    void Commit();

    [[nodiscard]] const AtomicFile& GetFile() const
    {
        return m_file;
    }

  protected:
    /// Throws an InputError that names the option if the file cannot be made.
    Recorder(const std::string& option, const std::string& path);

    virtual void WriteEnd();

    [[nodiscard]] static std::string FormatSeconds(const Time& time);

    AtomicFile m_file;
};

using Recorders = std::vector<std::unique_ptr<Recorder>>;

/// Makes the recorders that the scenario's settings ask for.
[[nodiscard]] Recorders MakeRecorders(Scenario& scenario);

/// Finishes and commits the recorders' files. No file appears unless all are complete.
void CloseAll(const Recorders& recorders);

[[nodiscard]] std::unique_ptr<Recorder> MakeRunRow(Scenario& scenario);
[[nodiscard]] std::unique_ptr<Recorder> MakeRegistrationLog(Scenario& scenario);
[[nodiscard]] std::unique_ptr<Recorder> MakeEventLog(Scenario& scenario);
[[nodiscard]] std::unique_ptr<Recorder> MakePcapRecorder(Scenario& scenario);
[[nodiscard]] std::unique_ptr<Recorder> MakeSequenceChart(Scenario& scenario);

/// Formats the CSV header and the row of one run. `options` is what Describe() returns.
[[nodiscard]] std::string FormatRunCsv(const NamedValues& options, const Results& results);

} // namespace ns3::aka

#endif // AKA_RECORDER_H

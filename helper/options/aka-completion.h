// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_COMPLETION_H
#define AKA_COMPLETION_H

#include "ns3/aka-settings.h"

namespace ns3::aka
{

// The steps of Options::Resolve() that read files and check options against each other. Each throws
// an InputError.

using Notices = std::vector<std::string>;

/// Reads the subscribers, the key and the trace, and works out the numbers of UEs and of cells.
/// \param sameFiles see Options::Resolve()
void ReadInputs(Settings& settings, const Settings* sameFiles);

/// Reads the table of processing times, and checks the run and each of its groups that has UEs.
void CompleteSettings(Settings& settings);

/// Does the part of ReadInputs() that is about the radio.
void ReadRadioInputs(Settings& settings);

/// Checks the radio options that all groups share.
void CheckRadio(const Settings& settings, Notices& notices);

/// Checks the access and the movement of one group.
void CheckRadioOfUes(const Settings& settings, Notices& notices);

/// Refuses a replay flood that is so much faster than the links that their queues would fill the
/// memory.
void CheckFlood(const Settings& settings);

} // namespace ns3::aka

#endif // AKA_COMPLETION_H

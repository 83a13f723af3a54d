// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_DIAGNOSIS_H
#define AKA_DIAGNOSIS_H

#include "ns3/aka-explain-options.h"
#include "ns3/aka-transcript.h"

namespace ns3::aka
{

/// What `aka explain` has found out about captured values.
struct Diagnosis
{
    Transcript transcript;
    bool isValid; ///< Every MAC that was checked fits the keys
};

/// Works backwards from the options suci, autn and auts. Throws an InputError if a key is missing.
[[nodiscard]] Diagnosis Diagnose(const ExplainOptions& options);

} // namespace ns3::aka

#endif // AKA_DIAGNOSIS_H

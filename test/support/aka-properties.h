// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PROPERTIES_H
#define AKA_PROPERTIES_H

#include "ns3/aka-bytes.h"

namespace ns3::aka::test
{

/// What must hold for any bytes at all. The fuzzer and the seeded tests share these.
struct Property
{
    void (*check)(ByteView bytes); ///< Throws where it does not hold
    std::vector<Bytes> samples;    ///< Good inputs, to be changed a little
};

/// What decodes as NAS encodes to a fixed point. Given to the UE or SN in any state, the bytes
/// cause no false success and leave nothing behind.
[[nodiscard]] Property MakeNasProperty();

/// The same for the core's codec, the SN and the HN; and a stream of frames reads the same however
/// it is cut.
[[nodiscard]] Property MakeCoreProperty();

/// An EAP packet reads back as it was, and neither end of EAP-AKA' accepts one that its peer did
/// not make. Neither end crashes on a packet with a valid MAC either.
[[nodiscard]] Property MakeEapProperty();

/// Every reader of text gives a sound result or an InputError, and what we write reads back.
[[nodiscard]] Property MakeTextProperty();

inline void
Ensure(bool holds, const std::string& otherwise)
{
    if (!holds)
    {
        throw std::logic_error(otherwise);
    }
}

} // namespace ns3::aka::test

#endif // AKA_PROPERTIES_H

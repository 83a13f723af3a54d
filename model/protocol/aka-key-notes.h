// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_KEY_NOTES_H
#define AKA_KEY_NOTES_H

#include "ns3/aka-milenage.h"

namespace ns3::aka
{

/// Reports RES, CK and IK to `aka explain`, under the names by which cores log them.
inline void
NoteCardKeys(const Crypto& crypto, const CardKeys& keys)
{
    crypto.Note("res", keys.res);
    crypto.Note("ck", ByteView(keys.ckIk).Slice(0, Ck::SIZE));
    crypto.Note("ik", ByteView(keys.ckIk).Slice(Ck::SIZE, Ik::SIZE));
}

} // namespace ns3::aka

#endif // AKA_KEY_NOTES_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_GENERATOR_H
#define AKA_GENERATOR_H

#include "ns3/aka-key-types.h"

#include <memory>

namespace ns3::aka
{

using Seed = Octets<16, struct SeedTag>;

/// AES in counter mode. Any block of any stream can be had at once.
class Generator
{
  public:
    explicit Generator(const Seed& seed);

    [[nodiscard]] Block GetBlock(uint64_t stream, uint64_t index) const;

  private:
    struct Cipher;
    std::shared_ptr<const Cipher> m_cipher;
};

} // namespace ns3::aka

#endif // AKA_GENERATOR_H

// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-generator.h"

#include <boost/endian/conversion.hpp>
#include <cryptopp/aes.h>

namespace ns3::aka
{

struct Generator::Cipher : CryptoPP::AES::Encryption
{
    explicit Cipher(const Seed& seed)
        : CryptoPP::AES::Encryption(seed.data(), seed.size())
    {
    }
};

Generator::Generator(const Seed& seed)
    : m_cipher(std::make_shared<Cipher>(seed))
{
}

Block
Generator::GetBlock(uint64_t stream, uint64_t index) const
{
    Block block{};
    boost::endian::store_big_u64(block.data(), stream);
    boost::endian::store_big_u64(block.data() + 8, index);
    m_cipher->ProcessBlock(block.data());
    return block;
}

} // namespace ns3::aka

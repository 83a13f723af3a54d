// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-milenage.h"

#include <cryptopp/aes.h>

namespace ns3::aka
{

namespace
{

Block
Mask(Block block, ByteView mask)
{
    CryptoPP::xorbuf(block.data(), mask.data(), block.size());
    return block;
}

Block
Rotate(Block block, size_t bits)
{
    std::rotate(block.begin(), block.begin() + bits / 8, block.end());
    return block;
}

} // namespace

// The rotations and constants are those of TS 35.206 4.1.

Milenage::Milenage(Crypto& crypto, const Credentials& credentials, const Rand& rand)
    : m_crypto(crypto),
      m_credentials(credentials),
      m_temp(crypto.EncryptUncounted(credentials.k, Mask(Block::From(rand), credentials.opc)))
{
}

Mac
Milenage::F1(const SqnBytes& sqn, const Amf& amf) const
{
    return Mac::From(Out1(sqn, amf));
}

Mac
Milenage::F1Star(const SqnBytes& sqn, const Amf& amf) const
{
    return Mac::Low(Out1(sqn, amf));
}

Res
Milenage::F2() const
{
    return Res::Low(Out(0, 1));
}

Ck
Milenage::F3() const
{
    return Ck::From(Out(32, 2));
}

Ik
Milenage::F4() const
{
    return Ik::From(Out(64, 4));
}

Ak
Milenage::F5() const
{
    return Ak::From(Out(0, 1));
}

Ak
Milenage::F5Star() const
{
    return Ak::From(Out(96, 8));
}

Opc
Milenage::DeriveOpc(const SubscriberKey& k, const Op& op)
{
    Opc opc{};
    CryptoPP::AES::Encryption(k.data(), k.size())
        .ProcessAndXorBlock(op.data(), op.data(), opc.data());
    return opc;
}

Block
Milenage::Out1(const SqnBytes& sqn, const Amf& amf) const
{
    const auto in1 = Block::From(Join({sqn, amf, sqn, amf}));
    return Finish(Mask(Rotate(Mask(in1, m_credentials.opc), 64), m_temp));
}

Block
Milenage::Out(size_t rotation, uint8_t constant) const
{
    Block input = Rotate(Mask(m_temp, m_credentials.opc), rotation);
    input.back() ^= constant;
    return Finish(input);
}

Block
Milenage::Finish(const Block& input) const
{
    m_crypto.Count(Operation::MILENAGE);
    return Mask(m_crypto.EncryptUncounted(m_credentials.k, input), m_credentials.opc);
}

CardKeys::CardKeys(const Milenage& milenage)
    : res(milenage.F2()),
      ckIk(decltype(ckIk)::From(Join({milenage.F3(), milenage.F4()})))
{
}

} // namespace ns3::aka

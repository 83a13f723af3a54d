// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-key-encoding.h"

#include <cryptopp/asn.h>
#include <cryptopp/base64.h>
#include <cryptopp/oids.h>

namespace ns3::aka
{

namespace
{

using CryptoPP::BERSequenceDecoder;
using CryptoPP::OID;

constexpr const char* OTHER_CURVE = "the key is not one of X25519 or P-256";

/// Returns the DER inside a PEM file. OpenSSL may have put the curve's parameters before the key.
std::string
DecodePem(const std::string& pem)
{
    if (pem.find("ENCRYPTED") != std::string::npos)
    {
        throw std::invalid_argument("the key is encrypted; decrypt it with openssl pkey");
    }
    const std::string label = "PRIVATE KEY-----";
    const size_t found = pem.find(label);
    if (found == std::string::npos)
    {
        throw std::invalid_argument("the file holds no private key, perhaps only a public one");
    }
    const size_t start = found + label.size();
    return DecodeBase64(pem.substr(start, pem.find("-----", start) - start));
}

PrivateKey
TakeScalar(CryptoPP::BufferedTransformation& source)
{
    CryptoPP::SecByteBlock bytes;
    CryptoPP::BERDecodeOctetString(source, bytes);
    if (bytes.size() > PrivateKey::SIZE)
    {
        throw std::invalid_argument(OTHER_CURVE);
    }
    PrivateKey key{}; // Old versions of OpenSSL drop leading zeros.
    std::copy_backward(bytes.begin(), bytes.end(), key.end());
    return key;
}

uint32_t
TakeVersion(BERSequenceDecoder& sequence)
{
    CryptoPP::word32 version = 0;
    CryptoPP::BERDecodeUnsigned(sequence, version);
    return version;
}

void
RequireP256(CryptoPP::BufferedTransformation& parameters)
{
    CryptoPP::byte tag = 0;
    if (!parameters.Peek(tag) || tag != CryptoPP::OBJECT_IDENTIFIER ||
        OID(parameters) != CryptoPP::ASN1::secp256r1())
    {
        throw std::invalid_argument(std::string(OTHER_CURVE) + ", or does not name its curve");
    }
}

/// Decodes the rest of a PrivateKeyInfo (RFC 5208 5, and RFC 8410 7 for X25519).
CurveKey
DecodePkcs8(BERSequenceDecoder& info)
{
    BERSequenceDecoder algorithm(info);
    const OID oid(algorithm);
    const bool isX25519 = oid == CryptoPP::ASN1::X25519();
    if (!isX25519 && oid != CryptoPP::ASN1::id_ecPublicKey())
    {
        throw std::invalid_argument(OTHER_CURVE);
    }
    if (!isX25519)
    {
        RequireP256(algorithm);
    }
    algorithm.MessageEnd();
    CryptoPP::ByteQueue inner;
    CryptoPP::BERDecodeOctetString(info, inner);
    if (isX25519)
    {
        return {Curve::X25519, TakeScalar(inner)};
    }
    BERSequenceDecoder ecKey(inner);
    TakeVersion(ecKey);
    return {Curve::P256, TakeScalar(ecKey)};
}

/// Decodes the rest of an ECPrivateKey (RFC 5915 3).
CurveKey
DecodeSec1(BERSequenceDecoder& ecKey)
{
    const PrivateKey key = TakeScalar(ecKey);
    CryptoPP::BERGeneralDecoder parameters(ecKey,
                                           CryptoPP::byte{CryptoPP::CONTEXT_SPECIFIC} |
                                               CryptoPP::byte{CryptoPP::CONSTRUCTED});
    RequireP256(parameters);
    return {Curve::P256, key};
}

} // namespace

std::string
DecodeBase64(const std::string& text)
{
    CryptoPP::Base64Decoder decoder;
    decoder.Put(ByteView(text).data(), text.size());
    decoder.MessageEnd();
    std::string bytes(decoder.MaxRetrievable(), '\0');
    decoder.Get(reinterpret_cast<uint8_t*>(bytes.data()), bytes.size());
    return bytes;
}

CurveKey
DecodePrivateKey(const std::string& contents)
{
    const std::string der =
        contents.find("-----BEGIN") == std::string::npos ? contents : DecodePem(contents);
    try
    {
        CryptoPP::StringStore source(der);
        BERSequenceDecoder sequence(source);
        TakeVersion(sequence);
        return sequence.PeekByte() == CryptoPP::OCTET_STRING ? DecodeSec1(sequence)
                                                             : DecodePkcs8(sequence);
    }
    catch (const CryptoPP::Exception&)
    {
        throw std::invalid_argument(
            "the file is not a private key in PEM, DER, hex or base64, or it is damaged");
    }
}

} // namespace ns3::aka

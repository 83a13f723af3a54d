// SPDX-License-Identifier: GPL-2.0-only

#include "support/aka-memory-network.h"
#include "support/aka-test.h"

#include "ns3/aka-message-names.h"
#include "ns3/aka-nas-codec.h"

#include <random>

namespace ns3::aka::test
{
namespace
{

AKA_TEST(ANetworkKeepsTheLengthOfItsMnc) // TS 24.501 9.11.3.4 and 9.12.1
{
    AKA_EXPECT_EQ(ToHex(Require(Plmn::Parse("208-93")).Encode()), "02f839");
    AKA_EXPECT_EQ(ToHex(Require(Plmn::Parse("999-123")).Encode()), "993921");
    AKA_EXPECT_EQ(Require(Plmn::Parse("208-93")).GetName(), "5G:mnc093.mcc208.3gppnetwork.org");
    AKA_EXPECT(Plmn::Parse("001-01") != Plmn::Parse("001-001"));
    for (const char* text : {"", "00101", "1-1", "001-1", "001-0001", "001-0a", "0011-01"})
    {
        AKA_EXPECT(!Plmn::Parse(text));
    }
    AKA_EXPECT(!Plmn::Decode(Hex<PlmnBytes>("0af110")) && !Plmn::Decode(Hex<PlmnBytes>("00e110")));
}

AKA_TEST(AnMsinIsBcdWithAFiller)
{
    const Plmn home = Require(Plmn::Parse("274-012"));
    const Supi supi = Require(Supi::Parse("274012001002086", home)); // TS 33.501 C.4.3.1
    AKA_EXPECT_EQ(ToHex(supi.EncodeMsin()), "00012080f6");
    AKA_EXPECT(Supi::DecodeMsin(Hex("00012080f6"), home) == supi);
    AKA_EXPECT_EQ(ToHex(Require(Supi::Parse("0010112", Plmn())).EncodeMsin()), "21");
    for (const char* msin : {"", "ff", "f121", "1a", "0001208066"})
    {
        AKA_EXPECT(!Supi::DecodeMsin(Hex(msin), home));
    }
}

AKA_TEST(EachNasMessageHasItsBytesAndNoCutOfItPassesForIt) // TS 24.501 8.2
{
    const std::string zeros(32, '0');
    const std::vector<std::pair<NasMessage, std::string>> cases{
        {RegistrationRequest{Suci{Plmn(), 0, 0, {0x21}}.Encode()},
         "7e00417900090100f110f0ff0000212e02f0f0"},
        {AuthenticationRequest{RandAndAutn{}}, "7e00560002000021" + zeros + "2010" + zeros},
        {AuthenticationRequest{EapFields{{0xab}}, 9}, "7e00560002000078000601090006ffab"},
        {AuthenticationResponse{ResStar{}}, "7e00572d10" + zeros},
        {AuthenticationResponse{EapFields{{0xab}}, 9}, "7e005778000602090006ffab"},
        {AuthenticationFailure{Cause::MAC_FAILURE, {}}, "7e005914"},
        {AuthenticationFailure{Cause::SYNCH_FAILURE, Auts{}}, "7e005915300e" + zeros.substr(4)},
        {AuthenticationReject{}, "7e0058"},
        {RegistrationReject{Cause::CONGESTION}, "7e004416"},
        {SecurityModeCommand{}, "7e005d020002f0f0"},
        {SecurityModeComplete{{0xab}}, "7e005e710001ab"},
        {RegistrationAccept{}, "7e00420101"},
        {RegistrationComplete{}, "7e0043"},
        {ProtectedMessage{SecurityHeader::CIPHERED, {{1, 2, 3, 4}}, 5, {0xab}}, "7e020102030405ab"},
    };
    for (const auto& [message, hex] : cases)
    {
        const Trying trying(hex);
        AKA_EXPECT_EQ(ToHex(EncodeNas(message)), hex);
        AKA_EXPECT_EQ(ToHex(EncodeNas(Require(DecodeNas(Hex(hex))))), hex);
        const bool hasFreeLength = std::holds_alternative<ProtectedMessage>(message);
        AKA_EXPECT(hasFreeLength || !DecodeNas(Hex(hex.substr(0, hex.size() - 2))));
    }
}

AKA_TEST(UnknownElementsOfEveryFormatAreSkipped) // TS 24.007 11.2.4
{
    const std::string resStar = "2d10000102030405060708090a0b0c0d0e0f";
    const std::string unknown = "e1" + std::string("17022d10") + "7a00032d1000";
    const auto message = DecodeNas(Hex("7e0057" + unknown + resStar + unknown));
    AKA_EXPECT_EQ(ToHex(EncodeNas(Require(message))), "7e0057" + resStar);
}

AKA_TEST(TheCodecKeepsWhatItDoesNotKnow) // TS 24.501 8.2.16, 8.2.21 and 8.2.9
{
    for (const auto& [hex, name] : std::vector<std::pair<std::string, std::string>>{
             {"7e004c100007f4004000000001", "SERVICE REQUEST"},
             {"7e0101020304057e004c100007f4004000000001", "SERVICE REQUEST"},
             {"7e005b03", "IDENTITY REQUEST"},
             {"7e0044165f0121", "REGISTRATION REJECT #22"}, // with T3346
             {"7e020102030405c0ffee", "a ciphered message"}})
    {
        AKA_EXPECT_EQ(ToHex(EncodeNasPdu(Require(DecodeNasPdu(Hex(hex))))), hex);
        AKA_EXPECT_EQ(NameNasMessage(Hex(hex)), name);
    }
    AKA_EXPECT(!DecodeNas(Hex("7e004c100007f4004000000001")) &&
               !IsIdentityRequest(Hex("7e005b03")));
    AKA_EXPECT_EQ(NameNasMessage(Hex("7e0044165f02")), "a malformed message");
}

AKA_TEST(MalformedNasMessagesAreRefused)
{
    for (const char* hex : {"",
                            "2e0058",                   // session management
                            "7e0558000000000000",       // no such security header
                            "7e00ff",                   // no such type
                            "7e0057",                   // no response
                            "7e00572d0100",             // a short RES*
                            "7e005778000602090007ffab", // the two lengths differ
                            "7e005778000601090006ffab", // an EAP request, going up
                            "7e005778000402090004"})    // no EAP method
    {
        const Trying trying(hex);
        AKA_EXPECT(!DecodeNas(Hex(hex)));
    }
}

AKA_TEST(AProtectedMessagePassesOnceAndInOneDirection)
{
    Crypto crypto(Seed{});
    const Supi supi = MakeSubscriber().supi;
    NasSecurity sn(crypto, AnchorKey{}, supi, Direction::DOWNLINK);
    NasSecurity ue(crypto, AnchorKey{}, supi, Direction::UPLINK);
    const auto message =
        std::get<ProtectedMessage>(Require(DecodeNas(sn.Protect(crypto, RegistrationAccept{}))));
    ProtectedMessage later = message;
    later.sequence = 9;
    AKA_EXPECT(!sn.Verify(crypto, message));
    AKA_EXPECT(!ue.Verify(crypto, later));
    AKA_EXPECT(ue.Verify(crypto, message));
    AKA_EXPECT(!ue.Verify(crypto, message));
}

AKA_TEST(EachCoreMessageReadsBackOnlyWhole)
{
    const Suci suci{Plmn(), 1, 1, {1, 2, 3}};
    const VectorRequest request{suci, "name"};
    const Supi supi = MakeSubscriber().supi;
    AKA_EXPECT_EQ(ToHex(EncodeCore({0x01020304, ConfirmRequest{{0xab}}})), "05010203040001ab");
    for (const CoreMessage::Body& body :
         std::vector<CoreMessage::Body>{request,
                                        ResyncRequest{request, {{4}}, {{5}}},
                                        VectorReply{{6}, {}},
                                        VectorReply{{6}, AnchorKey{{7}}},
                                        ConfirmRequest{{8}},
                                        ConfirmReply{supi, AnchorKey{{9}}},
                                        ConfirmReply{supi, suci},
                                        Refusal{RefusalCause::CONGESTION}})
    {
        Bytes bytes = EncodeCore({UINT32_MAX, body});
        const Trying trying(ToHex(bytes));
        const CoreMessage decoded = Require(DecodeCore(bytes));
        AKA_EXPECT(decoded.body.index() == body.index() && EncodeCore(decoded) == bytes);
        for (size_t size = 0; size < bytes.size(); ++size)
        {
            AKA_EXPECT(!DecodeCore({bytes.data(), size}));
        }
        bytes.push_back(0);
        AKA_EXPECT(!DecodeCore(bytes));
    }
}

AKA_TEST(FramesSurviveAnySegmentation)
{
    std::mt19937 random(1);
    std::vector<Bytes> sent;
    Bytes stream;
    for (const size_t size : {0, 1, 255, 256, 0, 65535, 40})
    {
        sent.emplace_back(size, static_cast<uint8_t>(random()));
        Append(stream, Frame(sent.back()));
    }
    for (const size_t longest : {1, 3, 536, 100000})
    {
        Deframer deframer;
        std::vector<Bytes> received;
        for (ByteReader reader(stream); reader.GetRemaining() > 0;)
        {
            deframer.Feed(
                reader.Take(std::min<size_t>(1 + random() % longest, reader.GetRemaining())));
            while (auto message = deframer.Next())
            {
                received.push_back(std::move(*message));
            }
        }
        AKA_EXPECT(received == sent);
    }
}

} // namespace
} // namespace ns3::aka::test

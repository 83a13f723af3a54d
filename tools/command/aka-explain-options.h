// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_EXPLAIN_OPTIONS_H
#define AKA_EXPLAIN_OPTIONS_H

#include "ns3/aka-commands.h"
#include "ns3/aka-known-protocols.h"
#include "ns3/aka-milenage.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-subscriber-values.h"
#include "ns3/aka-subscriber.h"
#include "ns3/aka-transcript.h"

#include <iostream>

namespace ns3::aka
{

/// The options of `aka explain`, with the readers that both of its directions need.
class ExplainOptions : public CommandOptions
{
  public:
    ExplainOptions()
        : CommandOptions(
              "aka explain [options]",
              "Runs one exchange through the UE, SN and HN, and prints each value as "
              "name = hex.\nA value that is computed again after a resync has the suffix "
              "_2.\nWith --autn, --auts, --resStar or --suci it works backwards from a "
              "capture instead,\nand exits 1 if the keys do not fit.")
    {
        const std::string drawn = "; drawn from the seed if left out";
        Add("protocol", "5g-aka", "The protocol: " + Join(GetKnownProtocols().names, ", "));
        AddParameterOptions(*this);
        Add("profile", "A", "The SUCI's protection scheme: A, B, null, ml-kem or hybrid");
        Add("imsi", "", "The subscriber's IMSI; MSIN 1 of the home network if left out");
        Add("home", "001-01", "The home network, as MCC-MNC");
        Add("serving", "", "The serving network, as MCC-MNC; the home network if left out");
        Add("k", "", "The subscriber's long-term key K" + drawn);
        Add("opc", "", "The derived operator code OPc" + drawn);
        Add("op", "", "The operator code OP, from which OPc is then derived");
        Add("amf", "8000", "The AMF field of AUTN");
        Add("sqn", "000000000020", "The SQN of the first challenge, in hex");
        Add("cardSqn", "", "The USIM's highest accepted SQN; one SEQ below sqn if left out");
        Add("sqnPolicy", "strict", "Which SQNs the USIM accepts: strict, window or array");
        Add("hnKey",
            "",
            "The home network's private key on the curve, in hex or base64, or as a file" + drawn);
        Add("ephemeralKey", "", "The UE's private key on the curve for the SUCI" + drawn);
        Add("ueRandom",
            "",
            "The UE's nonce R, or the private key or seed of its own key pair" + drawn);
        Add("hnRandom", "", "The HN's RAND, or the random value that takes its place" + drawn);
        Add("rand",
            "",
            "A captured RAND, for autn, auts and resStar; without them, the same as hnRandom");
        Add("autn", "", "A captured AUTN, whose MAC is checked and whose SQN is shown");
        Add("auts", "", "A captured AUTS, whose MAC is checked and whose cardSqn is shown");
        Add("resStar", "", "A captured RES*, which is checked against the serving network");
        Add("suci", "", "A captured SUCI to decrypt, in hex or as suci-0-001-01-...");
        Add("RngSeed", "1", "The seed of the random values");
        Add("RngRun", "1", "The run number, which also changes the random values");
        Add("format", "text", "The output format: text or csv");
    }

    /// An empty value counts as left out, so that a script can pass any row of a table of test
    /// vectors.
    [[nodiscard]] bool Has(const std::string& name) const
    {
        return WasGiven(name) && !Trim(Get(name)).empty();
    }

    /// \param when continues "has no effect"
    void WarnIfGiven(const std::string& name, const std::string& when) const
    {
        if (Has(name))
        {
            std::cerr << "aka: warning: --" << name << " has no effect " << when << '\n';
        }
    }

    /// Reads k, and opc or op. What is not given comes from `defaults`.
    [[nodiscard]] Credentials ReadCredentials(Credentials defaults) const
    {
        if (Has("op") && Has("opc"))
        {
            throw InputError("--op and --opc are both given; give one of them");
        }
        const SubscriberKey k = Has("k") ? Get("k", ParseOctets<SubscriberKey>) : defaults.k;
        if (Has("op"))
        {
            return {k, Milenage::DeriveOpc(k, Get("op", ParseOctets<Op>))};
        }
        return {k, Has("opc") ? Get("opc", ParseOctets<Opc>) : defaults.opc};
    }

    /// Reads hnKey, which must have been given and must fit the profile.
    [[nodiscard]] PrivateKey ReadHomeKey(Profile profile) const
    {
        return Get("hnKey", [profile](const std::string& value) {
            const HomeKey home = aka::ReadHomeKey(value);
            home.RequireFit(profile);
            return home.key;
        });
    }
};

/// What `aka explain` has found out about captured values.
struct Diagnosis
{
    Transcript transcript;
    bool isValid; ///< Every MAC and RES* that was checked fits the keys
};

/// Works backwards from the options suci, autn, auts and resStar. Throws an InputError if a key is
/// missing.
[[nodiscard]] Diagnosis Diagnose(const ExplainOptions& options);

} // namespace ns3::aka

#endif // AKA_EXPLAIN_OPTIONS_H

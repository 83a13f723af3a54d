// SPDX-License-Identifier: GPL-2.0-only

// The entry points that libFuzzer calls. --target=nas, core, eap or text picks the property to try.

#include "../support/aka-properties.h"

#include <cstdlib>
#include <iostream>
#include <map>

namespace
{

using namespace ns3::aka::test;

Property g_property;

} // namespace

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t maxSize);

extern "C" int
LLVMFuzzerInitialize(int* argc, char*** argv)
{
    const std::map<std::string, Property (*)()> targets{{"--target=nas", MakeNasProperty},
                                                        {"--target=core", MakeCoreProperty},
                                                        {"--target=eap", MakeEapProperty},
                                                        {"--target=text", MakeTextProperty}};
    for (int i = 1; i < *argc; ++i)
    {
        if (const auto target = targets.find((*argv)[i]); target != targets.end())
        {
            g_property = target->second();
            return 0;
        }
    }
    std::cerr << "aka-fuzzer: give --target=nas, --target=core, --target=eap or --target=text\n";
    std::exit(2);
}

/// Now and then starts from a sample, so that no corpus need be kept.
extern "C" size_t
LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed)
{
    constexpr unsigned ONE_IN = 64;
    if (seed % ONE_IN != 0)
    {
        return LLVMFuzzerMutate(data, size, maxSize);
    }
    const auto& sample = g_property.samples[seed / ONE_IN % g_property.samples.size()];
    return std::copy_n(sample.begin(), std::min(sample.size(), maxSize), data) - data;
}

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    g_property.check({data, size});
    return 0;
}

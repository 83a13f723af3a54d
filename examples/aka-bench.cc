// SPDX-License-Identifier: GPL-2.0-only

// Runs the benchmarks, and compares each with its baseline.

#include "ns3/aka-main.h"

int
main(int argc, char* argv[])
{
    return ns3::aka::Main("bench", argc, argv);
}

// SPDX-License-Identifier: GPL-2.0-only

// Checks the protocols in every possible order of events, up to a bound.

#include "ns3/aka-main.h"

int
main(int argc, char* argv[])
{
    return ns3::aka::Main("check", argc, argv);
}

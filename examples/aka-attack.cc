// SPDX-License-Identifier: GPL-2.0-only

// Attacks against the protocols.

#include "ns3/aka-main.h"

int
main(int argc, char* argv[])
{
    return ns3::aka::Main("attack", argc, argv);
}

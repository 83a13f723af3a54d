// SPDX-License-Identifier: GPL-2.0-only

// Runs one authentication, and prints every value that is computed or sent.

#include "ns3/aka-main.h"

int
main(int argc, char* argv[])
{
    return ns3::aka::Main("explain", argc, argv);
}

// SPDX-License-Identifier: GPL-2.0-only

// The registrations in a lab's capture, and why each one failed.

#include "ns3/aka-main.h"

int
main(int argc, char* argv[])
{
    return ns3::aka::Main("capture", argc, argv);
}

/* An oracle for irreducibility. */
#ifndef RABIN_H
#define RABIN_H

#include "harness.h"

/* Rabin's test of any f over a field whose order has those big-endian bytes. It is made of public
 * powers, compositions and gcds, and so shares nothing with the library's sweep. */
bool passes_rabin(const drinfeld_poly *f, drinfeld_field *field, const uint8_t *q, size_t size);

#endif

/* Quotient rings B[t] / m behind the seam: the extension fields, and the ring K of Algorithm 1. An
 * element is a vector of deg m elements of B. */
#ifndef DR_QUOTIENT_H
#define DR_QUOTIENT_H

#include "poly.h"

#if DR_HAS_QUOTIENTS
/* The bytes of storage that dr_quotient_init needs, for a modulus of degree k. */
DR_SHARED size_t dr_quotient_storage(const dr_fq *B, size_t k);

/* For a field, after dr_quotient_init: the words of tables that it wants, and their making. */
DR_SHARED size_t dr_field_table_words(const dr_fq *B, size_t k);
DR_SHARED void dr_make_field_tables(dr_fq *F, uint64_t *storage);

/* The modulus is monic, and is copied. The ring has no `order` until its maker gives it one. If
 * `prepared` is the same modulus, and outlasts the ring, elements are reduced by it. */
DR_SHARED void dr_quotient_init(dr_fq *F, const dr_fq *B, dr_poly modulus,
                                const dr_modulus *prepared, void *storage);
#endif

#endif

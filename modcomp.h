/* Modular composition and the powers of Frobenius, in K = F_q[x] / f.
 *
 * As in the paper, tau is the q-th power map of K and xi_i = tau^i(x), so that tau^i(a) = a(xi_i).
 * The numbered subroutines are those of its section 2.2. Costs are in sixteenths of a product. */
#ifndef DR_MODCOMP_H
#define DR_MODCOMP_H

#include "poly.h"

enum { DR_PRODUCT_COST = 16 };

/* An argument h prepared for compositions a(h), after Brent and Kung. */
typedef struct {
    const dr_modulus *M;
    dr_table table; /* h^i for i < table.rows */
    bool plain; /* the table is vectors: rows if they are packed, and else columns, upside down */
    size_t giants;
    dr_operand *giant; /* h^(j table.rows) for 0 < j <= giants */
} dr_argument;

/* The tables are sized for the number of uses, and to take about `bytes` at most. */
DR_SHARED void dr_argument_init(dr_argument *A, const dr_modulus *M, dr_poly h, size_t uses,
                                size_t bytes);
DR_SHARED void dr_compose(const dr_argument *A, dr_poly *r, dr_poly a);

/* Subroutine 4: tau^i for many elements, by one table or by powering, whichever costs less. */
typedef struct {
    dr_argument argument;
    size_t powerings; /* 0 to compose */
} dr_frobenius;

/* The cost of one of `uses` applications of tau^i, with its share of the table. */
DR_SHARED size_t dr_frobenius_cost(const dr_modulus *M, size_t i, size_t uses);

/* `xi` is xi_i. An i of SIZE_MAX stands for any index that is too large to power, or negative. */
DR_SHARED void dr_frobenius_init(dr_frobenius *T, const dr_modulus *M, dr_poly xi, size_t i,
                                 size_t uses);
DR_SHARED void dr_frobenius_apply(const dr_frobenius *T, dr_poly *r, dr_poly a);

/* xi_0 = x, as a residue. */
DR_SHARED dr_poly dr_xi_0(const dr_modulus *M);

/* Subroutine 1: xi_1. If q is odd it is x u^2, and `u` (unless NULL) is set to x^((q - 1) / 2). */
DR_SHARED dr_poly dr_xi_1(const dr_modulus *M, dr_poly *u);

/* Subroutine 2: given xi_i, sets r[j] = xi_(i times[j]) for `count` positive multiples at once. */
DR_SHARED void dr_xi_multiples(const dr_modulus *M, dr_poly *r, const size_t *times, size_t count,
                               dr_poly xi, size_t i);

/* a tau(a) ... tau^(k-1)(a) for k > 0, or the sum of those terms: the norm or the trace of a modulo
 * each prime of degree k. */
DR_SHARED dr_poly dr_conjugates(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi, bool sum);

#if DR_HAS_MATRIX
/* Subroutine 3: xi_(-i) from xi_i, for a squarefree f. */
DR_SHARED dr_poly dr_xi_inverse(const dr_modulus *M, dr_poly xi);
#endif

#endif

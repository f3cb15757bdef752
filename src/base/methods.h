/* Every method by name. Where the library has several ways to do a job, one function chooses among
 * them and returns one of these kinds. Each comment names that function, and docs/architecture.md
 * has the conditions in one table. No choice affects an answer. */
#ifndef DR_BASE_METHODS_H
#define DR_BASE_METHODS_H

/* How a field's elements are stored, and which kernels work on them: dr_choose_arithmetic for a
 * prime field, and dr_choose_ring_arithmetic for a quotient ring. */
typedef enum {
    DR_BITS_C,        /* GF(2) in plain C */
    DR_BITS_CLMUL,    /* GF(2) by the CPU's carry-less products */
    DR_WORD_C,        /* p < 2^64 in plain C */
    DR_HALF_C,        /* p < 2^32 on a 32-bit core */
    DR_SMALL_AVX2,    /* p < 2^11, sixteen products to an instruction */
    DR_HALF_AVX2,     /* p < 2^32, four products to an instruction */
    DR_DIGIT_VECTORS, /* 2^32 < p < 2^50, with the schoolbook product of the transforms' kernels */
    DR_DIGIT_IFMA,    /* the same from 2^34, with sums of rows by AVX-512 IFMA as well */
    DR_WORD_IFMA,     /* 2^50 < p < 2^63, with those sums of rows alone */
    DR_BIG_C,         /* p > 2^64 in plain C */
    DR_BIG_VECTORS,   /* the same, with short products modulo f in the residue system */
    DR_BIG_IFMA,      /* the same, with sums of rows by AVX-512 IFMA as well */
    DR_BINARY_C,      /* GF(2^k) for k <= 64 in plain C */
    DR_BINARY_CLMUL,  /* the same by carry-less products */
    DR_WIDE_CLMUL,    /* GF(2^k) for k > 64 by carry-less products */
    DR_ODD_BY_LOGS,   /* GF(p^k) for odd p, by tables of logarithms */
    DR_ODD_BY_ROWS,   /* GF(p^k) for odd p, by sums of rows over GF(p) */
    DR_KRONECKER      /* any quotient ring, by Kronecker substitution alone */
} dr_arithmetic;

/* The product of two polynomials: dr_choose_product. */
typedef enum {
    DR_PRODUCT_SCHOOLBOOK,
    DR_PRODUCT_KARATSUBA,
    DR_PRODUCT_TOOM,
    DR_PRODUCT_TRANSFORMS
} dr_product_kind;

/* What stands for the schoolbook product over an extension: dr_choose_ring_product. */
typedef enum {
    DR_RING_PRODUCT_BY_ROWS,  /* sums of rows */
    DR_RING_PRODUCT_KRONECKER /* one product over the prime field, by Kronecker substitution */
} dr_ring_product_kind;

/* A quotient of polynomials: dr_choose_division. */
typedef enum { DR_DIVISION_LONG, DR_DIVISION_NEWTON } dr_division_kind;

/* Products and remainders modulo f: dr_choose_modulus. */
typedef enum {
    DR_MODULUS_FUSED,             /* one kernel multiplies and divides */
    DR_MODULUS_TABLE,             /* a remainder is a sum of the rows x^n, x^(n+1), ... mod f */
    DR_MODULUS_PACKED_TABLE,      /* the same rows, laid out for the field's matrix kernel */
    DR_MODULUS_DIGIT_TABLE,       /* the same rows, as the digits that IFMA multiplies */
    DR_MODULUS_RESIDUE_TABLE,     /* the same rows, in the residue system */
    DR_MODULUS_DIVISION,          /* long division, where those rows do not fit in memory */
    DR_MODULUS_SPARSE,            /* a remainder is a few shifted sums */
    DR_MODULUS_SPARSE_TRANSFORMS, /* the same, after a product by transforms */
    DR_MODULUS_BARRETT,           /* a quotient is a product by the reciprocal of f */
    DR_MODULUS_BARRETT_TRANSFORMS /* the same, with f and its reciprocal kept transformed */
} dr_modulus_kind;

/* The remainder of a polynomial of any length: dr_choose_remainder. */
typedef enum {
    DR_REMAINDER_AT_ONCE,     /* by the method of the modulus */
    DR_REMAINDER_BY_DIVISION, /* without using what the modulus has prepared */
    DR_REMAINDER_IN_BLOCKS    /* by the method of the modulus, on n coefficients at a time */
} dr_remainder_kind;

/* Many products by one residue modulo f: dr_choose_multiplier. */
typedef enum {
    DR_MULTIPLIER_PLAIN,     /* nothing is prepared */
    DR_MULTIPLIER_SPECTRUM,  /* the residue is kept transformed */
    DR_MULTIPLIER_SHOUP,     /* so is the quotient of x^n times it by f */
    DR_MULTIPLIER_MONTGOMERY /* it is kept in Montgomery's form, with its own quotient */
} dr_multiplier_kind;

/* A power a^e modulo f: dr_choose_power. */
typedef enum {
    DR_POWER_SQUARE,   /* e = 2 */
    DR_POWER_MONOMIAL, /* a = x, and f is a binomial */
    DR_POWER_SHIFTS,   /* a = x, and each square can take the factor x with it */
    DR_POWER_LINEAR,   /* a = x + c, by which a product takes linear time */
    DR_POWER_WINDOWS,  /* by sliding windows of three bits */
    DR_POWER_BITS      /* by one bit of e at a time */
} dr_power_kind;

/* The squares within such a power: dr_choose_squares. */
typedef enum { DR_SQUARES_PLAIN, DR_SQUARES_MONTGOMERY } dr_squares_kind;

/* A gcd: dr_choose_gcd. */
typedef enum {
    DR_GCD_SMALL_PRIME, /* the vector kernel for p < 2^7 */
    DR_GCD_ONE_WORD,    /* over GF(2), where the shorter operand is one word */
    DR_GCD_BY_ROWS,     /* one sum of rows for each remainder */
    DR_GCD_EUCLID,      /* the steps below */
    DR_GCD_HALF         /* the half-gcd, with those steps at its leaves */
} dr_gcd_kind;

/* One step of Euclid's algorithm: dr_choose_step. */
typedef enum {
    DR_STEP_LEHMER,      /* over GF(2), all the divisions that the top words decide */
    DR_STEP_TWO_TERMS,   /* a quotient of degree 1, by one sum of rows */
    DR_STEP_TERM_BY_TERM /* any quotient */
} dr_step_kind;

/* A composition a(h) modulo f: dr_choose_composition. The first three are Brent and Kung's method,
 * and differ in their matrix product. */
typedef enum {
    DR_COMPOSE_BY_BITS,  /* over GF(2), a power of h is added or is not */
    DR_COMPOSE_BY_ROWS,  /* sums of rows */
    DR_COMPOSE_BY_TABLE, /* the field's matrix kernel */
    DR_COMPOSE_KEDLAYA_UMANS
} dr_composition_kind;

/* A power tau^i of the Frobenius map: dr_choose_frobenius. */
typedef enum {
    DR_FROBENIUS_POWERS,        /* i times, a q-th power */
    DR_FROBENIUS_MATRIX,        /* some or all of the rows of its matrix */
    DR_FROBENIUS_PACKED_MATRIX, /* all the rows, laid out for the field's matrix kernel */
    DR_FROBENIUS_COMPOSITION    /* a composition with xi_i */
} dr_frobenius_kind;

/* How each row of that matrix comes from the one before: dr_choose_matrix_fill. */
typedef enum {
    DR_FILL_BY_SHIFTS,  /* by q shifts, for a small q */
    DR_FILL_BY_MATRIX,  /* by the matrix of the product by xi_i */
    DR_FILL_BY_PRODUCTS /* by a product modulo f */
} dr_fill_kind;

/* x^q, and the character d^((q - 1) / 2), modulo f: dr_choose_qth_power. */
typedef enum {
    DR_QTH_POWER_DIRECT, /* as a power */
    DR_QTH_POWER_DESCENT /* over GF(p^k), from the p-th power map */
} dr_qth_power_kind;

/* The power by about p with which that descent starts: dr_choose_first_power. */
typedef enum {
    DR_FIRST_POWER_MODULO_NORM, /* over GF(p), modulo f times its conjugate */
    DR_FIRST_POWER_MODULO_F
} dr_first_power_kind;

/* The norm or the trace of a residue: dr_choose_conjugates. */
typedef enum { DR_CONJUGATES_IN_TURN, DR_CONJUGATES_BY_DOUBLING } dr_conjugates_kind;

/* A whole factorization: dr_choose_factoring. */
typedef enum {
    DR_FACTOR_BY_MATRIX,        /* the paper's Algorithm 2 */
    DR_FACTOR_OVER_PRIME_FIELD, /* over GF(p) first, and then over GF(p^k) */
    DR_FACTOR_QUADRATIC,        /* by formula */
    DR_FACTOR_BY_DEGREE         /* by degree, and then within each degree */
} dr_factoring_kind;

/* The terms r_k and r_(k+1) of a module's Eisenstein series: dr_choose_lift. */
typedef enum {
    DR_LIFT_BY_RECURRENCE, /* term by term */
    DR_LIFT_BY_BLOCKS      /* the paper's Algorithm 1 */
} dr_lift_kind;

/* The factors of each degree, in a squarefree polynomial: dr_choose_degrees. */
typedef enum {
    DR_DEGREES_BY_PERIOD, /* from a binomial that it divides */
    DR_DEGREES_BY_SWEEP
} dr_degrees_kind;

/* The steps of that sweep: dr_choose_sweep. */
typedef enum { DR_SWEEP_STEPWISE, DR_SWEEP_GIANT_STEPS } dr_sweep_kind;

/* The test of irreducibility: dr_choose_irreducibility. */
typedef enum {
    DR_TEST_BINOMIAL,         /* by the criterion for x^n - a */
    DR_TEST_OVER_PRIME_FIELD, /* over GF(p), where all the coefficients lie */
    DR_TEST_TINY_FACTOR,      /* a gcd with some x^(q^i) - x has already found a factor */
    DR_TEST_BY_PERIOD,        /* from a binomial that f divides */
    DR_TEST_BY_SWEEP          /* by the sweep, up to its first factor */
} dr_irreducibility_kind;

/* The roots of any polynomial: dr_choose_roots. Every element and Graeffe's method give only
 * simple roots. The first kind is chosen by dr_suits_words, in drinfeld_roots_u64. */
typedef enum {
    DR_ROOTS_ON_WORDS,         /* a quadratic over GF(2^k), by formula on the caller's arrays */
    DR_ROOTS_BY_EVERY_ELEMENT, /* by the values at all of them */
    DR_ROOTS_BY_GRAEFFE,       /* by the tangent Graeffe method */
    DR_ROOTS_BY_LINEAR_PART    /* by splitting gcd(f, x^q - x) */
} dr_roots_kind;

/* gcd(f, x^q - x), the product of the linear factors: dr_choose_linear_part. */
typedef enum {
    DR_LINEAR_BY_PERIOD,   /* from a binomial that f divides */
    DR_LINEAR_SMALL_FIELD, /* x^q is already reduced */
    DR_LINEAR_TRACES,      /* x^q is the last of the squares that the traces need */
    DR_LINEAR_POWER        /* x^q is a power modulo f */
} dr_linear_part_kind;

/* Separating irreducible factors of one degree, and so roots: dr_choose_split. */
typedef enum {
    DR_SPLIT_QUADRATIC,       /* two roots, by formula */
    DR_SPLIT_AFFINE,          /* up to four roots over GF(2^k), by a linear system */
    DR_SPLIT_EVERY_ELEMENT,   /* roots, by the values at all the elements */
    DR_SPLIT_TRACES,          /* roots over GF(2^k), by Berlekamp's traces */
    DR_SPLIT_GRAEFFE,         /* roots, by the tangent Graeffe method */
    DR_SPLIT_NORM_VALUES,     /* two ways, from a power modulo the minimal polynomial of a norm */
    DR_SPLIT_RESIDUE_SYMBOLS, /* many ways from one power */
    DR_SPLIT_CHARACTER        /* two ways from one power, after Cantor and Zassenhaus */
} dr_split_kind;

/* The same in a divisor of a binomial: dr_choose_divisor_split. */
typedef enum {
    DR_DIVISOR_SPACED,     /* as polynomials in a power of x */
    DR_DIVISOR_WHOLE,      /* all the roots of the binomial, from one of them */
    DR_DIVISOR_BY_VALUES,  /* some of those roots, by the values at all of them */
    DR_DIVISOR_CYCLOTOMIC, /* all from one, where they fill a cyclotomic polynomial */
    DR_DIVISOR_BY_MODULES  /* by the job above */
} dr_divisor_kind;

/* The first factor of a cyclotomic polynomial: dr_one_cyclotomic_factor. */
typedef enum {
    DR_FIRST_BY_UNITY, /* the minimal polynomial of a root of unity in an extension */
    DR_FIRST_BY_SPLITS
} dr_first_factor_kind;

/* The norm of a random module: dr_choose_norm. */
typedef enum {
    DR_NORM_BY_ORBITS, /* modulo a binomial, tau only moves and scales coefficients */
    DR_NORM_BY_CONJUGATES
} dr_norm_kind;

/* The check of a factorization: dr_choose_check. */
typedef enum {
    DR_CHECK_ONE_WORD,
    DR_CHECK_BY_ROWS,
    DR_CHECK_AT_A_POINT,
    DR_CHECK_MODULO,
    DR_CHECK_BY_PRODUCT
} dr_check_kind;

/* The minimal polynomial of a caller's sequence: dr_choose_recurrence. */
typedef enum {
    DR_RECURRENCE_OF_WORD, /* up to 64 bits, by Massey's algorithm */
    DR_RECURRENCE_BY_EUCLID
} dr_recurrence_kind;

/* The values of a polynomial at many points: dr_choose_values. */
typedef enum {
    DR_VALUES_AT_BITS,   /* over GF(2), from those at 0 and 1 */
    DR_VALUES_BY_HORNER, /* at each point in turn */
    DR_VALUES_BY_POWERS, /* from a table of the powers of the points */
    DR_VALUES_BY_TREE    /* from remainders by products of the x - z */
} dr_values_kind;

/* A logarithm in a group of prime order: dr_choose_logarithm. */
typedef enum {
    DR_LOG_IN_TURN, /* by trying each exponent */
    DR_LOG_BY_WALK  /* by Pollard's rho method */
} dr_logarithm_kind;

/* The jobs above, but for the first. The checking build records which methods have run for each, so
 * that a test can show that every one is reached. */
typedef enum {
    DR_JOB_PRODUCT,
    DR_JOB_RING_PRODUCT,
    DR_JOB_DIVISION,
    DR_JOB_MODULUS,
    DR_JOB_REMAINDER,
    DR_JOB_MULTIPLIER,
    DR_JOB_POWER,
    DR_JOB_SQUARES,
    DR_JOB_GCD,
    DR_JOB_STEP,
    DR_JOB_COMPOSITION,
    DR_JOB_FROBENIUS,
    DR_JOB_FILL,
    DR_JOB_QTH_POWER,
    DR_JOB_FIRST_POWER,
    DR_JOB_CONJUGATES,
    DR_JOB_FACTORING,
    DR_JOB_LIFT,
    DR_JOB_DEGREES,
    DR_JOB_SWEEP,
    DR_JOB_IRREDUCIBILITY,
    DR_JOB_ROOTS,
    DR_JOB_LINEAR_PART,
    DR_JOB_SPLIT,
    DR_JOB_DIVISOR,
    DR_JOB_FIRST_FACTOR,
    DR_JOB_NORM,
    DR_JOB_CHECK,
    DR_JOB_RECURRENCE,
    DR_JOB_VALUES,
    DR_JOB_LOGARITHM,
    DR_JOBS
} dr_job;

#endif

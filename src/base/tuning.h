/* Every crossover. None affects an answer. DR_LOW_CROSSOVERS selects the second column, with which
 * the tests reach each fast algorithm on small inputs. */
#ifndef DR_BASE_TUNING_H
#define DR_BASE_TUNING_H

#ifdef DR_LOW_CROSSOVERS
#define DR_TUNED(normal, low) (low)
#else
#define DR_TUNED(normal, low) (normal)
#endif

enum {
    /* Coefficients from which Karatsuba beats the schoolbook product, and Toom's beats that. A
     * prime below 2^50 is a "digit", and has a schoolbook product on vectors. */
    DR_KARATSUBA_WORD = DR_TUNED(56, 3),
    DR_KARATSUBA_DIGIT = DR_TUNED(128, 9),
    DR_KARATSUBA_BIG = DR_TUNED(48, 3),
    DR_KARATSUBA_BITS_C = DR_TUNED(3072, 129),
    DR_KARATSUBA_BITS_CLMUL = DR_TUNED(2048, 65),
    DR_KARATSUBA_BITS_WIDE = DR_TUNED(4096, 65),
    DR_COMB_WORDS = DR_TUNED(4, 2), /* words from which plain C multiplies bits by a comb */
    DR_TOOM_TIMES_KARATSUBA = DR_TUNED(3, 1),
    DR_TOOM_LEAST = 10 * 64, /* below this its parts would be no shorter than the whole */

    /* Coefficients from which a product goes by transforms: for a digit with vector kernels; else
     * for each prime of the residue system; and for L limbs, 5 + 2 / L times that. */
    DR_TRANSFORM_DIGIT = DR_TUNED(52, 2),
    DR_TRANSFORM_IFMA = DR_TUNED(100, 3), /* for two digits */
    DR_TRANSFORM_HALF = DR_TUNED(128, 2),
    DR_TRANSFORM_C = DR_TUNED(60, 1),
    DR_TRANSFORM_NEON = DR_TUNED(44, 1), /* between its neighbours, and not measured */
    DR_TRANSFORM_AVX2 = DR_TUNED(32, 1),
    DR_TRANSFORM_AVX512 = DR_TUNED(14, 1),
    /* Words of a transform that the first-level cache holds. */
    DR_TRANSFORM_BLOCK = DR_TUNED(2048, 64),

    /* The degree below which a product modulo f is schoolbook, and is reduced by a table. A prime
     * below 2^32 is a "half" where it has vector kernels. */
    DR_SHORT_WORD = DR_TUNED(100, 6),
    DR_SHORT_HALF = DR_TUNED(128, 12),
    DR_SHORT_DIGIT = DR_TUNED(48, 6),
    DR_SHORT_RESIDUES = DR_TUNED(41, 8), /* of a larger prime, in the residue system */
    DR_SHORT_LOGS = DR_TUNED(64, 4),     /* over an odd field with tables of logarithms */
    DR_FUSED_LIMBS = DR_TUNED(28, 4),    /* limbs of a residue from which that pays */
    /* The same three crossovers for a prime below 2^11, and the length from which its lanes are
       packed. */
    DR_KARATSUBA_SMALL = DR_TUNED(400, 20),
    DR_TRANSFORM_SMALL = DR_TUNED(700, 30),
    DR_SHORT_SMALL = DR_TUNED(200, 12),
    DR_SMALL_FROM = DR_TUNED(20, 4),
    /* The degree below which the sweep takes no giant steps. */
    DR_STEPWISE_WORD = DR_TUNED(72, 6),
    DR_STEPWISE_HALF = DR_TUNED(128, 12),
    DR_STEPWISE_WIDE = DR_TUNED(32, 6),
    /* Over GF(2^k), this plus k is the length from which products are spread out over GF(2). Up to
     * the second k, shorter ones have kernels of their own. */
    DR_SPREAD_BINARY = DR_TUNED(16, 5),
    DR_WIDE_CLMUL_MOST = 1280,
    /* The same over GF(p^k) for odd p is this over k, up to the second k. Up to the third, matrix
     * products go to GF(p). */
    DR_SPREAD_ODD = DR_TUNED(20, 4),
    DR_ROWS_MOST = 8,
    DR_BASE_TABLES_MOST = DR_TUNED(24, 4),
    /* The degree below which roots over GF(2^k) come from a table of traces. */
    DR_TRACES_BELOW = DR_TUNED(1100, 12),
    /* The largest odd field with such tables; at most 2^14. */
    DR_LOGS_MOST = DR_TUNED(4096, 30),

    /* Coefficients of a quotient from which Newton's iteration beats long division. */
    DR_NEWTON_PRIME = DR_TUNED(48, 3),
    DR_NEWTON_QUOTIENT = DR_TUNED(6, 3),
    DR_NEWTON_BITS = 65,

    /* Coefficients from which the half-gcd beats Euclid. */
    DR_HALF_GCD_WORD = DR_TUNED(160, 5),
    DR_HALF_GCD_DIGIT = DR_TUNED(384, 5),
    DR_HALF_GCD_BIG = DR_TUNED(24, 5),
    DR_HALF_GCD_QUOTIENT = DR_TUNED(24, 5),
    DR_HALF_GCD_BITS = DR_TUNED(1024, 70),
    DR_HALF_GCD_CLMUL = DR_TUNED(8192, 150),
    DR_EUCLID_SMALL = DR_TUNED(20000, 60), /* for a prime below 2^7 with a vector kernel */

    /* The degree from which a modulus with few terms is reduced by them. */
    DR_SPARSE_FROM = DR_TUNED(96, 8),
    /* The number of roots from which Graeffe's method pays, where the field suits it. */
    DR_GRAEFFE_FROM = DR_TUNED(64, 6),

    /* The difference of degrees from which a gcd starts with a division. */
    DR_GCD_GAP = DR_TUNED(24, 4),

    /* Bits of an exponent above which a power goes by sliding windows. */
    DR_WINDOWS_FROM = DR_TUNED(24, 4),
    /* Squares that repay the way into Montgomery's form and back. */
    DR_MONTGOMERY_FROM = DR_TUNED(40, 3),
    /* The degree from which composition uses the field's own matrix product. */
    DR_MATRIX_KERNEL = DR_TUNED(12, 4),
    /* Bytes of residues in a table that the second-level cache holds. */
    DR_TABLE_CACHE = 1 << 18,
    /* Elements of an extension from which they are reduced side by side. */
    DR_REDUCE_TOGETHER_FROM = DR_TUNED(8, 2),

    /* A sweep at degree n gathers the square root of this times n products for one gcd. Among
     * the baby steps, each batch reaches this many times as far as the last. */
    DR_SWEEP_BATCH = DR_TUNED(10, 2),
    /* Percent of its cost that a test of the cofactor must be expected to save. */
    DR_COFACTOR_TEST = DR_TUNED(150, 1),

    /* The compositions that half the p-th powers in a q-th must cost, to be replaced by them. */
    DR_DESCENT = DR_TUNED(2, 0),

    /* Primes of one degree from which one power splits them in more than two ways. */
    DR_MANY_WAYS = DR_TUNED(8, 2),

    /* Words of an input up to which its factors are checked by sums of rows. */
    DR_VERIFY_BY_ROWS = DR_TUNED(48, 6),

    /* Terms from which Algorithm 1 beats the recurrence. */
    DR_HASSE_BLOCKS = DR_TUNED(12, 4),
    /* The least number of terms that are multiplied from one table, at the start of step 2. */
    DR_FIRST_FACTOR = DR_TUNED(4, 2),
    /* The degree from which Algorithm 2 looks for a split halfway through the lift. */
    DR_HALF_LIFT_FROM = DR_TUNED(64, 12),
    /* The degree in Y from which a remainder tree beats evaluation point by point. */
    DR_MULTIPOINT_TREE = DR_TUNED(256, 2),

    /* The highest degree for DRINFELD_KEDLAYA_UMANS, whose table then takes 2 MiB. */
    DR_KEDLAYA_UMANS_MOST = 64,

    /* Words of a residue from which work modulo f is shared among threads. */
    DR_THREADS_FROM = DR_TUNED(700, 16),
    /* What a thread is given at once: words of a residue, times the smallest shares of a task.
     * Each of those is at most about sixteen products. */
    DR_WORK_PER_ROUND = DR_TUNED(1 << 19, 1 << 8),

    /* Products of words that a field takes before it chooses its kernels. */
    DR_WORK_BEFORE_KERNELS = DR_TUNED(20000, 100),
    /* The least block of scratch memory. With 0, each request is a block that ASan can guard. */
    DR_SCRATCH_BYTES = DR_TUNED(32768, 0),
    /* A context that holds less than this keeps its scratch memory between calls. */
    DR_KEPT_BYTES = 32 << 20,
    /* Words of products between two calls of the observer. */
    DR_WORK_PER_EVENT = DR_TUNED(1 << 16, 1 << 9)
};

#endif

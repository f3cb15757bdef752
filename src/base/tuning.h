/* The crossovers that do not depend on a field's representation. Those that do are in
 * fields/crossovers.h and extension/ring_crossovers.h, and the costs that choose among the ways to
 * apply Frobenius are in compose/costs.h. None affects an answer.
 *
 * In DR_TUNED(a, b), the library uses a. With DR_LOW_CROSSOVERS it uses b, so that the tests reach
 * every method on small inputs. */
#ifndef DR_BASE_TUNING_H
#define DR_BASE_TUNING_H

#ifdef DR_LOW_CROSSOVERS
#define DR_TUNED(normal, low) (low)
#else
#define DR_TUNED(normal, low) (normal)
#endif

enum {
    /* Over GF(2): the words from which plain C multiplies by the comb method. */
    DR_COMB_WORDS = DR_TUNED(4, 2),
    /* Over GF(2), Toom's product takes over at this many times Karatsuba's crossover. Below the
     * least length, its parts would be no shorter than the whole. */
    DR_TOOM_TIMES_KARATSUBA = DR_TUNED(3, 1),
    DR_TOOM_LEAST = 10 * 64,
    /* The words of a transform that the first-level cache holds. */
    DR_TRANSFORM_BLOCK = DR_TUNED(2048, 64),
    /* The order of the largest odd field with tables of logarithms. They take 34 bytes for each
     * element, and should stay in the cache. Their 16 bits would allow 2^14 at most. */
    DR_LOGS_MOST = DR_TUNED(4096, 30),
    /* The degree from which the half-gcd beats the quadratic kernel for p < 2^7. */
    DR_SMALL_GCD_BELOW = DR_TUNED(20000, 60),

    /* The degree from which a modulus with few terms is reduced by them. Below it, each of the
     * shifted sums is too short to repay its call. */
    DR_SPARSE_FROM = DR_TUNED(96, 8),
    /* The difference of degrees from which a gcd by rows starts with a division. Each of its steps
     * scales the whole of the longer operand, and a division does not. */
    DR_GCD_GAP = DR_TUNED(24, 4),

    /* The points up to which the factors x - z are quicker multiplied in turn than by halves. */
    DR_LEAF_POINTS = DR_TUNED(32, 3),
    /* The number of such leaves above which a tree beats sums of rows, for values at points. */
    DR_LEAVES_FOR_A_TREE = DR_TUNED(8, 2),
    /* The most points, and the most powers of each, in the table for those sums. */
    DR_POINTS_AT_ONCE = DR_TUNED(64, 5),
    /* The bits of a group's order from which a random walk beats trying each logarithm. */
    DR_WALK_FROM_BITS = DR_TUNED(14, 6),

    /* The bits of an exponent above which sliding windows repay their four odd powers. */
    DR_WINDOWS_FROM = DR_TUNED(24, 4),
    /* The squares that repay the way into Montgomery's form and back. */
    DR_MONTGOMERY_FROM = DR_TUNED(40, 3),
    /* The bytes of a table of residues that the second-level cache holds. */
    DR_TABLE_CACHE = 1 << 18,
    /* Half of the p-th powers in a q-th power must cost this many compositions, to be replaced by
     * the descent. */
    DR_DESCENT = DR_TUNED(2, 0),
    /* The bits of p from which a power over GF(p^2) repays the way down to GF(p) and back. */
    DR_NORM_POWER_FROM = DR_TUNED(20, 2),

    /* A sweep at degree n gathers the square root of this times n products for each gcd. Among the
     * baby steps, each batch reaches this many times as far as the last. */
    DR_SWEEP_BATCH = DR_TUNED(10, 2),
    /* The percentage of its own cost that Rabin's test must be expected to save the sweep. */
    DR_COFACTOR_TEST = DR_TUNED(150, 1),

    /* The degree from which a divisor of a binomial is quicker by its period than by the sweep. */
    DR_PERIOD_FROM = DR_TUNED(32, 4),
    /* Before factoring at degree n, the search for a period goes up to m = n^2 / this. That
     * keeps its share of the time under 1%. */
    DR_DEGREES_TO_A_REACH = DR_TUNED(256, 2),

    /* The number of a cyclotomic polynomial's factors, from which they are all made from one. */
    DR_FROM_ONE_FACTOR = DR_TUNED(6, 3),
    /* If they have the degree k and are this many times k, that one comes from GF(q^k). */
    DR_FACTORS_TO_A_DEGREE = DR_TUNED(4, 1),

    /* The degree, and the order of the field, from which roots may be sought at every element. */
    DR_EVERY_ELEMENT_FROM = DR_TUNED(64, 4),
    /* Trying that many points for each degree costs about as much as x^q and a gcd. */
    DR_POINTS_TO_A_DEGREE = 8,
    /* The number of points up to which Horner's rule beats the values at a whole progression. */
    DR_FEW_ZEROS = DR_TUNED(8, 1),
    /* The number of roots from which sorting them by bytes repays its 256 counters. */
    DR_SORTED_ROOTS_FROM = DR_TUNED(256, 4),
    /* The degree from which Graeffe's method repays its shift and its three
     * evaluations. */
    DR_GRAEFFE_FROM = DR_TUNED(64, 6),
    /* The degree of the factors from which a power modulo a minimal polynomial costs little beside
     * one modulo their product. */
    DR_NORM_VALUES_FROM = DR_TUNED(4, 2),
    /* The number of factors from which residue symbols repay the search for a root of unity. */
    DR_MANY_WAYS = DR_TUNED(8, 2),
    /* The words of an input up to which its factors are checked by sums of rows. */
    DR_VERIFY_BY_ROWS = DR_TUNED(48, 6),
    /* The number of factors from which they are checked modulo a short polynomial. */
    DR_VERIFY_MODULO_FROM = DR_TUNED(1024, 8),

    /* The number of terms from which Algorithm 1 beats the recurrence: in general, and where the
     * arithmetic modulo f is schoolbook. It also needs so many terms for each entry of a matrix. */
    DR_HASSE_BLOCKS = DR_TUNED(24, 4),
    DR_HASSE_BLOCKS_IF_SHORT = DR_TUNED(96, 4),
    DR_TERMS_FOR_EACH_ENTRY = DR_TUNED(3, 1),
    /* The least number of matrices that are multiplied with one map, at the start of its step 2. */
    DR_FIRST_FACTOR = DR_TUNED(4, 2),
    /* The degree in Y from which a remainder tree beats evaluation point by point, in its step
     * 4. */
    DR_MULTIPOINT_TREE = DR_TUNED(256, 2),
    /* The degree from which Algorithm 2 looks for a split halfway through the lift. */
    DR_HALF_LIFT_FROM = DR_TUNED(64, 12),
    /* The highest degree for DRINFELD_KEDLAYA_UMANS, whose table then takes 2 MiB. */
    DR_KEDLAYA_UMANS_MOST = 64,

    /* The words of a residue from which work modulo f repays the waking of threads. */
    DR_THREADS_FROM = DR_TUNED(700, 16),
    /* The bytes that each thread has for its copy of the field, with its tables. */
    DR_HELPER_FIELD_BYTES = DR_TUNED(1 << 19, 1 << 16),
    /* What a thread is given at once, so that the observer does not wait long for its turn. It is
     * the words of a residue, times a number of the smallest shares of a task. Each of those shares
     * is at most about sixteen products. */
    DR_WORK_PER_ROUND = DR_TUNED(1 << 19, 1 << 8),

    /* The products of words that take as long as a field's choice of its kernels. */
    DR_WORK_BEFORE_KERNELS = DR_TUNED(20000, 100),
    /* The least block of scratch memory. With 0, each request is a block that ASan can guard. */
    DR_SCRATCH_BYTES = DR_TUNED(32768, 0),
    /* A context that holds less than this keeps its scratch memory between calls. */
    DR_KEPT_BYTES = 32 << 20,
    /* The words of products between two calls of the observer. */
    DR_WORK_PER_EVENT = DR_TUNED(1 << 16, 1 << 9)
};

#endif

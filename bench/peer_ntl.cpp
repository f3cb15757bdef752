// NTL, through its best type for each field.
#include "bench.h"

#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>
#include <NTL/version.h>

#include <functional>
#include <type_traits>
#include <vector>

using namespace NTL;

namespace
{

ZZ to_ntl(mpz_srcptr a)
{
    std::vector<unsigned char> bytes(mpz_sizeinbase(a, 256));
    mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, a);
    return ZZFromBytes(bytes.data(), static_cast<long>(bytes.size()));
}

template <class Element>
constexpr bool is_extension = std::is_same_v<Element, GF2E> || std::is_same_v<Element, zz_pE> ||
                              std::is_same_v<Element, ZZ_pE>;

template <class Poly> Poly from_digits(const mpz_t *digit, size_t length, size_t k)
{
    using Element = typename Poly::coeff_type;
    Poly f;
    for (size_t i = 0; i < length; i++)
        if constexpr (is_extension<Element>)
            SetCoeff(f, static_cast<long>(i),
                     conv<Element>(from_digits<typename Element::rep_type>(digit + i * k, k, 1)));
        else
            SetCoeff(f, static_cast<long>(i), conv<Element>(to_ntl(digit[i])));
    return f;
}

template <class Element> uint64_t element_print(size_t i, size_t j, const Element &a)
{
    uint64_t sum = 0;
    if constexpr (is_extension<Element>) {
        for (long e = 0; e <= deg(rep(a)); e++)
            sum += element_print(i, static_cast<size_t>(e), coeff(rep(a), e));
    } else {
        const ZZ value = conv<ZZ>(a);
        std::vector<unsigned char> bytes(static_cast<size_t>(NumBytes(value)));
        BytesFromZZ(bytes.data(), value, NumBytes(value));
        mpz_t digit;
        mpz_init(digit);
        mpz_import(digit, bytes.size(), -1, 1, 0, 0, bytes.data());
        sum = digit_print(i, j, digit);
        mpz_clear(digit);
    }
    return sum;
}

template <class Poly> void factor(const Poly &f, int variant, size_t input, outcome *o)
{
    Vec<Pair<Poly, long>> factors;
    const double start = now();
    if constexpr (std::is_same_v<Poly, zz_pX> || std::is_same_v<Poly, ZZ_pX>)
        variant ? berlekamp(factors, f) : CanZass(factors, f);
    else
        CanZass(factors, f);
    o->seconds += now() - start;
    for (const auto &entry : factors) {
        uint64_t sum = 0;
        for (long i = 0; i <= deg(entry.a); i++)
            sum += element_print(static_cast<size_t>(i), 0, coeff(entry.a, i));
        record(o, input, sum, static_cast<size_t>(entry.b));
    }
}

template <class Poly> Poly linear_part(const problem *P, const Poly &f)
{
    const ZZ q = power(to_ntl(P->p), static_cast<long>(P->k));
    return GCD(f, PowerXMod(q, typename Poly::modulus_type(f)) - Poly(INIT_MONO, 1));
}

// Where the roots are distinct and all in the field, NTL is told so. The others must find that out.
template <class Poly>
void solve(const problem *P, const Poly &f, int variant, size_t input, outcome *o)
{
    const double start = now();
    if (P->job == JOB_ROOTS) {
        Vec<typename Poly::coeff_type> roots;
        P->split ? FindRoots(roots, f) : FindRoots(roots, linear_part(P, f));
        o->seconds += now() - start;
        for (const auto &root : roots)
            record(o, input, element_print(0, 0, root), 1);
    } else {
        const long irreducible = variant == 2   ? ProbIrredTest(f)
                                 : variant == 1 ? DetIrredTest(f)
                                                : IterIrredTest(f);
        o->seconds += now() - start;
        record(o, input, irreducible != 0, 1);
    }
}

void test_bits(const GF2X &f, size_t input, outcome *o)
{
    const double start = now();
    const long irreducible = IterIrredTest(f);
    o->seconds += now() - start;
    record(o, input, irreducible != 0, 1);
}

template <class Poly> bool run(const problem *P, int variant, outcome *o)
{
    using Element = typename Poly::coeff_type;
    if constexpr (is_extension<Element>)
        Element::init(from_digits<typename Element::rep_type>(P->modulus.digit, P->k + 1, 1));
    for (size_t input = 0; input < P->count; input++) {
        const Poly f = from_digits<Poly>(P->inputs[input].digit, P->inputs[input].length, P->k);
        if (P->job == JOB_FACTOR)
            factor(f, variant, input, o);
        else if constexpr (!std::is_same_v<Poly, GF2X>)
            solve(P, f, variant, input, o);
        else
            test_bits(f, input, o);
    }
    return true;
}

void choose_word_prime(long p)
{
    if ((p - 1) % (1L << 20) == 0)
        zz_p::UserFFTInit(p);
    else
        zz_p::init(p);
}

double time_function(std::function<void()> call)
{
    return time_calls([](void *data) { (*static_cast<std::function<void()> *>(data))(); }, &call);
}

template <class Poly, class Modulus> void calculate(const problem *P, outcome *o)
{
    const auto input = [&](size_t i) {
        return from_digits<Poly>(P->inputs[i].digit, P->inputs[i].length, 1);
    };
    const Poly f = input(0), a = input(1), b = input(2);
    const Modulus modulus(f);
    const ZZ p = to_ntl(P->p);
    Poly r;
    const std::function<void()> calls[OPERATIONS] = {[&] { mul(r, a, b); }, [&] { GCD(r, f, a); },
                                                     [&] { PowerMod(r, a, p, modulus); },
                                                     [&] { CompMod(r, a, b, modulus); }};
    for (size_t op = 0; op < OPERATIONS; op++) {
        o[op].seconds = time_function(calls[op]);
        for (long i = 0; i <= deg(r); i++)
            o[op].fingerprint += element_print(static_cast<size_t>(i), 0, coeff(r, i));
    }
}

template <class Element> Element from_word(uint64_t word)
{
    if constexpr (std::is_same_v<Element, GF2E>) {
        GF2X bits;
        for (long i = 0; i < 64; i++)
            SetCoeff(bits, i, static_cast<long>(word >> i & 1));
        return conv<GF2E>(bits);
    } else {
        return conv<Element>(static_cast<long>(word));
    }
}

template <class Element> uint64_t to_word(const Element &a)
{
    if constexpr (std::is_same_v<Element, GF2E>)
        return IsZero(a) ? 0 : rep(a).xrep[0];
    else
        return static_cast<uint64_t>(rep(a));
}

template <class Poly> void run_list(const list_problem *P, outcome *o)
{
    using Element = typename Poly::coeff_type;
    const long n = static_cast<long>(P->count);
    Vec<Element> list, points, values;
    for (long i = 0; i < n; i++) {
        list.append(from_word<Element>(P->list[i]));
        points.append(from_word<Element>(P->points[i]));
    }
    Poly f = conv<Poly>(list);
    if (P->job == LIST_RECURRENCE)
        o->seconds = time_function([&] { MinPolySeq(f, list, n / 2); });
    if constexpr (!std::is_same_v<Poly, GF2X>) {
        if (P->job == LIST_INTERPOLATE)
            o->seconds = time_function([&] { interpolate(f, points, list); });
        if (P->job == LIST_EVALUATE) {
            o->seconds = time_function([&] { eval(values, f, points); });
            conv(f, values);
        }
    }
    for (long i = 0; i <= deg(f); i++)
        o->fingerprint += word_print(static_cast<size_t>(i), 0, to_word<Element>(coeff(f, i)));
}

} // namespace

void list_ntl(const list_problem *P, outcome *o)
{
    if (P->p > 2) {
        choose_word_prime(static_cast<long>(P->p));
        run_list<zz_pX>(P, o);
    } else if (P->k > 1) {
        GF2X modulus;
        for (size_t i = 0; i <= P->k; i++)
            SetCoeff(modulus, static_cast<long>(i), static_cast<long>(P->modulus >> i & 1));
        GF2E::init(modulus);
        run_list<GF2EX>(P, o);
    } else {
        run_list<GF2X>(P, o);
    }
}

// The variants are Berlekamp's algorithm at low degree, and the other tests of irreducibility.
bool run_ntl(const problem *P, int variant, outcome *o)
{
    const ZZ p = to_ntl(P->p);
    const bool small = P->job == JOB_FACTOR && P->k == 1 && P->inputs[0].length < 300;
    if (variant > ((p == 2 && P->k == 1) ? 0 : P->job == JOB_IRREDUCIBLE ? 2 : small ? 1 : 0))
        return false;
    if (p == 2)
        return P->k > 1 ? run<GF2EX>(P, variant, o) : run<GF2X>(P, variant, o);
    if (NumBits(p) <= NTL_SP_NBITS) {
        choose_word_prime(conv<long>(p));
        return P->k > 1 ? run<zz_pEX>(P, variant, o) : run<zz_pX>(P, variant, o);
    }
    ZZ_p::init(p);
    return P->k > 1 ? run<ZZ_pEX>(P, variant, o) : run<ZZ_pX>(P, variant, o);
}

const char *ntl_version()
{
    return NTL_VERSION;
}

void calculate_ntl(const problem *P, outcome *o)
{
    const ZZ p = to_ntl(P->p);
    if (p == 2) {
        calculate<GF2X, GF2XModulus>(P, o);
    } else if (NumBits(p) <= NTL_SP_NBITS) {
        choose_word_prime(conv<long>(p));
        calculate<zz_pX, zz_pXModulus>(P, o);
    } else {
        ZZ_p::init(p);
        calculate<ZZ_pX, ZZ_pXModulus>(P, o);
    }
}

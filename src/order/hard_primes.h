/* A table of the prime factors of 2^n - 1 that are hard to find.
 *
 * 2^n - 1 is the product of the cyclotomic values Phi_d(2), over the divisors d of n. The table has
 * the primes above 2^32 of such a value, except for its largest prime, which is what the others
 * leave. It is complete for every d up to 257, and for the divisors of 283, 288, 320, 384, 409,
 * 448, 512, 571 and 4096. Factorizations of this kind are collected in Brillhart, Lehmer,
 * Selfridge, Tuckerman and Wagstaff, "Factorizations of b^n +- 1", 1983. In PARI/GP, those up to
 * 256 are factor(polcyclo(d, 2)).
 *
 * No answer trusts the table. An entry is only tried as a divisor, and is then tested for primality
 * like any other factor. So a wrong entry can only cost time. */
#ifndef DR_ORDER_HARD_PRIMES_H
#define DR_ORDER_HARD_PRIMES_H

#include "../base/natural.h"

/* Each entry is d, a colon, a prime factor of Phi_d(2), and a space. */
static const char dr_hard_primes[] =
    "101:7432339208719 "
    "119:62983048367 "
    "125:269089806001 "
    "137:32032215596496435569 "
    "139:5625767248687 "
    "141:4375578271 "
    "143:158822951431 "
    "149:86656268566282183151 "
    "155:4649919401 "
    "157:60726444167 157:1654058017289 "
    "161:45076044553 "
    "163:27669118297 "
    "169:6740339310641 "
    "173:70084436712553223 "
    "177:27989941729 "
    "185:1587855697992791 "
    "188:7484047069 "
    "191:7068569257 191:39940132241 191:332584516519201 "
    "193:61654440233248340616559 "
    "196:19707683773 "
    "199:164504919713 "
    "205:70171342151 "
    "206:415141630193 "
    "207:2232578641663 "
    "209:94803416684681 209:1512348937147247 "
    "211:60272956433838849161 "
    "213:2849881972114740679 "
    "215:514851898711 "
    "217:6268703933840364033151 "
    "219:671165898617413417 "
    "220:415878438361 "
    "223:1469495262398780123809 "
    "227:26986333437777017 "
    "229:59833457464970183 "
    "235:72296287361 "
    "237:23728823512345609279 "
    "243:16753783618801 243:192971705688577 "
    "244:368140581013 "
    "247:6459570124697 247:402004106269663 "
    "251:178230287214063289511 251:61676882198695257501367 "
    "252:40388473189 "
    "253:199957736328435366769577 "
    "256:59649589127497217 "
    "257:535006138814359 257:1155685395246619182673033 "
    "283:68492481833 "
    "288:38941695937 "
    "409:4480666067023 409:76025626689833 "
    "448:167773885276849215533569 "
    "512:1238926361552897 "
    "571:6969336604531667168509871230100794095801832527002849548226132675916172927 "
    "1024:7455602825647884208337395736200454918783366342657 "
    "2048:6487031809 2048:4659775785220018543264560743076778192897 "
    "4096:167988556341760475137 4096:3560841906445833920513 ";

enum { DR_HARD_PRIME_LIMBS = 4 }; /* enough for every entry */

typedef struct {
    size_t d;
    uint64_t limbs[DR_HARD_PRIME_LIMBS];
} dr_hard_prime;

/* Reads the entry at that position in the table, and moves the position to the next. The first is
 * at 0. Returns false if the table has ended. */
static bool dr_read_hard_prime(dr_hard_prime *entry, size_t *position)
{
    const char *text = dr_hard_primes + *position;
    if (*text == '\0')
        return false;
    *entry = (dr_hard_prime){.d = 0};
    for (; *text != ':'; text++)
        entry->d = 10 * entry->d + (size_t)(*text - '0');
    for (text++; *text != ' '; text++)
        dr_limbs_scale(entry->limbs, DR_HARD_PRIME_LIMBS, 10, (uint64_t)(*text - '0'));
    *position = (size_t)(text - dr_hard_primes) + 1;
    return true;
}

#endif

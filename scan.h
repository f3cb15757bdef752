/* Text as tokens, and the integers that tokens spell. Every way of typing or typesetting a sign, a
 * space or a comment ends here, so that the grammar sees one of each. */
#ifndef DR_SCAN_H
#define DR_SCAN_H

#include "object.h"

#if DR_HAS_TEXT

typedef enum {
    DR_END, /* also after any failure */
    DR_NUMBER,
    DR_NAME,
    DR_PLUS,
    DR_MINUS,
    DR_TIMES,
    DR_OVER,
    DR_POWER,
    DR_OPEN,
    DR_CLOSE,
    DR_COMMA,
    DR_EQUALS,
    DR_SEMICOLON,
    DR_QUOTE,
    DR_MOD,
    DR_FRACTION
} dr_token;

/* It stands at one token. A copy can look ahead. */
typedef struct {
    drinfeld_context *ctx;
    const char *text;
    size_t size;
    dr_token token;
    size_t start, end;
    size_t gap;     /* spaces before the token */
    bool new_line;  /* among them */
    bool raised;    /* the token is in a superscript */
    unsigned radix; /* of a number */
    size_t depth;
} dr_scanner;

DR_SHARED dr_scanner dr_scan(drinfeld_context *ctx, const char *text, size_t size);
DR_SHARED void dr_next(dr_scanner *S);
DR_SHARED dr_token dr_peek(const dr_scanner *S);

/* Fails at that byte, or at the token. */
DR_SHARED void dr_reject_at(dr_scanner *S, size_t offset, drinfeld_status status,
                            const char *message);
DR_SHARED void dr_reject(dr_scanner *S, const char *message);

/* Passes the token if it is of that kind. */
DR_SHARED bool dr_accept(dr_scanner *S, dr_token token);

/* Pass a bracket, and keep count of the nesting. dr_open returns what dr_close needs. */
DR_SHARED size_t dr_open(dr_scanner *S);
DR_SHARED void dr_close(dr_scanner *S, size_t opening);

/* Whether the token is a name among the words, which single spaces separate. */
DR_SHARED bool dr_is_word(const dr_scanner *S, const char *words);

/* The name, without the backslash and braces of LaTeX, in DR_NAME_SIZE bytes. */
DR_SHARED void dr_spell(dr_scanner *S, char *name);

/* Takes as many of a number's digits as a word holds, from byte *at, which starts at S->start.
 * Returns the radix to the power of their count: 1 when none is left. */
DR_SHARED uint64_t dr_digits(const dr_scanner *S, size_t *at, uint64_t *value);

/* The bits of a hexadecimal or binary number, of any length. */
DR_SHARED dr_poly dr_number_bits(const dr_scanner *S);

/* A natural number: just a number, a power such as 2^5 or (3 + 4), or any expression. */
DR_SHARED dr_natural dr_read_number(dr_scanner *S);
DR_SHARED dr_natural dr_read_power(dr_scanner *S);
DR_SHARED dr_natural dr_read_integer(dr_scanner *S);

#endif
#endif

/* Recognises records that read as polynomials, but probably are not polynomials of their own.
 *
 * One kind is a heading, since any word is a polynomial in a variable of that name. The other is
 * half of a polynomial that another system laid out over two lines, by wrapping it or by putting
 * its exponents on a line above. These are guesses, so each one leads to a warning. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Every byte outside ASCII counts as part of a letter. */
static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (unsigned char)c >= 0x80;
}

/* ---- Headings -------------------------------------------------------------------------------- */

/* The length in bytes of the word that starts here, or 0. Digits may follow its first letter. */
static size_t word_length(const char *text, const char *end)
{
    if (text >= end || !is_letter(*text))
        return 0;
    const char *at = text + 1;
    while (at < end && (is_letter(*at) || is_digit(*at)))
        at++;
    return (size_t)(at - text);
}

/* In UTF-8 these two bytes start the typeset signs and the superscripts, which are no letters. */
static bool has_typeset_sign(const char *word, size_t length)
{
    return memchr(word, 0xc2, length) || memchr(word, 0xe2, length);
}

wordiness classify_words(const char *text)
{
    const char *end = text + strlen(text);
    size_t longest = 0; /* of the words, in characters */
    size_t count = 0;
    bool several_cells = false;
    const char *at = text;
    while (at < end) {
        const size_t length = word_length(at, end);
        if (length > 0) {
            if (has_typeset_sign(at, length))
                return NOT_WORDS;
            const size_t characters = count_characters(at, length);
            if (characters > longest)
                longest = characters;
            count++;
            at += length;
            continue;
        }
        if (!strchr(between_cells, *at))
            return NOT_WORDS;
        const bool ends_cell = longest > 0 && strchr("\t,;", *at);
        if (ends_cell && at[strspn(at, between_cells)] != '\0')
            several_cells = true;
        at++;
    }
    if (longest == 0)
        return NOT_WORDS;
    return longest == 1 && count <= 2 && !several_cells ? ONE_LETTER : WORDS;
}

bool is_prose(const char *text)
{
    enum { SHORTEST_WORD = 3 };
    const char *start = text + strspn(text, between_cells);
    const size_t length = word_length(start, start + strlen(start));
    return count_characters(start, length) >= SHORTEST_WORD && !has_typeset_sign(start, length) &&
           !strpbrk(start, "+*^");
}

static bool has_word(const char *text, size_t size, const char *word, size_t length)
{
    const char *end = text + size;
    while (text < end) {
        const size_t found = word_length(text, end);
        if (found == length && memcmp(text, word, length) == 0)
            return true;
        text += found > 0 ? found : 1;
    }
    return false;
}

bool shares_a_word(const char *words, const char *text, size_t size)
{
    const char *end = words + strlen(words);
    while (words < end) {
        const size_t length = word_length(words, end);
        if (length > 0 && has_word(text, size, words, length))
            return true;
        words += length > 0 ? length : 1;
    }
    return false;
}

/* ---- One polynomial on two lines ------------------------------------------------------------- */

/* Passes one character of a line, and returns its first byte. Past the end there are spaces. */
static char take_column(const char **line)
{
    const char first = **line;
    if (first == '\0')
        return ' ';
    do
        ++*line;
    while (continues_character(**line));
    return first;
}

/* Whether the upper line holds the lower one's exponents, as in
 *
 *      2
 *     x  + 5
 *
 * It must hold only numbers. Each must stand over a gap, just after a name or a bracket. */
static bool are_exponents(const char *upper, const char *lower)
{
    if (upper[0] != ' ')
        return false;
    bool has_number = false;
    char lower_left = take_column(&lower);
    for (size_t i = 1; upper[i]; i++) {
        const char below = take_column(&lower);
        if (upper[i] != ' ') {
            const bool starts_number = upper[i - 1] == ' ';
            const bool follows_base = is_letter(lower_left) || lower_left == ')';
            if (!is_digit(upper[i]) || below != ' ' || (starts_number && !follows_base))
                return false;
            has_number = true;
        }
        lower_left = below;
    }
    return has_number;
}

/* The last exponent may have been cut by the wrapping, so this is the one before it; or 0. */
static unsigned long last_whole_exponent(const char *text)
{
    unsigned long last = 0, before_last = 0;
    for (const char *caret = strchr(text, '^'); caret; caret = strchr(caret + 1, '^')) {
        before_last = last;
        last = strtoul(caret + 1, NULL, 10);
    }
    return before_last;
}

/* Whether a sum was wrapped between the two records. There must be a sign of wrapping: the first is
 * as wide as a terminal, or the second starts with an indented minus. And the powers must go on
 * falling from the first into the second. */
static bool is_wrapped(const previous_record *previous, const char *text)
{
    enum { SHORTEST_WRAPPED = 50, LEAST_FULL_WIDTH = 78, TERMINAL_WIDTH = 80, LARGEST_FALL = 4 };
    if (previous->size < SHORTEST_WRAPPED)
        return false;
    const bool reaches_edge = previous->size >= LEAST_FULL_WIDTH;
    const bool fills_terminal = reaches_edge && previous->size <= TERMINAL_WIDTH;
    const bool indented = text[0] == ' ';
    if (!fills_terminal && !(indented && text[strspn(text, " ")] == '-'))
        return false;

    const char *caret = strchr(text, '^');
    if (!caret && !reaches_edge)
        return false;
    const unsigned long before = last_whole_exponent(previous->text);
    const unsigned long after = caret ? strtoul(caret + 1, NULL, 10) : 1;
    /* One term lies between those two. Without an indent, only a small fall is evidence. */
    return before > after + 1 && (indented || before <= after + LARGEST_FALL);
}

unsigned seems_joined(previous_record *previous, const buffer *record)
{
    unsigned cause = 0;
    if (previous->size > 0 && are_exponents(previous->text, record->bytes))
        cause = WARNING_RAISED_EXPONENTS;
    else if (is_wrapped(previous, record->bytes))
        cause = WARNING_WRAPPED;
    previous->size = record->size < sizeof previous->text ? record->size : 0;
    memcpy(previous->text, record->bytes, previous->size + 1);
    return cause;
}

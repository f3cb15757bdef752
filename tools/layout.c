/* Lines that read as polynomials, but may be a heading, or parts of one that another system laid
 * out. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || c & 0x80;
}

/* Of a word that starts with a letter. */
static size_t word_length(const char *text, const char *end)
{
    size_t length = 0;
    while (text + length < end && (is_letter(text[length]) || (length && is_digit(text[length]))))
        length++;
    return length;
}

size_t words_alone(const char *text)
{
    const char *end = text + strlen(text);
    size_t longest = 0, separators = 0;
    for (const char *at = text; at < end;) {
        const size_t length = word_length(at, end);
        size_t letters = 0;
        if (!length && !strchr(" \t,;\"", *at))
            return 0;
        for (size_t i = 0; i < length; i++) {
            if ((at[i] & 0xff) == 0xe2 || (at[i] & 0xff) == 0xc2) /* signs and superscripts */
                return 0;
            letters += (at[i] & 0xc0) != 0x80;
        }
        longest = letters > longest ? letters : longest;
        separators += *at != ' ' && *at != '"' && !length && longest && at[strspn(at, " \t,;\"")];
        at += length ? length : 1;
    }
    return longest + separators;
}

bool shares_a_word(const char *words, const char *text, size_t size)
{
    const char *end = words + strlen(words);
    for (size_t length; words < end; words += length ? length : 1) {
        length = word_length(words, end);
        for (size_t at = 0, other; length && at < size; at += other ? other : 1) {
            other = word_length(text + at, text + size);
            if (other == length && !memcmp(text + at, words, length))
                return true;
        }
    }
    return false;
}

/* Whether each number of the upper line stands over a gap, just after a name or a bracket. */
static bool are_exponents(const char *upper, const char *lower)
{
    size_t count = 0;
    for (char under = ' ', before; *upper; upper++) {
        before = under;
        under = (char)(*lower ? *lower++ : ' ');
        while ((*lower & 0xc0) == 0x80)
            lower++;
        if (*upper != ' ' && (!is_digit(*upper) || under != ' ' ||
                              (upper[-1] == ' ' && !is_letter(before) && before != ')')))
            return false;
        count += *upper != ' ';
    }
    return count > 0;
}

/* Whether the powers go on falling, after a line as wide as a terminal or before an indented minus.
 * The last exponent may itself have been cut. */
static bool goes_on_falling(const neighbour *before, const char *text)
{
    unsigned long last = 0, previous = 0;
    if ((before->size < 78 || before->size > 80) &&
        !(text[0] == ' ' && text[strspn(text, " ")] == '-'))
        return false;
    for (const char *caret = before->text; (caret = strchr(caret, '^')) != NULL;) {
        previous = last;
        last = strtoul(++caret, NULL, 10);
    }
    const char *caret = strchr(text, '^');
    const unsigned long next = caret ? strtoul(caret + 1, NULL, 10) : 1;
    return previous > next + 1 && (text[0] == ' ' || previous <= next + 4) &&
           (caret || before->size >= 78);
}

unsigned seems_joined(neighbour *before, const buffer *record)
{
    const unsigned cause = !before->size ? 0
                           : before->text[0] == ' ' && are_exponents(before->text, record->bytes)
                               ? RAISED_EXPONENTS
                           : before->size >= 50 && goes_on_falling(before, record->bytes) ? WRAPPED
                                                                                          : 0;
    before->size = record->size < sizeof before->text ? record->size : 0;
    memcpy(before->text, record->bytes, before->size + 1);
    return cause;
}

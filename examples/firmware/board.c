/* Start-up, semihosted output, and a measure of the stack. */
#include "board.h"

#include <stdint.h>

extern uint32_t bss_start[], bss_end[], stack_bottom[], stack_top[];

enum {
    WRITE_TEXT = 0x04,
    EXIT = 0x18,
    EXIT_DONE = 0x20026,
    EXIT_FAILED = 0x20023,
    PAINT = 0x5a5aa5a5
};

static void ask_host(uintptr_t request, uintptr_t argument)
{
#ifdef __arm__
    __asm__ volatile("mov r0, %0\n\tmov r1, %1\n\tbkpt 0xab"
                     :
                     : "r"(request), "r"(argument)
                     : "r0", "r1", "memory");
#else
    (void)request;
    (void)argument;
#endif
}

void report(const char *what, size_t number)
{
    char text[16] = {[14] = '\n'}, *start = text + 14;
    do
        *--start = (char)('0' + number % 10);
    while (number /= 10);
    ask_host(WRITE_TEXT, (uintptr_t)what);
    ask_host(WRITE_TEXT, (uintptr_t)start);
}

size_t stack_used(void)
{
    const uint32_t *word = stack_bottom;
    while (*word == PAINT)
        word++;
    return (uintptr_t)stack_top - (uintptr_t)word;
}

static void reset(void)
{
    for (volatile uint32_t *word = bss_start; word < bss_end; word++)
        *word = 0;
    for (volatile uint32_t *word = stack_bottom; (uintptr_t)word < (uintptr_t)stack_top - 64;
         word++)
        *word = PAINT;
    const bool right = firmware();
    ask_host(WRITE_TEXT, (uintptr_t)(right ? "right\n" : "WRONG\n"));
    ask_host(EXIT, right ? EXIT_DONE : EXIT_FAILED);
}

static void fault(void)
{
    ask_host(EXIT, EXIT_FAILED);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};

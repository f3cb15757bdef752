#!/bin/sh
# Builds the library for a Cortex-M4, prints its sizes, and runs two bare-metal images in QEMU.
# The argument is the build directory, which holds the amalgamation.
set -eu
source=$1/amalgamation out=$1/firmware here=examples/firmware
for program in arm-none-eabi-gcc qemu-system-arm; do
    command -v $program >/dev/null || {
        echo 'The firmware needs: apt-get install gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm' >&2
        exit 1
    }
done
mkdir -p "$out"
cc="arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -Os -ffreestanding -std=c99 -Wall -Wextra -Wconversion -Werror"

# library NAME SWITCH...: it may call nothing but four functions of string.h and the integer helpers.
library() {
    name=$1
    shift
    $cc -pedantic "$@" -c "$source/drinfeld.c" -o "$out/$name.o"
    size=$(arm-none-eabi-size "$out/$name.o" | awk 'NR == 2 { print $4 }')
    echo "$name: $size bytes of code and constants"
    if arm-none-eabi-nm -u "$out/$name.o" |
        grep -vE ' (mem(cpy|move|set|cmp)|__aeabi_(u?[il]div(mod)?|l(lsl|lsr|asr|mul))|__clz[sd]i2)$'; then
        echo "$name needs those symbols" >&2
        exit 1
    fi
}

image() {
    echo "$1.elf:"
    $cc -I"$source" -nostartfiles -T $here/board.ld $here/board.c "$here/$1.c" "$out/$2.o" -o "$out/$1.elf"
    timeout 120 qemu-system-arm -M mps2-an386 -nographic -nic none -semihosting -kernel "$out/$1.elf" </dev/null
}

library full -DDRINFELD_NO_MALLOC
library extensions -DDRINFELD_NO_MALLOC -DDRINFELD_NO_TEXT -DDRINFELD_NO_BIG_PRIMES \
    -DDRINFELD_NO_TRANSFORMS -DDRINFELD_NO_MATRIX
library tiny -DDRINFELD_TINY
[ "$size" -le 16384 ] || { echo 'the tiny build is over 16 KiB' >&2; exit 1; }
image tiny tiny
image locator extensions

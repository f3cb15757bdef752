#!/bin/sh
# Builds the library for three small cores, runs bare-metal images in QEMU, and prints the table of
# docs/embedding.md. It fails if a figure is 5% above the one there.
# The argument is the build directory, which holds the amalgamation.
set -eu
source=$1/amalgamation out=$1/firmware here=examples/firmware
for program in arm-none-eabi-gcc qemu-system-arm riscv64-unknown-elf-gcc qemu-system-riscv32; do
    command -v $program >/dev/null || {
        echo 'The firmware needs: apt-get install gcc-arm-none-eabi libnewlib-arm-none-eabi' \
            'qemu-system-arm gcc-riscv64-unknown-elf qemu-system-misc' >&2
        exit 1
    }
done
mkdir -p "$out"
flags="-Os -ffreestanding -ffunction-sections -fdata-sections -std=c99 -Wall -Wextra -Wconversion -Werror -I$source"

# flash WHAT FUNCTION...: what the linker keeps for a program that calls these.
flash() {
    what=$1
    shift
    $cc -nostdlib -r -Wl,--gc-sections $(printf -- '-Wl,-u,drinfeld_%s ' "$@") "$out/library.o" -o "$out/kept"
    echo "flash $what:$($tools-size "$out/kept" | awk 'NR == 2 { print $4 }')"
}

# run IMAGE FLAG...
run() {
    image=$1
    shift
    $cc $flags "$@" -nostartfiles -Wl,--gc-sections,-e,reset,--no-warn-rwx-segments,--defsym,ram=$ram -T $here/board.ld \
        $here/board.c "$here/$image.c" "$out/library.o" $libraries -o "$out/$image.elf"
    timeout 300 $qemu -icount shift=0 -nographic -nic none -semihosting -kernel "$out/$image.elf" </dev/null >"$out/said" 2>&1 ||
        { echo "$image.c failed on $core" >&2; exit 1; }
    grep -v warning "$out/said" || true
}

# build SWITCH JOBS EXAMPLE. The library may call four functions of string.h, and the integer helpers.
build() {
    $cc $flags -pedantic -D$1 -c "$source/drinfeld.c" -o "$out/library.o"
    if $tools-nm -u "$out/library.o" | grep -vE ' (mem(cpy|move|set|cmp)|__aeabi_(u?[il]div(mod)?|l(lsl|lsr|asr|mul))|__gnu_thumb1_case.*|__[a-z]*[sd]i[23])$' >&2; then
        echo "$1 needs those symbols" >&2
        exit 1
    fi
    roots='context_in_buffer field_prime field_extension poly_from_bits roots_u64'
    {
        flash 'to find roots' $roots
        flash 'to factor too' $roots poly_from_u64 poly_to_u64 poly_free factor factors_count factors_at factors_free
        run measure -DJOBS=$2
        [ -z "$3" ] || run "$3"
    } >"$out/figures"
    sed "s/^/\`$1\`:/" "$out/figures"
}

for core in cortex-m4 cortex-m0 rv32im; do
    tools=arm-none-eabi cc="arm-none-eabi-gcc -mcpu=$core -mthumb" ram=0 libraries= qemu='qemu-system-arm -M mps2-an386'
    [ $core != rv32im ] || tools=riscv64-unknown-elf cc='riscv64-unknown-elf-gcc -march=rv32im -mabi=ilp32' \
        ram=0x80000000 libraries='-nostdlib -lgcc' qemu='qemu-system-riscv32 -M virt -bios none'
    {
        build DRINFELD_TINY_BINARY 0xfc locator
        build DRINFELD_TINY_32 3 tiny
        build DRINFELD_TINY 1 tiny
        build DRINFELD_NO_MALLOC 0x15 ''
    } >"$out/$core"
done

paste -d : "$out/cortex-m4" "$out/cortex-m0" "$out/rv32im" | awk -F : '
    BEGIN { print "| build | figure | Cortex-M4 | Cortex-M0 | RV32IM |\n| --- | --- | ---: | ---: | ---: |" }
    { print "|", $1, "|", $2, "|", $3, "|", $6, "|", $9, "|" }' | tee "$out/table"
awk -F '|' '
    FNR == NR { for (i = 4; i <= 6; i++) known[$2, $3, i] = $i; next }
    FNR > 2 {
        for (i = 4; i <= 6; i++)
            if ($i + 0 > 1.05 * known[$2, $3, i] || ($2 ~ /TINY/ && $3 ~ /stack/ && $i + 0 > 2048)) {
                print "worse than docs/embedding.md allows:" $2 $3 $i
                worse = 1
            }
    }
    END { exit worse }' docs/embedding.md "$out/table"

#!/bin/sh
# The tool under caps on memory and processor time, and under signals. The argument is the build.
# The caps on time are many times what is needed: they catch quadratic work, not a slow machine.
set -eu
tool=$1/drinfeld out=$1/limits
mkdir -p "$out"
capped() { (ulimit -v "$1" && ulimit -t 30 && shift && exec "$@"); }

echo 'limits: what is past a limit is refused before memory is spent on it'
for text in 'x^99999999999' '((x+1)^16000000)^2' '(x+1)^16000000*(x+2)^16000000' '(x+1)^16000000 + ?'; do
    status=0
    capped 16384 "$tool" factor -q 2^61-1 "$text" 2>"$out/err" || status=$?
    [ $status -eq 2 ]
done
status=0
capped 16384 "$tool" factor -q 2^61-1 '(x+1)^16000000' 2>"$out/err" || status=$?
[ $status -eq 1 ]
grep -q 'out of memory' "$out/err"

echo 'limits: a power of x takes little more than its own memory, and a typo does not wait for a field'
[ "$(capped 150000 "$tool" factor -q 7 'x^16000000')" = '(x)^16000000' ]
status=0
capped 65536 "$tool" factor -q 3^10000 'x +' 2>"$out/err" || status=$?
[ $status -eq 2 ]

echo 'limits: a file that opens but cannot be read is reported with its own cause'
status=0
"$tool" factor -q 7 --threads 2 --file "$out" 2>"$out/err" || status=$?
[ $status -eq 2 ]
grep -q 'Is a directory' "$out/err"

echo 'limits: an integer that is not split is named'
status=0
"$tool" list -q 2 --degree 1277 --primitive 2>"$out/err" || status=$?
[ $status -eq 1 ]
grep -q 'primes: 2601983048666099770481310081841021384653815561816676201329778087600902014918340074' "$out/err"

echo 'limits: a dense polynomial of degree 10^6 is printed and read'
"$tool" random -q 2^61-1 --degree 1000000 --seed 1 | sed 's/$/ + x^1000001/; s/^/x*(/; s/$/)/' >"$out/dense"
[ "$(capped 400000 "$tool" irreducible -q 2^61-1 --file "$out/dense")" = false ]

echo 'limits: 10^6 lines stream through 16 MiB'
[ "$(yes 'x^2 - 2' | head -n 1000000 | capped 16384 "$tool" factor -q 7 | uniq -c | tr -s ' ')" = \
    '1000000 (x + 3) * (x + 4)' ]

echo 'limits: an interrupt keeps the answers so far, and ends the tool as that signal does'
status=0
timeout --preserve-status -s INT -k 20 2 "$tool" factor -q 2^61-1 x 'x^300000 + x + 3' >"$out/answers" || status=$?
[ $status -eq 130 ]
[ "$(cat "$out/answers")" = '(x)' ]

echo 'limits: a signal during a blocked write, or during long work, loses no answer'
yes 'x^2 - 2' | head -n 100000 >"$out/many"
for signal in INT TERM HUP; do
    timeout -s $signal 0.5 "$tool" factor -q 7 --file "$out/many" | { sleep 1; cat; } >"$out/answers"
    [ "$(sort -u "$out/answers")" = '(x + 3) * (x + 4)' ]
    [ "$(wc -c <"$out/answers")" -gt 65536 ] # more than the pipe held
    printf 'x\nx^300000 + x + 3\n' | timeout -s $signal 1 "$tool" factor -q 2^61-1 >"$out/answers" || :
    [ "$(cat "$out/answers")" = '(x)' ]
done

echo 'limits: one SIGTERM ends the tool within two seconds, whatever it is doing'
for job in 'factor -q 2^61-1 --threads 2 --memory 4G x x^60000+x^59999+3' 'roots -q 2^9941-1 x x^3+x+3' \
    'expand -q 2^255-19 x (x+3)^4000000'; do
    status=0
    timeout --foreground --preserve-status -k 2 1.5 "$tool" $job >"$out/answers" || status=$?
    [ $status -eq 143 ]
    [ "$(wc -l <"$out/answers")" -eq 1 ]
done
cc -I. -Wl,--wrap=drinfeld_factor test/programs/stubborn.c tools/*.c "$1/libdrinfeld.a" -pthread -o "$out/stubborn"
printf 'x\nx + 1\nx + 2\nx + 3\nx^3\nx + 4\n' >"$out/lines"
for threads in 1 2; do
    status=0
    timeout --foreground --preserve-status -k 2 0.5 "$out/stubborn" factor -q 7 --threads $threads \
        --file "$out/lines" >"$out/answers" || status=$?
    [ $status -eq 143 ]
    [ "$(tr -d ' \n' <"$out/answers")" = '(x)(x+1)(x+2)(x+3)' ]
done

echo 'limits: a pipe that sends one line and waits gets its answer, and a signal ends the wait'
rm -f "$out/questions"
mkfifo "$out/questions"
[ "$({ echo 'x^2'; cat "$out/questions"; } | timeout 20 "$tool" factor -q 7 | { head -n 1; : >"$out/questions"; })" = '(x)^2' ]
[ "$({ printf 'x\nx\nx^2\n\n'; cat "$out/questions"; } | timeout 20 "$tool" factor -q 7 --threads 2 |
    { head -n 3 | tail -n 1; : >"$out/questions"; })" = '(x)^2' ]
status=0
sleep 2 | timeout --preserve-status -k 1 0.3 "$tool" factor -q 7 || status=$?
[ $status -eq 143 ]

echo 'limits: a terminal is shown progress'
script -qec "timeout --foreground -s INT 3 $tool factor -q 2^61-1 'x^300000 + x + 3'" "$out/terminal" </dev/null >/dev/null || :
grep -q '[a-z] .*([0-9]* s)' "$out/terminal"

# Over this field, x^73 + bx + c is a long family that no rule steps over.
echo 'limits: a long search on a terminal points to random, once'
search="timeout --foreground -s INT 8 $tool list -q 2^16 --modulus default --degree 73 --irreducible"
script -qec "$search" "$out/terminal" </dev/null >/dev/null || :
[ "$(grep -c 'would find such a polynomial at once' "$out/terminal")" -eq 1 ]
$search >"$out/out" 2>"$out/err" || :
[ ! -s "$out/out" ]
[ ! -s "$out/err" ]

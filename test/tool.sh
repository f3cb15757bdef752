#!/bin/sh
# Runs the tool and the example programs as a user would, and compares their output, their messages
# and their exit status with what is expected.
work=$BUILD/tool-test
mkdir -p "$work"
passed=0 failed=0

tool() { $RUN "$BUILD/drinfeld$EXE" "$@"; }

# prints FILE: whether the last command wrote exactly what the file holds. On Windows its lines end
# in CRLF, so the CRs are dropped first.
prints() {
    if [ -n "$EXE" ]; then
        tr -d '\r' <"$work/out" | cmp -s "$1" -
    else
        cmp -s "$1" "$work/out"
    fi
}

# complains MESSAGE: whether the last command's standard error holds the message. If the message is
# empty, standard error must be empty too.
complains() {
    if [ -n "$1" ]; then
        grep -qF -- "$1" "$work/err"
    else
        [ ! -s "$work/err" ]
    fi
}

# verdict STATUS NAME: counts a test, which has passed if the status is 0.
verdict() {
    if [ "$1" -eq 0 ]; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "failed: $2"
        cat "$work/out" "$work/err" | cut -c 1-200 | head -n 8
    fi
}

# expect STATUS OUTPUT MESSAGE INPUT ARGUMENT...: runs the tool with those arguments on the input,
# and checks all three results. The output and the input are formats for printf.
expect() {
    status=$1 output=$2 message=$3
    printf -- "$4" >"$work/in"
    shift 4
    tool "$@" <"$work/in" >"$work/out" 2>"$work/err"
    got=$?
    printf -- "$output" >"$work/wanted"
    [ $got -eq "$status" ] && prints "$work/wanted" && complains "$message"
    verdict $? "$* on $(head -c 60 "$work/in" | tr -d '\000')"
}

# answers OUTPUT ARGUMENT...: the tool prints the output and a line break, with no message.
answers() {
    output=$1
    shift
    expect 0 "$output\n" '' '' "$@"
}

# refuses MESSAGE ARGUMENT...: the tool prints only the message, and exits with status 2.
refuses() {
    message=$1
    shift
    expect 2 '' "$message" '' "$@"
}

# Commands.
answers '3 * (x)^2 * (x^2 + 5*x + 2)' factor -q 7 '3x^4 + x^3 + 6x^2'
answers '6 * (x + 3) * (x + 4)\n(y)' factor --method=matrix -q7 '-x^2 + 2' --seed 5 y
answers '(x^2 + 1) * (x)^2' squarefree -q 7 'x^4 + x^2'
answers '[(0, 2), (6, 1)]\n[]' roots -q 7 'x^3 + x^2' 'x^2 + 1'
answers '[1, 1, 2]\n[]' degrees -q 'GF(7)' 'x^4 + x^2' 3
answers 'true\nfalse' irreducible -q 2 0x104C11DB7 1
answers '2' hasse -q 7 --g 2 --delta 2 'x + 3'
answers 'x' hasse -q 7 --g x --delta 1 --index 1 'x^2 + 1'
answers 'x + 1' supersingular -q 7 --g 'x + 1' --delta 1 'x^2 - 1'
answers '[36048, 4296*x + 49150]' frobenius -q 65537 --g 24539 --delta 56277 'x + 40072'
answers '4' j-invariant -q 7 --g x --delta 2 'x^2 + 1'
answers '[5*x^3 + 5*x^2 + x + 6, 4*x^3 + 6*x^2 + x + 4]' cm-module -q 7 --a -5 'x^4+4x^3+x^2+4x+1'
answers 'x^2 + x + 1\nx^2 + x + 1' random -q 2 --degree 2 --irreducible --count 2
answers "$(tool random -q 2^61-1 --degree 3 --seed 9 | tr -d '\r')" random -q 2^61-1 --degree 3 --seed 9
answers "drinfeld $(sed -n 's/^.define DRINFELD_VERSION "\(.*\)"/\1/p' drinfeld.h)" --version
expect 0 '(x + t) * (x + 2*t)\n' "--modulus 't^2 + 1'" '' factor -q 9 'x^2 + 1'
expect 0 '(x^2 + 1) * (x^2 + 2)\n' 'module at degree 4: d = x' '' \
    factor -q 7 --verbose --method matrix '(x^2 + 1)(x^2 + 2)'
expect 0 '(x + 1) * (x^2 + 1)\n' 'split of degree 3: x + 1' '' factor -q 7 --verbose '(x^2 + 1)(x + 1)'
expect 0 '[2, 3]\n' 'module at degree 5' '' degrees -q 7 --verbose --method matrix '(x^2 + 1)(x^3 + 2)'
tool degrees -q 7 --verbose '(x^2 + 1)(x^3 + 2)' >"$work/out" 2>"$work/err" && ! grep -q module "$work/err"
verdict $? 'the default method needs no module for distinct degrees'
tool --help >"$work/out" 2>"$work/err" && grep -q '^examples:' "$work/out"
verdict $? --help

# Arithmetic, orders and lists.
answers 'x^2 + 5' expand -q 7 '(x - 3)(x + 3)'
answers 'x + 1' gcd -q 7 'x^2 - 1' '3(x + 1)^2' 0
expect 2 '' 'line 2' 'x^2 - 1\nx +\n' gcd -q 7
answers '{"quotient": "x + 6", "remainder": "2"}' divide -q 7 --json --by 'x + 1' 'x^2 + 1'
answers '6*x' power -q 7 --of x --exponent -2^40000-1 'x^2 + 1'
answers '0x1' power -q 2 --notation hex --print hex --of x --exponent 15 13
answers '2*x + 2' compose -q 7 --outer 'y^2 + 2' --inner 'x + 1' 'x^2 + 1'
answers 'x^2' minpoly -q 7 --of 'x^2' 'x^4'
answers '{"order": "32767"}' order -q 2 --json --notation normal --width 16 0x1021
answers '{"primitive": true}' primitive -q 2 --json --primes 3,5 'x^4 + x + 1'
answers '{"polynomial": "x^4 + x + 1"}' conway -q 2 --degree 4 --json
answers '4,1\n4,3' list -q 2 --degree 4 --primitive --print taps
answers 'x^8 + x^4 + x^3 + x + 1' list -q 2 --degree 8 --irreducible --terms fewest --count 1
answers 'x^2 + x + 1' random -q 2 --degree 2 --primitive
refuses 'not a prime' order -q 2 --primes 3,15 x
refuses 'no inverse' power -q 7 --of x --exponent -1 x^2
answers 'x^2 + (t + 2)' list -q '(2^31-1)^2' --modulus 't^2 + 1' --degree 2 --irreducible --count 1
expect 0 '' '' '' list -q 2^8 --modulus default --degree 8 --irreducible --terms 3
refuses 'needs --irreducible or --primitive' list -q 2 --degree 4
refuses 'not primitive' roots -q 256 --elements power x
refuses 'GF(2) alone' factor -q 7 --print hex x

# Sizes with units, tables, headings, and polynomials that another system laid out over two lines.
answers '[1, 1]' degrees -q 7 --memory 64MiB --max-degree 2^25 --seed 2*10^6 'x^2 - 2'
refuses 'whole number' degrees -q 7 --memory 2^54K x
expect 2 '{"line": 1, "irreducible": true}\n{"line": 3, "column": 1, "error": "this is a spreadsheet'"'"'s error value"}\n' \
    'line 3' 'x\n#NOTE\n#N/A\n' irreducible -q 7 --lines --json
expect 0 '2\tx^2 + 5\n4\tx\n' '' 'a;"Poly";c\r\n"1;";"[5, 0, 1]";"two\r\nlines"\r\n;x;\r\n;;\r\n' expand -q 7 --order low --lines --column poly
expect 2 'x\n' 'more cells' 'id,f\n1,5,0,1\n2,x\n' expand -q 7 --column f
expect 2 '' 'nothing in that column' 'x\t\tx\n' expand -q 7 --column 2
expect 2 '' 'exactly one such column' 'a,b\nx,x\n' expand -q 7 --column c
expect 0 'x\n' 'skipped as a heading' 'id,Polynomial\n1,x\n' expand -q 7 --column 2
expect 0 'x^2 + 5\nx^2 + 6\n' 'skipped as a heading' 'c0,c1,c2\n5,0,1,\n"6","0","1"\n' expand -q 7 --order low
expect 0 'alpha\nalpha + 1\n' '' 'alpha\nalpha + 1\n' expand -q 7
expect 0 '0xAB\n0x3\n' '' 'AB\n3\n' expand -q 2 --notation hex --print hex
expect 0 'f\nx\n' 'if it is a heading' 'f\nx\n' expand -q 7
expect 0 '2\nx + 5\n' 'line 1: warning' ' 2\nx  + 5\n' expand -q 7
expect 0 '2\nx + 5\n' '' '  2\nx + 5\n' expand -q 7
expect 0 'x^3 + 6*x\n6*x\n' '' '(%%o1) x^3\n   -x\n-x\n' expand -q 7
expect 0 'x^2\n' '' 'Out[1]//InputForm=\nx^2\n' expand -q 7
expect 0 'false\nfalse\n' 'if it was wrapped' \
    '1000010*x^29 + 2000013*x^28 + 3000016*x^27 + 4000019*x^26 + 5000022*x^25 + 6000\n025*x^24\n' irreducible -q 2^31-1
printf '19\n21\n' | tool expand -q 2 >"$work/out" 2>"$work/err" &&
    grep -q 'line 1: warning.*--notation' "$work/err" && [ "$(grep -c '' "$work/err")" -eq 1 ]
verdict $? 'one warning for each cause'

# With threads, the answers, the errors and the warnings are the same, and in the same order.
{ tool random -q 65521 --degree 9 --count 300 --seed 1; printf 'x +\nx4 + 1\n#N/A\n+ x\n0\nx\nx^2\n'; } >"$work/many"
tool random -q 65521 --degree 800 --seed 1 >"$work/long"
for input in many long; do
    tool factor -q 65521 --lines --file "$work/$input" >"$work/wanted" 2>&1
    status=$?
    tool factor -q 65521 --lines --file "$work/$input" --threads 3 >"$work/out" 2>&1
    [ $? -eq $status ] && cmp -s "$work/out" "$work/wanted"
    verdict $? "threads on $input"
done

# Under --modulus conway, a line may fix the generator's name for the lines after it. Threads must
# not change which line does.
for first in 'x^2+t1' 'x^2+t' 'x^2+tt' 'x^2+a' 'x^2+1' 't+' 't1^2+1\nx+b' \
    'x^2+1\nx^2+x\nx+b' 'x^2+1\nx+t\nx+b' 'x+1\nz2^2+1\nx'; do
    printf "$first\nx^2+x+1\nx^2+x+1\nx+t\nx+a\nx^3+1\n" >"$work/in"
    tool factor -q 4 --modulus conway --file "$work/in" >"$work/wanted" 2>&1
    status=$?
    tool factor -q 4 --modulus conway --file "$work/in" --threads 2 >"$work/out" 2>&1
    [ $? -eq $status ] && cmp -s "$work/out" "$work/wanted"
    verdict $? "threads after $first"
done
expect 0 '(x + t1)\n(x + t1) * (x + (t1 + 1))\n(x + t1) * (x + (t1 + 1))\n' '' 'x+t1\nx^2+x+1\nx^2+x+1\n' \
    factor -q 4 --modulus conway --threads 2

# JSON.
answers '{"text": "3 * (x)^2", "unit": "3", "factors": [{"factor": "x", "degree": 1, "multiplicity": 2}]}' \
    factor -q 7 --json '3x^2'
answers '{"text": "[(2305843009213693950, 1)]", "roots": [{"root": "2305843009213693950", "multiplicity": 1}]}' \
    roots -q 2^61-1 --json 'x + 1'
answers '{"degrees": [1, 1]}' degrees -q 7 --json 'x^2'
answers '{"irreducible": false}' irreducible -q 7 --json 'x^2'
answers '{"polynomial": "2"}' hasse -q 7 --json --g 2 --delta 2 'x + 3'
answers '{"trace": "6", "norm": "3*x + 2"}' frobenius -q 7 --json --g 2 --delta 2 'x + 3'

# Refusals name the cause, and the option that would help.
refuses 'usage:'
refuses 'needs -q' factor x
refuses 'no command' factorise -q 7 x
refuses 'no option --fast' factor -q 7 --fast x
refuses 'needs --delta' hasse -q 7 --g x x
refuses 'does not take --index' factor -q 7 --index 2 x
refuses 'sweep or matrix' factor -q 7 --method quick x
refuses 'whole number' random -q 7 --degree -1
refuses '-q: the order is not a prime power' factor -q 561 x
refuses '-q, column 1: this integer is past the limit' factor -q 2^99999999999 x
refuses '--modulus: the modulus is reducible' factor -q 4 --modulus 't^2 + 1' x
refuses '--modulus, column 6' factor -q 4 --modulus 't^2 +' x
refuses 'the polynomial is zero' factor -q 7 '7x'
refuses '--order low' factor -q 7 '[5, 0, 1]'
refuses '--integers packed' factor -q 256 --modulus 0x11b 'x + 27'
refuses 'give --modulus' factor -q 256 'x + a'
refuses 'must agree with -q' factor -q 7 'Mod(1, 5)*x'
refuses '--max-degree sets it' factor -q 7 --max-degree 9 'x^10'
refuses 'bad reduction' supersingular -q 7 --g x --delta 'x + 1' 'x^2 - 1'
refuses 'column 6' factor -q 7 "$(printf 'x\302\262 + ?')"
refuses "$work/missing: No such file" factor -q 7 --file "$work/missing"
answers '(x + 1)^177147' squarefree -q 3 --memory 8M 'x^(3^11) + 1'
answers '[]' roots -q 3 --memory 48K '(x^633 - 1)/(x^3 - 1)'
answers 'false' irreducible -q 3 --memory 48K '(x + 1)^2 (x^633 - 1)/(x^3 - 1)'
expect 1 '' 'the budget is too small' '' factor -q 7 --memory 100000 'x^100000 + x + 1'

# Encodings, line ends, comments and wrapped lines.
two='(x + 3) * (x + 4)\n(x)\n'
expect 0 "$two" '' 'x^2 - 2\r\nx\r\n' factor -q 7
expect 0 "$two" '' 'x^2 - 2\rx' factor -q 7 --file "$work/in"
expect 0 "$two" '' '\357\273\277# a comment (\n\n \t\nx^2 - 2 # another +\n// a third\n/* and\na fourth */ x' factor -q 7
expect 0 "$two" '' '\377\376x\000\262\000\022\0422\000\r\000\n\000x\000' factor -q 7
expect 0 "$two" '' '\376\377\000x\000\262\042\022\0002\000\n\000x' factor -q 7
expect 0 "$two" '' '\n\000x\000^\0002\000-\0002\000\n\000x\000' factor -q 7
expect 0 '(\360\235\221\245)\n' '' '\377\376\065\330\145\334' factor -q 7
expect 0 "$two" '' 'x^2 + # wrapped\n\n# here\n  5\nx\n' factor -q 7
expect 0 "$two" '' '(x^2\n - 2\n)\nx\n' factor -q 7
expect 0 "$two" '' '[5 0\n1]\nx\n' factor -q 7
expect 0 "$two" '' '[5,\n0, 1\n]\nx\n' factor -q 7 --order low
expect 0 "$two" '' 'x^2 + 1\\\n  2\nx\n' factor -q 7
expect 0 '' '' '' factor -q 7

# The lines before and after a bad one are still answered.
expect 2 "$two" 'line 2, column 3' 'x^2 - 2\nx ? 1\nx\n' factor -q 7
expect 2 "$two" 'line 2, column 1: this bracket is never closed' 'x^2 - 2\n(x + 1\nx\n' factor -q 7
expect 2 "$two" 'line 4, column 2' 'x^2 - 2\nx +\n\n ?\nx\n' factor -q 7
expect 2 "$two" 'line 2, column 2: this looks like the rest' 'x^2 - 2\n + 1\nx\n' factor -q 7
expect 2 "$two" 'line 2, column 2' 'x^2 - 2\nx\000 + 1\nx\n' factor -q 7
expect 2 "$two" 'not UTF-8' 'x^2 - 2\nx\262\nx\n' factor -q 7

. test/tables.sh
. test/elements.sh

# Modules of any rank. The manual's page on them has more examples, which docs.sh runs.
f='x^3 + 3x + 3'
answers '{"coefficients": ["2*x^3 + x + 1", "2*x + 3", "x + 1", "1"]}' charpoly -q 5 --json --module '[x, 0, 1, x]' "$f"
answers '[2*y^3 + y + 1, 2*y + 3, y + 1, 1]' charpoly -q 5 --module ' [y, 0, 1, (y)] ' 'y^3 + 3y + 3'
answers '{"height": 1}' height -q 5 --json --module '[x, 0, 1, x]' "$f"
answers '{"invariants": []}' j-invariant -q 5 --json --module '[x, 1]' "$f"
answers '[0]' image -q 5 --module '[x, 1]' --a 0 "$f"
answers '{"module": ["x", "1"]}' isogeny -q 5 --json --module '[x, 1]' --by '[x, 1]' "$f"
answers '{"isomorphic": false}' isomorphic -q 5 --json --module '[x, 1]' --to '[x, 1, 1]' "$f"
answers '[0x7, 0x1, 0x1]' charpoly -q 2 --notation hex --print hex --module '[2, 0, 1]' 7
expect 0 '1\n1\n1\n' 'line 2: warning: a module' 'x + 1\nx\nx + 2\n' height -q 5 --threads 2 --module '[1, 1, x]'
answers '[x + 1, 1]' image -q 4 --modulus conway --variable x --module '[x, 1]' --a 'T + 1' 'x^3 + x + 1'
answers '[x + 1, 1]' image -q 4 --modulus conway --variable x --module '[x, 1]' --a 'x + 1' 'x^3 + x + 1'
answers '[x + a, 1]' image -q 4 --modulus conway --variable x --module '[x, 1]' --a 'T + a' 'x^3 + a'
answers '[(T + 1)]' image -q 4 --modulus 'T^2 + T + 1' --variable x --module '[x, 1]' --a 'T + 1' 'x^3 + T'
answers '1' height -q 5 --module "$(printf '\t[x,\n 1]\r')" "$f"
refuses 'give --variable' height -q 4 --modulus conway --module '[x, a]' 'x^3 + a'
refuses 'column 7: this list may hold no comment' height -q 5 --module '[x, 1 # was 3, 2]' "$f"
refuses 'may hold no comment' height -q 5 --module '[x, 1 /* 3, 2 */]' "$f"
refuses 'column 5: a coefficient should be here' height -q 5 --module '[x, , 1]' "$f"
refuses 'rank 0' charpoly -q 7 --module '[x, 0]' 'x^2 + 1'
refuses 'modulo f; this is the module of --to' isomorphic -q 7 --module '[x, 1]' --to '[x, 0]' 'x^2 + 1'
refuses 'reducible' height -q 7 --module '[x, 1]' 'x^2 - 1'
refuses 'is no isogeny' isogeny -q 5 --module '[x, 1]' --by '[1, 1]' "$f"
refuses '--module, column 1: a skew polynomial is a list' height -q 5 --module 'x + tau' "$f"
refuses '--to, column 6: a skew polynomial is a list' isomorphic -q 5 --module '[x, 1]' --to '[x, 1' "$f"
refuses '--module, column 7' height -q 5 --module '[x, 1 ?]' "$f"
refuses '--g cannot go with --module' j-invariant -q 5 --module '[x, 1]' --g 1 "$f"
refuses 'or else --module' j-invariant -q 5 "$f"

# Input that has a reading, but probably was not meant so.
expect 0 '1\n' 'use the command element-order' '' order -q 7 3
expect 0 'false\n' 'constant polynomial' '' primitive -q 256 --modulus 0x11b 0x03
answers '6' order -q 7 'x - (3)'
expect 0 '6*p\n5\n' 'no such option' '' expand -q 7 -p 5
answers '6*x\n6*p' expand -q 7 -x -- -p
expect 0 'x + 3\n' '--elements: warning' '' expand -q 7 --elements hex 'x + 3'
expect 0 '[1]\n' '--elements: warning' '' degrees -q 4 --modulus 7 --elements power x
answers '[1]' degrees -q 4 --modulus 7 --elements integer 'x + 3'
expect 0 'x^2 + x + 1\n' '--width: warning' '' expand -q 2 --width 8 0x07
refuses 'write 0x57' expand -q 256 --modulus 0x11b '{57}'

# Names, registers and integer expressions.
refuses 'give --variable' factor -q 8 --modulus conway 'y^2 + a'
answers '(y + (a^2 + a))^2' factor -q 8 --modulus conway --variable y 'y^2 + a'
answers 'y^2 + y + 1' conway -q 2 --degree 2 --variable y
refuses '--variable: the generator already' expand -q 4 --modulus 't^2 + t + 1' --variable t t
for variable in y t; do
    printf "$variable\n$variable + 1\n$variable + ?b\n$variable^2 + x\n$variable + x^2\n$variable + b\n" >"$work/in"
    tool factor -q 4 --modulus 7 --variable $variable --file "$work/in" >"$work/wanted" 2>&1
    tool factor -q 4 --modulus 7 --variable $variable --file "$work/in" --threads 2 >"$work/out" 2>&1
    cmp -s "$work/out" "$work/wanted" && grep -qF "($variable + (x + 1))" "$work/out"
    verdict $? "threads with the variable $variable"
done
answers '0x0E' power -q 2 --notation normal --width 8 --of x --exponent 9 --print register 0x07
answers '0xDABE95AFC7875F40' power -q 2 --notation normal --width 64 --of x --exponent 127 --print reflected 0x42F0E1EBA9EA3693
refuses 'give --width' expand -q 2 --print register x
refuses 'below its width' expand -q 2 --width 8 --print register x^8
answers 'x' power -q 7 --of x --exponent '(1<<200) + 1' 'x^2 + 1'
refuses 'whole number' random -q 7 --degree 2 --count '1)+(2'
refuses '--modulus' expand -q 4 --modulus 'default conway' x

# A failed write, and a reader that goes away.
if [ -w /dev/full ]; then
    tool factor -q 7 x >/dev/full 2>"$work/err"
    [ $? -eq 1 ] && grep -q 'cannot write' "$work/err"
    verdict $? 'a full disk'
fi
{ tool random -q 7 --degree 5 --count 99999999999 2>"$work/err"; echo $? >"$work/status"; } | head -n 1 >"$work/out"
[ "$(cat "$work/status")" -eq 1 ] && [ -s "$work/out" ] && [ ! -s "$work/err" ]
verdict $? 'a closed pipe'

# Programs that were written for each release.
for release in 1.0.0 1.1.0; do
    $RUN "$BUILD/release-$release$EXE" >"$work/out" 2>"$work/err" && prints test/releases/$release.txt
    verdict $? "the program for $release"
done

# Text that 1.0.0 printed. A line has an order, its default modulus or -, a factorization, and its roots.
while IFS=$(printf '\t') read -r q modulus factors roots; do
    if [ "$modulus" = - ]; then set -- -q "$q"; else
        expect 0 '(x)\n' "--modulus '$modulus'" '' factor -q "$q" x
        set -- -q "$q" --modulus "$modulus"
    fi
    answers "$factors" factor "$@" "$factors"
    answers "$roots" roots "$@" "$factors"
done <test/releases/1.0.0.tsv

# Text that 1.1.0 printed. A line has the options of the field, those that printed it, those that read
# it, the text, and the same polynomial in the canonical form.
while IFS=$(printf '\t') read -r field printing reading text canonical; do
    answers "$canonical" expand $field $reading "$text"
    answers "$text" expand $field $printing "$canonical"
done <test/releases/1.1.0.tsv

# The examples.
$RUN "$BUILD/paper$EXE" >"$work/out" 2>"$work/err" && prints test/paper.txt
verdict $? "the paper's example"
printf '1000 1001 1002 2000 2001\nthe sets differ by more than the sketch can hold\n' >"$work/wanted"
$RUN "$BUILD/reconcile$EXE" >"$work/out" 2>"$work/err" && prints "$work/wanted"
verdict $? 'the example that reconciles sets'

echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]

#!/bin/sh
# Compares the tool with PARI/GP on random fields and structured inputs.
# Arguments: the build, the seed, and the number of fields.
build=$1 seed=$2 rounds=$3
command -v gp >/dev/null || { echo 'The cross-check needs: apt-get install pari-gp' >&2; exit 1; }
{ echo "seed = $seed; rounds = $rounds;"; cat test/crosscheck.gp; } | gp -q -f -s 256M >"$build/crosscheck.tsv"

set -f
passed=0 failed=0 tab=$(printf '\t')
while IFS=$tab read -r q modulus command input answer; do
    if [ "$modulus" = - ]; then set --; else set -- --modulus "$modulus"; fi
    if [ "$(printf '%s\n' "$input" | "$build/drinfeld" $command -q "$q" "$@")" = "$answer" ]; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "seed $seed, line $((passed + failed)) of $build/crosscheck.tsv: $command -q $q differs"
    fi
done <"$build/crosscheck.tsv"
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ] && [ "$passed" -eq $((25 * rounds)) ]

# The tool's commands on elements, on lists of them and between fields. tool.sh reads this file.

# Sequences, in the forms in which people save them.
fibonacci='x^2 + 100*x + 100'
for text in '1 1 2 3 5 8' '[1, 1, 2, 3, 5, 8]' '1;1;2;3;5;8' '1.0 1.0 2.0 3.0' 'array([1., 1., 2., 3.])' 's = (1, 1, 2, 3)'; do
    answers "$fibonacci" recurrence -q 101 "$text"
done
answers 'x^4 + x + 1\n1\nx' recurrence -q 2 100110101111000 0000 '1 0 0'
answers '0x13' recurrence -q 2 --print hex 10011010
answers 'x + t' recurrence -q 4 --modulus 7 '1, t, t + 1'
expect 0 'x + 99\nx + 98\n' '' '[[1 2 4 8]\n [1 3 9 27]]\n' recurrence -q 101
expect 0 "$fibonacci\n" '' 'name,a,b,c,d\nfib,1,1,2,3\n' recurrence -q 101 --column a:d
expect 0 'x^3\n' 'too short' '' recurrence -q 7 '0 0 1'
expect 0 '{"polynomial": "x + 5", "unique": true}\n{"polynomial": "x^2", "unique": false}\n' 'line 2' \
    '1 2\n0 1\n' recurrence -q 7 --json
expect 0 'x + 5\nx + 4\nx^2\nx + 3\n' 'line 3' '1 2\n1 3\n0 1\n1 4\n' recurrence -q 7 --threads 2
expect 0 'x + 5\n' '--order: warning' '' recurrence -q 7 --order high '1 2 4'
refuses 'only the digits 0 and 1' recurrence -q 2 0xDEAD
expect 0 'x + 1\nx + 1\n' '' 't,t,t,t\n1,1,1,1\n' recurrence -q 16 --modulus 0x13
refuses '--at, column 4: this could start another element' evaluate -q 16 --modulus 0x13 --at '[1 t t^2]' x
refuses 'must be a constant' recurrence -q 7 '1, x'

# Points.
answers '[1, 2, 5, 1]\n[0, 0, 0, 0]' evaluate -q 7 --at '0 1 2 0' 'x^2 + 1' 0
answers '{"values": ["t + 1", "0"]}' evaluate -q 4 --modulus 7 --json --at '[t, 1]' 'x + 1'
answers '{"values": []}' evaluate -q 7 --json --at '[]' x
answers '[1, 0]' evaluate -q 2 --notation hex --at 01 107
answers 'x^2 + 1\n0' interpolate -q 7 --at '[0, 1, 2]' '1 2 5' '0 0 0'
expect 2 'x\n' 'line 1, column 1: there are not as many values' '0 1\n0 1 2\n' interpolate -q 7 --at '0 1 2'
refuses '--at: two of the points' interpolate -q 7 --at '[1, 8]' '2 3'
refuses 'needs --at' evaluate -q 7 x
answers 'x^3 + 6*x' lcm -q 7 '2x^2 - 2' 'x^2 + x'
expect 0 '1\n' '' '' lcm -q 7
expect 2 '' 'line 2' 'x\n?\n' lcm -q 7

# Elements.
answers '6\n3\n1' element-order -q 7 3 2 8
answers '{"order": "51"}' element-order -q 256 --modulus 0x11b --json t
refuses 'zero has no order' element-order -q 7 0
refuses 'not a constant' element-order -q 7 'x + 1'
answers '0x13\n0x7' element-minpoly -q 16 --modulus 0x13 --print hex t t^5
answers '{"logarithm": "8"}' log -q 256 --modulus 0x11d --json 0x1d
expect 0 '2\n' '--base 3, the least primitive root' '' log -q 7 2
refuses 'no power of the base' log -q 7 --base 2 3
refuses '--base: the argument must be an element' log -q 7 --base x 3
expect 1 '' 'above 2^48' '' log -q 2^61 --modulus default t^1000000

# Maps.
answers 'y + (a^2 + a)' embed -q 4 --modulus 7 --into 16 --into-modulus 'a^4 + a + 1' 'y + t'
answers 'x + (t^2 + t + 1)' embed -q 4 --modulus 7 --into 16 --into-modulus 0x13 --image 't^2 + t + 1' 'x + t'
answers 'x^2 + x' embed -q 2 --into 4 --into-modulus 7 't^2 + t'
expect 0 'x\n' "built with --into-modulus 't^2 + 1'" '' embed -q 3 --into 9 x
refuses '--image: the image is no root' embed -q 4 --modulus 7 --into 16 --into-modulus 0x13 --image t x
refuses 'give --into-modulus' embed -q 4 --modulus 7 --into 16 --image 't^2 + t' t
refuses '--into: the first field is no subfield' embed -q 4 --modulus 7 --into 8 --into-modulus 0xb x
refuses '--into-modulus: the modulus is reducible' embed -q 2 --into 4 --into-modulus 5 x

# Among logarithms, a list of one number has two readings.
refuses 'an element or its logarithm' evaluate -q 9 --modulus 't^2 + 1' --integers logarithms --at '[1]' x
answers '[1]' evaluate -q 9 --modulus 't^2 + 1' --integers logarithms --at '[1,]' x
answers '[t, 2]' evaluate -q 9 --modulus 't^2 + 1' --integers logarithms --at '[1 2]' x

# Part of tool.sh: tables and matrices, as spreadsheets and numerical programs save them. Nearly all
# hold the same two polynomials, with the constant term first.
both='x^2 + 5\nx^2 + 3*x + 3\n'

# table MESSAGE INPUT ARGUMENT...: the input gives those two, with that message or none.
table() {
    message=$1 input=$2
    shift 2
    expect 0 "$both" "$message" "$input" expand -q 7 --order low "$@"
}

# bad_row MESSAGE INPUT ARGUMENT...: the input gives only that error.
bad_row() {
    message=$1 input=$2
    shift 2
    expect 2 '' "$message" "$input" expand -q 7 --order low "$@"
}

# Rows.
table '' '   5   0   1\n   3   3   1\n'
table '' 'A =\n\n  -2   0  -6\n   3  -4   1\n\n'
table '' '5;0;1\r\n;;\r\n"3";"3";"1"\r\n'
table '' 'sep=,\n5,0,1\n,,\n"",""\n3,3,1\n'
table '' 'sep=|\n5|0|1\n3|3|1\n'
table '' '0x5;0;1\n1/5;3;1\n'
expect 0 't*x + (t + 1)\n' '' 't+1,t\n' expand -q 4 --modulus 7 --order low

# Whole numbers in floating point.
table '' '5.0,0.0,1.0\n3.000000000000000000e+00 1.000000000000000000e+01 -6.000000000000000000e+00\n'
table '' '5,0;0,0;1,0\n3.000\t3.000\t1.000\n'
table '' '[5. 0. 1.]\narray([3., 3., 1.], dtype=float32)\n'
expect 0 'x^3 + 3*x^2 + 2\n' '' '2.0 7.0 3.0 1.0\n' expand -q 7 --order low
expect 0 '9007199254740991*x + 123457\n' '' '1.23457E+05,9007199254740991.0\n' expand -q 2^61-1 --order low
bad_row 'column 3: this number has a fraction' '1,5.5,1\n'
bad_row 'fraction' '5e-1,1\n'
bad_row 'lost its last digits' '1.23457E+18,0,1\n'
bad_row 'lost its last digits' '1.23457E+06,0,1\n'
bad_row 'lost its last digits' '9.007199254740992000e+15 0 1\n'
bad_row 'thousands' '12.000;0;1\n'
bad_row 'thousands' '12.000;3.000\n'
bad_row 'column 7' '"1,000","2,000"\n'
bad_row 'one coefficient' 'a,b\n"1,000","2,000"\n' --column a:b
bad_row 'column 5: this cell is not a number' '5.0,NaN,1.0\n'
bad_row 'column 5' '5.0\t\t1.0\n'
bad_row 'column 7' '5,0,1;3,3,1\n'
refuses '--order' expand -q 7 '[5. 0. 1.]'

# Matrices.
table '' '[[5 0 1]\n [3 3 1]]\n'
table '' '[[5. 0.\n  1.]\n [3. 3.\n  1.]]\n'
table '' 'A = [5 0 1; 3 3 1]; %% two rows\n'
table '' '[5, 0, 1;\n 3, 3, 1]\n'
table '' 'array([[5, 0, 1],\n       [3, 3, 1]], dtype=uint8)\n'
table '' '' '[[5, 0, 1, 0], [3, 3, 1]]'
expect 0 '2\tx^2 + 5\n3\tx^2 + 3*x + 3\n' '' '\n[[5 0 1]\n [3 3 1]]\n' expand -q 7 --order low --lines
expect 2 '(x)\n' 'line 1, column 7' '[0 1; 0 0]\n' factor -q 7 --order low
bad_row 'one length' '[5 0 1; 3 3]\n'
bad_row 'one column' '[5; 0; 1]\n'
expect 2 '' 'line 2, column 3: these coefficients could start' '[[5 0 1]\n [3 3 1]]\n' expand -q 7
expect 0 'x^3 + 3*x^2 + 5\n' 'read as one polynomial' '[5.0 0.0\n 3.0 1.0]\n' expand -q 7 --order low
expect 0 'x + t\n' 'read as one polynomial' '[[0 1]\n [1 0]]\n' expand -q 4 --modulus 7 --order low
expect 0 'x + t\n(t + 1)*x + 1\n' '' '[[2 1]\n [1 3]]\n' expand -q 4 --modulus 7 --order low --integers packed
expect 0 'x + t\n' 'read as one polynomial' '[[0 1] [1 0]]\n' expand -q 4 --modulus 7 --order low --integers packed

refuses '--integers' expand -q 4 --modulus 7 --order low '[[1, 0], [1, 1]]'

# Headings, and columns of labels.
table 'left out' ',c0,c1,c2\n0,5,0,1\n1,3,3,1\n'
table 'left out' ',0,1,2\n0,5,0,1\n1,3,3,1\n'
table 'left out' '"","c0","c1","c2"\n"1",5,0,1\n"2",3,3,1\n'
table 'left out' 'Unnamed: 0\tID\t1\tx\tx^2\n0\t17\t5\t0\t1\n1\t18\t3\t3\t1\n'
table 'left out' 'c0;c1;c2;name\n5;0;1;first\n3;3;1;second\n'
table 'left out' '   c0  c1  c2\n0   5   0   1\n1   3   3   1\n'
table 'left out' '   0  1  2\n0  5  0  1\n1  3  3  1\n'
table 'left out' '   const  lin  quad\n0      5    0     1\n1      3    3     1\n'
table 'left out' '    c0  c1  c2\nid            \n7    5   0   1\n8    3   3   1\n'
table 'left out' 'V1\tV2\tV3\n1\t5\t0\t1\n2\t3\t3\t1\n'
table 'every column is read' '# name, degree, notes\n5,0,1\n3,3,1\n'
expect 0 'x + 5\n' 'left out' '   0  1\n0  5  1\n' expand -q 7 --order low
expect 0 "2*x^2 + x\n$both" 'if they are a heading' ' 0  1  2\n 5  0  1\n 3  3  1\n' expand -q 7 --order low
expect 2 "$both" 'line 1' ',5,1\n5,0,1\n3,3,1\n' expand -q 7 --order low
for heading in '# c2,c1,c0\n1,0,5\n1,2,' 'c2 c1 c0\n1 0 5\n1 2' 'c2,c1,c0\n1,0,5\n3'; do
    expect 2 'x^2 + 5\n' 'this row ends before' "$heading\n" expand -q 7 --order high
done
expect 0 'x^3 + x + 1\nx + 1\n' 'heading' 'e1,e2,e3\n3,1,0\n1,0,\n' expand -q 2 --notation exponents --order high
table 'as a heading' 'coef \n5 0 1\n3 3 1\n'
table 'as a heading' 'a b c\n5 0 1\n3 3 1\n'
table 'left out' '# id c0 c1 c2\n17 5 0 1\n18 3 3 1\n'
table 'left out' 'id,poly\n1,x^2 + 5\n2,"[3, 3, 1]"\n'
table 'line 3: warning: this heading' 'Table 1: candidates (2024)\n\nid,c0,c1,c2\n17,5,0,1\n18,3,3,1\n'
expect 2 'x^2 + 5\n' 'line 2' 'id,c0,c1,c2\nm,s,kg,mol\n17,5,0,1\n' expand -q 7 --order low
table 'every column is read' '# index of rows\n5 0 1\n3 3 1\n'
table 'every column is read' 'Name of list\n5 0 1\n3 3 1\n'
expect 0 "2*x^2 + x\n$both" 'if they are a heading' '0,1,2\n5,0,1\n3,3,1\n' expand -q 7 --order low
expect 2 '' 'line 2' ',5,0,1\n,3,3,1\n' expand -q 7 --order low
expect 2 'x^2 + 5\n' 'line 2, column 5: this row ends before' 'c2,c1,c0\n1,2,\n1,0,5\n' expand -q 7 --order high
expect 0 '2*x + 1\n' 'line 2: warning: this row ends before' ',c0,c1,c2\n0,1,2,\n' expand -q 7 --order low
bad_row 'nothing in that column' ',c0,c1,c2\n0,1,,2\n'

# Chosen columns.
labelled='id,c0,c1,c2,note\n17,5,0,1,"first, of two"\n18,3.0,3,1,\n'
table '' "$labelled" --column c0:c2
table '' "$labelled" --column C0:4
table 'as a heading' "$labelled" --column 2:4
table '' 'c2,c1,c0\n1,0,5\n1,3,3\n' --column c0:c2
table 'count the columns' ',0,1,2\n0,5,0,1\n1,3,3,1\n' --column 2:4
table '' '   c0  c1  c2\n0   5   0   1\n1   3   3   1\n' --column c0:c2
table '' 'first  5  0  1\nsecond 3  3  1\n' --column 2:4
table '' 'id,1,x,x^2\n9,5,0,1\n8,3,3,1\n' --column 1:x^2
table '' '"V1" "V2" "V3"\n"1" 5 0 1\n"2" 3 3 1\n' --column V1:V3
table '' '# c0 c1 c2\n5,0,1\n3,3,1\n' --column c0:c2
table '' '9.0e+00 5.0e+00 0.0e+00 1.0e+00\n9.0e+00 3.0e+00 3.0e+00 1.0e+00\n' --column 2:4
table '' 'a:b,c\nx^2 + 5,1\nx^2 + 3x + 3,1\n' --column a:b
bad_row 'line 2, column 5: this row has nothing' 'c0,c1,c2\n1,2,\n' --column c0:c2
bad_row 'line 2, column 8' 'id,c0,c1\n17, 5, ?\n' --column c0:c1
expect 2 '5\n' 'fewer cells' 'id c0 c1 c2\n17 5 0 1\n18 3 1\n' expand -q 7 --order low --column c0:c1
polys='a,x^2 + 5\nb,x^2 + 3x + 3\n'
table '' "Table of poly values\n\nname,poly\n$polys" --column poly
table '' "Made by,us\nDate,today\n,\nname,poly\n$polys" --column poly
table '' "# name, poly\n# in \"no order\n$polys" --column poly
table '' "# name, poly\nname,poly\n$polys" --column poly
table '' 'Candidates\npoly\nx^2 + 5\nx^2 + 3x + 3\n' --column poly
table '' "Polynomials, March 2024\nname,poly\n$polys" --column poly
table 'as a title' "Candidates\n$polys" --column 2
bad_row "found:  'name', 'formula'" "Candidates\nname,formula\n$polys" --column poly
bad_row "found:  'name', 'formula'" "# name, formula\n$polys" --column poly
bad_row "wanted: 'x'" 'name,formula\na,x\nb,x^2\n' --column x

# Threads change nothing.
printf ',c0,c1\n0,1,2\n1,1.0,3\n2,1.5,1\n3,4,\n4,5,6\n5,0,1\n' >"$work/in"
tool order -q 7 --order low --lines --file "$work/in" >"$work/wanted" 2>&1
tool order -q 7 --order low --lines --file "$work/in" --threads 2 >"$work/out" 2>&1
cmp -s "$work/out" "$work/wanted" && grep -q 'constant polynomial' "$work/out"
verdict $? 'threads on a table'

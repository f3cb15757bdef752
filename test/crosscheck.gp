\\ Prints cases with PARI's answers, one to a line: field, modulus, command, input and answer, with
\\ tabs between. `seed` and `rounds` are set by the caller.
setrand(seed);
x; t;

term(c, v, i) = if (i == 0, c, Str(if (c == "1", "", Str(c, "*")), v, if (i > 1, Str("^", i), "")));
terms(f, v, text) =
{
    my(parts = [term(text(polcoef(f, i)), v, i) | i <- Vecrev([0 .. max(poldegree(f), 0)]), polcoef(f, i) != 0]);
    if (f == 0, "0", strjoin(parts, " + "));
}
bare(a) = terms(Pol(a.pol, t), "t", c -> Str(c));
element(a) = if (#[c | c <- Vec(a.pol), c != 0] > 1, Str("(", bare(a), ")"), bare(a));
poly(f) = terms(Pol(f, x), "x", element);
number(a) = subst(a.pol, t, a.p);
key(f) = concat([poldegree(f)], [number(c) | c <- Vec(f)]);

product(unit, parts) =
{
    my(texts = [Str("(", poly(e[1]), ")", if (e[2] > 1, Str("^", e[2]), "")) | e <- parts]);
    strjoin(if (unit != 1 || !#texts, concat([element(unit)], texts), texts), " * ");
}

answers(f) =
{
    my(m = factor(f), unit = pollead(f));
    my(parts = vecsort(vector(#m~, i, [m[i, 1] / pollead(m[i, 1]), m[i, 2]]), e -> key(e[1])));
    my(powers = [[vecprod([e[1] | e <- parts, e[2] == k]), k] | k <- Set([e[2] | e <- parts])]);
    my(roots = vecsort([[-polcoef(e[1], 0), e[2]] | e <- parts, poldegree(e[1]) == 1], e -> number(e[1])));
    my(degrees = concat([vector(e[2], i, poldegree(e[1])) | e <- parts]));
    [["factor", product(unit, parts)], ["factor --method matrix", product(unit, parts)],
     ["squarefree", product(unit, powers)],
     ["roots", Str("[", strjoin([Str("(", bare(e[1]), ", ", e[2], ")") | e <- roots], ", "), "]")],
     ["degrees", Str(degrees)], ["irreducible", if (#degrees == 1, "true", "false")]];
}

monic(g, n) = g^0 * x^n + sum(i = 0, n - 1, random(g) * x^i);
irreducible(g, n) = my(f); until (polisirreducible(f), f = monic(g, n)); f;

shaped(g, n) =
{
    my(d = random(max(n \ 4, 1)) + 1, p = if (g.p < 8, g.p, 2), unit = random(g), kind = random(7));
    if (unit == 0, unit = g^0);
    unit * if (kind == 0, monic(g, n),
               kind == 1, x^n - g^random(3),
               kind == 2, x^n + x^random(n) + random(g),
               kind == 3, prod(i = 1, 4, irreducible(g, min(d, 12))),
               kind == 4, prod(i = 1, 3, monic(g, random(3) + 1)^(random(p^2 + 2) + 1)),
               kind == 5, prod(i = 1, n, x - random(g)),
               subst(monic(g, d), x, x^p + random(2) * x));
}

{
for (round = 1, rounds,
    my(kind = random(6), bits = [1, 1, random(12) + 2, random(63) + 2, random(500) + 65, random(90) + 2][kind + 1]);
    my(p = if (bits == 1, 2, if (random(2), precprime(2^bits), nextprime(2^(bits - 1) + random(2^(bits - 1))))));
    my(k = [1, random(if (random(2), 63, 140)) + 2, random(if (random(4), 7, 30)) + 1, 1, 1, random(3) + 2][kind + 1], modulus = t);
    if (k > 1, until (polisirreducible(modulus * Mod(1, p)), modulus = t^k + sum(i = 0, k - 1, random(p) * t^i)));
    my(g = ffgen(modulus * Mod(1, p), t), most = if (p^k == 2, 600, k == 1 && bits <= 64, 150, 30));
    for (input = 1, 3,
        my(f = shaped(g, random(if (input == 1, 8, most)) + 1));
        foreach (answers(f), a, print(p, "^", k, "\t", if (k > 1, modulus, "-"), "\t", a[1], "\t", poly(f), "\t", a[2]))));
}

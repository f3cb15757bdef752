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

quoted(name, f) = Str(" --", name, " ", strjoin(strsplit(poly(f), " "), ""));
truth(b) = if (b, "true", "false");

\\ By linear algebra, which holds for any f.
minimal(a, f, g) =
{
    my(n = poldegree(f), m = minpoly(matconcat(vector(n, j, g^0 * Colrev(a * x^(j - 1) % f, n)))));
    g^0 * m;
}

period(f, g) =
{
    my(q = g.p^g.f, m = factor(f / x^valuation(f, x)), e = 1, most = 1);
    for (i = 1, #m~,
        my(r = Mod(g^0 * x, m[i, 1]), o = q^poldegree(m[i, 1]) - 1);
        foreach (factor(o)[, 1], l, while (o % l == 0 && r^(o / l) == 1, o /= l));
        e = lcm(e, o);
        most = max(most, m[i, 2]));
    e * if (most > 1, g.p^(logint(most - 1, g.p) + 1), 1);
}

\\ a and b are any others. The orders are of an f so short that q^n - 1 is easy to factor.
arithmetic(f, a, b, g) =
{
    my(e = random(2^70), d = gcd(f, a), division = divrem(f, a), q = g.p^g.f);
    [[Str("divide", quoted("by", a)), Str("[", poly(g^0 * division[1]), ", ", poly(g^0 * division[2]), "]")],
     [Str("gcd ", strjoin(strsplit(poly(a), " "), ""), " ", strjoin(strsplit(poly(f), " "), "")), poly(g^0 * d / pollead(d))],
     [Str("power --exponent ", e, quoted("of", a)), poly(g^0 * lift(Mod(a, f)^e))],
     [Str("compose", quoted("outer", a), quoted("inner", b)), poly(g^0 * lift(subst(a, x, Mod(b, f))))],
     [Str("minpoly", quoted("of", b)), poly(minimal(b, f, g))]];
}

orders(f, g) =
{
    my(e = period(f, g));
    [["order", e], ["primitive", truth(polisirreducible(f) && polcoef(f, 0) != 0 && e == (g.p^g.f)^poldegree(f) - 1)]];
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
        my(cases = answers(f));
        if (input == 1, cases = concat(cases, arithmetic(f, shaped(g, random(12) + 1), shaped(g, random(12) + 1), g)));
        foreach (cases, a, print(p, "^", k, "\t", if (k > 1, modulus, "-"), "\t", a[1], "\t", poly(f), "\t", a[2])));
    if (p^k > 2^100, p = nextprime(random(2^30)); k = 1; g = ffgen(t * Mod(1, p), t));
    my(f = monic(g, random(100 \ exponent(p^k)) + 1));
    foreach (orders(f, g), a, print(p, "^", k, "\t", if (k > 1, modulus, "-"), "\t", a[1], "\t", poly(f), "\t", a[2])));
}

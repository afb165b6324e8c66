\\ Writes tests/data/polygons.txt: gp -q tests/peers/polygons.gp > tests/data/polygons.txt
\\ A row has p, a squarefree primitive polynomial, the valuations of its roots by newtonpoly, and
\\ where no root escapes, the positive valuations of the differences of its roots, once for each pair.
setrand(1);
primes_used = [2, 2, 3, 3, 5, 7, 11, 101, 32003, 2^61 - 1];
unit(p) = my(c = 0); while(c % p == 0, c = random(19) - 9); c;
scattered(p) = sum(i = 0, 1 + random(12), if(random(6), unit(p) * p^random(5), 0) * x^i);
clustered(p) = prod(i = 1, 1 + random(2), \
  my(g = x^(1 + random(2)) + random(3) * x + random(3)); g^(1 + random(3)) + unit(p) * p^(1 + random(4)) * x^random(2)) \
  * prod(i = 1, random(4), x - 1 - unit(p) * p^random(4));
finite(v) = vecsort(select(it -> it != oo, v));
joined(v) = strjoin(apply(it -> Str(it), v), " ");
gaps(f, p) = {
  my(all = finite(newtonpoly(polresultant(f, subst(f, x, x + y), x) / y^poldegree(f), p)));
  all = select(it -> it > 0, all);
  vector(#all / 2, i, all[2 * i]);
}
{
  rows = 0;
  while(rows < 100,
    p = primes_used[1 + rows % #primes_used];
    f = if(rows \ #primes_used % 2, clustered(p), scattered(p));
    if(poldegree(f) < 1 || !issquarefree(f), next);
    f /= content(f);
    rows++;
    print(p, "; ", f, "; ", joined(finite(newtonpoly(f, p))), "; ", if(pollead(f) % p, joined(gaps(f, p)), "?"));
  );
}
quit

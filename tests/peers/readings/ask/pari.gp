\\ Print the truth about a vector of polynomials or a curve, in the lines that README.md lists.
\\ An elliptic curve is given as it is, and the argument C of a hyperelliptic call as hyper(C).
hyper(C) = if(type(C) == "t_VEC", ["curve", C[1], C[2]], ["curve", C, 0]);

\\ The modulus of the first coefficient that is an algebraic number, or 0.
modulusIn(f) =
{
  if(type(f) == "t_POLMOD", return(f.mod));
  if(type(f) == "t_POL" || type(f) == "t_VEC", foreach(Vec(f), c, my(m = modulusIn(c)); if(m, return(m))));
  0;
}

leavesOf(v) =
{
  if(type(v) == "t_MAT", v = Vec(v));
  if(#setintersect(Set([type(v)]), Set(["t_VEC", "t_COL", "t_LIST"])),
    concat(concat([[]], [leavesOf(c) | c <- Vec(v)])), [v]);
}

tellCurve(f, h) =
{
  my(inX = g -> if(type(g) == "t_POL", strjoin([Str("(", liftall(polcoef(g, i)), ")*X^", i)
    | i <- [0..poldegree(g)], polcoef(g, i)], " + "), Str(liftall(g))));
  print("@source curve\n@variable X\n@variable Y");
  print("@polynomial Y^2 + (", if(h, inX(h), 0), ")*Y - (", inX(f), ")");
}

tellTruth(asked) =
{
  my(parts, m, curve = type(asked) == "t_VEC" && #asked);
  print("\n@object");
  if(curve && #asked == 16 && type(asked[16]) == "t_VEC",
    my(a = asked[1..5]);
    if(type(asked[15][1]) == "t_VEC", a = [nfbasistoalg(asked.nf, c) | c <- a]);
    asked = ["curve", Pol([1, a[2], a[4], a[5]]), Pol([a[1], a[3]])]);
  curve = curve && asked[1] === "curve";
  parts = if(curve, asked[2..3], leavesOf(asked));
  print("@characteristic ", characteristic(parts));
  m = modulusIn(parts);
  if(m, print("@generator ", variable(m), "\n@minimal ", liftall(m)));
  if(curve, tellCurve(parts[1], parts[2]); return);
  print("@source list");
  foreach(variables(parts), v, if(!m || v != variable(m), print("@variable ", v)));
  foreach(parts, f,
    if(type(f) == "t_RFRAC",
      print("@polynomial ", liftall(numerator(f)), "\n@nonzero ", liftall(denominator(f))),
      print("@polynomial ", liftall(f))));
}

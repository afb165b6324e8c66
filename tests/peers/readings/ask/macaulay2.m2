-- Print the truth about an ideal, list, matrix, quotient ring or variety, in the lines that README.md lists.
tellTruth = asked -> (
    say := (key, said) -> print("@" | key | " " | toString said);
    print "";
    say("object", "");
    projective := instance(asked, ProjectiveVariety);
    if instance(asked, Variety) then asked = ring asked;
    if instance(asked, Module) then return say("foreign", "a module");
    told := if instance(asked, Ideal) then asked else ideal asked;
    home := ring told;
    if not isCommutative home then return say("foreign", "a ring that is not commutative");
    top := home;
    while instance(top, QuotientRing) do (
        scan((ideal top)_*, f -> say("relation", f));
        top = ambient top);
    if not instance(top, PolynomialRing) or (options top).Inverses
    then return say("foreign", "no polynomial ring");
    say("source", "ring");
    say("characteristic", char top);
    scan(gens top, v -> say("variable", v));
    field := coefficientRing top;
    if char field == 0 and isField field and instance(field, PolynomialRing) then (
        quotientRing := coefficientRing field;
        say("generator", quotientRing_0);
        say("minimal", (ideal quotientRing)_0));
    if projective then say("projective", demark(" ", apply(gens top, v -> toString first degree v)));
    scan(told_*, f -> say("polynomial", f));
    low := prepend(1_top, gens top);
    say("monomials", sum unique flatten flatten table(low, low, (f, g) -> apply(low, h -> f * g * h))));

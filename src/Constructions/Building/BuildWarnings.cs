namespace SpannerVerify.Constructions.Building;

/// <summary>What a caller should know about a build, which may not be the one that they had in mind.</summary>
internal static class BuildWarnings
{
    public static IEnumerable<Phrase> Of(PointSet given, PointSet used, Knobs knobs, Plan plan, Origin origin)
    {
        string name = origin.Construction;
        foreach (string knob in knobs.Ignored)
        {
            var reason = knob == "theta" && knobs.WhyNotTheta is { } why ? ": " + why : "";
            yield return $"{knob} has no effect on {name} in the {origin.Profile} profile{reason}";
        }

        if (used != given)
        {
            yield return "latitudes and longitudes were moved to x, y and z in kilometres, "
                + "so distances are chords through the Earth";
        }

        if (plan.Stretch is null)
        {
            yield return $"{name} is made for points on a line; these are not, "
                + "so it joined them in the order given, with no guarantee";
        }

        if (plan.WhyComplete is { } whyComplete)
            yield return $"the constants force a complete graph: {whyComplete}";
        if (knobs is { Profile: Profile.Tuned, AskedTheta: { } theta } && theta > 0 && plan.Guarantee is null)
            yield return ThetaIsNotPromised(theta, knobs, used);
    }

    private static Phrase ThetaIsNotPromised(Rational theta, Knobs knobs, PointSet points)
    {
        string effect = knobs.Ignored.Contains("theta")
            ? "θ is not guaranteed here"
            : "in the tuned profile θ only sets the knobs, and is not guaranteed";
        if (points.LinePositions() is not null)
            return $"{effect}; {Knobs.Guarantor("harmonic", theta)}";
        Phrase fitted = "wspd-fitted", tolerant = "tolerant";
        return $"{effect}; {fitted.With(OptionName.Theta.Set(theta))} guarantees it, "
            + $"and {tolerant.With(OptionName.MaxFailures.Set("K"))} guarantees no loss up to K failures";
    }
}

namespace SpannerVerify.Designer.Model;

/// <summary>Carries units from one design to another, whose links and disks have other numbers.</summary>
internal static class UnitMap
{
    /// <summary>A scenario for each unit, which names it in every design.</summary>
    public static Scenario[] Of(CandidateLinks candidates, Problem design, IEnumerable<int> units) =>
        [.. units.Select(unit => Scenario.Of(candidates.Base.Network, design, [unit]))];

    /// <summary>The units of a design that have these names, or null if it lacks one.</summary>
    public static int[]? Find(CandidateLinks candidates, Problem design, Scenario[] names)
    {
        if (design.Units.AreVertices || names.Length == 0)
            return [.. names.SelectMany(name => name.Vertices)];
        var all = Of(candidates, design, Enumerable.Range(0, design.UnitCount));
        var units = all.Index().ToLookup(unit => unit.Item.Key(), unit => unit.Index);
        int[] found = [.. names.SelectMany(name => units[name.Key()].Take(1)).Distinct()];
        return found.Length == names.Length ? found : null;
    }
}

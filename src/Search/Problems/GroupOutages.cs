namespace SpannerVerify.Search.Problems;

/// <summary>Tells what groups take down from what fails singly. The groups are a problem's first units.</summary>
internal static class GroupOutages
{
    /// <summary>Where groups fail, how many links no group lists. Those fail only with an end, or singly.</summary>
    public static int? LinksInNoGroup(this Problem problem) => problem.Settings.Groups is { } all
        ? problem.Network.Links.Count - problem.OutageOf(Enumerable.Range(0, all.Count)).Links.Count
        : null;

    /// <summary>The units that are the groups of an outage.</summary>
    public static IEnumerable<int> GroupsOf(this Problem problem, Outage outage) =>
        from unit in (problem.Settings.Groups ?? []).Index()
        where outage.Groups.Contains(unit.Item.Name)
        select unit.Index;

    /// <summary>The vertices and links of an outage that none of its groups holds, and that so failed singly.</summary>
    public static Outage BeyondGroups(this Problem problem, Outage outage)
    {
        var held = problem.OutageOf(problem.GroupsOf(outage));
        return new Outage
        {
            Vertices = [.. outage.Vertices.Except(held.Vertices)],
            Links = [.. outage.Links.Except(held.Links)],
        };
    }
}

using System.Globalization;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Cli.Output;

/// <summary>The words for what fails and for what that costs, in every unit and measure.</summary>
internal static class OutageProse
{
    /// <summary>In one line. A group or a disk stands for its members.</summary>
    public static string Short(Problem problem, Outage outage)
    {
        if (outage.Groups.Count > 0)
            return Prose.List([.. outage.Groups, .. Names(problem, problem.BeyondGroups(outage))]);
        if (outage.Centres.Count > 0)
            return $"around {Centres(outage)}: {Members(problem, outage)}";
        return Members(problem, outage);
    }

    public static IEnumerable<string> Lines(Problem problem, Outage outage)
    {
        if (outage.Groups.Count > 0)
            yield return $"Groups: {Prose.List(outage.Groups)}";
        if (outage.Centres.Count > 0)
            yield return $"Disks around: {Centres(outage)}";
        if (outage.Vertices.Count > 0 || outage.Links.Count == 0)
            yield return $"Failed: {Prose.Names(problem, outage.Vertices)}";
        if (outage.Links.Count > 0)
            yield return $"Cut: {Prose.List([.. outage.Links.Select(link => Link(problem, link))])}";
    }

    public static string Link(Problem problem, int link)
    {
        var (u, v, _) = problem.Network.Links[link];
        var parallel = problem.Network.LinksBetween(u, v);
        string id = problem.Network.LinkId(link) is { } own ? $": {own}" : "";
        string which = parallel.Count == 1 ? "" : $" (link {link - parallel[0] + 1} of {parallel.Count}{id})";
        return problem.Network.Detail(link).Way switch
        {
            Way.Both => $"{Prose.Name(problem, u)} – {Prose.Name(problem, v)}{which}",
            Way.Forth => $"{Prose.Name(problem, u)} → {Prose.Name(problem, v)}{which}",
            Way.Back => $"{Prose.Name(problem, v)} → {Prose.Name(problem, u)}{which}",
        };
    }

    /// <summary>What follows "these failures can".</summary>
    public static string Effect(Problem problem, LossResult loss)
    {
        string atLeast = loss.IsExact ? "" : "at least ";
        return problem.Settings.Measure switch
        {
            Measure.Harmed => $"harm {atLeast}{Prose.Count(loss.Loss, "other")}",
            Measure.Pairs => $"lose {atLeast}{Prose.Count(loss.Loss, "pair")}",
            Measure.Demand => $"lose a demand of {atLeast}{loss.Amount}",
        };
    }

    /// <summary>What follows "any k failures" in a claim.</summary>
    public static string Promise(Problem problem, string most) => problem.Settings.Measure switch
    {
        Measure.Harmed => $"harm at most {most} others",
        Measure.Pairs => $"lose at most {most} pairs",
        Measure.Demand => $"lose a demand of at most {most}",
    };

    /// <summary>What fails, what is counted and between whom, where any of that is not the default.</summary>
    public static IEnumerable<string> Footer(Problem problem, Stake? stake, bool namesUnits)
    {
        var settings = problem.Settings;
        if (settings.Sources is not null || settings.Targets is not null)
            yield return $"Pairs: from {Side(settings.Sources)} to {Side(settings.Targets)}.";
        string units = settings switch
        {
            { Groups: not null, Singles: { } singles } => $"groups and single {Plural(singles)}",
            { Groups: not null } => "groups",
            { Radius: { } radius } => $"distinct disks of radius {radius}{Kilometres(problem)}, which take down "
                + (settings.Failing == Failing.Nodes ? "vertices" : "vertices and links"),
            _ => Plural(settings.Failing),
        };
        string counted = settings.Measure switch
        {
            Measure.Harmed => "harmed survivors",
            Measure.Pairs => "lost pairs",
            Measure.Demand => "lost demand",
        };
        string count = problem.Units.AreListed ? $"{problem.UnitCount:N0}" : "the";
        string failure = namesUnits ? $"A failure is one of {count} {units}. " : "";
        if (!problem.HarmsByVertices)
            yield return $"{failure}A loss counts {counted}.";
        if (namesUnits && problem.Settings.Singles is null or Failing.Nodes
            && problem.LinksInNoGroup() is > 0 and int safe)
        {
            yield return $"In no group: {safe:N0} of {Prose.Count(problem.Network.Links.Count, "link")}, "
                + "which are never cut; --failing links lets each be cut too.";
        }

        if (stake is not null)
            yield return $"At stake: {AtStake(problem, stake)}.";

        string Side(IReadOnlyList<int>? side) => side is null ? "any vertex" : Prose.Names(problem, side);
    }

    /// <summary>Whether pairs may be exempt for a reason other than having no intact path.</summary>
    public static bool MayExempt(Problem problem) =>
        problem.Settings is not { Measure: Measure.Harmed, Within: null, Sources: null, Targets: null };

    /// <summary>A warning when the user may not expect what is exempt, and would then misread a verdict.</summary>
    public static string? Exemptions(Problem problem, Stake stake)
    {
        string cause = problem.Settings.Within is not null
            ? "; a pair that is beyond the limit while intact is exempt"
            : MayStartBad(problem) ? "; a pair that misses the stretch while intact is exempt, so try --against intact"
            : "";
        if (stake.Pairs == 0 || stake.Demand == 0)
            return $"nothing counts, so a result shows nothing{cause}";
        bool hasSides = problem.Settings is not { Sources: null, Targets: null };
        bool lacksPairs = stake.Pairs < problem.Network.PairCount;
        bool isSurprising = stake.ExemptDemand > 0 || (MayStartBad(problem) && lacksPairs);
        return isSurprising && !(hasSides && cause == "") ? $"at stake is only {AtStake(problem, stake)}{cause}" : null;
    }

    private static string Plural(Failing kind) =>
        kind switch { Failing.Nodes => "vertices", Failing.Links => "links", _ => "vertices and links" };

    private static bool MayStartBad(Problem problem) =>
        problem.Against == Reference.Straight && problem.Settings.Measure.AddsUpPairs();

    private static string AtStake(Problem problem, Stake stake) => stake.Demand is { } demand
        ? $"a demand of {demand}{(stake.ExemptDemand > 0 ? $", with {stake.ExemptDemand} more exempt" : "")}"
        : $"{stake.Pairs:N0} of {Prose.Count(problem.Network.PairCount, "pair")}";

    private static string Kilometres(Problem problem) => problem.Network.Vertices.Points!.IsGeographic ? " km" : "";

    private static string Centres(Outage outage) =>
        Prose.List([.. outage.Centres.Select(centre => $"({string.Join(", ", centre.Select(Coordinate))})")]);

    // Not rounded, so that --fail-at gives the same disk. A centre has only the digits that its disk needs.
    private static string Coordinate(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Members(Problem problem, Outage outage) => Prose.List(Names(problem, outage));

    private static string[] Names(Problem problem, Outage outage) =>
        [.. outage.Vertices.Select(v => Prose.Name(problem, v)), .. outage.Links.Select(link => Link(problem, link))];
}

using System.Globalization;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Suite.Generation;

/// <summary>
/// Settings as C# source. Vertices go by id, since their numbers change when the file does. The source may use the
/// variable <c>network</c> and the method <c>Vertex</c>, which finds an id.
/// </summary>
internal static class SettingsSource
{
    /// <summary>The members of an initializer, one for each setting that the problem uses.</summary>
    public static IEnumerable<string> Members(Problem problem, Guard guard, string sourceFolder)
    {
        var settings = problem.Settings;
        var network = problem.Network;
        if (guard.GroupsFile is not null && settings.Groups is null)
            throw new InputException("the guard has a file of groups, but groups do not fail in this problem");
        if (guard.DemandsFile is not null && settings.Demands is null)
            throw new InputException("the guard has a file of demands, but this problem does not count demand");
        yield return $"Stretch = {Number(problem.Stretch)}";
        yield return $"Against = Reference.{problem.Against}";
        yield return $"Lengths = Lengths.{problem.Lengths}";
        if (settings.Within is { } limit)
            yield return $"Within = {Number(limit)}";
        if (settings.Sources is { } sources)
            yield return $"Sources = {List(sources, Vertex)}";
        if (settings.Targets is { } targets)
            yield return $"Targets = {List(targets, Vertex)}";
        if (settings.Failing != Failing.Nodes)
            yield return $"Failing = Failing.{settings.Failing}";
        if (guard.GroupsFile is { } groupsFile)
            yield return $"Groups = GroupFile.{Read(groupsFile, ReadOptionsSource.ForGroups(guard.Reading))}";
        else if (settings.Groups is { } groups)
            yield return $"Groups = {List(groups, Group)}";
        if (settings.Singles is { } singles)
            yield return $"Singles = Failing.{singles}";
        if (settings.Radius is { } radius)
            yield return $"Radius = {Number(radius)}";
        if (settings.Measure != Measure.Harmed)
            yield return $"Measure = Measure.{settings.Measure}";
        if (guard.DemandsFile is { } demandsFile)
            yield return $"Demands = DemandFile.{Read(demandsFile, ReadOptionsSource.ForDemands(guard.Reading))}";
        else if (settings.Demands is { } demands && !TakesGraphsDemands(problem, guard))
            yield return $"Demands = {List(demands, Demand)}";

        string Read(string file, string? options) => options is null
            ? $"Read({Located(file, sourceFolder)}, network)"
            : $"ReadWith({Located(file, sourceFolder)}, network, {options})";

        string Vertex(int v) => $"Vertex(network, {TestSource.Literal(network.Vertices.Id(v))})";

        string Link((int U, int V) ends) => $"({Vertex(ends.U)}, {Vertex(ends.V)})";

        string Group(RiskGroup group) => $"new RiskGroup({TestSource.Literal(group.Name)}, "
            + $"{List(group.Vertices, Vertex)}, {List(group.Links, Link)})"
            + (group.LinkNumbers.Count == 0 ? "" : $" {{ LinkNumbers = {List(group.LinkNumbers, Parallel)} }}");

        string Parallel(int link)
        {
            var (u, v, _) = network.Links[link];
            int place = link - network.LinksBetween(u, v)[0];
            return FormattableString.Invariant($"network.LinksBetween{Link((u, v))}[{place}]");
        }

        string Demand(Demand demand) => FormattableString.Invariant(
            $"new Demand({Vertex(demand.Source)}, {Vertex(demand.Target)}, {demand.Amount}m)");
    }

    /// <summary>Whether the demands are those of the graph's own file, which the tests then read again.</summary>
    public static bool TakesGraphsDemands(Problem problem, Guard guard) =>
        guard.DemandsFile is null && problem.Settings.Demands?.SequenceEqual(problem.Network.Demands) is true;

    /// <summary>An expression for the path of a file, wherever the tests run.</summary>
    public static string Located(string file, string sourceFolder) => file == Source.StandardInput
        ? throw new InputException("a guard reads its files each time it runs, so none can be standard input")
        : $"Locate({TestSource.Relative(sourceFolder, file)})";

    private static string List<T>(IEnumerable<T> items, Func<T, string> source) =>
        $"[{string.Join(", ", items.Select(source))}]";

    private static string Number(double value) =>
        double.IsFinite(value) ? string.Create(CultureInfo.InvariantCulture, $"{value:R}d") : "double.PositiveInfinity";
}

using SpannerVerify.Formats;

namespace SpannerVerify.Suite.Generation;

/// <summary>Read options as C# source, so that a guard reads its file as the command that wrote it did.</summary>
internal static class ReadOptionsSource
{
    public static string Of(ReadOptions options, Problem problem)
    {
        if (options.Nodes is not null)
            throw new InputException("a guard needs one file that holds the whole graph; convert it to GraphML first");

        // What the settings do not use is left out, so that a fault in it cannot fail the guard. Weights beside
        // coordinates stay, since they may be what shows the coordinates to be degrees, and where links fail,
        // since they may be what tells parallel links apart. On a map the coordinates decide which links there are.
        bool usesPoints = problem.Lengths == Lengths.Geometry
            || problem.Against == Reference.Straight
            || problem.Settings.Radius is not null
            || problem.Network.HasRoutes
            || problem.Network.Vertices.Reading?.Format == "geojson"
            || problem.Settings.Groups?.Any(group => group.Crosses is not null) is true;
        bool keepsWeights = problem.Lengths == Lengths.Weights
            || options.EdgeColumns?.Count > 2
            || (problem.Units.CutLinks && problem.Network.HasWeights)
            || (usesPoints && problem.Network.Vertices.Points is not null);
        var coordinates = usesPoints ? options.Coordinates : CoordinateKind.None;
        string? weight = keepsWeights ? options.Weight : ReadOptions.NoWeight;
        bool usesOwnDemands = problem.Settings.Demands?.SequenceEqual(problem.Network.Demands) ?? false;
        string?[] members =
        [
            $"Line = {(options.Line ? "true" : "false")}",
            options.Format is { } format ? $"Format = {TestSource.Literal(format)}" : null,
            coordinates is { } kind ? $"Coordinates = CoordinateKind.{kind}" : null,
            options.EdgeColumns is { } columns ? $"EdgeColumns = {ArrayLiteral(columns)}" : null,
            weight is null ? null : $"Weight = {TestSource.Literal(weight)}",
            options.Ids is { } ids ? $"Ids = IdSource.{ids}" : null,
            options.Where is [_, ..] where ? $"Where = {ArrayLiteral(where)}" : null,
            options.Snap is { } snap ? FormattableString.Invariant($"Snap = {snap:R}d") : null,
            options.Directions is { } directions ? $"Directions = Directions.{directions}" : null,
            Mark(options),
            options.Demands || usesOwnDemands ? "Demands = true" : null,
        ];
        return Initializer(members)!;
    }

    /// <summary>The options of a table of groups, or null if it needs none.</summary>
    public static string? ForGroups(ReadOptions options) => Initializer(
        options.GroupColumns is { } columns ? $"GroupColumns = {ArrayLiteral(columns)}" : null,
        options.GroupSeparator is { } separator ? $"GroupSeparator = {TestSource.Literal(separator)}" : null);

    /// <summary>The options of a file of demands, or null if it needs none.</summary>
    public static string? ForDemands(ReadOptions options) => Initializer(
        options.DemandColumns is { } columns ? $"DemandColumns = {ArrayLiteral(columns)}" : null, Mark(options));

    private static string? Mark(ReadOptions options) =>
        options.DecimalMark is { } mark ? $"DecimalMark = DecimalMark.{mark}" : null;

    private static string? Initializer(params string?[] members) => members.Any(member => member is not null)
        ? $"new ReadOptions {{ {string.Join(", ", members.OfType<string>())} }}"
        : null;

    private static string ArrayLiteral(IEnumerable<string> texts) =>
        $"new[] {{ {string.Join(", ", texts.Select(TestSource.Literal))} }}";
}

using System.Globalization;
using System.Numerics;

namespace SpannerVerify.Cli.Output;

/// <summary>The sentences that several commands share.</summary>
internal static class Prose
{
    public const string CompleteShowsNothing =
        "this is a complete graph: every pair has its own edge, so checking it shows nothing";

    public const string TrustOpening = "This rests on the word of an outside solver,";

    public const int LengthDigits = 7;

    private const int MostNames = 24;

    public static string Word<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Loss(CurvePoint point) =>
        point.Amount == point.AmountAtMost ? $"{point.Amount}" : $"{point.Amount} to {point.AmountAtMost}";

    /// <summary>With a decimal point where that is exact and short, and otherwise as a fraction.</summary>
    public static string Decimal(Rational value)
    {
        string text = value.ToDouble().ToString("0.###############", CultureInfo.InvariantCulture);
        return Rational.TryParse(text, out var shown) && shown == value ? text : value.ToString();
    }

    public static string Size(Network network)
    {
        double pairs = network.PairCount;
        double percent = Math.Floor(1e6 * network.EdgeCount / pairs) / 1e4;
        string share = network.IsComplete ? "a complete graph" : $"{percent:G3}% of all pairs";
        string vertices = network.VertexCount == 1 ? "vertex" : "vertices";
        return $"{network.VertexCount:N0} {vertices}, {Count(network.EdgeCount, "edge")}, {share}";
    }

    public static string Name(Problem problem, int vertex)
    {
        var vertices = problem.Network.Vertices;
        string id = vertices.Id(vertex);
        return vertices.Label(vertex) is { } label && label != id ? $"{id} ({label})" : id;
    }

    public static string Names(Problem problem, IReadOnlyList<int> vertices) =>
        List([.. vertices.Select(v => Name(problem, v))]);

    public static string List(IReadOnlyList<string> items)
    {
        if (items.Count == 0)
            return "none";
        string first = string.Join(", ", items.Take(MostNames));
        return items.Count > MostNames ? $"{first} and {items.Count - MostNames:N0} more" : first;
    }

    public static string Complete(Problem problem) => problem.Lengths == Lengths.Weights
        ? "this is a complete graph: a result shows nothing about its links, only about their weights"
        : CompleteShowsNothing;

    public static string NotASpanner(Problem problem, double? stretch)
    {
        string measured = stretch is { } own ? $": {Stretch(own)}" : "";
        string advice = problem.Against == Reference.Straight
            ? " To compare with its own shortest paths instead, use --against intact."
            : "";
        return $"The graph misses the stretch before anything fails{measured}.{advice}";
    }

    // Rounded up, so that the figure can be given as --stretch.
    public static string Stretch(double stretch) => double.IsFinite(stretch)
        ? $"its own stretch is {Math.Ceiling(1000 * stretch / (1 + 1e-10)) / 1000}"
        : "its own stretch is infinite, as two vertices have no path, "
            + "or lie at one point and are joined only by a detour";

    public static IEnumerable<string> Explain(Problem problem, LossResult loss)
    {
        foreach (string line in OutageProse.Lines(problem, loss.Outage))
            yield return line;
        yield return loss.IsExact
            ? $"Loss: {loss.Amount}"
            : $"Loss: at least {loss.Amount} and at most {loss.AmountAtMost}. "
                + "The exact value was out of reach; a longer --time-limit may find it.";
        string whom = problem.Settings.Measure == Measure.Harmed ? "Harmed" : "Survivors that lose a path";
        yield return $"{whom}: {Names(problem, loss.Harmed)}";
        if (loss.Witness is not { } pair)
            yield break;
        double allowed = problem.Settings.Within ?? (problem.Stretch * pair.Reference);
        int digits = DigitsToTellApart(pair.After, allowed, least: LengthDigits);
        string before = double.IsFinite(pair.Before)
            ? $"were {Length(problem, pair.Before, digits)} apart"
            : "had no path";
        string after = double.IsFinite(pair.After)
            ? $"are {Length(problem, pair.After, digits)} apart"
            : "have no path";
        string change = loss.Outage is { Vertices: [], Links: [] } ? after : $"{before} before, and now {after}";
        string rule = problem.Settings.Within is null ? "stretch" : "limit";
        string bound = double.IsFinite(allowed) ? $"; the {rule} allows {Length(problem, allowed, digits)}" : "";
        var (from, to) = (Name(problem, pair.From), Name(problem, pair.To));
        string way = problem.IsDirected ? $"on the way from {from} to {to}, they" : $"{from} and {to}";
        yield return $"For example, {way} {change}{bound}.";
    }

    /// <summary>The significant digits at which two numbers print differently, if they differ at all.</summary>
    public static int DigitsToTellApart(double first, double second, int least) =>
        Enumerable.Range(least, 18 - least)
            .FirstOrDefault(digits => Round(first, digits) != Round(second, digits), least);

    public static string Round(double value, int digits) => value.ToString($"G{digits}", CultureInfo.CurrentCulture);

    public static string Length(Problem problem, double length, int digits = LengthDigits)
    {
        string unit = problem.Lengths switch
        {
            Lengths.Hops => length == 1 ? " hop" : " hops",
            Lengths.Geometry when problem.Network.Vertices.Points is { IsGeographic: true } => " km",
            _ => "",
        };
        return Round(length, digits) + unit;
    }

    /// <summary>That a result rests on an outside solver, or nothing where it does not.</summary>
    public static IEnumerable<string> Trust(string? solver) => solver is null
        ? []
        : [$"{TrustOpening} {solver}. Its answers that no worse set exists were not checked."];

    public static string Work(Coverage coverage)
    {
        var pruned = coverage.SetsPruned;
        double digits = pruned.IsZero ? 0 : BigInteger.Log10(pruned);
        string many = digits < 15 ? $"{pruned:N0}" : $"about {Math.Pow(10, digits % 1):F2}e{Math.Floor(digits)}";
        string evaluated = Count(coverage.SetsEvaluated, "set");
        bool namesMethods = coverage is { Engine: Engine.Search, Methods: [_, ..] };
        string methods = namesMethods ? $" Methods: {string.Join(", ", coverage.Methods)}." : "";
        return $"Engine: {Word(coverage.Engine)}; {evaluated} evaluated, {many} covered by pruning.{methods}";
    }

    /// <summary>The settings and the graph. What else could have failed does not matter to one given outage.</summary>
    public static IEnumerable<string> Footer(Problem problem, Stake? stake, bool namesUnits = true)
    {
        string stretch = double.IsFinite(problem.Stretch) ? $"{problem.Stretch}" : "inf";
        string kind = problem.IsLine ? ", on a line" : problem.IsDirected ? ", with directions" : "";
        string limit = problem.Settings.Within is { } within
            ? $"within {Length(problem, within, digits: 15)}"
            : $"stretch {stretch}, against {Word(problem.Against)}";
        yield return $"Settings: {limit}, lengths {Word(problem.Lengths)}{kind}.";
        foreach (string line in OutageProse.Footer(problem, stake, namesUnits))
            yield return line;
        bool showsNothing = problem is { Network.IsComplete: true, IsPlain: true }
            and ({ HasStraightEdges: true } or { Lengths: Lengths.Hops });
        yield return $"Graph: {Size(problem.Network)}{(showsNothing ? ", so this result shows nothing" : "")}.";
        if (problem.ExemptPairs > 0 || problem.Network.AddedLinkCount > 0)
            yield return $"Reference: {Exempt(problem)}.";
        foreach (string line in Read(problem.Network.Vertices.Reading))
            yield return line;
    }

    /// <summary>How a file was read, or nothing where there was none.</summary>
    public static IEnumerable<string> Read(Reading? reading)
    {
        if (reading is null)
            yield break;
        string from = reading.CoordinatesFrom is { } attributes ? $" (from {attributes})" : "";
        string weight = reading.Weight ?? "none";
        string?[] parts =
        [
            $"format {reading.Format}, coordinates {reading.Coordinates}{from}, weight {weight}",
            reading.Where.Count > 0 ? $"where {string.Join(" and ", reading.Where)}" : null,
            reading.LinksLeftOut > 0 ? $"{Count(reading.LinksLeftOut, "link")} left out" : null,
            reading.Snapped > 0 ? $"{Count(reading.Snapped, "gap")} closed" : null,
            reading.IgnoredDirections ? "directions ignored" : null,
        ];
        yield return $"Read: {string.Join(", ", parts.OfType<string>())}.";
    }

    /// <summary>A warning when the intact reference leaves a verdict little or nothing to be about.</summary>
    public static string? LittleIsChecked(Problem problem)
    {
        var network = problem.Network;
        long pairs = network.PairCount;
        bool mostlyAdded = problem.Against == Reference.Intact && 4L * network.Added.Count > 3L * network.EdgeCount;
        if (2 * problem.ExemptPairs <= pairs && !mostlyAdded)
            return null;
        string shown = problem.ExemptPairs == pairs ? "nothing" : "little";
        return $"{Exempt(problem)}, so a result against intact shows {shown}";
    }

    private static string Exempt(Problem problem) =>
        $"{problem.ExemptPairs:N0} of {Count(problem.Network.PairCount, "pair")} exempt for want of an intact path, "
        + $"and {problem.Network.AddedLinkCount:N0} of {Count(problem.Network.Links.Count, "link")} marked as added";
}

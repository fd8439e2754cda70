using System.Globalization;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Drafts;

/// <summary>Collects the demands that a reader finds, and applies the rules that all their formats share.</summary>
internal sealed class DemandDraft(Source source)
{
    private const decimal MostTotal = 1e27m;
    private const string OutOfRange = "out of range: from 1e-28, and up to 1e27 in all";

    private readonly List<(string From, string To, decimal Amount, int Line)> entries = [];
    private decimal total;

    public void Add(string from, string to, string text, int line) => Add(from, to, Amount(text, line), line);

    public void Add(string from, string to, decimal amount, int line)
    {
        total += amount;
        if (total > MostTotal)
            throw source.Error(line, $"the demands up to here are {OutOfRange}");
        entries.Add((from, to, amount, line));
    }

    /// <summary>An amount that has a decimal point, if any mark. Its digits are kept exactly.</summary>
    public decimal Amount(string text, int line)
    {
        if (!Source.TryNumber(text, out double rough) || double.IsNaN(rough))
            throw source.Error(line, $"the demand {Source.Quote(text)} is not a number");
        if (rough < 0)
            throw source.Error(line, $"the demand {Source.Quote(text)} is negative");
        bool fits = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount);
        if (!fits || amount > MostTotal || (amount == 0 && rough > 0))
            throw source.Error(line, $"the demand {Source.Quote(text)} is {OutOfRange}");
        return amount;
    }

    /// <summary>The positive demands between two vertices, in the file's order.</summary>
    /// <param name="find">The vertex of a name, given the line that has it.</param>
    public Demand[] Finish(Func<string, int, int> find)
    {
        List<Demand> demands = [];
        Dictionary<(int, int), decimal> sums = [];
        int loops = 0;
        int? firstRepeat = null;
        foreach (var (from, to, amount, line) in entries)
        {
            var (u, v) = (find(from, line), find(to, line));
            loops += u == v && amount > 0 ? 1 : 0;
            if (u == v || amount == 0)
                continue;
            demands.Add(new Demand(u, v, amount));
            if (sums.TryAdd((u, v), amount))
                continue;
            sums[(u, v)] += amount;
            firstRepeat ??= line;
        }

        // With nothing to lose, every claim would be proved.
        if (demands.Count == 0)
            throw source.Error(null, "there is no demand between two vertices in this file");
        if (loops > 0)
            source.Warn($"{loops} demand(s) from a vertex to itself were dropped");
        if (firstRepeat is not null)
            source.Warn($"line {firstRepeat}: demands with the same source and target were added up");
        if (sums.All(sum => sums.GetValueOrDefault((sum.Key.Item2, sum.Key.Item1)) == sum.Value))
            source.Warn("every demand is the same in both directions, and a pair counts the two added up");
        return [.. demands];
    }
}

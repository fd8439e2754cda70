using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Drafts;

/// <summary>The weights that a file offers.</summary>
/// <param name="Name">The attribute that holds them, or null for none.</param>
/// <param name="Values">One for each edge, or null.</param>
/// <param name="Doubt">Why no answer may rest on them, or on their absence.</param>
internal sealed record Weights(string? Name, List<double>? Values, InputException? Doubt = null);

/// <summary>
/// Collects the attributes of a file's edges that could be lengths, and chooses one: the one that the caller asked for,
/// or else the best by <see cref="AttributeNames.LengthRank"/> that every edge has. A bad value, or a second complete
/// attribute that is not proportional to the chosen one, is kept as a doubt, so that it stops only an answer that uses
/// the weights. Each candidate holds one number for each edge.
/// </summary>
internal sealed class EdgeAttributes(Source source)
{
    private const int MostNames = 256;

    private readonly OrderedDictionary<string, Column> columns = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The attribute that the caller asked for, if any.</summary>
    public string? Wanted { get; set; } = source.Options.Weight?.Trim();

    /// <summary>The attributes with numbers that are not known to be lengths, other than the edges' own ids.</summary>
    public IEnumerable<string> UnusedNumbers =>
        from column in columns.Values
        where column.Values is null && column.HasNumbers && column.Name.ToLowerInvariant() is not ("id" or "key")
        select column.Name;

    private bool WantsNone => ReadOptions.NoWeight.Equals(Wanted, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether an attribute of this name could be chosen.</summary>
    public bool IsCandidate(string name) => Rank(name) >= 0;

    /// <summary>Whether the values of an attribute are still of interest.</summary>
    public bool Keeps(string name) => ColumnFor(name) is { Values: not null, Fault: null };

    /// <summary>Makes an attribute a length whatever its name, for a format that says so.</summary>
    public void DeclareLength(string name) => ColumnFor(name, rank: 0);

    public void Set(int edge, string name, string text, int line)
    {
        if (string.IsNullOrWhiteSpace(text) || ColumnFor(name) is not { Fault: null } column)
            return;
        if (column.Values is null)
            column.HasNumbers = column.HasNumbers || Source.TryNumber(text, out _);
        else if (Source.TryNumber(text, out double value))
            Set(edge, name, value, line);
        else
            NoteFault(name, source.Error(line, $"the {name} {Source.Quote(text.Trim())} is not a number"));
    }

    public void Set(int edge, string name, double value, int line)
    {
        if (ColumnFor(name) is not { Values: { } values })
            return;
        string? fault = values.Count > edge ? $"an edge has two values of {name}" : Network.WeightFault(value);
        if (fault is not null)
        {
            NoteFault(name, source.Error(line, fault));
            return;
        }

        while (values.Count < edge)
            values.Add(double.NaN);
        values.Add(value);
    }

    /// <summary>Notes a bad value. It is an error only if the attribute is used.</summary>
    public void NoteFault(string name, InputException error)
    {
        if (ColumnFor(name) is { } column)
            column.Fault ??= error;
    }

    /// <summary>For formats in which an edge without a weight has weight 1.</summary>
    public void DefaultToOne(string name, int edges)
    {
        if (!columns.TryGetValue(name, out var column) || column.Values is not { } values)
            return;
        for (int edge = 0; edge < edges; edge++)
        {
            if (edge == values.Count)
                values.Add(1);
            else if (double.IsNaN(values[edge]))
                values[edge] = 1;
        }
    }

    /// <summary>Self-loops are dropped, so they need no weight.</summary>
    public Weights Choose(IReadOnlyList<(int U, int V)> edges)
    {
        if (WantsNone || edges.Count == 0)
            return new Weights(null, null);
        Column[] candidates =
        [
            .. columns.Values
                .Where(column => column.Values?.Count > 0 || column.Fault is not null)
                .OrderBy(column => column.Rank),
        ];
        if (Wanted is not null)
            return AsWanted(candidates.FirstOrDefault(), edges);
        List<Column> complete = [];
        foreach (var column in candidates)
        {
            if (column.Fault is not null && complete.Count == 0)
                return new Weights(null, null, column.Fault);
            int lacking = column.Fault is null ? column.Complete(edges) : 0;
            if (lacking > 0)
            {
                source.Warn(
                    $"only {edges.Count - lacking} of {edges.Count} edges have a {column.Name}, so it was ignored");
            }
            else if (column.Fault is null)
            {
                complete.Add(column);
            }
        }

        return AmongComplete(complete);
    }

    // Lengths in two units give the same answers, up to the rounding in the file.
    private static bool AreProportional(List<double> first, List<double> second)
    {
        double scale = second.Sum() / first.Sum();
        return first.Zip(second).All(pair =>
            pair.First == pair.Second || Math.Abs((pair.First * scale) - pair.Second) <= 1e-3 * pair.Second);
    }

    private Weights AmongComplete(List<Column> complete)
    {
        // Some tools give every edge the weight 1 unasked.
        if (complete is [var ones, var better, ..]
            && ones.Values!.TrueForAll(value => value is 0 or 1)
            && ones.Name.Equals(AttributeNames.Weight, StringComparison.OrdinalIgnoreCase))
        {
            source.Warn(
                $"{Source.Quote(ones.Name)} is only 1 or 0, so {Source.Quote(better.Name)} was read as the weight; "
                + $"{OptionName.Weight} chooses");
            complete.RemoveAt(0);
        }

        if (complete is not [var first, ..])
            return new Weights(null, null);
        var rival = complete.Find(other => !AreProportional(first.Values!, other.Values!));
        if (rival is null)
            return new Weights(first.Name, first.Values);
        string doubt = $"both {Source.Quote(first.Name)} and {Source.Quote(rival.Name)} could be the edges' lengths";
        return new Weights(first.Name, first.Values, source.Error(null, doubt));
    }

    private Weights AsWanted(Column? column, IReadOnlyList<(int U, int V)> edges)
    {
        if (column is null)
        {
            string offered = string.Join(", ", UnusedNumbers.Select(Source.Quote));
            string instead = offered == "" ? "they have no other numbers" : $"they have {offered}";
            throw source.Error(null, $"no edge has a {Source.Quote(Wanted!)}; {instead}");
        }

        if (column.Fault is not null)
            throw column.Fault;
        int lacking = column.Complete(edges);
        if (lacking > 0)
            throw source.Error(null, $"{lacking} of {edges.Count} edges have no {Source.Quote(column.Name)}");
        return new Weights(column.Name, column.Values);
    }

    /// <summary>An attribute's place in the order of preference, or −1 if it is no candidate.</summary>
    private int Rank(string name)
    {
        if (Wanted is null)
            return AttributeNames.LengthRank(name);
        return !WantsNone && name.Trim().Equals(Wanted, StringComparison.OrdinalIgnoreCase) ? 0 : -1;
    }

    private Column? ColumnFor(string name, int? rank = null)
    {
        if (columns.TryGetValue(name, out var column))
            return column;
        rank = Wanted is null ? rank ?? Rank(name) : Rank(name);

        // Each length takes room for every edge.
        if (columns.Count >= MostNames)
        {
            if (rank < 0)
                return null;
            throw source.Error(
                null,
                $"the edges have more than the limit of {MostNames} attributes; "
                + $"name the length with {OptionName.Weight}");
        }

        columns.Add(name, new Column(name.Trim(), rank.Value));
        return columns[name];
    }

    private sealed class Column(string name, int rank)
    {
        public string Name => name;

        public int Rank => rank;

        /// <summary>By edge, with NaN for a gap. Null for an attribute that is no candidate.</summary>
        public List<double>? Values { get; } = rank < 0 ? null : [];

        public bool HasNumbers { get; set; }

        public InputException? Fault { get; set; }

        /// <summary>Gives each self-loop the value 0, and counts the other edges that have none.</summary>
        public int Complete(IReadOnlyList<(int U, int V)> edges)
        {
            Values!.AddRange(Enumerable.Repeat(double.NaN, edges.Count - Values.Count));
            for (int edge = 0; edge < edges.Count; edge++)
                Values[edge] = edges[edge].U == edges[edge].V ? 0 : Values[edge];
            return Values.Count(double.IsNaN);
        }
    }
}

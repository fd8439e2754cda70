using SpannerVerify.Formats.Drafts;
using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Tables;

namespace SpannerVerify.Formats.Outages;

/// <summary>Reads a table with one link that may be built to a row.</summary>
internal sealed class CandidateTable
{
    private readonly Source source;
    private readonly Table table;
    private readonly VertexLookup names;
    private readonly Row[] rows;
    private readonly CandidateColumns columns;

    private CandidateTable(Source source, Network network)
    {
        this.source = source;
        table = new Table(source);
        names = new VertexLookup(source, network.Vertices);
        rows = CandidateColumns.Rows(source, table, names);
        columns = CandidateColumns.Of(source, table, rows, names);
    }

    public static Candidate[] Read(Source source, Network network) => new CandidateTable(source, network).ReadFile();

    private Candidate[] ReadFile()
    {
        var header = columns.Header;
        Row[] body = [.. rows.Where(row => header is null || !row.Fields.SequenceEqual(header.Value.Fields))];
        if (body.Length == 0)
            throw source.Error(header?.Line, "there are no rows below the header");
        if (columns.Unused() is [_, ..] unused)
            source.Warn($"the column(s) {Source.List(unused)} were not used");
        int offset = header is { } named && table.HasRowNumbers(named, body) ? 1 : 0;
        Entry[] entries = Array.ConvertAll(body, row => Parse(row with { Fields = row.Fields[offset..] }));
        if (table.DoubtAboutMarks() is { } doubt)
            throw doubt;

        Entry[] offers = WithoutRepeats(entries);
        bool hasCosts = offers.Any(entry => entry.Link.Cost is not null);
        if (hasCosts && Array.Find(offers, entry => entry.Link.Cost is null) is { } bare)
            throw source.Error(bare.Line, "this row has no cost, although others do; write 0 if the link is free");
        return Array.ConvertAll(offers, entry => entry.Link);
    }

    private Entry Parse(Row row)
    {
        var (line, fields) = row;
        string found = $"found {fields.Length}: {Source.List(fields)}";
        if (fields.Length > columns.Width)
            throw source.Error(line, $"expected at most {columns.Width} fields, but {found}");

        // Between blanks an empty cell leaves no trace, so nothing says which one is missing.
        int fullWidth = columns.Header is null ? rows[0].Fields.Length : columns.Width;
        if (!table.IsDelimited && fields.Length != fullWidth)
            throw source.Error(line, $"expected {fullWidth} fields, but {found}");
        int u = End(row, columns.From, "source");
        int v = End(row, columns.To, "target");
        if (u == v)
            throw source.Error(line, $"this row joins {Source.Quote(fields[columns.From])} to itself");
        double? cost = Amount(row, columns.Cost, "the cost");
        double? length = Amount(row, columns.Length, "the length");
        return new Entry(line, new Candidate(Math.Min(u, v), Math.Max(u, v), cost, length));
    }

    private int End(Row row, int column, string role) => PairColumns.Cell(row, column) is { Length: > 0 } name
        ? names.Find(name, row.Line)
        : throw source.Error(row.Line, $"this row has no {role}");

    private double? Amount(Row row, int column, string what)
    {
        string cell = PairColumns.Cell(row, column);
        if (Source.IsMissing(cell))
            return null;
        double amount = table.Number(cell, row.Line, what);
        if (amount is >= 0 and <= PointSet.MaxMagnitude)
            return Math.Abs(amount);
        throw source.Error(row.Line, $"{what} {Source.Quote(cell)} is {(amount < 0 ? "negative" : "too large")}");
    }

    /// <summary>A pair takes one new link, so two offers for it that differ leave a choice to the user.</summary>
    private Entry[] WithoutRepeats(Entry[] entries)
    {
        OrderedDictionary<(int, int), Entry> byEnds = [];
        List<int> repeats = [];
        foreach (var entry in entries)
        {
            var ends = (entry.Link.From, entry.Link.To);
            if (byEnds.TryAdd(ends, entry))
                continue;
            if (byEnds[ends].Link != entry.Link)
            {
                throw source.Error(
                    entry.Line, $"line {byEnds[ends].Line} has this pair too, with another cost or length; keep one");
            }

            repeats.Add(entry.Line);
        }

        if (repeats.Count > 0)
            source.Warn($"{repeats.Count} repeat(s) of a pair were left out, first on line {repeats[0]}");
        return [.. byEnds.Values];
    }

    private sealed record Entry(int Line, Candidate Link);
}

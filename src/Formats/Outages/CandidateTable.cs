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
        Row[] body = SideTable.Body(source, rows, header);
        if (SideTable.Unused(header, columns.From, columns.To, columns.Cost, columns.Length) is [_, ..] unused)
            source.Warn($"the column(s) {Source.List(unused)} were not used");
        int offset = table.HasRowNumbers(header, body) ? 1 : 0;
        Offer[] listed = Array.ConvertAll(body, row => Parse(row with { Fields = row.Fields[offset..] }));
        if (table.Marks.Doubt() is { } doubt)
            throw doubt;

        Offer[] offers = WithoutRepeats(listed);
        bool hasCosts = offers.Any(offer => offer.Link.Cost is not null);
        if (hasCosts && Array.Find(offers, offer => offer.Link.Cost is null) is { } bare)
            throw source.Error(bare.Line, "this row has no cost, although others do; write 0 if the link is free");
        return Array.ConvertAll(offers, offer => offer.Link);
    }

    private Offer Parse(Row row)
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
        return new Offer(line, new Candidate(Math.Min(u, v), Math.Max(u, v), cost, length));
    }

    private int End(Row row, int column, string role) => row.Cell(column) is { Length: > 0 } name
        ? names.Find(name, row.Line)
        : throw source.Error(row.Line, $"this row has no {role}");

    private double? Amount(Row row, int column, string what)
    {
        string cell = row.Cell(column);
        if (Source.IsMissing(cell))
            return null;
        double amount = table.Number(cell, row.Line, what);
        if (amount is >= 0 and <= PointSet.MaxMagnitude)
            return Math.Abs(amount);
        throw source.Error(row.Line, $"{what} {Source.Quote(cell)} is {(amount < 0 ? "negative" : "too large")}");
    }

    /// <summary>A pair takes one new link, so two offers for it that differ leave a choice to the user.</summary>
    private Offer[] WithoutRepeats(Offer[] offers)
    {
        OrderedDictionary<(int, int), Offer> byEnds = [];
        List<int> repeats = [];
        foreach (var offer in offers)
        {
            var ends = (offer.Link.From, offer.Link.To);
            if (byEnds.TryAdd(ends, offer))
                continue;
            if (byEnds[ends].Link != offer.Link)
            {
                throw source.Error(
                    offer.Line, $"line {byEnds[ends].Line} has this pair too, with another cost or length; keep one");
            }

            repeats.Add(offer.Line);
        }

        if (repeats.Count > 0)
            source.Warn($"{repeats.Count} repeat(s) of a pair were left out, first on line {repeats[0]}");
        return [.. byEnds.Values];
    }

    private sealed record Offer(int Line, Candidate Link);
}

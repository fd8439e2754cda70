namespace SpannerVerify.Designer.Lines;

/// <summary>Links that repeat. A class is all those of one length whose lower ends have one residue.</summary>
/// <param name="Period">The number of residues.</param>
/// <param name="Classes">The classes that are built.</param>
internal sealed record Pattern(int Period, (int Residue, int Length)[] Classes)
{
    /// <summary>Each place is joined to the next so many. With k + 1, no k failures harm anybody.</summary>
    public static Pattern Band(int width) => new(1, [.. Enumerable.Range(1, width).Select(length => (0, length))]);

    public IEnumerable<(int U, int V)> Edges(int places)
    {
        foreach (var (residue, length) in Classes)
        {
            for (int u = residue; u + length < places; u += Period)
                yield return (u, u + length);
        }
    }
}
